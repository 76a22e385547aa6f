import type { Field, Item, Omission } from "../svd/model.ts";
import { BIT_POSITION_TAGS, CONTAINERS, memberTags, Tag, tagSet } from "../svd/tags.ts";
import { type Node, NONE, tagBit, type Tree } from "../xml/tree.ts";
import { commentText, licenceLines } from "./comment_text.ts";
import type { Output } from "./output.ts";

/** The elements that the declaration under a comment already shows. */
const SHOWN = tagSet(Tag.name, Tag.description, Tag.displayName);
const SHOWN_OF_FIELD = tagSet(Tag.name, Tag.description, ...BIT_POSITION_TAGS);

const SIMPLE_VALUE = tagSet(Tag.name, Tag.value, Tag.description);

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
    const tree = this.#tree, out = this.#out, { source } = item;
    const shown = tree.tag(source) === Tag.field ? SHOWN_OF_FIELD : SHOWN;
    const plain = !renamed && remarks.length === 0;
    if (plain && this.#holdsOnly(source, shown & ~tagBit(Tag.displayName))) return this.brief(item);
    const details = this.#details(item, renamed ? shown & ~tagBit(Tag.name) : shown);
    if (plain && details.length === 0) return this.brief(item);

    out.line("/**");
    if (this.#hasBrief(item)) {
      out.start(" * @brief ");
      this.#text(item.description);
      out.newline().line(" *");
    }
    for (const node of details) this.#entry(node, "", node !== source && !(tagBit(tree.tag(node)) & CONTAINERS));
    for (const remark of remarks) out.start(" * note: ").unicode(commentText(remark)).newline();
    out.line(" */");
  }

  /** Describes a field, with a note on each of its values that was left out. */
  describeField(field: Field, id: string): void {
    this.describe(field, id !== field.name, field.enumeration ? this.#remarks(field.enumeration.omitted) : NO_REMARKS);
  }

  /** Writes the description alone. */
  brief(item: Item): void {
    if (!this.#hasBrief(item)) return;
    this.#out.start("/** @brief ");
    this.#text(item.description);
    this.#out.ascii(" */\n");
  }

  /** Writes all that the file says of items that could not be mapped, and why they could not. */
  omissions(omitted: readonly Omission[]): void {
    for (const { source, reason } of omitted) {
      this.#out.line("/*").start(" * Left out: ").unicode(commentText(reason)).newline();
      this.#entry(source, "", true);
      this.#out.line(" */");
    }
  }

  #remarks(omitted: readonly Omission[]): string[] {
    const tree = this.#tree;
    return omitted.map(({ source, reason }) =>
      `${tree.text(tree.leaf(source, Tag.name)) || tree.tagName(tree.tag(source))} is left out: ${reason}`
    );
  }

  #hasBrief({ description, name }: Item): boolean {
    return description !== NONE && !this.#tree.textIs(description, name);
  }

  /** Whether the node has no text, and no children but childless ones with these tags, one of each. */
  #holdsOnly(node: Node, tags: number): boolean {
    const tree = this.#tree;
    return (tree.childTags(node) & ~tags) === 0 && tree.isFlat(node) && !tree.hasText(node);
  }

  /** The nodes that need an entry. The item itself, or a container, is among them if it has stray text. */
  #details({ source, name }: Item, shown: number): Node[] {
    const tree = this.#tree;
    const members = memberTags(tree.tag(source)) & ~tagBit(Tag.enumeratedValue);
    const details = tree.hasText(source) ? [source] : [];
    for (let node = tree.next(source), end = tree.end(source); node < end;) {
      const tag = tree.tag(node), bit = tagBit(tag);
      if (bit & CONTAINERS) {
        if (tree.hasText(node)) details.push(node);
        node = tree.childTags(node) & ~members ? tree.next(node) : tree.end(node);
        continue;
      }
      const isShown = bit & shown && tree.childTags(node) === 0 &&
        (!tree.hasText(node) ||
          (node === tree.leaf(source, tag) && (tag !== Tag.displayName || tree.textIs(node, name))));
      if (!isShown && !(bit & members)) details.push(node);
      node = tree.end(node);
    }
    return details;
  }

  #entry(node: Node, indent: string, withChildren: boolean): void {
    const tree = this.#tree, out = this.#out, tag = tree.tag(node);
    out.start(" * ").ascii(indent);
    if (tag === Tag.enumeratedValue && this.#simpleValue(node)) return;
    const key = tree.tagName(tag);
    if (tag < Tag.licenseText && tag !== Tag.derivedFrom) out.ascii(key);
    else out.unicode(commentText(key.replace(/^@/, "")));
    if (!tree.hasText(node)) out.ascii(":");
    else if (tag === Tag.licenseText) this.#licence(node, indent);
    else {
      out.ascii(": ");
      this.#text(node);
    }
    out.newline();
    if (!withChildren || tree.childTags(node) === 0) return;
    for (const child of tree.children(node)) this.#entry(child, `${indent}  `, true);
  }

  /** Writes the usual enumerated value on one line, as `NAME = 1: description`. */
  #simpleValue(node: Node): boolean {
    const tree = this.#tree, out = this.#out;
    const name = tree.leaf(node, Tag.name), value = tree.leaf(node, Tag.value);
    if (name === NONE || value === NONE || !this.#holdsOnly(node, SIMPLE_VALUE)) return false;
    this.#text(name);
    out.ascii(" = ");
    this.#text(value);
    const description = tree.leaf(node, Tag.description);
    if (description !== NONE) {
      out.ascii(": ");
      this.#text(description);
    }
    out.newline();
    return true;
  }

  #licence(node: Node, indent: string): void {
    this.#out.ascii(":");
    for (const line of licenceLines(this.#tree.text(node))) {
      this.#out.newline().start(" *").unicode(line && `   ${indent}${commentText(line)}`);
    }
  }

  #text(node: Node): void {
    const tree = this.#tree;
    if (this.#out.prose(tree.bytes, tree.textStart(node), tree.textEnd(node))) return;
    this.#out.unicode(commentText(tree.text(node)));
  }
}
