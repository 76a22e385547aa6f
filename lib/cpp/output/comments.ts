import type { Name } from "../../base/name.ts";
import type { Field, Item, Omission } from "../../svd/model.ts";
import { BIT_POSITION_TAGS, CONTAINERS, memberTags, Tag, tagSet, VOCABULARY } from "../../svd/tags.ts";
import { type Node, NONE, tagBit, type Tree } from "../../xml/tree.ts";
import { commentText, licenceLines } from "./comment_text.ts";
import type { Output } from "./output.ts";
import { lineStart, NOTHING, type Snippet, snippet, Snippets } from "./snippet.ts";

const NAME = tagSet(Tag.name);

/** The elements that the declaration under a comment, or its `@brief`, already shows. */
const SHOWN = tagSet(Tag.name, Tag.description);

/** The same for a field. */
const SHOWN_OF_FIELD = SHOWN | tagSet(...BIT_POSITION_TAGS);

const SIMPLE_VALUE = tagSet(Tag.name, Tag.value, Tag.description);

const ONE_LINE = lineStart("/** @brief "), END_OF_ONE_LINE = snippet(" */\n");
const OPEN = lineStart("/**\n"), BRIEF = lineStart(" * @brief "), BLANK = lineStart(" *\n"), CLOSE = lineStart(" */\n");
const ENTRY = lineStart(" * "), NESTING = snippet("  "), NEWLINE = snippet("\n");
const EQUALS = snippet(" = "), COLON = snippet(": ");

const key = (tag: number): string => `${VOCABULARY[tag].replace("@", "")}: `;
const OUTER_KEYS = new Snippets(VOCABULARY.length, (tag) => lineStart(` * ${key(tag)}`));
const INNER_KEYS = new Snippets(VOCABULARY.length, (tag) => snippet(key(tag)));

const NO_REMARKS: readonly string[] = [];

/** Writes Doxygen comments that hold whatever a file says and the code does not. */
export class Comments {
  readonly #tree: Tree;
  readonly #out: Output;

  constructor(tree: Tree, out: Output) {
    this.#tree = tree;
    this.#out = out;
  }

  /** Comments on the same file that go to another output. */
  into(out: Output): Comments {
    return new Comments(this.#tree, out);
  }

  /**
   * Writes `@brief` and then a `key: value` line for each other element, or nothing if there is nothing to say.
   *
   * @param renamed Whether the declaration does not show the item's name.
   */
  describe({ source, description }: Item, renamed: boolean, remarks: readonly string[] = NO_REMARKS): void {
    this.#describe(source, description, renamed ? SHOWN & ~NAME : SHOWN, remarks);
  }

  /** Describes a field, with a note on each of its values that was left out. */
  describeField({ source, name, description, enumeration }: Field, id: Name): void {
    const shown = id === name ? SHOWN_OF_FIELD : SHOWN_OF_FIELD & ~NAME;
    const remarks = enumeration?.omitted.length ? this.#remarks(enumeration.omitted) : NO_REMARKS;
    this.#describe(source, description, shown, remarks);
  }

  /** @param shown The tags of the elements that need no entry. */
  #describe(source: Node, description: Node, shown: number, remarks: readonly string[]): void {
    const name = this.#tree.leaf(source, Tag.name);
    const hasBrief = description !== NONE && !this.#tree.sameText(description, name);
    if (remarks.length === 0 && this.#tree.holdsOnly(source, shown)) {
      if (hasBrief) this.#text(ONE_LINE, description, END_OF_ONE_LINE);
    } else this.#describeInFull(source, name, hasBrief ? description : NONE, shown, remarks);
  }

  /** Writes the description alone. */
  brief({ source, description }: Item): void {
    if (description === NONE || this.#tree.sameText(description, this.#tree.leaf(source, Tag.name))) return;
    this.#text(ONE_LINE, description, END_OF_ONE_LINE);
  }

  /** Writes all that the file says of items that could not be mapped, and why they could not. */
  omissions(omitted: readonly Omission[]): void {
    for (const { source, reason } of omitted) {
      this.#out.line("/*").start(" * Left out: ").unicode(commentText(reason)).newline();
      this.#subtree(source, 0);
      this.#out.put(CLOSE);
    }
  }

  #describeInFull(source: Node, name: Node, brief: Node, shown: number, remarks: readonly string[]): void {
    const out = this.#out, start = out.length;
    out.put(OPEN);
    if (brief !== NONE) {
      this.#text(BRIEF, brief, NEWLINE);
      out.put(BLANK);
    }
    const details = out.length;
    this.#details(source, name, shown);
    for (let i = 0; i < remarks.length; i++) out.start(" * note: ").unicode(commentText(remarks[i])).newline();
    if (out.length > details) out.put(CLOSE);
    else {
      out.rewind(start);
      if (brief !== NONE) this.#text(ONE_LINE, brief, END_OF_ONE_LINE);
    }
  }

  /** Writes an entry for all in an item but its members and what is shown elsewhere, stray text included. */
  #details(item: Node, name: Node, shown: number): void {
    const tree = this.#tree;
    const members = memberTags(tree.tag(item)), repeats = tree.hasRepeats(item);
    if (tree.hasText(item)) this.#entry(item, 0);
    for (let node = tree.next(item), end = tree.end(item); node < end;) {
      const tag = tree.tag(node), bit = tagBit(tag), children = tree.childTags(node);
      if (bit & CONTAINERS) {
        if (tree.hasText(node)) this.#entry(node, 0);
        node = children & ~members ? tree.enter(node) : tree.end(node);
        continue;
      }
      if (bit & members) {
        // It has a declaration, and a comment, of its own.
      } else if (children !== 0) this.#subtree(node, 0);
      else if (bit & shown && tree.parent(node) === item) {
        if (repeats && tree.hasText(node) && node !== tree.leaf(item, tag)) this.#entry(node, 0);
      } else if (tag !== Tag.displayName || !tree.sameText(node, name)) this.#entry(node, 0);
      node = tree.end(node);
    }
  }

  #subtree(node: Node, depth: number): void {
    const tree = this.#tree;
    if (tree.tag(node) === Tag.enumeratedValue && this.#simpleValue(node, depth)) return;
    this.#entry(node, depth);
    for (let child = tree.enter(node); child < tree.end(node); child = tree.end(child)) this.#subtree(child, depth + 1);
  }

  /** Writes `key: text`. */
  #entry(node: Node, depth: number): void {
    const tag = this.#tree.tag(node);
    if (depth === 0 && tag < Tag.licenseText && this.#tree.hasText(node)) this.#text(OUTER_KEYS.at(tag), node, NEWLINE);
    else this.#innerEntry(node, depth);
  }

  #innerEntry(node: Node, depth: number): void {
    const tree = this.#tree, out = this.#out, tag = tree.tag(node);
    this.#startEntry(depth);
    if (tag < Tag.licenseText) {
      if (tree.hasText(node)) this.#text(INNER_KEYS.at(tag), node, NEWLINE);
      else out.rewind(out.put(INNER_KEYS.at(tag)).length - " ".length).newline();
      return;
    }
    out.unicode(commentText(tree.tagName(tag).replace(/^@/, "")));
    if (tag === Tag.licenseText) this.#licence(node, depth);
    else if (tree.hasText(node)) this.#text(COLON, node, NEWLINE);
    else out.ascii(":\n");
  }

  #licence(node: Node, depth: number): void {
    const out = this.#out.ascii(":\n");
    for (const line of licenceLines(this.#tree.text(node))) {
      out.start(" *").unicode(line && `   ${"  ".repeat(depth)}${commentText(line)}`).newline();
    }
  }

  /** Writes the usual enumerated value on one line, as `NAME = 1: description`. */
  #simpleValue(node: Node, depth: number): boolean {
    const tree = this.#tree;
    const name = tree.leaf(node, Tag.name), value = tree.leaf(node, Tag.value);
    if (name === NONE || value === NONE || !tree.holdsOnly(node, SIMPLE_VALUE)) return false;
    const description = tree.leaf(node, Tag.description);
    this.#startEntry(depth);
    this.#text(NOTHING, name, EQUALS);
    this.#text(NOTHING, value, description === NONE ? NEWLINE : COLON);
    if (description !== NONE) this.#text(NOTHING, description, NEWLINE);
    return true;
  }

  #startEntry(depth: number): void {
    this.#out.put(ENTRY, depth > 0 ? NESTING : NOTHING);
    for (let level = 1; level < depth; level++) this.#out.put(NESTING);
  }

  #remarks(omitted: readonly Omission[]): string[] {
    const tree = this.#tree;
    return omitted.map(({ source, reason }) =>
      `${tree.text(tree.leaf(source, Tag.name)) || tree.tagName(tree.tag(source))} is left out: ${reason}`
    );
  }

  #text(before: Snippet, node: Node, after: Snippet): void {
    const tree = this.#tree, start = tree.textStart(node), end = tree.textEnd(node);
    if (start === end || !this.#out.copy(before, tree.view, start, end, after, false)) {
      this.#decodedText(before, node, after);
    }
  }

  #decodedText(before: Snippet, node: Node, after: Snippet): void {
    this.#out.put(before).unicode(commentText(this.#tree.text(node))).put(after);
  }
}
