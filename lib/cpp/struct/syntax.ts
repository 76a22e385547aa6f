// The text between the names and numbers of a struct header.
import { wordType } from "../naming/names.ts";
import { lineStart, type Snippet, snippet, Snippets } from "../output/snippet.ts";

export const STRUCT: Snippet = lineStart("struct "), CONST_STRUCT: Snippet = lineStart("const struct ");
export const OPEN_BRACE: Snippet = snippet(" {\n"), SEMICOLON: Snippet = snippet(";\n");
export const CLOSE_BRACE: Snippet = lineStart("}"), SPACE: Snippet = snippet(" ");

export const ASSERT_OFFSET_OF: Snippet = snippet("static_assert(offsetof("), COMMA: Snippet = snippet(", ");
export const IS_HEX: Snippet = snippet(") == 0x"), AND_SIZE_OF: Snippet = snippet(" && sizeof(");
export const COLONS: Snippet = snippet("::"), IS: Snippet = snippet(") == "), END_ASSERT: Snippet = snippet(");\n");

const TYPES = new Snippets(66, (index) => lineStart(`${index & 1 ? "const " : ""}${wordType(index & ~1)} `));
const GAPS = new Snippets(65, (width) => snippet(`: ${width};\n`));
const WIDTHS = new Snippets(65 * 64, (index) => snippet(` : ${index >> 6};${bitsComment(index & 63, index >> 6)}\n`));

/** What a bit-field's line starts with. All have the register's type, since compilers otherwise narrow the access. */
export function fieldType(bits: number, constant: boolean): Snippet {
  return TYPES.at(constant ? bits + 1 : bits);
}

/** What follows a bit-field's name. */
export function fieldWidth(offset: number, width: number): Snippet {
  return WIDTHS.at(width * 64 + offset);
}

/** What follows the type of an unnamed bit-field. These fill the register, again so that no access is narrowed. */
export function gapWidth(width: number): Snippet {
  return GAPS.at(width);
}

function bitsComment(offset: number, width: number): string {
  return width === 1 ? `  // bit ${offset}` : `  // bits ${offset + width - 1}:${offset}`;
}
