// The short cut through planning and writing, for peripherals whose registers are plain and keep their names. Names
// go from the input's bytes to the output's. The result is the same as that of plan.ts and struct_writer.ts.
import { Name } from "../../name.ts";
import type { PlainRegister } from "../../svd/model.ts";
import type { Node, Tree } from "../../xml/tree.ts";
import type { Target } from "../backend.ts";
import { type Comments, SHOWN, SHOWN_OF_FIELD } from "../comments.ts";
import { sortByOffset } from "../layout.ts";
import type { Namer } from "../namer.ts";
import type { Output } from "../output.ts";
import { Padding } from "../padding.ts";
import { lineStart, NOTHING, type Snippet, snippet } from "../snippet.ts";
import { PlainNames } from "./plain_names.ts";
import type { Family } from "./plan.ts";
import type { StructMemo, Written } from "./struct_memo.ts";
import * as syntax from "./syntax.ts";

const CLOSE_BRACE = lineStart("} "), END_OF_MEMBER = snippet("_;\n"), VALUE = snippet("value;\n");
const UNION = lineStart("union "), OPEN_UNION = snippet("_variants {\n"), END_OF_UNION = snippet("_variants_;\n");
const IN_UNION = snippet("_variants_."), UNDERSCORE = snippet("_");

const WORD_END = "   ";
const encoder = new TextEncoder();

/** Well below 4 GiB by more than a plain peripheral can span, so that no address wraps around. */
const HIGHEST_ADDRESS = 0xfe00_0000n;

/** Writes the structs of plain peripherals. */
export class PlainWriter {
  readonly #tree: Tree;
  readonly #out: Output;
  readonly #comments: Comments;
  readonly #namer: Namer;
  readonly #names: PlainNames;
  readonly #memo: StructMemo | undefined;

  constructor({ tree, out, comments }: Target, namer: Namer, memo: StructMemo | undefined) {
    this.#tree = tree;
    this.#out = out;
    this.#comments = comments;
    this.#namer = namer;
    this.#names = new PlainNames(tree);
    this.#memo = memo;
  }

  /** Writes a struct's members, its closing brace and its assertions; or else writes nothing and returns false. */
  finishStruct(family: Family): boolean {
    if (family.some(({ peripheral }) => peripheral.address >= HIGHEST_ADDRESS)) return false;
    const [{ peripheral: { contents }, typeName }] = family;
    const spelling = this.#memo && contents.spelling();
    const known = spelling && this.#memo?.find(typeName.text, spelling);
    const written = known ?? this.#write(contents.plain(), typeName);
    if (!written) return false;
    if (known) this.#out.outdent().raw(known.code);
    else if (spelling) this.#memo?.add(typeName.text, spelling, written);
    for (const name of written.likelyMacros) this.#namer.shield(Name.of(name));
    return true;
  }

  #write(registers: PlainRegister[] | undefined, typeName: Name): Written | undefined {
    if (!registers || !overlapOnlyWholly(sortByOffset(registers)) || !this.#names.keepsAll(registers, typeName)) return;
    const out = this.#out, start = out.length;
    this.#members(registers);
    out.outdent().line("};").newline();
    const name = new DataView(encoder.encode(typeName.text + WORD_END).buffer);
    for (let first = 0, next = 0; first < registers.length; first = next) {
      next = endOfGroup(registers, first);
      for (let i = first; i < next; i++) {
        this.#assertion(name, registers[i], next > first + 1 ? registers[first] : undefined);
      }
    }
    return { code: out.view(start, out.length), likelyMacros: this.#names.likelyMacros };
  }

  #members(registers: readonly PlainRegister[]): void {
    const out = this.#out, padding = new Padding(out);
    let at = 0, widest = 1;
    for (let first = 0, next = 0; first < registers.length; first = next) {
      const { offset, size } = registers[first];
      next = endOfGroup(registers, first);
      if (first > 0) out.newline();
      if (offset > at) padding.write(offset - at);
      if (next === first + 1) this.#register(registers[first]);
      else this.#union(registers.slice(first, next));
      at = offset + size;
      widest = Math.max(widest, size);
    }
    if (at % widest !== 0) padding.write(widest - at % widest);
  }

  #union(registers: readonly PlainRegister[]): void {
    this.#name(UNION, registers[0].name, OPEN_UNION).indent();
    for (const register of registers) this.#register(register);
    this.#out.outdent();
    this.#lowerCase(CLOSE_BRACE, registers[0].name, END_OF_UNION);
  }

  #register(register: PlainRegister): void {
    const { source, name, description, size, readOnly } = register;
    this.#comments.describeNode(source, name, description, SHOWN);
    this.#name(readOnly ? syntax.CONST_STRUCT : syntax.STRUCT, name, syntax.OPEN_BRACE).indent();
    if (register.fields.length === 0) this.#out.put(syntax.fieldType(size * 8, readOnly), VALUE);
    else this.#fields(register);
    this.#out.outdent();
    this.#lowerCase(CLOSE_BRACE, name, END_OF_MEMBER);
  }

  #fields({ fields, size }: PlainRegister): void {
    const out = this.#out, bits = size * 8;
    const type = syntax.fieldType(bits, false), constType = syntax.fieldType(bits, true);
    let filled = 0;
    for (let i = 0; i < fields.length; i++) {
      const { source, name, description, offset, width, readOnly } = fields[i];
      if (offset > filled) out.put(type, syntax.gapWidth(offset - filled));
      this.#comments.describeNode(source, name, description, SHOWN_OF_FIELD);
      this.#name(readOnly ? constType : type, name, syntax.fieldWidth(offset, width));
      filled = offset + width;
    }
    if (filled < bits) out.put(type, syntax.gapWidth(bits - filled));
  }

  #assertion(peripheral: DataView, { name, offset, size }: PlainRegister, union: PlainRegister | undefined): void {
    const out = this.#out, length = peripheral.byteLength - WORD_END.length;
    out.copy(syntax.ASSERT_OFFSET_OF, peripheral, 0, length, syntax.COMMA, true);
    const start = out.length;
    if (union) this.#lowerCase(NOTHING, union.name, IN_UNION);
    this.#lowerCase(NOTHING, name, UNDERSCORE);
    const end = out.length;
    out.put(syntax.IS_HEX).digits(offset, 16);
    out.copy(syntax.AND_SIZE_OF, peripheral, 0, length, syntax.COLONS, true);
    out.repeat(start, end, syntax.IS).digits(size).put(syntax.END_ASSERT);
  }

  #name(before: Snippet, name: Node, after: Snippet): Output {
    const tree = this.#tree;
    this.#out.copy(before, tree.view, tree.textStart(name), tree.textEnd(name), after, true);
    return this.#out;
  }

  /** The snippets around a name have no capitals, so all that is written can be lowered. */
  #lowerCase(before: Snippet, name: Node, after: Snippet): void {
    const start = this.#out.length;
    this.#name(before, name, after).lowerCaseFrom(start);
  }
}

/** The index after the registers that share the offset of this one. */
function endOfGroup(registers: readonly PlainRegister[], first: number): number {
  let next = first + 1;
  while (next < registers.length && registers[next].offset === registers[first].offset) next++;
  return next;
}

/** Whether registers, sorted by offset, either take the same bytes or share none. */
function overlapOnlyWholly(registers: readonly PlainRegister[]): boolean {
  for (let i = 1; i < registers.length; i++) {
    const before = registers[i - 1], { offset, size } = registers[i];
    if (offset === before.offset ? size !== before.size : offset < before.offset + before.size) return false;
  }
  return true;
}
