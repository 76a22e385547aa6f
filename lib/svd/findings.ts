import type { Diagnostic, WarningCode } from "../diagnostic.ts";
import { positionFinder } from "../xml/position.ts";
import { type Node, NONE, type Tree } from "../xml/tree.ts";
import { Tag } from "./tags.ts";

interface Finding {
  readonly code: WarningCode;
  readonly node: Node;
  readonly message: string;
}

/** Collects the warnings about one file. Lines and paths are worked out only at the end. */
export class Findings {
  readonly #tree: Tree;
  readonly #found = new Map<string, Finding>();
  readonly #paths = new Map<Node, string>([[NONE, ""]]);

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** Notes a defect of an element, once however often arrays and derivation repeat that element. */
  warn(code: WarningCode, node: Node, message: string): void {
    const key = `${node} ${code}`;
    if (!this.#found.has(key)) this.#found.set(key, { code, node, message });
  }

  /** The warnings in the order of the file. */
  diagnostics(): Diagnostic[] {
    const tree = this.#tree;
    const locate = positionFinder(tree.bytes);
    return [...this.#found.values()].sort((a, b) => a.node - b.node).map(({ code, node, message }) => ({
      code,
      severity: "warning",
      ...locate(tree.offset(node)),
      path: this.#path(node) || tree.text(tree.leaf(tree.root, Tag.name)) || "device",
      message,
    }));
  }

  /** The names of the items around a node, outermost first, without the device's. */
  #path(node: Node): string {
    let path = this.#paths.get(node);
    if (path === undefined) {
      const tree = this.#tree;
      const unnamed = node === tree.root || tree.tag(node) === Tag.enumeratedValues;
      const name = unnamed ? "" : tree.text(tree.leaf(node, Tag.name)).slice(0, 200);
      path = [this.#path(tree.parent(node)), name].filter(Boolean).join(".");
      this.#paths.set(node, path);
    }
    return path;
  }
}
