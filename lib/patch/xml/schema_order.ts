import { SCHEMA } from "../../svd/schema.ts";
import type { Element } from "./element.ts";

const RANKS = new Map(
  Object.entries(SCHEMA).map(([tag, order]) => [
    tag,
    new Map(order.split(/\s+/).flatMap((tags, rank) => tags.split("|").map((child) => [child, rank]))),
  ]),
);

const UNKNOWN = 99;

/** Whether the schema says what an element with this tag holds. */
export function isStructure(tag: string): boolean {
  return RANKS.has(tag);
}

/** An element's children in the schema's order. Those that it does not know come last, as they stood. */
export function inSchemaOrder({ tag, children }: Element): readonly Element[] {
  const ranks = RANKS.get(tag), rank = (child: Element): number => ranks?.get(child.tag) ?? UNKNOWN;
  for (let i = 0, highest = 0; i < children.length; i++) {
    const next = rank(children[i]);
    if (next < highest) return children.toSorted((a, b) => rank(a) - rank(b));
    highest = next;
  }
  return children;
}
