import { hex } from "../text.ts";
import { type Node, NONE } from "../xml/tree.ts";
import { type Defaults, readDefaults, registerBits } from "./defaults.ts";
import { Defect } from "./defect.ts";
import type { Access, Dim, Field, Omission, Register } from "./model.ts";
import type { Reader } from "./reader.ts";
import { resolveField } from "./resolve_field.ts";
import { Tag } from "./tags.ts";

/** The name and place of a register or cluster, or of one element of an array that had to be taken apart. */
export interface Placement {
  readonly name: string;
  readonly offset: number;
  readonly dim: Dim | undefined;
}

/** What a register or cluster takes from the peripheral or cluster around it. */
export interface Surroundings {
  readonly defaults: Defaults;
  /** The address at which they start, modulo 8: all that alignment depends on. */
  readonly phase: number;
}

/** Resolves a register, or throws a Defect. */
export function resolveRegister(reader: Reader, source: Node, place: Placement, outer: Surroundings): Register {
  const { items } = reader;
  const own = readDefaults(reader, source, outer.defaults);
  const bits = registerBits(reader, own.size);
  if ((outer.phase + place.offset) % Math.min(bits / 8, 4) !== 0) throw misaligned(bits, place.offset);

  const omitted: Omission[] = [], remarks: string[] = [], fields: Field[] = [];
  const writeEffect = reader.writeEffect(source, "modify");
  const context = { bits, access: own.access, writeEffect, omitted };
  let readAction = items.property(source, Tag.readAction) !== NONE;
  for (const node of items.members(source)) {
    readAction ||= items.property(node, Tag.readAction) !== NONE;
    try {
      fields.push(resolveField(reader, node, context));
    } catch (error) {
      omitted.push(reader.omit(node, error));
    }
  }

  const group = items.text(source, Tag.alternateGroup);
  return {
    kind: "register",
    source,
    name: place.name,
    description: items.property(source, Tag.description),
    offset: place.offset,
    dim: place.dim,
    alternate: group !== "" || items.property(source, Tag.alternateRegister) !== NONE,
    group,
    bits,
    access: own.access === "read-only" ? readOnlyUnlessWritten(reader, fields, remarks) : own.access,
    resetValue: own.resetValue === 0n ? 0n : fitResetValue(reader, source, own.resetValue, bits, remarks),
    writeEffect,
    readAction,
    fields,
    omitted,
    remarks,
  };
}

function misaligned(bits: number, offset: number): Defect {
  const cause = `at offset ${hex(offset)}, the address of a ${bits}-bit register is misaligned`;
  return new Defect("misaligned-register", cause);
}

function readOnlyUnlessWritten(reader: Reader, fields: readonly Field[], remarks: string[]): Access {
  const writable = fields.filter((field) => field.access !== "read-only");
  if (writable.length === 0) return "read-only";
  for (const field of writable) {
    reader.warn("writable-field", field.source, `it is ${field.access} in a read-only register; the field wins`);
  }
  remarks.push("the register is writable, because a field is");
  return "read-write";
}

/** A default from further out is meant for registers of every width, so only the register's own value can be wrong. */
function fitResetValue(reader: Reader, register: Node, value: bigint, bits: number, remarks: string[]): bigint {
  const masked = BigInt.asUintN(bits, value);
  const own = masked === value ? NONE : reader.items.property(register, Tag.resetValue);
  if (own !== NONE) {
    const message = `the reset value ${hex(value)} does not fit in ${bits} bits; masked to ${hex(masked)}`;
    reader.warn("reset-value-too-wide", own, message);
    remarks.push(message);
  }
  return masked;
}
