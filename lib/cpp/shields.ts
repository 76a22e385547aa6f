// Sets aside the names that other headers may have made macros. Each is set aside just before the first section that has
// it, so that no list stands between a reader and the code, and all are restored at the end.
import { globMatcher } from "../base/glob.ts";
import { Name } from "../base/name.ts";
import { isLikelyMacro } from "./naming/likely_macros.ts";
import type { Mentions } from "./naming/namer.ts";
import { isReserved } from "./naming/reserved_names.ts";
import type { Output } from "./output/output.ts";

const NOT_CODE = /\/\*[^]*?\*\/|\/\/.*|^#.*(?:\\\n.*)*|"[^"\n]*"/gm;
const OWN_WORDS = /^(defined|ECG_\w+|__is_\w+|__builtin_\w+|__declspec)$/;

const decoder = new TextDecoder();

/** The identifiers in some code, without those of its comments and directives. */
export function wordsIn(code: string): string[] {
  return [...new Set(code.replace(NOT_CODE, " ").match(/\b[A-Za-z_]\w*/g))];
}

/** What a device's headers have in common in setting names aside. */
export class Suspects {
  readonly #byHash = new Map<number, string[]>();
  readonly #globs: readonly ((name: string) => boolean)[];

  /** @param names Those that the vendor's headers are likely to define. */
  constructor(names: Iterable<Name>, globs: readonly string[]) {
    for (const { hash, text } of names) this.#byHash.set(hash, [...this.#byHash.get(hash) ?? [], text]);
    this.#globs = globs.map(globMatcher);
  }

  /** Those among what the namer gave out. */
  among({ likelyMacros, hashes }: Mentions): string[] {
    const found = [...likelyMacros];
    for (let i = 0; i < hashes.length; i++) {
      const names = this.#byHash.get(hashes[i]);
      if (names) found.push(...names);
    }
    return found;
  }

  /** Those among some words. */
  amongWords(words: readonly string[]): string[] {
    return words.filter((word) => isLikelyMacro(word) || this.#byHash.get(Name.of(word).hash)?.includes(word));
  }

  /** The names in some code that the user has asked for. */
  askedFor(code: Uint8Array): string[] {
    if (this.#globs.length === 0) return [];
    return wordsIn(decoder.decode(code)).filter((word) => this.#globs.some((matches) => matches(word)));
  }
}

/** The names that one header sets aside. */
export class Shields {
  readonly #out: Output;
  readonly #suspects: Suspects;
  readonly #raised = new Set<string>();

  constructor(out: Output, suspects: Suspects) {
    this.#out = out;
    this.#suspects = suspects;
  }

  /** Writes a section of code, which returns the names in it that may be macros. */
  cover(write: () => Iterable<string>): void {
    const out = this.#out, start = out.length, raised = this.#raised, isFirst = raised.size === 0;
    const names = [...write(), ...this.#suspects.askedFor(out.view(start, out.length))]
      .filter((name) => !raised.has(name) && !OWN_WORDS.test(name) && !isReserved(name) && raised.add(name));
    if (names.length === 0) return;
    const reason = isFirst ? "// Other headers may define these names as macros, which are restored at the end.\n" : "";
    out.insert(start, `${reason}${names.map((name) => `#pragma push_macro("${name}")\n#undef ${name}\n`).join("")}\n`);
  }

  /** Writes fixed code, whose words are known. */
  coverCode(code: string, words: readonly string[] = wordsIn(code)): void {
    this.cover(() => (this.#out.unicode(code), this.#suspects.amongWords(words)));
  }

  /** Restores every macro. */
  lower(): void {
    if (this.#raised.size > 0) {
      this.#out.unicode([...this.#raised].map((name) => `#pragma pop_macro("${name}")\n`).join("")).newline();
    }
  }
}
