// What a write must put in the bits that it does not name, so that they do nothing.
import { elementCount, elementOffset } from "./dim.ts";
import type { Access, Field, Register } from "./model.ts";

/** How a register may be accessed, and what a write puts in the bits that it does not name. */
export interface WriteRules {
  /** What its fields allow between them. */
  readonly access: Access;
  /** Whether it is declared write-only, and has no field that could be loaded to be stored again. */
  readonly isBlind: boolean;
  /** The bits that must not be written back as they were read. */
  readonly forced: bigint;
  /** The value that leaves those bits alone. */
  readonly idle: bigint;
}

/** Works out a register's rules from its fields. */
export function writeRules(register: Register): WriteRules {
  const { fields, resetValue } = register;
  const [{ access: usual } = register] = fields;
  const isUsual = (field: Field): boolean =>
    field.access === usual && !field.writeEffect && triggerOf(field, register) === undefined;
  if (usual !== "write-only" && !register.writeEffect && fields.every(isUsual)) {
    return { access: usual, isBlind: false, forced: 0n, idle: 0n };
  }
  const all = (1n << BigInt(register.bits)) - 1n;
  const bitsWhere = (test: (field: Field) => boolean): bigint =>
    fields.reduce((bits, field) => test(field) ? bits | fieldBits(field) : bits, 0n);
  // What the register says of itself holds for the bits that no field describes.
  const actingOn = (prefix: string, value: bigint): bigint =>
    bitsWhere((field) => field.writeEffect?.startsWith(prefix) ?? triggerOf(field, register) === value) |
    (register.writeEffect?.startsWith(prefix) ? all & ~bitsWhere(() => true) : 0n);

  const accesses = new Set(fields.length > 0 ? fields.map((field) => field.access) : [register.access]);
  const access = accesses.size === 1 ? [...accesses][0] : "read-write";
  const zeros = actingOn("oneTo", 1n), ones = actingOn("zeroTo", 0n) & ~zeros;
  const keepsNothing = accesses.has("write-only") && !accesses.has("read-write");
  const unreadable = keepsNothing
    ? all
    : bitsWhere((field) => field.access === "write-only") & ~bitsWhere((field) => field.access === "read-write");
  return {
    access,
    isBlind: keepsNothing && register.access === "write-only",
    forced: zeros | ones | unreadable,
    idle: ones | (unreadable & resetValue & ~zeros),
  };
}

/**
 * The value on which a field acts, if it is a trigger: one bit, with one value to write and no `modifiedWriteValues`.
 *
 * A lone value that is for reading too is mostly an enumeration that the vendor left unfinished. It counts only in a set
 * or clear register whose every field has the lone value 1.
 */
export function triggerOf(field: Field, { name, fields }: Register): bigint | undefined {
  const value = loneValue(field);
  if (value === undefined || field.enumeration?.hasWriteSet || field.access === "write-only") return value;
  return /(SET|CLR)(\d+|%s|\[%s\])?$/.test(name.text) && !/RESET/.test(name.text) &&
      fields.every((each) => loneValue(each) === 1n)
    ? value
    : undefined;
}

function loneValue({ enumeration, width, access, writeEffect }: Field): bigint | undefined {
  if (!enumeration || width !== 1 || writeEffect || access === "read-only") return undefined;
  const { write } = enumeration;
  return write.every(({ value, dontCare }) => value === write[0].value && dontCare === 0n)
    ? write[0]?.value
    : undefined;
}

function fieldBits(field: Field): bigint {
  let bits = 0n;
  for (let i = 0; i < elementCount(field); i++) {
    bits |= ((1n << BigInt(field.width)) - 1n) << BigInt(elementOffset(field, i));
  }
  return bits;
}
