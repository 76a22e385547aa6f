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

/** What is known of a name whatever the file. */
interface Spelling {
  readonly usable: boolean;
  readonly likelyMacro: boolean;
  /** The last call of `keepsAll` that saw it: finds duplicates without a set per register. */
  seenIn: number;
}

const MOST_SPELLINGS = 100_000;
const spellings = new Map<string, Spelling>();
let calls = 0;

function spelling(name: string): Spelling {
  let known = spellings.get(name);
  if (!known) {
    known = { usable: isIdentifier(name) && !isReserved(name), likelyMacro: isLikelyMacro(name), seenIn: 0 };
    spellings.set(name, known);
  }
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

  /** Whether these items, alone in a scope, all keep their names. This is the quick answer for most registers. */
  keepsAll(items: readonly Item[]): boolean {
    const call = ++calls;
    for (const { name } of items) {
      const known = spelling(name);
      if (!known.usable || known.seenIn === call) return false;
      if (known.likelyMacro) this.shielded.add(name);
      known.seenIn = call;
    }
    return true;
  }
}

/** A C++ scope, in which no two identifiers are the same. */
export class Scope {
  readonly #namer: Namer;
  readonly #generated: readonly string[];
  readonly #taken = new Set<string>();
  #nextNumber: Map<string, number> | undefined;

  /** @param generated Names that the header itself needs here. */
  constructor(namer: Namer, generated: readonly string[] = []) {
    this.#namer = namer;
    this.#generated = generated;
  }

  /** The identifiers handed out so far. */
  get taken(): ReadonlySet<string> {
    return this.#taken;
  }

  /** An identifier for each wish. Names that can stay are served first, so a changed one never displaces them. */
  claim(wishes: readonly Wish[]): string[] {
    const ids = wishes.map((wish) => this.claimExactly(wish.name + wish.suffix, wish.avoid) ?? "");
    for (let i = 0; i < ids.length; i++) ids[i] ||= this.#rename(wishes[i]);
    return ids;
  }

  /** An identifier for a name that ecg makes up. */
  invent(name: string, avoid?: ReadonlySet<string>): string {
    return this.claim([{ name, suffix: "", item: undefined, avoid }])[0];
  }

  /** The identifier itself if it is usable and free. */
  claimExactly(id: string, avoid?: ReadonlySet<string>): string | undefined {
    if (!spelling(id).usable || this.#generated.includes(id) || avoid?.has(id)) return undefined;
    return this.#take(id);
  }

  #take(id: string): string | undefined {
    const before = this.#taken.size;
    if (this.#taken.add(id).size === before) return undefined;
    if (spelling(id).likelyMacro) this.#namer.shielded.add(id);
    return id;
  }

  #rename({ name, suffix, item, avoid }: Wish): string {
    const clean = name.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
    const reserved = isReserved(clean + suffix) || this.#generated.includes(clean + suffix) ||
      !!avoid?.has(clean + suffix);
    const take = (id: string): string | undefined =>
      this.#generated.includes(id) || avoid?.has(id) ? undefined : this.#take(id);

    let id = take(`${clean}${reserved ? "_" : ""}${suffix}`);
    const numbers = this.#nextNumber ??= new Map();
    while (id === undefined) {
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
