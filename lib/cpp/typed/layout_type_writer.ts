import { Name } from "../../base/name.ts";
import { hex } from "../../base/text.ts";
import { elementCount, labelOf } from "../../svd/dim.ts";
import {
  type Access,
  type Constraint,
  isSigned,
  isWholeRegister,
  type Register,
  type WriteEffect,
} from "../../svd/model.ts";
import type { Target } from "../backend.ts";
import { type PartWriter, writeLayout } from "../layout/layout_writer.ts";
import { wordType } from "../naming/names.ts";
import { lineStart, type Snippet, snippet, Snippets } from "../output/snippet.ts";
import { type BlockPlan, type RegisterType, type Slot, valuesPath } from "./plan.ts";
import { type EnumType, memberIds, type PlannedField } from "./plan_register.ts";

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
const DOC = snippet(' ECG_DOC("'),
  END_OF_DOC = snippet('")'),
  DESCRIBED = snippet("detail::Described<"),
  ZERO = snippet(", 0");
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
  /** The functions of a register that give way to a field of their name, and what makes them. */
  readonly #later = [[Name.of("edit"), "detail::KeepEdit_<"], [Name.of("draft"), "detail::KeepDraft_<"]] as const;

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
    const remarks = item.kind === "register" ? item.remarks : undefined;
    if (id !== type.ids[0]) comments.brief(item, slot.label);
    else comments.describe(item, id !== item.name.lower(), remarks, slot.label);
    out.put(isArray ? ARRAY : MARGIN);
    if (type.kind === "register") this.#registerType(type, slot.label);
    else {
      out.name(type.name, DESCRIBED, ZERO);
      comments.literal(item, slot.label, DOC, END_OF_DOC);
      out.put(CLOSE_ANGLE);
    }
    if (isArray) out.ascii(`, ${elementCount(item)}, ${hex(item.dim?.stride ?? 0)}>`);
    out.name(id, SPACE, END);
  }

  #registerType(
    { name, item, fields, rules: { access, isBlind, forced, idle } }: RegisterType,
    label: string | undefined,
  ): void {
    const kept = this.#later.filter(([id]) => memberIds(fields).has(id));
    for (const [, wrapper] of kept) this.#target.out.ascii(wrapper);
    const out = this.#target.out.name(name, REGISTER, WORD_TYPES.at(item.bits)).hex(item.resetValue);
    this.#target.comments.literal(item, label, DOC, END_OF_DOC);
    if (forced !== 0n || access !== "read-write" || item.readAction) out.put(COMMA, ACCESS[access]);
    if (item.readAction) out.put(READ_ACTION);
    if (isBlind && access !== "write-only") out.ascii(" | detail::blind");
    if (forced !== 0n) out.put(COMMA).hex(forced).put(COMMA).hex(idle);
    for (let i = 0; i <= kept.length; i++) out.put(CLOSE_ANGLE);
  }

  #writeFields(register: RegisterType): void {
    const { out, comments } = this.#target, { name, fields, item } = register;
    out.put(TEMPLATE).name(name, STRUCT_WORD, OPEN).indent().put(UNION).indent();
    let values: Name | undefined;
    for (let i = 0; i < fields.length; i++) {
      const planned = fields[i], { field, elements, arrayId } = planned;
      if (planned.read ?? planned.written) values ??= Name.of(valuesPath(register));
      if (isWholeRegister(field)) comments.brief(item);
      else comments.describeField(field, arrayId ?? elements[0].id, arrayId ? undefined : labelOf(field.dim, 0));
      if (arrayId) {
        out.start(
          `detail::FieldArray<View_, ${elements.length}, ${field.dim?.stride}, ${field.offset}, ${field.width}`,
        );
        comments.literal(field, undefined, DOC, END_OF_DOC);
        this.#finishField(planned, item, values, arrayId);
      }
      for (let index = 0; index < elements.length; index++) {
        if (arrayId || index > 0) comments.brief(field, labelOf(field.dim, index));
        out.put(FIELD, PLACES.at(field.width * 64 + elements[index].offset));
        comments.literal(isWholeRegister(field) ? item : field, labelOf(field.dim, index), DOC, END_OF_DOC);
        this.#finishField(planned, item, values, elements[index].id);
      }
    }
    out.outdent().put(CLOSE);
    if (item.omitted.length > 0) comments.omissions(item.omitted);
    out.outdent().put(CLOSE);
  }

  /** Writes the template arguments after a field's width, without those at the end that are defaults, and its name. */
  #finishField(planned: PlannedField, register: Register, values: Name | undefined, id: Name): void {
    const { out } = this.#target, { field, read, written } = planned, { access, writeEffect } = field;
    const number = isSigned(field, register) ? `int${register.bits}_t` : "void";
    const limits = field.constraint ? limitsOf(field.constraint, written) : "";
    const count = limits ? 3 : read !== written ? 2 : written || number !== "void" ? 1 : 0;
    if (count > 0 || access !== "read-write" || writeEffect) out.put(COMMA, ACCESS[access]);
    if (writeEffect) out.ascii(EFFECT[writeEffect]);
    if (read?.enumerators.some(({ item }) => item.dontCare !== 0n)) out.ascii(" | detail::patterns");
    if (read && written && read !== written && agreeOnNames(read, written)) out.ascii(" | detail::comparable");
    if (count > 0) this.#enumArgument(values, written, number);
    if (count > 1) this.#enumArgument(values, read, number);
    if (count > 2) out.put(COMMA).ascii(limits);
    out.name(id, END_OF_TYPE, END);
  }

  #enumArgument(values: Name | undefined, type: EnumType | undefined, number: string): void {
    if (values && type) this.#target.out.name(values, COMMA, COLONS).name(type.name);
    else this.#target.out.put(COMMA).ascii(number);
  }
}

function limitsOf(constraint: Constraint, written: EnumType | undefined): string {
  if (constraint !== "enumerated") return `detail::Range<${hex(constraint.minimum)}, ${hex(constraint.maximum)}>`;
  // Clang folds no more than 256 operands.
  const isListable = written && written.enumerators.length <= 200 &&
    written.enumerators.every(({ item }) => item.dontCare === 0n);
  return isListable ? `detail::Among<${written.enumerators.map(({ value }) => hex(value)).join(", ")}>` : "";
}

/** Whether two enums share a name and give each such name one value, so that a read may be compared with either. */
function agreeOnNames(read: EnumType, written: EnumType): boolean {
  const numbers = new Map(read.enumerators.map(({ id, value }) => [id, value]));
  const shared = written.enumerators.filter(({ id }) => numbers.has(id));
  return shared.length > 0 && shared.every(({ id, value }) => numbers.get(id) === value);
}
