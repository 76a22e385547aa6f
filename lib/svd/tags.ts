import { tagBit } from "../xml/tree.ts";

/** The names that ecg looks for. Those of registers and fields come first, since the first 30 are found fastest. */
export const VOCABULARY = [
  "name",
  "displayName",
  "description",
  "@derivedFrom",
  "dim",
  "dimIncrement",
  "dimIndex",
  "addressOffset",
  "size",
  "access",
  "resetValue",
  "bitOffset",
  "bitWidth",
  "lsb",
  "msb",
  "bitRange",
  "modifiedWriteValues",
  "readAction",
  "alternateGroup",
  "alternateRegister",
  "peripherals",
  "peripheral",
  "registers",
  "cluster",
  "register",
  "fields",
  "field",
  "enumeratedValues",
  "enumeratedValue",
  "value",
  "isDefault",
  "usage",
  "resetMask",
  "baseAddress",
  "addressBlock",
  "offset",
  "interrupt",
  "alternateCluster",
  "alternatePeripheral",
  "device",
  "cpu",
  "endian",
  "addressUnitBits",
  "licenseText",
] as const;

/** The tag of each name in the vocabulary. */
export const Tag = Object.freeze(
  Object.fromEntries(VOCABULARY.map((name, tag) => [name.replace("@", ""), tag])),
) as Readonly<Record<Exclude<typeof VOCABULARY[number], "@derivedFrom"> | "derivedFrom", number>>;

/** A set of tags, to compare with `Tree.childTags`. */
export function tagSet(...tags: number[]): number {
  return tags.reduce((set, tag) => set | tagBit(tag), 0);
}

/** The elements that say where a field lies. */
export const BIT_POSITION_TAGS: readonly number[] = [Tag.bitOffset, Tag.bitWidth, Tag.lsb, Tag.msb, Tag.bitRange];

/** The elements that only wrap a list of items. */
export const CONTAINERS: number = tagSet(Tag.peripherals, Tag.registers, Tag.fields);

/** The tags of the items that an item with this tag consists of. */
export function memberTags(tag: number): number {
  return MEMBER_TAGS[tag] ?? 0;
}

const MEMBER_TAGS: number[] = VOCABULARY.map(() => 0);
MEMBER_TAGS[Tag.device] = tagSet(Tag.peripheral);
MEMBER_TAGS[Tag.peripheral] = MEMBER_TAGS[Tag.cluster] = tagSet(Tag.cluster, Tag.register);
MEMBER_TAGS[Tag.register] = tagSet(Tag.field);
MEMBER_TAGS[Tag.enumeratedValues] = tagSet(Tag.enumeratedValue);
