// The buffer that headers are written to. It stores whole words where it can, and lets the next write cover the excess.
import { InputError } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Name } from "../name.ts";
import { copyProse, NOT_PLAIN } from "./prose.ts";
import { NOTHING, POOL, type Snippet, snippet } from "./snippet.ts";

const NEWLINE = 0x0a;
const EIGHT_SPACES = POOL[snippet(" ".repeat(8)) >> 5];

/** The room that is always free: enough for the deepest margin and a snippet. */
const SLACK = 4096;

const pool = POOL;
const encoder = new TextEncoder();

/** A growing buffer of indented lines. Reuse it: fresh memory costs more than writing to it. */
export class Output {
  #bytes = new Uint8Array(1 << 22);
  #view = new DataView(this.#bytes.buffer);
  #room = this.#bytes.length - SLACK;
  #length = 0;
  #indent = 0;

  /** The bytes written so far. */
  get length(): number {
    return this.#length;
  }

  /** A view of written bytes, valid until the next write. */
  view(start: number, end: number): Uint8Array {
    return this.#bytes.subarray(start, end);
  }

  /** Starts anew. */
  clear(): void {
    this.#length = this.#indent = 0;
  }

  /** Takes back what was written from `length` on. */
  rewind(length: number): void {
    this.#length = length;
  }

  /** Whether what was written from `start` on is this name. */
  wrote(start: number, { text }: Name): boolean {
    let same = 0;
    if (this.#length - start === text.length) { while (this.#bytes[start + same] === text.charCodeAt(same)) same++; }
    return same > 0 && same === text.length;
  }

  /** Indents the following lines one level more. */
  indent(): this {
    this.#indent += 2;
    return this;
  }

  /** Indents the following lines one level less. */
  outdent(): this {
    this.#indent -= 2;
    return this;
  }

  /** Starts a line with its indentation and a snippet. */
  begin(snippet: Snippet): this {
    const view = this.#view, start = this.#length, end = start + this.#indent;
    for (let at = start; at < end; at += 8) view.setFloat64(at, EIGHT_SPACES, true);
    this.#length = end;
    return this.put(snippet);
  }

  /** Starts a line with its indentation and some ASCII. */
  start(text: string): this {
    return this.begin(NOTHING).ascii(text);
  }

  /** Writes a whole line of ASCII. */
  line(text: string): this {
    return this.start(text).newline();
  }

  /** Ends a line, or writes an empty one. */
  newline(): this {
    const end = this.#advance(1);
    this.#bytes[end - 1] = NEWLINE;
    return this;
  }

  /** Writes a snippet. */
  put(snippet: Snippet): this {
    const view = this.#view, at = this.#length, word = snippet >> 5;
    view.setFloat64(at, pool[word], true);
    view.setFloat64(at + 8, pool[word + 1], true);
    view.setFloat64(at + 16, pool[word + 2], true);
    this.#advance(snippet & 31);
    return this;
  }

  /** Writes an identifier. */
  name(name: Name): this {
    if (name.packed < 0) return this.ascii(name.text);
    const view = this.#view, at = this.#length;
    view.setInt32(at, name.a, true);
    view.setInt32(at + 4, name.b, true);
    view.setInt32(at + 8, name.c, true);
    view.setInt32(at + 12, name.d, true);
    this.#advance(name.packed);
    return this;
  }

  /** Writes text that is known to be ASCII. */
  ascii(text: string): this {
    const start = this.#length, length = this.#advance(text.length) - start, bytes = this.#bytes;
    for (let i = 0; i < length; i++) bytes[start + i] = text.charCodeAt(i);
    return this;
  }

  /** Writes any text as UTF-8. It is also the faster way for a long one. */
  unicode(text: string): this {
    const start = this.#length;
    this.#advance(text.length * 3);
    this.#length = start + encoder.encodeInto(text, this.#bytes.subarray(start)).written;
    return this;
  }

  /** Writes text before what was written from `at` on. */
  insert(at: number, text: string): this {
    const inserted = encoder.encode(text), end = this.#length;
    this.#advance(inserted.length);
    this.#bytes.copyWithin(at + inserted.length, at, end).set(inserted, at);
    return this;
  }

  /** Writes a whole number from 0 up, in decimal or else in hexadecimal without a prefix. */
  digits(value: number, radix: 10 | 16 = 10): this {
    if (value >= 2 ** 31) return this.ascii(value.toString(radix).toUpperCase());
    let count = 1;
    for (let rest = value / radix | 0; rest > 0; rest = rest / radix | 0) count++;
    const end = this.#advance(count);
    for (let at = end - 1; at >= end - count; at--, value = value / radix | 0) {
      const digit = value % radix;
      this.#bytes[at] = digit + (digit < 10 ? 0x30 : 0x41 - 10);
    }
    return this;
  }

  /** Copies XML text if it is safe in a comment as it stands. Otherwise writes nothing and returns false. */
  prose(source: DataView, start: number, end: number): boolean {
    const first = this.#length;
    this.#advance(end - start);
    const last = copyProse(source, start, end, this.#view, first);
    this.#length = last === NOT_PLAIN ? first : last;
    return last !== NOT_PLAIN;
  }

  /** Makes room for some bytes, counts them as written, and returns their end. */
  #advance(count: number): number {
    const end = this.#length + count;
    if (end > this.#room) this.#grow(end);
    return this.#length = end;
  }

  #grow(needed: number): void {
    if (needed > LIMITS.outputBytes) {
      throw new InputError("limit-exceeded", `the header would exceed ${LIMITS.outputBytes / 2 ** 30} GiB`);
    }
    this.#room = Math.min(needed * 2, LIMITS.outputBytes);
    const bytes = new Uint8Array(this.#room + SLACK);
    bytes.set(this.#bytes);
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }
}
