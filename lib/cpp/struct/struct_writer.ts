import type { Field } from "../../svd/model.ts";
import { NONE } from "../../xml/tree.ts";
import type { Target } from "../backend.ts";
import type { Comments } from "../comments.ts";
import { wordType, writeBitRange } from "../frame.ts";
import { type PartWriter, writeLayout } from "../layout_writer.ts";
import type { NamedField } from "../names.ts";
import type { Output } from "../output.ts";
import type { Entry, RegisterType, Slot, Variants } from "./plan.ts";

/** Declares the registers, clusters and unions of a peripheral. A type is declared where it is first needed. */
export class StructWriter implements PartWriter<Entry> {
  readonly #out: Output;
  readonly #comments: Comments;
  readonly #bigEndian: boolean;
  readonly #declared = new Set<Slot["type"] | Variants>();

  constructor({ out, comments }: Target, bigEndian: boolean) {
    this.#out = out;
    this.#comments = comments;
    this.#bigEndian = bigEndian;
  }

  hoist(entry: Entry): void {
    if (this.#declared.has(entry.kind === "slot" ? entry.type : entry)) return;
    if (entry.kind === "slot") this.#hoistType(entry.type);
    else {
      this.#union(entry);
      this.#out.ascii(";\n");
      this.#declared.add(entry);
    }
  }

  declare(entry: Entry): void {
    const out = this.#out;
    if (entry.kind === "variants") {
      if (this.#declared.has(entry)) out.start(entry.typeName);
      else this.#union(entry);
    } else {
      const { type } = entry;
      const qualifier = type.kind === "register" && type.item.access === "read-only" ? "const " : "";
      if (needsOwnDeclaration(entry)) this.hoist(entry);
      if (this.#declared.has(type)) out.start(qualifier).ascii(type.name);
      else this.#struct(type, qualifier);
    }
    out.ascii(" ").ascii(entry.id);
    if (entry.kind === "slot" && entry.length > 0) out.ascii("[").decimal(entry.length).ascii("]");
    out.ascii(";\n");
  }

  #hoistType(type: Slot["type"]): void {
    const packed = type.kind === "register" && type.align < type.size;
    if (packed) this.#out.ascii("#pragma pack(push, 4)\n");
    this.#struct(type, "");
    this.#out.ascii(packed ? ";\n#pragma pack(pop)\n" : ";\n");
    this.#declared.add(type);
  }

  /** Writes a union up to its closing brace. */
  #union({ typeName, slots }: Variants): void {
    for (const slot of slots) if (needsOwnDeclaration(slot)) this.hoist(slot);
    this.#out.line(`union ${typeName} {`).indent();
    for (const slot of slots) this.declare(slot);
    this.#out.outdent().start("}");
  }

  /** Writes a struct up to its closing brace. */
  #struct(type: Slot["type"], qualifier: string): void {
    const out = this.#out, { item } = type;
    this.#comments.describe(item, type.name !== item.name, item.kind === "register" ? item.remarks : undefined);
    out.start(qualifier).ascii("struct ").ascii(type.name).ascii(" {\n").indent();
    if (type.kind === "register") this.#fields(type);
    else writeLayout(out, type.layout, this);
    this.#comments.omissions(item.kind === "register" ? item.omitted : item.block.omitted);
    out.outdent().start("}");
  }

  #fields({ item: { bits }, lanes }: RegisterType): void {
    const out = this.#out;
    if (lanes.length === 1) return this.#lane(lanes[0], bits);
    out.line("__extension__ union {").indent();
    for (const lane of lanes) {
      out.line("__extension__ struct {").indent();
      this.#lane(lane, bits);
      out.outdent().line("};");
    }
    out.outdent().line("};");
  }

  /** Bit-fields all have the register's type and fill it, since compilers otherwise narrow the access. */
  #lane(fields: readonly NamedField[], bits: number): void {
    const out = this.#out, word = wordType(bits);
    const [{ field: first, id }] = fields;
    if (first.source === NONE) return void out.line(`${constness(first)}${word} ${id};`);
    let filled = 0;
    for (const { field, id, offset, size } of this.#bigEndian ? fields.toReversed() : fields) {
      const start = this.#bigEndian ? bits - offset - size : offset;
      if (start > filled) this.#gap(word, start - filled);
      filled = start + size;
      if (offset !== field.offset) this.#comments.brief(field);
      else this.#comments.describeField(field, id);
      out.start(constness(field)).ascii(word).ascii(" ").ascii(id).ascii(" : ").decimal(size);
      writeBitRange(out, offset, size);
    }
    if (filled < bits) this.#gap(word, bits - filled);
  }

  #gap(word: string, width: number): void {
    this.#out.start(word).ascii(" : ").decimal(width).ascii(";\n");
  }
}

function constness(field: Field): string {
  return field.access === "read-only" ? "const " : "";
}

/** Whether the type serves several members, or needs a pragma around it. */
function needsOwnDeclaration({ type, length }: Slot): boolean {
  return (type.item.dim !== undefined && length === 0) || (type.kind === "register" && type.align < type.size);
}
