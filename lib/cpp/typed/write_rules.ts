import { elementCount, elementOffset } from "../../svd/dim.ts";
import type { Access, Field, Register, WriteEffect } from "../../svd/model.ts";

/** How a register may be accessed, and what a write puts in the bits that it does not name. */
export interface WriteRules {
  /** What its fields allow between them. */
  readonly access: Access;
  /** The bits that must not be written back as they were read. */
  readonly forced: bigint;
  /** The value that leaves those bits alone. */
  readonly idle: bigint;
}

/** Works out a register's rules from its fields. */
export function writeRules(register: Register): WriteRules {
  const { fields, resetValue } = register;
  const [{ access: usual } = register] = fields;
  const isUsual = (item: Field): boolean => item.access === usual && item.writeEffect === "modify";
  if (usual !== "write-only" && register.writeEffect === "modify" && fields.every(isUsual)) {
    return { access: usual, forced: 0n, idle: 0n };
  }
  const all = (1n << BigInt(register.bits)) - 1n;
  const bitsWhere = (test: (field: Field) => boolean): bigint =>
    fields.reduce((bits, field) => test(field) ? bits | fieldBits(field) : bits, 0n);
  // What the register says of itself holds for the bits that no field describes.
  const bitsWithEffect = (prefix: string): bigint => {
    const has = ({ writeEffect }: { writeEffect: WriteEffect }): boolean => writeEffect.startsWith(prefix);
    return bitsWhere(has) | (has(register) ? all & ~bitsWhere(() => true) : 0n);
  };

  const accesses = new Set(fields.length > 0 ? fields.map((field) => field.access) : [register.access]);
  const access = accesses.size === 1 ? [...accesses][0] : "read-write";
  const zeros = bitsWithEffect("oneTo");
  const ones = bitsWithEffect("zeroTo") & ~zeros;
  const unreadable = access === "write-only"
    ? all
    : bitsWhere((field) => field.access === "write-only") & ~bitsWhere((field) => field.access === "read-write");
  return { access, forced: zeros | ones | unreadable, idle: ones | (unreadable & resetValue & ~zeros) };
}

function fieldBits(field: Field): bigint {
  let bits = 0n;
  for (let i = 0; i < elementCount(field); i++) {
    bits |= ((1n << BigInt(field.width)) - 1n) << BigInt(elementOffset(field, i));
  }
  return bits;
}
