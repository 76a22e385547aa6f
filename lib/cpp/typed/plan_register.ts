// Names a register's fields and their enumerations for the typed API.
import { groupBy } from "../../group_by.ts";
import type { Name } from "../../name.ts";
import { stem } from "../../svd/dim.ts";
import type { EnumeratedValue, Field, Register } from "../../svd/model.ts";
import { type Namer, Scope } from "../namer.ts";
import { asWritten, type NamedField, nameFields } from "../names.ts";
import { type WriteRules, writeRules } from "./write_rules.ts";

/** An `enum class` of a field's values. */
export interface EnumType {
  readonly name: Name;
  readonly enumerators: readonly { readonly id: Name; readonly item: EnumeratedValue }[];
}

/** A field of the file, with all that it gives in C++. */
export interface PlannedField {
  readonly field: Field;
  /** The field itself, or each element of an array. */
  readonly elements: readonly NamedField[];
  /** The member that takes an index, if there is one. */
  readonly arrayId: Name | undefined;
  readonly written: EnumType | undefined;
  readonly read: EnumType | undefined;
}

/** The fields of a register. */
export interface RegisterPlan {
  readonly fields: readonly PlannedField[];
  readonly rules: WriteRules;
  /** The names of its members. */
  readonly taken: ReadonlySet<Name>;
}

/** What every register has, and so no field may be called. */
const REGISTER_MEMBERS = [
  ...["read", "write", "modify", "reset", "reset_value"],
  ...["read_raw", "read_raw8", "read_raw16", "write_raw", "write_raw8", "write_raw16"],
  ...["View_", "Register_", "Snapshot_", "Draft_", "canonical_"],
];

/** Decides the names within a register. */
export function planRegister(register: Register, namer: Namer): RegisterPlan {
  const scope = new Scope(namer, REGISTER_MEMBERS);
  const fields = Array.from(groupBy(nameFields(register, scope), ({ field }) => field), ([field, elements]) => {
    const arrayId = field.dim && !field.dim.labels ? scope.invent(stem(field.name)) : undefined;
    return { field, elements, arrayId, ...planEnums(field, arrayId ?? elements[0].id, scope, namer) };
  });
  fields.sort((a, b) => a.field.offset - b.field.offset);
  return { fields, rules: writeRules(register), taken: scope.taken };
}

/** The type that is written has the field's name. If another is read, that one ends in `_read`. */
function planEnums(field: Field, name: Name, scope: Scope, namer: Namer): Pick<PlannedField, "written" | "read"> {
  const { read = [], write = [] } = field.enumeration ?? {};
  const written = write.length > 0 ? enumType(name, write, namer) : undefined;
  if (read.length === 0) return { written, read: undefined };
  if (written && keys(read) === keys(write)) return { written, read: written };
  return { written, read: enumType(written ? scope.invent(`${name}_read`) : name, read, namer) };
}

function enumType(name: Name, values: readonly EnumeratedValue[], namer: Namer): EnumType {
  const items = Array.from(groupBy(values, key).values(), ([first]) => first);
  const ids = new Scope(namer).claim(items.map((item) => asWritten(item)));
  return { name, enumerators: items.map((item, i) => ({ id: ids[i], item })) };
}

function key({ name, value, dontCare }: EnumeratedValue): string {
  return `${value} ${dontCare} ${name}`;
}

function keys(values: readonly EnumeratedValue[]): string {
  return JSON.stringify(values.map(key).sort());
}
