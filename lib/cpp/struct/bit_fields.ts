import { NONE } from "../../xml/tree.ts";
import type { Target } from "../backend.ts";
import { bitsComment, wordType } from "../frame.ts";
import type { NamedField } from "../names.ts";
import { snippet, Snippets } from "../snippet.ts";
import type { RegisterType } from "./plan.ts";

const END = snippet(";\n");

/** By the register's bits, plus 1 for const. */
const WORDS = new Snippets(66, (index) => `${index & 1 ? "const " : ""}${wordType(index & ~1)} `);

/** By width. */
const GAPS = new Snippets(65, (width) => `: ${width};\n`);

/** By width times 64, plus offset. */
const WIDTHS = new Snippets(65 * 64, (index) => ` : ${index >> 6};${bitsComment(index & 63, index >> 6)}\n`);

/** Writes the members of a register's struct. Fields that overlap go into the structs of an anonymous union. */
export function writeBitFields(target: Target, { item: { bits }, lanes }: RegisterType, bigEndian: boolean): void {
  const { out } = target;
  if (lanes.length === 1) return writeLane(target, lanes[0], bits, bigEndian);
  out.line("__extension__ union {").indent();
  for (const lane of lanes) {
    out.line("__extension__ struct {").indent();
    writeLane(target, lane, bits, bigEndian);
    out.outdent().line("};");
  }
  out.outdent().line("};");
}

/** Bit-fields all have the register's type and fill it, since compilers otherwise narrow the access. */
function writeLane({ out, comments }: Target, fields: readonly NamedField[], bits: number, bigEndian: boolean): void {
  const word = WORDS.at(bits), constWord = WORDS.at(bits + 1);
  let filled = 0;
  for (let i = 0; i <= fields.length; i++) {
    const next = i === fields.length ? undefined : fields[bigEndian ? fields.length - 1 - i : i];
    const start = !next ? bits : bigEndian ? bits - next.offset - next.size : next.offset;
    if (start > filled) out.begin(word).put(GAPS.at(start - filled));
    if (!next) break;

    const { field, id, offset, size } = next, isWholeRegister = field.source === NONE;
    if (next.index > 0) comments.brief(field);
    else if (!isWholeRegister) comments.describeField(field, id);
    out.begin(field.access === "read-only" ? constWord : word).name(id).put(
      isWholeRegister ? END : WIDTHS.at(size * 64 + offset),
    );
    filled = start + size;
  }
}
