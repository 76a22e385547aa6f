import { InputError } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { type Node, NONE } from "../xml/tree.ts";
import type { Derivation } from "./derivation.ts";
import { readNumber } from "./numbers.ts";
import { Tag, tagSet } from "./tags.ts";

const EXPANDING = tagSet(Tag.dim, Tag.derivedFrom);

/** How much a peripheral or cluster holds once expanded. */
interface Extent {
  readonly items: number;
  readonly depth: number;
}

/**
 * Counts what a file expands to without expanding it, and throws if that exceeds the limits. It also marks the
 * clusters that contain themselves through derivation, so that every later walk ends.
 */
export function takeCensus(items: Derivation): void {
  const { tree } = items;
  const measured = new Map<Node, Extent>();
  const walking = new Set<Node>();

  function refuse(item: Node, cause: string): never {
    throw new InputError("limit-exceeded", `with arrays and derivation expanded, ${cause}`, tree.offset(item));
  }

  function copies(item: Node): number {
    const dim = items.property(item, Tag.dim);
    return dim === NONE ? 1 : readNumber(tree, dim) || 1;
  }

  function countRegister(register: Node): number {
    let count = 1;
    for (const field of items.members(register)) count += copies(field);
    return count;
  }

  function measure(holder: Node, level: number): Extent {
    const origin = items.origin(holder);
    const known = measured.get(origin);
    if (level + (known?.depth ?? 0) > LIMITS.depth) refuse(holder, `clusters nest more than ${LIMITS.depth} deep`);
    if (known) return known;
    let count = 0, depth = 0;
    walking.add(holder);
    for (const member of items.members(holder)) {
      if (walking.has(member)) items.markCycle(innermostDerived());
      if (walking.has(member) || items.defect(member)) continue;
      if (tree.tag(member) === Tag.register) count += copies(member) * countRegister(member);
      else {
        const inner = measure(member, level + 1);
        count += copies(member) * Math.max(inner.items, 1);
        depth = Math.max(depth, inner.depth + 1);
      }
      if (count > LIMITS.items) refuse(member, `the file has more than ${LIMITS.items} registers and fields`);
    }
    walking.delete(holder);
    const extent = { items: count, depth };
    if (!items.defect(holder)) measured.set(origin, extent);
    return extent;
  }

  function innermostDerived(): Node {
    return [...walking].findLast((item) => tree.leaf(item, Tag.derivedFrom) !== NONE) ?? NONE;
  }

  if (!isPlainlySmall(items)) measure(tree.root, 0);
}

/** Where only whole peripherals repeat, there can be no more registers and fields than elements. */
function isPlainlySmall(items: Derivation): boolean {
  const { tree } = items;
  let elements = 0;
  for (const peripheral of items.members(tree.root)) {
    const origin = items.origin(peripheral);
    if (tree.tagsWithin(origin) & EXPANDING || items.property(peripheral, Tag.dim) !== NONE) return false;
    elements += tree.size(origin);
  }
  return elements <= LIMITS.items;
}
