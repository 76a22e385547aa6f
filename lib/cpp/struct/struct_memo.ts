// The chips of a family have many peripherals in common, spelt byte for byte alike. Comparing and copying those bytes
// is far quicker than generating the same struct again.
import { Buffer } from "node:buffer";
import type { Spelling } from "../../svd/model.ts";

/** What came of a peripheral's registers. */
export interface Written {
  readonly code: Uint8Array;
  readonly likelyMacros: readonly string[];
}

interface Entry extends Written {
  readonly svd: Uint8Array;
}

/** Bounds the memory, however many files there are. */
const CAPACITY = 16 * 2 ** 20;

/** How many different texts are kept under one key, since each costs a comparison. */
const MOST_RIVALS = 4;

/** Remembers the structs that were written lately, by the text that they came from. When full, it starts anew. */
export class StructMemo {
  readonly #store = new Uint8Array(CAPACITY);
  readonly #entries = new Map<string, Entry[]>();
  #used = 0;

  /** What was written for a struct with this name and spelling. It is valid until the next `add`. */
  find(name: string, spelling: Spelling): Written | undefined {
    return this.#entries.get(key(name, spelling))?.find(({ svd }) => Buffer.compare(svd, spelling.bytes) === 0);
  }

  /** Keeps a copy of both. */
  add(name: string, spelling: Spelling, { code, likelyMacros }: Written): void {
    const size = spelling.bytes.length + code.length;
    if (size > CAPACITY) return;
    if (this.#used + size > CAPACITY) {
      this.#entries.clear();
      this.#used = 0;
    }
    const entry = { svd: this.#keep(spelling.bytes), code: this.#keep(code), likelyMacros };
    const rivals = this.#entries.get(key(name, spelling)) ?? [];
    this.#entries.set(key(name, spelling), [entry, ...rivals].slice(0, MOST_RIVALS));
  }

  #keep(bytes: Uint8Array): Uint8Array {
    this.#store.set(bytes, this.#used);
    return this.#store.subarray(this.#used, this.#used += bytes.length);
  }
}

function key(name: string, { bytes, context }: Spelling): string {
  return `${name} ${bytes.length} ${context}`;
}
