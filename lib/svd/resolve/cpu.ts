import { NONE, type Tree } from "../../xml/tree.ts";
import type { Cpu } from "../model.ts";
import { readNumber } from "../numbers.ts";
import { Tag } from "../tags.ts";

/** What a file says of its core. Only `--core` and the vector table go by it, so nothing is reported here. */
export function readCpu(tree: Tree): Cpu {
  const cpu = tree.children(tree.root, Tag.cpu).at(-1) ?? NONE, source = cpu || tree.root;
  const number = (tag: number): number | undefined => {
    const value = readNumber(tree, tree.leaf(cpu, tag));
    return Number.isNaN(value) ? undefined : value;
  };
  const name = tree.text(tree.leaf(cpu, Tag.name));
  return {
    source,
    offset: tree.offset(source),
    name,
    priorityBits: number(Tag.nvicPrioBits),
    lineCount: number(Tag.deviceNumInterrupts),
  };
}
