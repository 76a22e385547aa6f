import { type Node, NONE } from "../xml/tree.ts";
import { Defect } from "./defect.ts";
import { elementName } from "./dim.ts";
import type { Access, Dim, Enumeration, Field, Omission, WriteEffect } from "./model.ts";
import { parseNumber } from "./numbers.ts";
import type { Reader } from "./reader.ts";
import { resolveEnumeration } from "./resolve_enumeration.ts";
import { Tag, tagSet } from "./tags.ts";

/** What a field takes from the register around it, and where it reports elements that do not fit. */
export interface FieldContext {
  readonly bits: number;
  readonly access: Access;
  readonly writeEffect: WriteEffect;
  readonly omitted: Omission[];
}

interface BitRange {
  readonly offset: number;
  readonly width: number;
}

const MAY_ENUMERATE = tagSet(Tag.enumeratedValues, Tag.derivedFrom);

/** Resolves a field, or throws a Defect. */
export function resolveField(reader: Reader, source: Node, register: FieldContext): Field {
  const name = reader.name(source);
  const { offset, width } = readBitRange(reader, source);
  if (width < 1) throw new Defect("empty-field", width === 0 ? "it has no width" : "its msb lies below its lsb");
  if (offset + width > register.bits) throw outside("it", offset, width, register.bits);
  const dim = reader.dim(source);
  return {
    source,
    name,
    description: reader.items.property(source, Tag.description),
    offset,
    width,
    dim: dim && fitElements(reader, source, { offset, width }, dim, register),
    access: reader.access(source, register.access),
    writeEffect: reader.writeEffect(source, register.writeEffect),
    enumeration: reader.tree.childTags(source) & MAY_ENUMERATE ? readEnumeration(reader, source, width) : undefined,
  };
}

/** Of the three notations, the first that the field uses. A second one that disagrees is reported. */
function readBitRange(reader: Reader, field: Node): BitRange {
  const range = offsetAndWidth(reader, field) ?? bracketed(reader, field) ?? lsbAndMsb(reader, field);
  if (!range) throw new Defect("missing-element", "it has no <bitOffset>, <bitRange> or <lsb>");
  const own = reader.tree.childTags(field);
  if (Number(!!(own & OFFSET_STYLE)) + Number(!!(own & RANGE_STYLE)) + Number(!!(own & LSB_STYLE)) > 1) {
    checkAgreement(reader, field, range);
  }
  return range;
}

const OFFSET_STYLE = tagSet(Tag.bitOffset, Tag.bitWidth);
const RANGE_STYLE = tagSet(Tag.bitRange);
const LSB_STYLE = tagSet(Tag.lsb, Tag.msb);

function checkAgreement(reader: Reader, field: Node, { offset, width }: BitRange): void {
  const msb = offset + width - 1;
  const differs = (tag: number, value: number): boolean => {
    const node = reader.tree.leaf(field, tag);
    return node !== NONE && parseNumber(reader.tree.text(node)) !== BigInt(value);
  };
  const other = bracketed(reader, field) ?? { offset, width };
  if (
    other.offset !== offset || other.width !== width ||
    differs(Tag.lsb, offset) || differs(Tag.msb, msb) || differs(Tag.bitWidth, width)
  ) {
    reader.warn(
      "conflicting-elements",
      field,
      `its position is given in ways that disagree; [${msb}:${offset}] counts`,
    );
  }
}

function offsetAndWidth(reader: Reader, field: Node): BitRange | undefined {
  const offset = reader.optional(field, Tag.bitOffset);
  if (offset === NONE) return undefined;
  const width = reader.optional(field, Tag.bitWidth);
  return { offset: reader.number(offset), width: width === NONE ? 1 : reader.number(width) };
}

function bracketed(reader: Reader, field: Node): BitRange | undefined {
  const node = reader.optional(field, Tag.bitRange);
  if (node === NONE) return undefined;
  const ends = /^\[? ?(\w+) ?: ?(\w+) ?\]?$/.exec(reader.tree.text(node));
  const [msb, lsb] = ends ? [Number(parseNumber(ends[1])), Number(parseNumber(ends[2]))] : [NaN, NaN];
  if (Number.isNaN(msb + lsb)) throw reader.invalidNumber(node, "is not of the form [msb:lsb]");
  return { offset: lsb, width: msb - lsb + 1 };
}

function lsbAndMsb(reader: Reader, field: Node): BitRange | undefined {
  const node = reader.optional(field, Tag.lsb);
  if (node === NONE) return undefined;
  const lsb = reader.number(node);
  return { offset: lsb, width: reader.number(reader.required(field, Tag.msb)) - lsb + 1 };
}

/** The array without the elements that lie beyond the register. */
function fitElements(reader: Reader, field: Node, { offset, width }: BitRange, dim: Dim, register: FieldContext): Dim {
  const count = dim.stride === 0 ? dim.count : Math.floor((register.bits - offset - width) / dim.stride) + 1;
  if (count >= dim.count) return dim;
  const first = elementName(reader.name(field), dim, count);
  const subject = count + 1 < dim.count ? `${first}, like every later element,` : first;
  register.omitted.push(reader.omit(field, outside(subject, offset + count * dim.stride, width, register.bits)));
  return { ...dim, count };
}

function outside(subject: string, offset: number, width: number, bits: number): Defect {
  const place = `[${offset + width - 1}:${offset}]`;
  return new Defect("field-outside-register", `at bits ${place}, ${subject} does not fit in its ${bits}-bit register`);
}

function readEnumeration(reader: Reader, field: Node, width: number): Enumeration | undefined {
  const sets = reader.items.list(field, Tag.enumeratedValues);
  return sets.length === 0 ? undefined : resolveEnumeration(reader, sets, width);
}
