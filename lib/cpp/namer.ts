import { quote } from "../diagnostic.ts";
import { Name } from "../name.ts";
import type { Findings } from "../svd/findings.ts";
import type { Field, Item } from "../svd/model.ts";
import { isLikelyMacro } from "./likely_macros.ts";
import { isIdentifier, isReserved } from "./reserved_names.ts";

/** A request for an identifier. */
export interface Wish {
  readonly name: Name;
  /** Whom to warn about if the name has to change. Names that ecg makes up have none. */
  readonly item?: Item;
  /** What follows the name however that is changed: the `_` of `cr1_`. */
  readonly suffix?: string;
  /** Names that this one wish must not get. */
  readonly avoid?: ReadonlySet<Name>;
}

// The verdicts on a name. They hold whatever the file, so each is reached once.
const USABLE = 1;
const LIKELY_MACRO = 2;
const UNUSABLE = 3;

function judge(name: Name): number {
  const { text } = name;
  return name.verdict = !isIdentifier(text) || isReserved(text)
    ? UNUSABLE
    : isLikelyMacro(text)
    ? LIKELY_MACRO
    : USABLE;
}

/** `keepsAll` marks a register's names with this count, which finds duplicates without a set for each register. */
let registersSeen = 0;

/** The name in lower case. */
export function lowerCase(name: Name): Name {
  return Name.of(name.text.toLowerCase());
}

/** Hands out the identifiers of one header, by the rule in docs/names.md. */
export class Namer {
  /** The names that may be macros where the header is included. */
  readonly shielded: Set<string> = new Set();
  readonly findings: Findings;

  constructor(findings: Findings) {
    this.findings = findings;
  }

  /** Notes that a name is a macro in some vendor header. */
  shield(name: Name): void {
    if ((name.verdict || judge(name)) !== UNUSABLE && name.text !== "defined") this.shielded.add(name.text);
  }

  /** Whether these fields, alone in a scope, are simply their names. This is the quick answer for most registers. */
  keepsAll(fields: readonly Field[]): boolean {
    const register = ++registersSeen;
    for (let i = 0; i < fields.length; i++) {
      const { name, dim } = fields[i], verdict = name.verdict || judge(name);
      if (dim || verdict === UNUSABLE || name.seenIn === register) return false;
      if (verdict === LIKELY_MACRO) this.shielded.add(name.text);
      name.seenIn = register;
    }
    return true;
  }
}

/** A C++ scope, in which no two identifiers are the same. */
export class Scope {
  readonly #namer: Namer;
  readonly #taken: Set<Name>;
  readonly #generated: readonly string[];
  #nextNumber: Map<string, number> | undefined;

  /** @param generated Names that the header itself needs here. */
  constructor(namer: Namer, generated: readonly string[] = []) {
    this.#namer = namer;
    this.#generated = generated;
    this.#taken = new Set(generated.map(Name.of));
  }

  /** The identifiers in use. */
  get taken(): ReadonlySet<Name> {
    return this.#taken;
  }

  /** An identifier for each wish. Names that can stay are served first, so a changed one never displaces them. */
  claim(wishes: readonly Wish[]): Name[] {
    const kept = wishes.map(({ name, suffix, avoid }) => this.#try(suffix ? Name.of(name + suffix) : name, avoid));
    return kept.map((id, i) => id ?? this.rename(wishes[i]));
  }

  /** An identifier for a name that ecg makes up. */
  invent(name: Name | string, avoid?: ReadonlySet<Name>): Name {
    return this.claim([{ name: Name.of(`${name}`), avoid }])[0];
  }

  /** Takes a name as it is, if it is usable and free. */
  keep(name: Name): Name | undefined {
    const verdict = name.verdict || judge(name);
    if (verdict === UNUSABLE || this.#taken.has(name)) return undefined;
    if (verdict === LIKELY_MACRO) this.#namer.shielded.add(name.text);
    this.#taken.add(name);
    return name;
  }

  /** Like `keep`, for the name in lower case with a `_` after it. */
  keepAsMember(name: Name): Name | undefined {
    return this.keep(name.member ??= Name.of(`${name.text.toLowerCase()}_`));
  }

  /** An identifier for a wish that could not be kept. */
  rename({ name, item, suffix = "", avoid }: Wish): Name {
    const clean = name.text.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_"), whole = clean + suffix;
    const reserved = isReserved(whole) || this.#generated.includes(whole) || !!avoid?.has(Name.of(whole));
    let id = this.#try(Name.of(reserved ? `${clean}_${suffix}` : whole), avoid);
    while (!id) {
      const numbers = this.#nextNumber ??= new Map(), number = numbers.get(clean) ?? 2;
      numbers.set(clean, number + 1);
      const numbered = `${clean.replace(/_$/, "")}_${number}${suffix}`;
      id = this.#try(Name.of(isReserved(numbered) ? `${numbered}_` : numbered), avoid);
    }

    const [code, cause] = clean !== name.text
      ? ["invalid-name", "is not a C++ identifier"] as const
      : reserved
      ? ["reserved-name", "is a keyword, a standard macro or a name that the header needs there"] as const
      : ["duplicate-name", "is already taken"] as const;
    if (item) this.#namer.findings.warn(code, item.source, `${quote(name + suffix)} ${cause}; renamed to ${id}`);
    return id;
  }

  #try(name: Name, avoid: ReadonlySet<Name> | undefined): Name | undefined {
    return avoid?.has(name) ? undefined : this.keep(name);
  }
}
