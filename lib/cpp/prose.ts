// Copies descriptions from the input's bytes to the output's, four at a time and with no string between.

/** What `copyProse` returns for a text that needs decoding, or could end or disturb a comment. */
export const NOT_PLAIN = -1;

const SPACE = 0x20;
const FOUR_SPACES = 0x20202020;

const PLAIN = 0;
const BLANK = 1;
const SPECIAL = 2;

const BYTES = new Uint8Array(256).fill(SPECIAL).fill(PLAIN, 0x21, 0x7f);
for (const blank of " \t\r\n") BYTES[blank.charCodeAt(0)] = BLANK;
for (const special of "&*?\\") BYTES[special.charCodeAt(0)] = SPECIAL;

const FIRST_BLANK = 1;
const SECOND_BLANK = 2;
const NOT_AS_IS = 4;

/** For two bytes in little-endian order: which is a space, or that they cannot be copied as they are. */
const PAIRS = new Uint8Array(1 << 16).fill(NOT_AS_IS);
{
  const firsts = BYTES.map((kind, byte) => byte === SPACE ? FIRST_BLANK : kind === PLAIN ? 0 : NOT_AS_IS);
  for (let second = 0x21; second < 0x7f; second++) if (BYTES[second] === PLAIN) PAIRS.set(firsts, second << 8);
  PAIRS.set(firsts.map((kind) => kind === 0 ? SECOND_BLANK : NOT_AS_IS), SPACE << 8);
}

/** Copies XML text to `first`, trimmed and with each run of white space as one space. Returns the end, or NOT_PLAIN. */
export function copyProse(source: DataView, from: number, end: number, target: DataView, first: number): number {
  const pairs = PAIRS;
  let at = first, afterBlank = FIRST_BLANK;
  while (from < end) {
    if (from + 4 <= end) {
      const word = source.getInt32(from, true), low = pairs[word & 0xffff], high = pairs[word >>> 16];
      if (((low | high) & NOT_AS_IS | (afterBlank & low | low >> 1 & high) & FIRST_BLANK) === 0) {
        target.setInt32(at, word, true);
        afterBlank = high >> 1;
        at += 4;
        from += 4;
        continue;
      }
      if (word === FOUR_SPACES && afterBlank) {
        from += 4;
        continue;
      }
    }
    const byte = source.getUint8(from++), kind = BYTES[byte];
    if (kind === SPECIAL) return NOT_PLAIN;
    target.setUint8(at, kind === BLANK ? SPACE : byte);
    at += (kind & afterBlank) ^ 1;
    afterBlank = kind;
  }
  return at === first ? NOT_PLAIN : at - afterBlank;
}
