// Names repeat endlessly, and strings are slow to make, look up and copy to bytes. So each text has one Name, which
// holds its first bytes as four integers: enough to recognise it in the input and to write it to the output.

const PACKED_BYTES = 16;
const MOST_NAMES = 100_000;

/** For each length, the masks that keep that many bytes of four little-endian words. */
const MASKS = new Int32Array((PACKED_BYTES + 1) * 4);
for (let length = 1; length <= PACKED_BYTES; length++) new Uint8Array(MASKS.buffer, length * 16, length).fill(0xff);

const byText = new Map<string, Name>();

/** A text of which there is one instance, so that two can be compared with `===`. */
export class Name {
  readonly text: string;
  /** The length of the text if the four words hold all of it, or else -1. */
  readonly packed: number = -1;
  readonly a: number = 0;
  readonly b: number = 0;
  readonly c: number = 0;
  readonly d: number = 0;

  /** For the namer: what kind of identifier it is, once that is known. */
  verdict = 0;
  /** For the namer: the last register that has a field of this name. */
  seenIn = 0;
  /** For the namer: the name of a data member that is named after it. */
  member: Name | undefined = undefined;

  private constructor(text: string) {
    this.text = text;
    if (text.length > PACKED_BYTES) return;
    const words = [0, 0, 0, 0];
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      // XML would spell these differently from the text.
      if (code <= 0x20 || code >= 0x7f || code === 0x26) return;
      words[i >> 2] |= code << (i & 3) * 8;
    }
    this.packed = text.length;
    this.a = words[0];
    this.b = words[1];
    this.c = words[2];
    this.d = words[3];
  }

  /** The Name of a text. */
  static of(text: string): Name {
    let name = byText.get(text);
    if (!name) byText.set(text, name = new Name(text));
    return name;
  }

  /** The Name that these bytes spell, if `remember` was told of it lately. */
  static recall(view: DataView, start: number, end: number): Name | undefined {
    const length = end - start;
    if (length <= 0 || length > PACKED_BYTES || start + PACKED_BYTES > view.byteLength) return undefined;
    const a = view.getInt32(start, true) & MASKS[length * 4];
    const b = view.getInt32(start + 4, true) & MASKS[length * 4 + 1];
    const c = view.getInt32(start + 8, true) & MASKS[length * 4 + 2];
    const d = view.getInt32(start + 12, true) & MASKS[length * 4 + 3];
    const name = recent[slot(a, b, c, d)];
    return name.packed === length && name.a === a && name.b === b && name.c === c && name.d === d ? name : undefined;
  }

  /** Forgets every name if there are many, so that memory does not grow with the files. Call it between two files. */
  static prune(): void {
    if (byText.size <= MOST_NAMES) return;
    byText.clear();
    recent.fill(Name.of(""));
  }

  /** Lets `recall` find this name. */
  remember(): this {
    recent[slot(this.a, this.b, this.c, this.d)] = this;
    return this;
  }

  toString(): string {
    return this.text;
  }
}

const SLOT_BITS = 14;
const recent: Name[] = new Array(1 << SLOT_BITS).fill(Name.of(""));

function slot(a: number, b: number, c: number, d: number): number {
  return Math.imul(a ^ Math.imul(b ^ Math.imul(c ^ d << 1, 0x2c1b3c6d), 0x297a2d39), 0x3c6ef35f) >>> 32 - SLOT_BITS;
}
