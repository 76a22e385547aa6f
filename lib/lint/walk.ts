import { elementCount, elementName, elementOffset } from "../svd/dim.ts";
import type { Block, Device, Member, Register } from "../svd/model.ts";

/** One element of a register or cluster, placed in its peripheral. */
export interface Element<M extends Member = Member> {
  readonly item: M;
  readonly index: number;
  /** From the peripheral's base address. */
  readonly start: number;
  readonly cluster: Element | undefined;
}

/** The blocks of the device's peripherals, each once. */
export function distinctBlocks(device: Device): Set<Block> {
  return new Set(device.peripherals.map((peripheral) => peripheral.block));
}

/** The registers in a block at any depth, each array once. */
export function* registersIn(block: Block): Iterable<Register> {
  for (const member of block.members) {
    if (member.kind === "register") yield member;
    else yield* registersIn(member.block);
  }
}

/** Every element of every register in a block, at any depth. */
export function* registerElements(block: Block, cluster?: Element): Iterable<Element<Register>> {
  for (const item of block.members) {
    for (let index = 0; index < elementCount(item); index++) {
      const start = (cluster?.start ?? 0) + elementOffset(item, index);
      if (item.kind === "register") yield { item, index, start, cluster };
      else yield* registerElements(item.block, { item, index, start, cluster });
    }
  }
}

/** The element and the clusters around it, outermost first. */
export function lineage(element: Element): Element[] {
  return element.cluster ? [...lineage(element.cluster), element] : [element];
}

/** The element's name within its peripheral, such as `CH2.CTRL`. */
export function elementPath(element: Element): string {
  return lineage(element).map(({ item, index }) => elementName(item.name, item.dim, index)).join(".");
}
