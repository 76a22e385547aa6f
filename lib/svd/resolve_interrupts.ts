import { type Node, NONE } from "../xml/tree.ts";
import { Defect } from "./defect.ts";
import type { Interrupt } from "./model.ts";
import { parseNumber } from "./numbers.ts";
import type { Reader } from "./reader.ts";
import { Tag } from "./tags.ts";

/** The interrupts that a peripheral lists itself: they are not inherited. */
export function resolveInterrupts(reader: Reader, peripheral: Node): Interrupt[] {
  const { tree } = reader;
  const interrupts: Interrupt[] = [];
  for (const source of tree.children(peripheral, Tag.interrupt)) {
    // Some files put several interrupts into one element; the nth name then goes with the nth value.
    const [names, values, descriptions] = [Tag.name, Tag.value, Tag.description]
      .map((tag) => tree.children(source, tag).filter((node) => tree.hasText(node)));
    try {
      if (names.length === 0 || names.length !== values.length) {
        throw new Defect("missing-element", "an interrupt needs a <name> and a <value>");
      }
      names.forEach((name, i) => {
        const description = descriptions[i] ?? NONE;
        interrupts.push({ source, name: tree.text(name), description, value: interruptNumber(reader, values[i]) });
      });
    } catch (error) {
      reader.omit(source, error);
    }
  }
  return interrupts;
}

/** The core's own exceptions have negative numbers. */
function interruptNumber(reader: Reader, node: Node): number {
  const text = reader.tree.text(node);
  const magnitude = Number(parseNumber(text.replace(/^-/, "")));
  if (!(magnitude < 2 ** 31)) throw reader.invalidNumber(node, "is not an interrupt number");
  return text.startsWith("-") ? 0 - magnitude : magnitude;
}
