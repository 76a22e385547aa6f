import type { Diagnostic, WarningCode } from "../base/diagnostic.ts";
import { positionFinder } from "../xml/position.ts";
import { type Node, NONE, type Tree } from "../xml/tree.ts";
import { Tag } from "./tags.ts";

/** A defect of an element. */
export interface Finding {
  readonly code: WarningCode;
  readonly node: Node;
  readonly offset: number;
  readonly message: string;
  /** For a node within a folded element: that element, and the path from there. */
  readonly within?: readonly [list: Node, path: string];
}

/** Collects the warnings about one file. Lines and paths are worked out only at the end. */
export class Findings {
  readonly #tree: Tree;
  readonly #log: Finding[] = [];
  readonly #paths = new Map<Node, string>([[NONE, ""]]);

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** Notes a defect of an element. It is reported once, however often arrays and derivation repeat that element. */
  warn(code: WarningCode, node: Node, message: string): void {
    this.#log.push({ code, node, offset: this.#tree.offset(node), message, within: undefined });
  }

  /** A mark for `since`. */
  get count(): number {
    return this.#log.length;
  }

  /** What was noted since a mark, in a form that `replay` can move to another list. None if any lies outside this. */
  since(mark: number, list: Node): Finding[] | undefined {
    const tree = this.#tree, found = distinct(this.#log.slice(mark)), outer = this.#path(list).length;
    if (found.some(({ node }) => node <= list || node >= tree.end(list))) return undefined;
    return found.map(({ code, node, offset, message, within }) => ({
      code,
      node: node - list,
      offset: offset - tree.offset(list),
      message,
      within: [NONE, within?.[1] ?? this.#path(node).slice(outer && outer + 1)],
    }));
  }

  /** Notes again, for this list, what `since` gave for one with the same text. */
  replay(findings: readonly Finding[], list: Node): void {
    const start = this.#tree.offset(list);
    for (const { code, node, offset, message, within } of findings) {
      this.#log.push({ code, node: node + list, offset: offset + start, message, within: [list, within?.[1] ?? ""] });
    }
  }

  /** The warnings in the order of the file. */
  diagnostics(): Diagnostic[] {
    const tree = this.#tree, locate = positionFinder(tree.bytes);
    return distinct(this.#log).map(({ code, node, offset, message, within }) => {
      const { line, column } = locate(offset);
      const path = within ? joined(this.#path(within[0]), within[1]) : this.#path(node);
      return {
        code,
        severity: "warning",
        line,
        column,
        path: path || tree.text(tree.leaf(tree.root, Tag.name)) || "device",
        message,
      };
    });
  }

  /** The names of the items around a node, outermost first, without the device's. */
  #path(node: Node): string {
    let path = this.#paths.get(node);
    if (path === undefined) {
      const tree = this.#tree;
      const unnamed = node === tree.root || tree.tag(node) === Tag.enumeratedValues || tree.passage(node);
      const name = unnamed ? "" : tree.text(tree.leaf(node, Tag.name)).slice(0, 200);
      this.#paths.set(node, path = joined(this.#path(tree.parent(node)), name));
    }
    return path;
  }
}

function joined(outer: string, inner: string): string {
  return outer && inner ? `${outer}.${inner}` : outer || inner;
}

/** The first finding of each code for each node, in the order of the file. */
function distinct(findings: readonly Finding[]): Finding[] {
  const result: Finding[] = [];
  for (const finding of findings.toSorted((a, b) => a.node - b.node)) {
    let at = result.length - 1;
    while (at >= 0 && result[at].node === finding.node && result[at].code !== finding.code) at--;
    if (at < 0 || result[at].node !== finding.node) result.push(finding);
  }
  return result;
}
