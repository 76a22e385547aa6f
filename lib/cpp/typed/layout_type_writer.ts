import type { Name } from "../../name.ts";
import { elementCount } from "../../svd/dim.ts";
import type { Access, WriteEffect } from "../../svd/model.ts";
import { hex } from "../../text.ts";
import { NONE } from "../../xml/tree.ts";
import type { Target } from "../backend.ts";
import { type PartWriter, writeLayout } from "../layout_writer.ts";
import { lowerCase } from "../namer.ts";
import { wordType } from "../names.ts";
import type { BlockPlan, RegisterType, Slot } from "./plan.ts";
import type { PlannedField } from "./plan_register.ts";

const ACCESS: Record<Access, string> = {
  "read-only": "detail::ro",
  "write-only": "detail::wo",
  "read-write": "detail::rw",
};

/** A field that any write clears or sets gets the same method as one that a 1 does. */
const EFFECT: Record<WriteEffect, string> = {
  modify: "",
  oneToClear: " | detail::one_to_clear",
  oneToSet: " | detail::one_to_set",
  oneToToggle: " | detail::one_to_toggle",
  zeroToClear: " | detail::zero_to_clear",
  zeroToSet: " | detail::zero_to_set",
  zeroToToggle: " | detail::zero_to_toggle",
  clear: " | detail::one_to_clear",
  set: " | detail::one_to_set",
};

/** Declares the members of a peripheral's layout type. */
export class LayoutTypeWriter implements PartWriter<Slot> {
  readonly #target: Target;
  readonly #declared = new Set<Slot["type"]>();

  constructor(target: Target) {
    this.#target = target;
  }

  /** Writes a struct with these members, from `struct` to `};`. */
  writeStruct(name: Name, { layout, omitted }: BlockPlan): void {
    const { out, comments } = this.#target;
    out.line(`struct ${name} {`).indent();
    writeLayout(out, layout, this);
    comments.omissions(omitted);
    out.outdent().line("};");
  }

  hoist({ type }: Slot): void {
    if (this.#declared.has(type)) return;
    this.#declared.add(type);
    if (type.kind === "cluster") this.writeStruct(type.name, type);
    else this.#writeFields(type);
  }

  declare(slot: Slot): void {
    const { out, comments } = this.#target, { id, type } = slot, { item } = type;
    this.hoist(slot);
    if (id !== type.ids[0]) comments.brief(item);
    else comments.describe(item, id !== lowerCase(item.name), item.kind === "register" ? item.remarks : undefined);
    const element = type.kind === "cluster" ? type.name : registerType(type);
    const array = `detail::Array<${element}, ${elementCount(item)}, ${hex(item.dim?.stride ?? 0)}>`;
    out.line(`${slot.isArray ? array : element} ${id};`);
  }

  #writeFields({ name, fields, values, item }: RegisterType): void {
    const { out, comments } = this.#target;
    out.line(`template <class View_> struct ${name} {`).indent().line("union {").indent();
    for (const planned of fields) {
      const { field, elements, arrayId } = planned, rest = fieldArguments(planned, values);
      if (field.source !== NONE) comments.describeField(field, arrayId ?? elements[0].id);
      if (arrayId) {
        const shape = `${elements.length}, ${field.dim?.stride}, ${field.offset}, ${field.width}`;
        out.line(`detail::FieldArray<View_, ${shape}${rest}> ${arrayId};`);
      }
      for (const { id, index, offset } of elements) {
        if (arrayId || index > 0) comments.brief(field);
        out.line(`detail::Field<View_, ${offset}, ${field.width}${rest}> ${id};`);
      }
    }
    out.outdent().line("};");
    comments.omissions(item.omitted);
    out.outdent().line("};");
  }
}

/** The template arguments after a field's width, without those at the end that are defaults. */
function fieldArguments({ field, read, written }: PlannedField, values: string): string {
  const rules = ACCESS[field.access] + EFFECT[field.writeEffect];
  const [writtenType, readType] = [written, read].map((type) => type ? `${values}::${type.name}` : "void");
  if (readType !== writtenType) return `, ${rules}, ${writtenType}, ${readType}`;
  if (written) return `, ${rules}, ${writtenType}`;
  return rules === ACCESS["read-write"] ? "" : `, ${rules}`;
}

function registerType({ name, item, rules: { access, forced, idle } }: RegisterType): string {
  const rules = ACCESS[access] + (item.readAction ? " | detail::read_action" : "");
  const rest = forced !== 0n
    ? `, ${rules}, ${hex(forced)}, ${hex(idle)}`
    : rules === ACCESS["read-write"]
    ? ""
    : `, ${rules}`;
  return `detail::Register_<${name}, ${wordType(item.bits)}, ${hex(item.resetValue)}${rest}>`;
}
