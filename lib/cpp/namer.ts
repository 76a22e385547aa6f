import { quote } from "../diagnostic.ts";
import type { Findings } from "../svd/findings.ts";
import type { Item } from "../svd/model.ts";
import { isLikelyMacro } from "./likely_macros.ts";
import { isIdentifier, isReserved } from "./reserved_names.ts";

/** A request for an identifier. */
export interface Wish {
  readonly name: string;
  /** What follows the name however that is changed: the `_` of `cr1_`. */
  readonly suffix: string;
  /** Whom to warn about if the name has to change. Names that ecg makes up have none. */
  readonly item: Item | undefined;
  /** Names that this one wish must not get. */
  readonly avoid?: ReadonlySet<string>;
}

/** What is known of a name whatever the file. Most names recur, so this is worked out once. */
interface Spelling {
  readonly text: string;
  readonly usable: boolean;
  readonly likelyMacro: boolean;
  /** The name in lower case with a `_` after it, once that was asked for. */
  member: Spelling | undefined;
  /** The scope that took it last: finds duplicates without a set for each scope. */
  takenIn: number;
}

const NOTHING: readonly string[] = [];
const MOST_SPELLINGS = 100_000;
const spellings = new Map<string, Spelling>();
let scopes = 0;
let lastActiveScope = 0;

function spelling(text: string): Spelling {
  return spellings.get(text) ?? learn(text);
}

function learn(text: string): Spelling {
  const usable = isIdentifier(text) && !isReserved(text);
  const known = { text, usable, likelyMacro: usable && isLikelyMacro(text), member: undefined, takenIn: 0 };
  spellings.set(text, known);
  return known;
}

/** Hands out the identifiers of one header, by the rule in docs/names.md. */
export class Namer {
  /** The names that may be macros where the header is included. */
  readonly shielded: Set<string> = new Set();
  readonly findings: Findings;

  constructor(findings: Findings) {
    this.findings = findings;
    if (spellings.size > MOST_SPELLINGS) spellings.clear();
  }

  /** Notes that a name is a macro in some vendor header. */
  shield(name: string): void {
    if (spelling(name).usable && name !== "defined") this.shielded.add(name);
  }
}

/** A C++ scope, in which no two identifiers are the same. */
export class Scope {
  readonly #namer: Namer;
  readonly #id = ++scopes;
  readonly #taken: Spelling[] = [];
  readonly #generated: readonly string[];
  #nextNumber: Map<string, number> | undefined;

  /** @param generated Names that the header itself needs here. */
  constructor(namer: Namer, generated: readonly string[] = NOTHING) {
    this.#namer = namer;
    this.#generated = generated;
    for (let i = 0; i < generated.length; i++) this.#take(spelling(generated[i]));
  }

  /** The identifiers in use so far. */
  taken(): Set<string> {
    return new Set(this.#taken.map(({ text }) => text));
  }

  /** An identifier for each wish. Names that can stay are served first, so a changed one never displaces them. */
  claim(wishes: readonly Wish[]): string[] {
    const ids = wishes.map(({ name, suffix, avoid }) => !avoid?.has(name + suffix) && this.keep(name + suffix));
    return ids.map((id, i) => id || this.rename(wishes[i]));
  }

  /** An identifier for a name that ecg makes up. */
  invent(name: string, avoid?: ReadonlySet<string>): string {
    return this.claim([{ name, suffix: "", item: undefined, avoid }])[0];
  }

  /** Takes a name as it is. Returns "" if it is not usable, or not free. */
  keep(name: string): string {
    const known = spelling(name);
    return known.usable ? this.#take(known) : "";
  }

  /** Like `keep`, for the name in lower case with a `_` after it. */
  keepAsMember(name: string): string {
    const member = spelling(name).member ??= spelling(`${name.toLowerCase()}_`);
    return member.usable ? this.#take(member) : "";
  }

  #take(name: Spelling): string {
    if (lastActiveScope !== this.#id) this.#activate();
    if (name.takenIn === this.#id) return "";
    name.takenIn = this.#id;
    this.#taken.push(name);
    if (name.likelyMacro) this.#namer.shielded.add(name.text);
    return name.text;
  }

  /** Another scope may have taken some of the same names meanwhile. */
  #activate(): void {
    lastActiveScope = this.#id;
    for (let i = 0; i < this.#taken.length; i++) this.#taken[i].takenIn = this.#id;
  }

  /** An identifier for a wish that could not be kept. */
  rename({ name, suffix, item, avoid }: Wish): string {
    const clean = name.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
    const reserved = isReserved(clean + suffix) || this.#generated.includes(clean + suffix) ||
      !!avoid?.has(clean + suffix);
    const take = (id: string): string => avoid?.has(id) ? "" : this.keep(id);

    let id = take(`${clean}${reserved ? "_" : ""}${suffix}`);
    const numbers = this.#nextNumber ??= new Map();
    while (id === "") {
      const number = numbers.get(clean) ?? 2;
      numbers.set(clean, number + 1);
      const numbered = `${clean.replace(/_$/, "")}_${number}${suffix}`;
      id = take(isReserved(numbered) ? `${numbered}_` : numbered);
    }

    const [code, cause] = clean !== name
      ? ["invalid-name", "is not a C++ identifier"] as const
      : reserved
      ? ["reserved-name", "is a keyword, a standard macro or a name that the header needs there"] as const
      : ["duplicate-name", "is already taken"] as const;
    if (item) this.#namer.findings.warn(code, item.source, `${quote(name + suffix)} ${cause}; renamed to ${id}`);
    return id;
  }
}
