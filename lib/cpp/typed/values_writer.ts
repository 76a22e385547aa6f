// Writes the `values` namespaces, which mirror the path from a peripheral to each field that has enumerated values.
import type { Name } from "../../base/name.ts";
import { hex } from "../../base/text.ts";
import type { Field } from "../../svd/model.ts";
import type { Target } from "../backend.ts";
import { wordType } from "../naming/names.ts";
import { lineStart, snippet } from "../output/snippet.ts";
import { type BlockPlan, type RegisterType, type Slot, valuesPath } from "./plan.ts";
import type { EnumType } from "./plan_register.ts";

/** Whether anything in a block has enumerated values, and so whether it has a namespace. */
export function hasValues({ types }: BlockPlan): boolean {
  return types.some(typeHasValues);
}

function typeHasValues(type: Slot["type"]): boolean {
  return type.kind === "cluster" ? hasValues(type) : type.fields.some(({ read, written }) => read ?? written);
}

/** Writes the enumerations of a block. */
export function writeValues(target: Target, { types }: BlockPlan): void {
  for (const type of types.filter(typeHasValues)) {
    if (type.kind === "cluster") writeValues(target, type);
    else writeRegisterValues(target, type);
    writeAliases(target, valuesPath(type), type.ids.slice(1));
  }
}

/** Gives a namespace further names beside its own. */
export function writeAliases({ out }: Target, path: string, aliases: readonly Name[]): void {
  if (aliases.length === 0) return;
  const split = path.lastIndexOf("::");
  out.line(`namespace ${path.slice(0, split)} {`);
  for (const alias of aliases) out.line(`namespace ${alias} = ${path.slice(split + 2)};`);
  out.line("}").newline();
}

const ENUM = lineStart("enum class "), UNDERLYING = snippet(" : "), OPEN = snippet(" {\n"), CLOSE = lineStart("};\n");
const MARGIN = lineStart(""), IS = snippet(" = "), NEXT = snippet(",\n");

function writeRegisterValues(target: Target, register: RegisterType): void {
  const { out } = target, { bits } = register.item;
  out.line(`namespace ${valuesPath(register)} {`);
  for (const { field, elements, read, written } of register.fields) {
    const first = written ?? read;
    if (!first) continue;
    writeEnum(target, field, first, bits);
    if (read && read !== first) writeEnum(target, field, read, bits);
    if (read) writeCanonical(target, read, bits);
    for (const { id } of elements) if (id !== first.name) out.line(`using ${id} = ${first.name};`);
  }
  out.line("}").newline();
}

function writeEnum({ out, comments }: Target, field: Field, { name, enumerators }: EnumType, bits: number): void {
  comments.brief(field);
  out.name(name, ENUM, UNDERLYING).ascii(wordType(bits)).put(OPEN).indent();
  for (let i = 0; i < enumerators.length; i++) {
    const { id, item } = enumerators[i];
    comments.describe(item, id !== item.name);
    out.name(id, MARGIN, IS).hex(item.value).put(NEXT);
  }
  out.outdent().put(CLOSE);
}

/** Makes a read give the enumerator whose pattern matches, so that comparing with it ignores the don't-care bits. */
function writeCanonical({ out }: Target, { name, enumerators }: EnumType, bits: number): void {
  if (enumerators.every(({ item }) => item.dontCare === 0n)) return;
  const exactFirst = enumerators.toSorted((a, b) => Number(a.item.dontCare !== 0n) - Number(b.item.dontCare !== 0n));
  // The parameter is called View_ because no field can be, and so it never hides the enum.
  out.line(`constexpr ${name} canonical_(${name} View_) {`).indent();
  for (const { id, item } of exactFirst) {
    const ignored = BigInt.asUintN(bits, item.dontCare);
    out.line(
      `if ((${wordType(bits)}(View_) | ${hex(ignored)}u) == ${hex(item.value | ignored)}u) return ${name}::${id};`,
    );
  }
  out.line("return View_;").outdent().line("}");
}
