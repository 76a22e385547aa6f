// Writes the `values` namespaces, which mirror the path from a peripheral to each field that has enumerated values.
import type { Name } from "../../name.ts";
import { hex } from "../../text.ts";
import type { Target } from "../backend.ts";
import { wordType } from "../names.ts";
import type { BlockPlan, RegisterType, Slot } from "./plan.ts";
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
    writeAliases(target, type.values, type.ids.slice(1));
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

function writeRegisterValues(target: Target, { values, fields, item }: RegisterType): void {
  const { out, comments } = target, word = wordType(item.bits);
  out.line(`namespace ${values} {`);
  for (const { field, elements, read, written } of fields) {
    const types = [...new Set([written, read])].filter((type) => type !== undefined);
    for (const type of types) {
      comments.brief(field);
      out.line(`enum class ${type.name} : ${word} {`).indent();
      for (const { id, item } of type.enumerators) {
        comments.describe(item, id !== item.name);
        out.line(`${id} = ${hex(item.value)},`);
      }
      out.outdent().line("};");
    }
    if (read) writeCanonical(target, read, item.bits);
    for (const { id } of elements) if (types[0] && id !== types[0].name) out.line(`using ${id} = ${types[0].name};`);
  }
  out.line("}").newline();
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
