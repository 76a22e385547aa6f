import { type Node, NONE, type Tree } from "../xml/tree.ts";
import { takeCensus } from "./census.ts";
import { type Defaults, NO_DEFAULTS, readDefaults } from "./defaults.ts";
import { Defect } from "./defect.ts";
import { Derivation } from "./derivation.ts";
import { elementName } from "./dim.ts";
import type { Findings } from "./findings.ts";
import type { AddressBlock, Block, Device, Omission, Peripheral } from "./model.ts";
import { readNumber } from "./numbers.ts";
import { Reader } from "./reader.ts";
import { grain, resolveBlock } from "./resolve_block.ts";
import { resolveInterrupts } from "./resolve_interrupts.ts";
import { Tag } from "./tags.ts";

/** Turns a file as written into a Device. What cannot be mapped is left out, with a warning. */
export function resolve(tree: Tree, findings: Findings): Device {
  const items = new Derivation(tree);
  takeCensus(items);
  const reader = new Reader(items, findings);
  const source = tree.root;
  checkAddressUnit(reader);

  const defaults = readDefaults(reader, source, NO_DEFAULTS);
  const nodes = items.members(source);
  if (nodes.length === 0) reader.warn("missing-element", source, "the device has no <peripheral>");
  const peripherals: Peripheral[] = [], omitted: Omission[] = [];
  const blocks = new Map<string, Block>();
  // Bases go first, so that a shared block belongs to the peripheral that spells it out.
  const onlyDerives = (node: Node): number => Number(items.origin(node) !== node);
  for (const node of nodes.toSorted((a, b) => onlyDerives(a) - onlyDerives(b))) {
    try {
      for (const instance of resolvePeripheral(reader, node, defaults, blocks)) peripherals.push(instance);
    } catch (error) {
      omitted.push(reader.omit(node, error));
    }
  }

  return {
    source,
    name: items.text(source, Tag.name),
    description: items.property(source, Tag.description),
    bigEndian: isBigEndian(reader),
    peripherals: peripherals.sort((a, b) => a.source - b.source),
    omitted,
  };
}

function checkAddressUnit(reader: Reader): void {
  const node = reader.optional(reader.tree.root, Tag.addressUnitBits);
  if (node === NONE || readNumber(reader.tree, node) === 8) return;
  reader.warn("address-unit-bits", node, `${reader.describe(node)} is ignored: offsets and strides are read as bytes`);
}

function isBigEndian(reader: Reader): boolean {
  const cpu = reader.tree.children(reader.tree.root, Tag.cpu).at(-1);
  return cpu !== undefined &&
    reader.keyword(reader.optional(cpu, Tag.endian), ["little", "big", "selectable", "other"]) === "big";
}

/** One Peripheral per element. `blocks` holds those resolved so far, by everything that they depend on. */
function resolvePeripheral(reader: Reader, source: Node, outer: Defaults, blocks: Map<string, Block>): Peripheral[] {
  const { tree, items } = reader;
  const name = reader.name(source);
  const base = reader.bigint(reader.required(source, Tag.baseAddress));
  const dim = reader.dim(source);
  const defaults = readDefaults(reader, source, outer);
  const size = defaults.size === NONE ? 32 : readNumber(tree, defaults.size);
  const common = {
    source,
    description: items.property(source, Tag.description),
    addressBlocks: readAddressBlocks(reader, source),
    interrupts: resolveInterrupts(reader, source),
    alternate: items.property(source, Tag.alternatePeripheral) !== NONE,
  };

  return Array.from({ length: dim?.count ?? 1 }, (_, i) => {
    const address = base + BigInt(i * (dim?.stride ?? 0));
    if (address >> 64n) throw new Defect("invalid-number", "its addresses do not fit in 64 bits");
    const phase = address % 8n === 0n ? 0 : Number(address % 8n) % grain(reader, source, outer.size);
    const key = [items.origin(source), size, defaults.access, defaults.resetValue, phase].join();
    let block = blocks.get(key);
    if (!block) blocks.set(key, block = resolveBlock(reader, source, { defaults, phase }));
    return { ...common, name: elementName(name, dim, i), address, block };
  });
}

/** They never decide where a register goes, so one that cannot be read is passed over. */
function readAddressBlocks({ tree, items }: Reader, peripheral: Node): AddressBlock[] {
  return items.list(peripheral, Tag.addressBlock)
    .map((node) => ({
      offset: readNumber(tree, tree.leaf(node, Tag.offset)),
      size: readNumber(tree, tree.leaf(node, Tag.size)),
    }))
    .filter(({ offset, size }) => offset >= 0 && size > 0);
}
