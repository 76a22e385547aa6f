import { Name } from "../../base/name.ts";
import { hex } from "../../base/text.ts";
import { elementCount } from "../../svd/dim.ts";
import { type Access, isWholeRegister, type WriteEffect } from "../../svd/model.ts";
import type { Target } from "../backend.ts";
import { type PartWriter, writeLayout } from "../layout/layout_writer.ts";
import { wordType } from "../naming/names.ts";
import { lineStart, type Snippet, snippet, Snippets } from "../output/snippet.ts";
import { type BlockPlan, type RegisterType, type Slot, valuesPath } from "./plan.ts";
import type { EnumType, PlannedField } from "./plan_register.ts";

const ACCESS: Record<Access, Snippet> = {
  "read-only": snippet("detail::ro"),
  "write-only": snippet("detail::wo"),
  "read-write": snippet("detail::rw"),
};

const MARGIN = lineStart(""), STRUCT = lineStart("struct "), UNION = lineStart("union {\n"), CLOSE = lineStart("};\n");
const TEMPLATE = lineStart("template <class View_> "), STRUCT_WORD = snippet("struct "), OPEN = snippet(" {\n");
const FIELD = lineStart("detail::Field<View_, "), ARRAY = lineStart("detail::Array<");
const REGISTER = snippet("detail::Register_<"), READ_ACTION = snippet(" | detail::read_action");
const COMMA = snippet(", "), COLONS = snippet("::"), SPACE = snippet(" "), END = snippet(";\n");
const CLOSE_ANGLE = snippet(">"), END_OF_TYPE = snippet("> ");
const WORD_TYPES = new Snippets(65, (bits) => snippet(`, ${wordType(bits)}, `));
const PLACES = new Snippets(65 * 64, (index) => snippet(`${index & 63}, ${index >> 6}`));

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

  /** Writes what follows the first line of a struct with these members. */
  finishStruct({ layout, omitted }: BlockPlan): void {
    const { out, comments } = this.#target;
    writeLayout(out.indent(), layout, this);
    comments.omissions(omitted);
    out.outdent().put(CLOSE);
  }

  hoist({ type }: Slot): void {
    if (this.#declared.has(type)) return;
    this.#declared.add(type);
    if (type.kind === "register") return this.#writeFields(type);
    this.#target.out.name(type.name, STRUCT, OPEN);
    this.finishStruct(type);
  }

  declare(slot: Slot): void {
    const { out, comments } = this.#target, { id, type, isArray } = slot, { item } = type;
    this.hoist(slot);
    if (id !== type.ids[0]) comments.brief(item);
    else comments.describe(item, id !== item.name.lower(), item.kind === "register" ? item.remarks : undefined);
    out.put(isArray ? ARRAY : MARGIN);
    if (type.kind === "cluster") out.name(type.name);
    else this.#registerType(type);
    if (isArray) out.ascii(`, ${elementCount(item)}, ${hex(item.dim?.stride ?? 0)}>`);
    out.name(id, SPACE, END);
  }

  #registerType({ name, item, rules: { access, forced, idle } }: RegisterType): void {
    const out = this.#target.out.name(name, REGISTER, WORD_TYPES.at(item.bits)).hex(item.resetValue);
    if (forced !== 0n || access !== "read-write" || item.readAction) out.put(COMMA, ACCESS[access]);
    if (item.readAction) out.put(READ_ACTION);
    if (forced !== 0n) out.put(COMMA).hex(forced).put(COMMA).hex(idle);
    out.put(CLOSE_ANGLE);
  }

  #writeFields(register: RegisterType): void {
    const { out, comments } = this.#target, { name, fields, item } = register;
    out.put(TEMPLATE).name(name, STRUCT_WORD, OPEN).indent().put(UNION).indent();
    let values: Name | undefined;
    for (let i = 0; i < fields.length; i++) {
      const planned = fields[i], { field, elements, arrayId } = planned;
      if (planned.read ?? planned.written) values ??= Name.of(valuesPath(register));
      if (!isWholeRegister(field)) comments.describeField(field, arrayId ?? elements[0].id);
      if (arrayId) {
        out.start(
          `detail::FieldArray<View_, ${elements.length}, ${field.dim?.stride}, ${field.offset}, ${field.width}`,
        );
        this.#finishField(planned, values, arrayId);
      }
      for (let index = 0; index < elements.length; index++) {
        if (arrayId || index > 0) comments.brief(field);
        out.put(FIELD, PLACES.at(field.width * 64 + elements[index].offset));
        this.#finishField(planned, values, elements[index].id);
      }
    }
    out.outdent().put(CLOSE);
    if (item.omitted.length > 0) comments.omissions(item.omitted);
    out.outdent().put(CLOSE);
  }

  /** Writes the template arguments after a field's width, without those at the end that are defaults, and its name. */
  #finishField(
    { field: { access, writeEffect }, read, written }: PlannedField,
    values: Name | undefined,
    id: Name,
  ): void {
    const { out } = this.#target;
    if (read || written || access !== "read-write" || writeEffect !== "modify") out.put(COMMA, ACCESS[access]);
    if (writeEffect !== "modify") out.ascii(EFFECT[writeEffect]);
    if (values && (read || written)) this.#enumArgument(values, written);
    if (values && read !== written) this.#enumArgument(values, read);
    out.name(id, END_OF_TYPE, END);
  }

  #enumArgument(values: Name, type: EnumType | undefined): void {
    if (type) this.#target.out.name(values, COMMA, COLONS).name(type.name);
    else this.#target.out.ascii(", void");
  }
}
