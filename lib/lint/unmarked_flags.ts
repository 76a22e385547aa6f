// Flags that only a description gives away. The header does not guess, so this prints the patch that would tell it.
import { triggerOf } from "../svd/idle.ts";
import type { Field, Item, Register } from "../svd/model.ts";
import { CONTAINERS, Tag } from "../svd/tags.ts";
import { tagBit, type Tree } from "../xml/tree.ts";
import { distinctBlocks, registersIn, type Resolved } from "../svd/walk.ts";

const WRITING =
  "(?:writing|write(?: of)?|programming)(?: it| this (?:bit|flag))?(?: to| with| at| as)?(?: an?)?(?: logic(?:al)?)?";
const IT = "(?:it|(?:this|the) (?:bit|flag|field))";

/** The ways to say that writing a value clears the field itself. */
function phrases(value: string): RegExp {
  const end = `(?= ?(?:[.,;)]|$| (?:to|in|into) (?:it|this (?:bit|flag|field))\\b))`;
  return new RegExp([
    `\\b(?:cleared|reset)(?: only)?(?: by (?:the )?(?:software|sw|firmware),?)?(?: \\(?by| when| on)? ${WRITING} ${value}${end}`,
    `\\b${WRITING} ${value}(?: to ${IT})? (?:to clear(?: ${IT})?(?= ?(?:[.,;)]|$))|(?:clears|will clear) (?:it|this (?:bit|flag|field))\\b)`,
    `\\bclear ${IT} by ${WRITING} ${value}${end}`,
  ].join("|"));
}

const CLEARED_BY = [[1, phrases("(?:1|one)")], [0, phrases("(?:0|zero)")]] as const;

/** Read-write fields without `modifiedWriteValues` whose description says that a write clears them. */
export function* unmarkedFlags(
  peripherals: readonly Resolved[],
  tree: Tree,
): Iterable<readonly [Item, string, string]> {
  for (const block of distinctBlocks(peripherals)) {
    for (const register of registersIn(block)) {
      for (const field of register.fields) {
        const value = clearingValue(field, register, tree);
        if (value === undefined) continue;
        const cause =
          `only its description says that writing ${value} clears it, so writing a neighbour may clear it too`;
        yield [field, `${cause}; if the manual agrees, add this to a patch`, patchFor(field, value, tree)];
      }
    }
  }
}

function clearingValue(field: Field, register: Register, tree: Tree): number | undefined {
  if (field.access !== "read-write" || field.writeEffect || triggerOf(field, register) !== undefined) return undefined;
  const text = tree.text(field.description).toLowerCase();
  if (!/writ|programming/.test(text)) return undefined;
  const plain = text.replace(/["'`‘’“”]/g, ""), found = CLEARED_BY.filter(([, pattern]) => pattern.test(plain));
  return found.length === 1 ? found[0][0] : undefined;
}

/** A patch sees the file as it is written, so the path is that of the field's own element. */
function patchFor({ source }: Field, value: number, tree: Tree): string {
  const keys: string[] = [];
  for (let node = source; node !== tree.root; node = tree.parent(node)) {
    const name = tree.text(tree.leaf(node, Tag.name));
    if (name && !(tagBit(tree.tag(node)) & CONTAINERS)) keys.unshift(yamlKey(name));
  }
  return [...keys.map((key) => `${key}:`), `_W${value}C: {}`].map((line, depth) => "  ".repeat(depth) + line).join(
    "\n",
  );
}

/** A spec that matches just this name. A comma would cut it in two, and only `?` can stand for one. */
function yamlKey(name: string): string {
  if (/^[A-Za-z][\w%]*$/.test(name) && !/^(true|false|null)$/.test(name)) return name;
  return JSON.stringify(name.replace(/[*?[\]{}\\]|^_/g, "\\$&").replaceAll(",", "?"));
}
