// The buffer that headers are written to. Descriptions go from the input's bytes to these with no string between.
import { InputError } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { POOL, type Snippet } from "./snippet.ts";

const SPACE = 0x20;
const NEWLINE = 0x0a;
const FOUR_SPACES = 0x20202020;

/** Words are stored whole, so a write may scribble this far past its end. */
const SLACK = 16;

const PLAIN = 0;
const BLANK = 1;
const SPECIAL = 2;

/** Special bytes may need decoding, or could end or disturb a comment. */
const PROSE_BYTES = new Uint8Array(256).fill(SPECIAL).fill(PLAIN, 0x21, 0x7f);
for (const blank of " \t\r\n") PROSE_BYTES[blank.charCodeAt(0)] = BLANK;
for (const special of "&*?\\") PROSE_BYTES[special.charCodeAt(0)] = SPECIAL;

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

  /** Whether what was written from `start` on is this ASCII text. */
  wrote(start: number, text: string): boolean {
    if (this.#length - start !== text.length) return false;
    for (let i = 0; i < text.length; i++) if (this.#bytes[start + i] !== text.charCodeAt(i)) return false;
    return true;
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

  /** Starts a line with its indentation. */
  margin(): this {
    const start = this.#length, end = this.#advance(this.#indent);
    for (let at = start; at < end; at += 4) this.#view.setInt32(at, FOUR_SPACES, true);
    return this;
  }

  /** Starts a line with its indentation and some ASCII. */
  start(text: string): this {
    return this.margin().ascii(text);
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
    const start = this.#length, end = this.#advance(snippet & 255);
    for (let at = start, word = snippet >> 8; at < end; at += 8) this.#view.setFloat64(at, pool[word++], true);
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
    let count = 1;
    for (let bound = radix; bound <= value; bound *= radix) count++;
    const end = this.#advance(count);
    for (let at = end - 1; at >= end - count; at--, value = Math.floor(value / radix)) {
      const digit = value % radix;
      this.#bytes[at] = digit + (digit < 10 ? 0x30 : 0x41 - 10);
    }
    return this;
  }

  /**
   * Copies XML text, trimmed and with each run of white space as one space, provided that it is safe in a comment as
   * it stands. Otherwise writes nothing and returns false.
   */
  prose(source: Uint8Array, start: number, end: number): boolean {
    const first = this.#length;
    this.#advance(end - start);
    const bytes = this.#bytes, kinds = PROSE_BYTES;
    let at = first, previous = BLANK, seen = PLAIN;
    for (let i = start; i < end; i++) {
      // No branch depends on the byte: a blank after a blank is stored, but not stepped past.
      const byte = source[i], kind = kinds[byte];
      bytes[at] = byte < SPACE ? SPACE : byte;
      at += ~(kind & previous) & BLANK;
      previous = kind;
      seen |= kind;
    }
    const copied = at > first && (seen & SPECIAL) === 0;
    this.#length = copied ? at - (previous & BLANK) : first;
    return copied;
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
    bytes.set(this.#bytes.subarray(0, this.#length));
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }
}
