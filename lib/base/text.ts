// Controls, and what reorders or breaks a line unseen.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** The text with every character that could act on a terminal, editor or compiler spelt out, as in `<U+001B>`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, spellOut);
}

/** A character as `<U+001B>`. */
export function spellOut(character: string): string {
  return `<U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}>`;
}

/** A number as `0x1F`. */
export function hex(value: number | bigint): string {
  return `0x${value.toString(16).toUpperCase()}`;
}

/** A count with its noun, as in `2 files`. */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
