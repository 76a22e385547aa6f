const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Decodes a span as UTF-8 or, where it is not that, as Windows-1252: declarations are too often wrong to trust. */
export function decode(bytes: Uint8Array, start: number, end: number): string {
  const span = bytes.subarray(start, end);
  try {
    return utf8.decode(span);
  } catch {
    return new TextDecoder("windows-1252").decode(span);
  }
}

const ENTITIES = new Map([["lt", "<"], ["gt", ">"], ["amp", "&"], ["quot", '"'], ["apos", "'"]]);

/** The character that `&name;` stands for, if XML itself defines it. */
export function referenceValue(name: string): string | undefined {
  if (!/^#(\d+|x[\da-fA-F]+)$/.test(name)) return ENTITIES.get(name);
  const code = Number(`0${name.slice(1)}`);
  return code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? String.fromCodePoint(code) : undefined;
}

/** Decodes a span of text or an attribute value, with its references replaced. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  return decode(bytes, start, end).replace(/&([^;]+);/g, (whole, name: string) => referenceValue(name) ?? whole);
}

const LONGEST_WORD = 64;
const recentWords: string[] = new Array(1 << 15).fill("");

/**
 * The span as a string if it is one short word of printable ASCII without references.
 *
 * Names repeat endlessly, so the last string with the same hash is tried before a new one is made.
 */
export function decodeWord(bytes: Uint8Array, start: number, end: number): string | undefined {
  const length = end - start;
  if (length > LONGEST_WORD) return undefined;
  let hash = 0;
  for (let i = start; i < end; i++) hash = (Math.imul(hash, 31) + bytes[i]) | 0;
  const slot = Math.imul(hash, 0x9e3779b1) >>> 17;
  const recent = recentWords[slot];
  if (recent.length === length) {
    let same = 0;
    while (same < length && recent.charCodeAt(same) === bytes[start + same]) same++;
    if (same === length) return recent;
  }
  const codes: number[] = [];
  for (let i = start; i < end; i++) {
    const byte = bytes[i];
    if (byte <= 0x20 || byte >= 0x7f || byte === 0x26) return undefined;
    codes.push(byte);
  }
  return recentWords[slot] = String.fromCharCode.apply(null, codes);
}
