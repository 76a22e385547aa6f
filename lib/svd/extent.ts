import { elementCount, elementOffset } from "./dim.ts";
import type { Block, Member } from "./model.ts";

/** The offset of the first byte of a member that belongs to a register. */
export function memberStart(member: Member): number {
  return member.offset + (member.kind === "register" ? 0 : blockStart(member.block));
}

/** The offset of the first register in a block; Infinity if it has none. */
export function blockStart(block: Block): number {
  return block.members.reduce((start, member) => Math.min(start, memberStart(member)), Infinity);
}

/** The offset just past the last register in a block. */
export function blockEnd(block: Block): number {
  return block.members.reduce((end, member) => {
    const size = member.kind === "register" ? member.bits / 8 : blockEnd(member.block);
    return Math.max(end, elementOffset(member, elementCount(member) - 1) + size);
  }, 0);
}
