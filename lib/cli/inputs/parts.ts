// The parts that a pack's description (.pdsc) lists, with the SVD file of each core.
import { LIMITS } from "../../base/limits.ts";
import { toUtf8 } from "../../xml/encoding.ts";
import type { Node } from "../../xml/tree.ts";
import { TreeBuilder } from "../../xml/tree_builder.ts";

/** One core of a device or variant. */
export interface Part {
  readonly name: string;
  /** Its `Pname`, or "". */
  readonly core: string;
  /** As the description has it. */
  readonly svd: string;
}

const LEVELS = /^(package|devices|family|subFamily|device|variant)$/;

/** The parts that have an SVD file. It throws if the description is not well formed. */
export function readParts(bytes: Uint8Array): Part[] {
  const grammar = { vocabulary: [], children: new Map(), judge: () => undefined };
  const tree = new TreeBuilder({ grammar, maxDepth: LIMITS.depth, maxNodes: LIMITS.elements }).build(toUtf8(bytes));
  const named = (node: Node, pattern: RegExp): Node[] =>
    tree.children(node).filter((child) => pattern.test(tree.tagName(tree.tag(child))));
  const text = (node: Node, pattern: RegExp): string => named(node, pattern).map((child) => tree.text(child))[0] ?? "";
  const parts: Part[] = [];

  /** @param outer By core, the files that the levels above give. "" stands for any core. */
  function visit(level: Node, outer: ReadonlyMap<string, string>): void {
    const files = new Map(outer);
    for (const core of named(level, /^processor$/).map((node) => text(node, /^@Pname$/))) {
      if (!files.has(core)) files.set(core, files.get("") ?? "");
    }
    const given = named(level, /^debug$/).map((node) => [text(node, /^@Pname$/), text(node, /^@svd$/)]).filter((
      [, svd],
    ) => svd);
    for (const [, svd] of given.filter(([core]) => core === "")) {
      for (const core of ["", ...files.keys()]) files.set(core, svd);
    }
    for (const [core, svd] of given.filter(([core]) => core !== "")) files.set(core, svd);

    const name = text(level, /^@D(name|variant)$/), hasCores = [...files.keys()].some(Boolean);
    for (const [core, svd] of name ? files : []) if (svd && (core !== "" || !hasCores)) parts.push({ name, core, svd });
    for (const inner of named(level, LEVELS)) visit(inner, files);
  }
  visit(tree.root, new Map());
  return parts;
}
