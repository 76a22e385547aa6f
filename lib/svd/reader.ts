import { quote, type WarningCode } from "../diagnostic.ts";
import { type Node, NONE, type Tree } from "../xml/tree.ts";
import { Defect } from "./defect.ts";
import type { Derivation } from "./derivation.ts";
import { parseLabels } from "./dim.ts";
import type { Findings } from "./findings.ts";
import { type Access, type Dim, type Omission, WRITE_EFFECTS, type WriteEffect } from "./model.ts";
import { readBigInt, readNumber } from "./numbers.ts";
import { Tag } from "./tags.ts";

const ACCESS = new Map<string, Access>([
  ["read-write", "read-write"],
  ["read-only", "read-only"],
  ["write-only", "write-only"],
  ["writeOnce", "write-only"],
  ["read-writeOnce", "read-write"],
]);

const MISSPELT_ACCESS: readonly (readonly [RegExp, Access])[] = [
  [/^(readwrite(once)?|writeread|rw)$/, "read-write"],
  [/^(read(only)?|ro?)$/, "read-only"],
  [/^(write(only|once)?|wo?)$/, "write-only"],
];

/** Reads the properties of items as values. It throws a Defect where the item cannot do without one. */
export class Reader {
  readonly tree: Tree;
  readonly items: Derivation;
  readonly #findings: Findings;

  constructor(items: Derivation, findings: Findings) {
    this.tree = items.tree;
    this.items = items;
    this.#findings = findings;
  }

  /** Reports a defect that costs no item. */
  warn(code: WarningCode, node: Node, message: string): void {
    this.#findings.warn(code, node, message);
  }

  /** Reports a caught Defect as the reason for leaving an item out. Any other error is thrown on. */
  omit(item: Node, error: unknown): Omission {
    if (!(error instanceof Defect)) throw error;
    this.warn(error.code, error.node ?? item, `${error.reason}; left out`);
    return { source: item, reason: error.reason };
  }

  /** The item's name. Read it first: this is also where a failed derivation shows. */
  name(item: Node): string {
    const defect = this.items.defect(item);
    if (defect) throw defect;
    return this.tree.text(this.required(item, Tag.name));
  }

  /** The element that gives a property, or NONE. Of two that disagree, the last counts. */
  optional(item: Node, tag: number): Node {
    const node = this.items.property(item, tag);
    if (node !== NONE && this.tree.hasRepeats(this.tree.parent(node))) this.#checkRepeats(node);
    return node;
  }

  /** The element that gives a property. */
  required(item: Node, tag: number): Node {
    const node = this.optional(item, tag);
    if (node === NONE) throw new Defect("missing-element", `it has no <${this.tree.tagName(tag)}>`);
    return node;
  }

  /** An element's value as a size, count or offset. */
  number(node: Node): number {
    const value = readNumber(this.tree, node);
    if (value <= Number.MAX_SAFE_INTEGER) return value;
    throw this.invalidNumber(node, Number.isNaN(value) ? undefined : "is too large");
  }

  /** An element's value, exact to 64 bits. */
  bigint(node: Node): bigint {
    const value = readBigInt(this.tree, node);
    if (value === undefined) throw this.invalidNumber(node);
    return value;
  }

  /** The Defect of an element that should hold a number. */
  invalidNumber(node: Node, cause = "is not a number of at most 64 bits"): Defect {
    return new Defect("invalid-number", `${this.describe(node)} ${cause}`, node);
  }

  /** An element for a message, as in `<size> "big"`. */
  describe(node: Node): string {
    return `<${this.tree.tagName(this.tree.tag(node))}> ${quote(this.tree.text(node))}`;
  }

  /** The item's access, or else the inherited one. */
  access(item: Node, inherited: Access): Access {
    const node = this.optional(item, Tag.access);
    return node === NONE ? inherited : ACCESS.get(this.tree.text(node)) ?? this.#misspeltAccess(node, inherited);
  }

  /** The item's `modifiedWriteValues`, or else the inherited one. */
  writeEffect(item: Node, inherited: WriteEffect): WriteEffect {
    const node = this.optional(item, Tag.modifiedWriteValues);
    return node === NONE ? inherited : this.keyword(node, WRITE_EFFECTS) ?? inherited;
  }

  /** The choice that an element's text spells, in any case. */
  keyword<Choice extends string>(node: Node, choices: readonly Choice[]): Choice | undefined {
    if (node === NONE) return undefined;
    const text = this.tree.text(node).toLowerCase();
    const choice = choices.find((choice) => choice.toLowerCase() === text);
    if (!choice) this.warn("invalid-value", node, `${this.describe(node)} is none of ${choices.join(", ")}; ignored`);
    return choice;
  }

  /** How the item repeats, if it does. */
  dim(item: Node): Dim | undefined {
    const node = this.optional(item, Tag.dim);
    return node === NONE ? undefined : this.#dim(item, this.number(node));
  }

  #dim(item: Node, count: number): Dim {
    if (count === 0) throw new Defect("invalid-dim", "its <dim> is 0");
    const increment = count > 1 ? this.required(item, Tag.dimIncrement) : this.optional(item, Tag.dimIncrement);
    const stride = increment === NONE ? 0 : this.number(increment);
    if (!Number.isSafeInteger(count * stride)) throw this.invalidNumber(increment, "is too large");
    const index = this.optional(item, Tag.dimIndex);
    if (index === NONE) return { count, stride, labels: undefined };

    const given = parseLabels(this.tree.text(index), count + 1);
    if (given.length !== count) {
      const remedy = given.length < count ? "the rest are labelled by position" : "the extra labels are ignored";
      this.warn("invalid-dim", index, `${this.describe(index)} does not give ${count} labels; ${remedy}`);
    }
    const labels = Array.from({ length: count }, (_, i) => given[i] ?? String(i));
    return { count, stride, labels: labels.every((label, i) => label === String(i)) ? undefined : labels };
  }

  #misspeltAccess(node: Node, inherited: Access): Access {
    const letters = this.tree.text(node).toLowerCase().replace(/[-_/ ]/g, "");
    const access = MISSPELT_ACCESS.find(([pattern]) => pattern.test(letters))?.[1];
    const remedy = access ? `read as ${access}` : `${inherited} is inherited instead`;
    this.warn("invalid-access", node, `${this.describe(node)} is not an SVD access; ${remedy}`);
    return access ?? inherited;
  }

  #checkRepeats(last: Node): void {
    const tree = this.tree;
    const other = tree.children(tree.parent(last), tree.tag(last))
      .find((node) => node !== last && tree.hasText(node) && tree.text(node) !== tree.text(last));
    if (other) {
      this.warn(
        "conflicting-elements",
        last,
        `${this.describe(last)} follows ${this.describe(other)}; the last counts`,
      );
    }
  }
}
