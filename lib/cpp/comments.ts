import type { Name } from "../name.ts";
import type { Field, Item, Omission } from "../svd/model.ts";
import { BIT_POSITION_TAGS, CONTAINERS, memberTags, Tag, tagSet, VOCABULARY } from "../svd/tags.ts";
import { type Node, NONE, tagBit, type Tree } from "../xml/tree.ts";
import { commentText, licenceLines } from "./comment_text.ts";
import type { Output } from "./output.ts";
import { snippet, Snippets } from "./snippet.ts";

/** The elements that the declaration under a comment, or its `@brief`, already shows. */
const SHOWN = tagSet(Tag.description);
const SHOWN_OF_FIELD = tagSet(Tag.description, ...BIT_POSITION_TAGS);
const NAME = tagSet(Tag.name);

const SIMPLE_VALUE = tagSet(Tag.name, Tag.value, Tag.description);

const ONE_LINE = snippet("/** @brief "), OPEN = snippet("/**\n"), CLOSE = snippet(" */\n");
const BRIEF = snippet(" * @brief "), BLANK = snippet(" *\n"), ENTRY = snippet(" * "), NESTING = snippet("  ");
const KEYS = new Snippets(VOCABULARY.length, (tag) => `${VOCABULARY[tag].replace("@", "")}: `);
const EQUALS = snippet(" = "), COLON = snippet(": ");

const NO_REMARKS: readonly string[] = [];

/** Writes Doxygen comments that hold whatever a file says and the code does not. */
export class Comments {
  readonly #tree: Tree;
  readonly #out: Output;

  constructor(tree: Tree, out: Output) {
    this.#tree = tree;
    this.#out = out;
  }

  /**
   * Writes `@brief` and then a `key: value` line for each other element, or nothing if there is nothing to say.
   *
   * @param renamed Whether the declaration does not show the item's name.
   */
  describe(item: Item, renamed: boolean, remarks: readonly string[] = NO_REMARKS): void {
    this.#describe(item.source, item.name, item.description, renamed ? SHOWN : SHOWN | NAME, remarks);
  }

  /** Describes a field, with a note on each of its values that was left out. */
  describeField({ source, name, description, enumeration }: Field, id: Name): void {
    const shown = id === name ? SHOWN_OF_FIELD | NAME : SHOWN_OF_FIELD;
    if (id === name && !enumeration && this.#tree.holdsOnly(source, shown)) return this.#brief(name, description);
    this.#describe(source, name, description, shown, enumeration ? this.#remarks(enumeration.omitted) : NO_REMARKS);
  }

  /** Writes the description alone. */
  brief(item: Item): void {
    this.#brief(item.name, item.description);
  }

  /** Writes all that the file says of items that could not be mapped, and why they could not. */
  omissions(omitted: readonly Omission[]): void {
    for (const { source, reason } of omitted) {
      this.#out.line("/*").start(" * Left out: ").unicode(commentText(reason)).newline();
      this.#subtree(source, 0);
      this.#out.line(" */");
    }
  }

  #brief(name: Name, description: Node): void {
    const out = this.#out, start = out.length;
    out.begin(ONE_LINE);
    if (this.#textUnless(description, name)) out.put(CLOSE);
    else out.rewind(start);
  }

  #describe(source: Node, name: Name, description: Node, shown: number, remarks: readonly string[]): void {
    const out = this.#out, start = out.length;
    const firstLine = out.begin(OPEN).length;
    out.begin(BRIEF);
    if (this.#textUnless(description, name)) out.newline().begin(BLANK);
    else out.rewind(firstLine);

    const details = out.length;
    this.#details(source, name, shown);
    for (let i = 0; i < remarks.length; i++) out.start(" * note: ").unicode(commentText(remarks[i])).newline();
    if (out.length > details) out.begin(CLOSE);
    else {
      out.rewind(start);
      this.#brief(name, description);
    }
  }

  /** Writes an entry for all in an item but its members and what is shown elsewhere, stray text included. */
  #details(item: Node, name: Name, shown: number): void {
    const tree = this.#tree, out = this.#out;
    const members = memberTags(tree.tag(item)), repeats = tree.hasRepeats(item);
    if (tree.hasText(item)) this.#entry(item, 0);
    for (let node = tree.next(item), end = tree.end(item); node < end;) {
      const tag = tree.tag(node), bit = tagBit(tag), children = tree.childTags(node);
      if (bit & CONTAINERS) {
        if (tree.hasText(node)) this.#entry(node, 0);
        node = children & ~members ? tree.next(node) : tree.end(node);
        continue;
      }
      const isShown = bit & shown && children === 0 && tree.parent(node) === item &&
        (!repeats || !tree.hasText(node) || node === tree.leaf(item, tag));
      if (!isShown && !(bit & members)) {
        const start = out.length;
        if (children !== 0) this.#subtree(node, 0);
        else if (!this.#entry(node, 0, tag === Tag.displayName ? name : undefined)) out.rewind(start);
      }
      node = tree.end(node);
    }
  }

  #subtree(node: Node, depth: number): void {
    const tree = this.#tree;
    if (tree.tag(node) === Tag.enumeratedValue && this.#simpleValue(node, depth)) return;
    this.#entry(node, depth);
    for (let child = tree.next(node); child < tree.end(node); child = tree.end(child)) this.#subtree(child, depth + 1);
  }

  /** Writes `key: text`, and returns false if that text is only the given name. */
  #entry(node: Node, depth: number, name?: Name): boolean {
    const tree = this.#tree, out = this.#out, tag = tree.tag(node);
    this.#startEntry(depth);
    if (tag >= Tag.licenseText || !tree.hasText(node)) return this.#unusualEntry(node, depth);
    out.put(KEYS.at(tag));
    const says = this.#textUnless(node, name);
    out.newline();
    return says;
  }

  #unusualEntry(node: Node, depth: number): true {
    const tree = this.#tree, out = this.#out, tag = tree.tag(node);
    out.unicode(commentText(tree.tagName(tag).replace(/^@/, ""))).ascii(":");
    if (tag === Tag.licenseText) {
      for (const line of licenceLines(tree.text(node))) {
        out.newline().start(" *").unicode(line && `   ${"  ".repeat(depth)}${commentText(line)}`);
      }
    } else if (tree.hasText(node)) {
      out.ascii(" ");
      this.#text(node);
    }
    out.newline();
    return true;
  }

  /** Writes the usual enumerated value on one line, as `NAME = 1: description`. */
  #simpleValue(node: Node, depth: number): boolean {
    const tree = this.#tree, out = this.#out;
    const name = tree.leaf(node, Tag.name), value = tree.leaf(node, Tag.value);
    if (name === NONE || value === NONE || !tree.holdsOnly(node, SIMPLE_VALUE)) return false;
    this.#startEntry(depth);
    this.#text(name);
    out.put(EQUALS);
    this.#text(value);
    const description = tree.leaf(node, Tag.description);
    if (description !== NONE) {
      out.put(COLON);
      this.#text(description);
    }
    out.newline();
    return true;
  }

  #startEntry(depth: number): void {
    this.#out.begin(ENTRY);
    for (let level = 0; level < depth; level++) this.#out.put(NESTING);
  }

  #remarks(omitted: readonly Omission[]): string[] {
    const tree = this.#tree;
    return omitted.map(({ source, reason }) =>
      `${tree.text(tree.leaf(source, Tag.name)) || tree.tagName(tree.tag(source))} is left out: ${reason}`
    );
  }

  /** Writes a node's text, and returns whether it says more than the name. */
  #textUnless(node: Node, name: Name | undefined): boolean {
    if (node === NONE) return false;
    const start = this.#out.length;
    this.#text(node);
    return !name || !this.#out.wrote(start, name);
  }

  #text(node: Node): void {
    const tree = this.#tree;
    if (this.#out.prose(tree.view, tree.textStart(node), tree.textEnd(node))) return;
    this.#out.unicode(commentText(tree.text(node)));
  }
}
