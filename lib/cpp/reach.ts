// What to do about offsets and addresses that a 32-bit target cannot hold.
import { blockEnd } from "../svd/extent.ts";
import type { Findings } from "../svd/findings.ts";
import type { Block } from "../svd/model.ts";
import { hex } from "../text.ts";
import { LARGEST_STRUCT, type Layout, type Part } from "./layout.ts";
import type { NamedPeripheral } from "./names.ts";

const FOUR_GIB = 2 ** 32;

/** Opens the lines that only a 64-bit target compiles. */
export const IF_64_BIT = "#if PTRDIFF_MAX > 0x7FFFFFFF\n";

/** The index from which only a 64-bit target can have the entries in its struct, or -1. */
export function firstFarEntry({ entries, origin, size }: Layout<Part>): number {
  return size <= LARGEST_STRUCT
    ? -1
    : entries.findIndex((entry) => entry.offset + entry.size - origin > LARGEST_STRUCT);
}

/** Warns of registers that a 32-bit target will not see, or will see at an address that has wrapped around. */
export function checkReach(
  block: Block,
  layout: Layout<Part>,
  instances: readonly NamedPeripheral[],
  findings: Findings,
): void {
  const index = firstFarEntry(layout), far = index >= 0 && layout.entries[index];
  for (const { peripheral: { source, address } } of instances) {
    const base = Number(address);
    if (far) {
      const rest = `what lies from offset ${hex(far.offset)} on is declared for 64-bit targets only`;
      findings.warn("huge-peripheral", source, `it spans more than 2 GiB; ${rest}`);
    } else if (base < FOUR_GIB && base + layout.origin + layout.size > FOUR_GIB && base + blockEnd(block) > FOUR_GIB) {
      const last = hex(base + blockEnd(block) - 1);
      findings.warn("address-overflow", source, `its registers reach ${last}, which wraps around on a 32-bit target`);
    }
  }
}

/** Pads the front of a struct whose registers lie past 4 GiB, so that a 32-bit pointer can still hold its address. */
export function startWithin32Bits<P extends Part>(layout: Layout<P>, instances: readonly NamedPeripheral[]): Layout<P> {
  const highest = instances.reduce((most, { peripheral }) => Math.max(most, Number(peripheral.address)), 0);
  const excess = Math.ceil((highest + layout.origin + 1 - FOUR_GIB) / 8) * 8;
  if (highest >= FOUR_GIB || excess <= 0 || layout.size + excess > LARGEST_STRUCT) return layout;
  return { ...layout, origin: layout.origin - excess, size: layout.size + excess };
}
