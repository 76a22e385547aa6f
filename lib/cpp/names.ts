// The names that both APIs give in the same way.
import { groupBy } from "../group_by.ts";
import { elementName } from "../svd/dim.ts";
import type { Block, Device, Field, Interrupt, Item, Member, Peripheral, Register } from "../svd/model.ts";
import { NONE } from "../xml/tree.ts";
import { type Namer, Scope, type Wish } from "./namer.ts";

/** A type while its value is being worked out. */
export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A field, or one element of an array of fields. */
export interface NamedField {
  readonly field: Field;
  /** Its position in the array. */
  readonly index: number;
  readonly id: string;
  readonly offset: number;
  readonly size: number;
}

/** A peripheral with the name of its instance. */
export interface NamedPeripheral {
  readonly peripheral: Peripheral;
  readonly id: string;
}

/** An enumerator of `Irq`. */
export interface NamedInterrupt {
  readonly interrupt: Interrupt;
  readonly id: string;
}

/** A wish for an item's name as it is. */
export function asWritten(item: Item, name: string = item.name): Wish {
  return { name, suffix: "", item };
}

/** A register's fields in the order of the file, arrays expanded. One without fields gets a field `value`. */
export function nameFields(register: Register, scope: Scope): NamedField[] {
  const fields = register.fields.length > 0 ? register.fields : [wholeRegister(register)];
  const named: Writable<NamedField>[] = [];
  let allKept = true;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i], { name, dim, width: size } = field;
    for (let index = 0; index < (dim ? dim.count : 1); index++) {
      const id = scope.keep(dim ? elementName(name, dim, index) : name);
      named.push({ field, index, id, offset: dim ? field.offset + index * dim.stride : field.offset, size });
      allKept &&= id !== "";
    }
  }
  if (!allKept) renameFields(named, scope);
  return named;
}

function renameFields(named: Writable<NamedField>[], scope: Scope): void {
  for (const element of named) {
    const { field, index } = element;
    element.id ||= scope.rename(asWritten(field, elementName(field.name, field.dim, index)));
  }
}

function wholeRegister({ bits, access, writeEffect }: Register): Field {
  return {
    source: NONE,
    name: "value",
    description: NONE,
    offset: 0,
    width: bits,
    dim: undefined,
    access,
    writeEffect,
    enumeration: undefined,
  };
}

/** The name of each member of a block, with its `alternateGroup` added where names would otherwise collide. */
export function memberNames({ members }: Block): string[] {
  if (members.every((member) => member.group === "")) return members.map((member) => member.name);
  const key = (member: Member): string => elementName(member.name, member.dim, 0).toLowerCase();
  const namesakes = groupBy(members, key);
  return members.map((member) =>
    member.group === "" || namesakes.get(key(member))?.length === 1
      ? member.name
      : member.name.replace(/(\[%s\])?$/, (subscript) => `_${member.group}${subscript}`)
  );
}

/** The peripherals in the order of the file, in lower case. Vendors' headers define their names as macros. */
export function namePeripherals({ peripherals }: Device, namer: Namer, generated: string[]): NamedPeripheral[] {
  for (const { name } of peripherals) {
    namer.shield(name);
    namer.shield(name.toUpperCase());
  }
  const ids = new Scope(namer, generated).claim(peripherals.map((item) => asWritten(item, item.name.toLowerCase())));
  return peripherals.map((peripheral, i) => ({ peripheral, id: ids[i] }));
}

/** The order of the members of `Mcu`, which no locale affects. */
export function byId(a: { readonly id: string }, b: { readonly id: string }): number {
  return a.id < b.id ? -1 : 1;
}

/** What makes two listings the same interrupt. */
export function interruptKey({ name, value }: Interrupt): string {
  return `${value} ${name}`;
}

/** Each interrupt once, by number. */
export function nameInterrupts(device: Device, namer: Namer): NamedInterrupt[] {
  const listings = groupBy(device.peripherals.flatMap((peripheral) => peripheral.interrupts), interruptKey);
  const interrupts = Array.from(listings.values(), ([first]) => first);
  const ids = new Scope(namer).claim(interrupts.map((interrupt) => asWritten(interrupt)));
  // Many are named after a part of a peripheral, such as DMA1_Stream0, which vendors' headers define too.
  for (const id of ids) namer.shield(id);
  return interrupts
    .map((interrupt, i) => ({ interrupt, id: ids[i] }))
    .sort((a, b) => a.interrupt.value - b.interrupt.value);
}
