// The short cut through resolving, for peripherals that use none of SVD's rules and break none. It gives up at the
// first thing that would need either, and resolve_block.ts then starts again. See docs/architecture.md.
import { standsAt } from "../xml/scan.ts";
import { type Node, NONE, type Tree } from "../xml/tree.ts";
import { type Defaults, writtenSize } from "./defaults.ts";
import { Defect } from "./defect.ts";
import type { PlainField, PlainRegister, Spelling } from "./model.ts";
import { readNumber } from "./numbers.ts";
import type { Reader } from "./reader.ts";
import { resolveField } from "./resolve_field.ts";
import { Tag, tagSet } from "./tags.ts";

const NEVER_PLAIN = tagSet(Tag.derivedFrom, Tag.dim, Tag.cluster);
const OF_FIELDS = tagSet(Tag.field);
const OF_FIELD = tagSet(Tag.name, Tag.description, Tag.bitOffset, Tag.bitWidth, Tag.access);
const OF_REGISTER = tagSet(Tag.name, Tag.displayName, Tag.description, Tag.addressOffset, Tag.size, Tag.access) |
  tagSet(Tag.resetValue, Tag.resetMask, Tag.alternateRegister, Tag.alternateGroup, Tag.readAction, Tag.fields);

const LARGEST_OFFSET = 2 ** 24;

const WRITABLE = 0, READ_ONLY = 1, MISSPELT = 2;

/** The field that starts at each bit, for the register being read: a sort in one pass. */
const startingAt: PlainField[] = new Array(32);

/** The registers of a peripheral at an address that is a multiple of 4, in the order of the file, if all are plain. */
export function readPlainRegisters(reader: Reader, peripheral: Node, defaults: Defaults): PlainRegister[] | undefined {
  const { tree } = reader;
  if (tree.tagsWithin(peripheral) & NEVER_PLAIN) return undefined;
  const nodes = reader.items.members(peripheral), registers: PlainRegister[] = [];
  for (let i = 0; i < nodes.length; i++) {
    const register = readRegister(reader, nodes[i], defaults);
    if (!register) return undefined;
    registers.push(register);
  }
  return registers;
}

/** What `readPlainRegisters` would work from. */
export function spellingOf({ tree, items }: Reader, peripheral: Node, defaults: Defaults): Spelling | undefined {
  const nodes = tree.tagsWithin(peripheral) & NEVER_PLAIN ? [] : items.members(peripheral);
  if (nodes.length === 0) return undefined;
  const size = writtenSize(tree, defaults.size);
  return { bytes: tree.span(nodes[0], nodes[nodes.length - 1]), context: `${size} ${defaults.access} ${tree.prefix}` };
}

function readRegister(reader: Reader, source: Node, defaults: Defaults): PlainRegister | undefined {
  const { tree } = reader;
  if (tree.childTags(source) & ~OF_REGISTER || tree.hasRepeats(source)) return undefined;
  let name = NONE, description = NONE, fieldList = NONE, size = defaults.size;
  let offset = -1, resetValue = 0, access = defaults.access === "read-only" ? READ_ONLY : WRITABLE;
  for (let node = tree.next(source), end = tree.end(source); node < end; node = tree.end(node)) {
    const tag = tree.tag(node);
    if (tag === Tag.fields) fieldList = node;
    else if (!tree.hasText(node)) continue;
    else if (tag === Tag.name) name = node;
    else if (tag === Tag.description) description = node;
    else if (tag === Tag.size) size = node;
    else if (tag === Tag.access) access = readAccess(tree, node);
    else if (tag === Tag.addressOffset) offset = readNumber(tree, node);
    else if (tag === Tag.resetValue) resetValue = readNumber(tree, node);
  }
  const bits = writtenSize(tree, size);
  const sound = name !== NONE && access !== MISSPELT && (bits === 32 || bits === 16 || bits === 8) &&
    offset >= 0 && offset < LARGEST_OFFSET && (offset & (bits >> 3) - 1) === 0 && resetValue < 2 ** bits;
  const fields = sound && readFields(reader, fieldList, bits | 0, access);
  if (!fields) return undefined;
  return { source, name, description, offset: offset | 0, size: bits >> 3, readOnly: access === READ_ONLY, fields };
}

function readFields(reader: Reader, list: Node, bits: number, access: number): PlainField[] | undefined {
  const { tree } = reader, fields: PlainField[] = [];
  if (tree.childTags(list) & ~OF_FIELDS) return undefined;
  let starts = 0, covered = 0;
  for (let node = tree.next(list), end = tree.end(list); node < end; node = tree.end(node)) {
    const field = tree.holdsOnly(node, OF_FIELD)
      ? readField(tree, node, access)
      : readRichField(reader, node, bits, access);
    if (!field || field.offset + field.width > bits || (access === READ_ONLY && !field.readOnly)) return undefined;
    const mask = -1 >>> 32 - field.width << field.offset;
    if (covered & mask) return undefined;
    covered |= mask;
    starts |= 1 << field.offset;
    startingAt[field.offset] = field;
  }
  for (; starts !== 0; starts &= starts - 1 | 0) fields.push(startingAt[31 - Math.clz32(starts & ~(starts - 1))]);
  return fields;
}

function readField(tree: Tree, source: Node, access: number): PlainField | undefined {
  let name = NONE, description = NONE, offset = -1, width = 1;
  for (let node = tree.next(source), end = tree.end(source); node < end; node = tree.next(node)) {
    const tag = tree.tag(node);
    if (!tree.hasText(node)) continue;
    else if (tag === Tag.name) name = node;
    else if (tag === Tag.description) description = node;
    else if (tag === Tag.bitOffset) offset = readSmallNumber(tree, node);
    else if (tag === Tag.bitWidth) width = readSmallNumber(tree, node);
    else access = readAccess(tree, node);
  }
  if (name === NONE || offset < 0 || width < 1 || access === MISSPELT) return undefined;
  return { source, name, description, offset, width, readOnly: access === READ_ONLY };
}

/** A field with more to it, such as enumerated values, goes the long way and stays plain if nothing is left out. */
function readRichField(reader: Reader, source: Node, bits: number, access: number): PlainField | undefined {
  const readOnly = access === READ_ONLY;
  try {
    const before = reader.warningCount;
    const { description, offset, width, ...field } = resolveField(reader, source, {
      bits,
      access: readOnly ? "read-only" : "read-write",
      writeEffect: "modify",
      omitted: [],
      readAction: false,
    });
    if (reader.warningCount > before) return undefined;
    const name = reader.tree.leaf(source, Tag.name);
    return { source, name, description, offset, width, readOnly: field.access === "read-only" };
  } catch (error) {
    if (error instanceof Defect) return undefined;
    throw error;
  }
}

/** One or two decimal digits, or else anything that `readNumber` takes up to 64. Negative for the rest. */
function readSmallNumber(tree: Tree, node: Node): number {
  const start = tree.textStart(node), length = tree.textEnd(node) - start;
  const first = tree.bytes[start] - 0x30 >>> 0, last = tree.bytes[start + length - 1] - 0x30 >>> 0;
  if (length === 1 && first < 10) return first;
  if (length === 2 && first < 10 && last < 10) return first * 10 + last;
  const value = readNumber(tree, node);
  return value <= 64 ? value | 0 : -1;
}

function readAccess(tree: Tree, node: Node): number {
  const { bytes } = tree, start = tree.textStart(node), length = tree.textEnd(node) - start;
  if (length === 9) return standsAt(bytes, start, "read-only") ? READ_ONLY : MISSPELT;
  const writable = length === 10 && (standsAt(bytes, start, "read-write") || standsAt(bytes, start, "write-only"));
  return writable ? WRITABLE : MISSPELT;
}
