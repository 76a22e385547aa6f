// The buffer that headers are written to. Descriptions go from the input's bytes to these with no string between.
import { InputError } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";

const SPACE = 0x20;
const NEWLINE = 0x0a;

const PLAIN = 0;
const BLANK = 1;
const SPECIAL = 2;

/** Special bytes may need decoding, or could end or disturb a comment. */
const PROSE_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return " \t\r\n".includes(character) ? BLANK : /[^!-~]|[&*?\\]/.test(character) ? SPECIAL : PLAIN;
});

const encoder = new TextEncoder();

/** A growing buffer of indented lines. Reuse it: fresh memory costs more than writing to it. */
export class Output {
  #bytes = new Uint8Array(1 << 21);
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

  /** Forgets what was written from `length` on, and the indentation. */
  truncate(length: number): void {
    this.#length = length;
    this.#indent = 0;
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

  /** Starts a line with its indentation and some ASCII. */
  start(text: string): this {
    const bytes = this.#reserve(this.#indent);
    let at = this.#length;
    for (const end = at + this.#indent; at < end; at++) bytes[at] = SPACE;
    this.#length = at;
    return this.ascii(text);
  }

  /** Writes a whole line of ASCII. */
  line(text: string): this {
    return this.start(text).newline();
  }

  /** Ends a line, or writes an empty one. */
  newline(): this {
    this.#reserve(1)[this.#length++] = NEWLINE;
    return this;
  }

  /** Writes text that is known to be ASCII. */
  ascii(text: string): this {
    const bytes = this.#reserve(text.length), at = this.#length;
    for (let i = 0; i < text.length; i++) bytes[at + i] = text.charCodeAt(i);
    this.#length = at + text.length;
    return this;
  }

  /** Writes any text as UTF-8. */
  unicode(text: string): this {
    const bytes = this.#reserve(text.length * 3);
    this.#length += encoder.encodeInto(text, bytes.subarray(this.#length)).written;
    return this;
  }

  /** Writes a number in decimal. */
  decimal(value: number): this {
    if (value < 0 || value > 99) return this.ascii(String(value));
    const bytes = this.#reserve(2);
    if (value > 9) bytes[this.#length++] = 0x30 + (value / 10 | 0);
    bytes[this.#length++] = 0x30 + value % 10;
    return this;
  }

  /**
   * Copies XML text, trimmed and with each run of white space as one space, provided that it is safe in a comment as
   * it stands. Otherwise writes nothing and returns false.
   */
  prose(source: Uint8Array, start: number, end: number): boolean {
    const bytes = this.#reserve(end - start), first = this.#length;
    let at = first, afterBlank = true;
    for (let i = start; i < end; i++) {
      const byte = source[i], kind = PROSE_BYTES[byte];
      if (kind === PLAIN) {
        bytes[at++] = byte;
        afterBlank = false;
      } else if (kind === SPECIAL) return false;
      else if (!afterBlank) {
        bytes[at++] = SPACE;
        afterBlank = true;
      }
    }
    if (at === first) return false;
    this.#length = afterBlank ? at - 1 : at;
    return true;
  }

  #reserve(count: number): Uint8Array {
    if (this.#length + count > this.#bytes.length) this.#grow(this.#length + count);
    return this.#bytes;
  }

  #grow(needed: number): void {
    if (needed > LIMITS.outputBytes) {
      throw new InputError("limit-exceeded", `the header would exceed ${LIMITS.outputBytes / 2 ** 30} GiB`);
    }
    const bytes = new Uint8Array(Math.min(needed * 2, LIMITS.outputBytes));
    bytes.set(this.#bytes.subarray(0, this.#length));
    this.#bytes = bytes;
  }
}
