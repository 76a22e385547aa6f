// Tells from their bytes that names can all stay as they are. Any doubt is a "no", which only costs the short cut.
import type { Name } from "../../name.ts";
import type { PlainField, PlainRegister } from "../../svd/model.ts";
import type { Node, Tree } from "../../xml/tree.ts";
import { isLikelyMacro, MACRO_PREFIXES, MACRO_WORDS } from "../likely_macros.ts";
import { isIdentifier, isReserved, RESERVED_PREFIXES, RESERVED_WORDS } from "../reserved_names.ts";

const UNDERSCORE = 0x5f;

/** A hash that ignores case, one byte further. */
function mix(hash: number, byte: number): number {
  return Math.imul(hash ^ (byte | 0x20), 0x01000193) ^ hash >>> 15;
}

function hashOf(text: string, hash = SEED): number {
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

const SEED = 1;
const SUSPECT = 1, SUSPECT_IF_WHOLE = 2;
const SLOTS = 1 << 14;

/** By hash: what some reserved name or likely macro starts with, or is. Only such a name is looked at as a string. */
const SUSPECTS = new Uint8Array(SLOTS);
for (const word of [...RESERVED_WORDS, ...MACRO_WORDS]) SUSPECTS[hashOf(word) & SLOTS - 1] |= SUSPECT_IF_WHOLE;
for (const prefix of [...RESERVED_PREFIXES, ...MACRO_PREFIXES]) SUSPECTS[hashOf(prefix) & SLOTS - 1] |= SUSPECT;

/** By byte: whether it cannot be in an identifier. */
const ODD_BYTES = new Uint8Array(256).fill(SUSPECT).fill(0, 0x30, 0x3a).fill(0, 0x41, 0x5b).fill(0, 0x61, 0x7b);
ODD_BYTES[UNDERSCORE] = 0;

/** Checks the names of one peripheral at a time. */
export class PlainNames {
  readonly #tree: Tree;
  readonly #fieldHashes = new Int32Array(32);
  #likelyMacros: string[] = [];
  /** That of the name that was checked last. */
  #hash = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** The likely macros among the names that `keepsAll` saw last. */
  get likelyMacros(): readonly string[] {
    return this.#likelyMacros;
  }

  /** Whether a struct with these registers, sorted by offset, needs no renaming. */
  keepsAll(registers: readonly PlainRegister[], ownName: Name): boolean {
    const taken = new Set([hashOf(ownName.text.replace(/_$/, ""))]);
    this.#likelyMacros = [];
    for (let i = 0; i < registers.length; i++) {
      const { name, fields, offset } = registers[i];
      // The last test is for a type x_, which would be the member of a register X.
      if (!this.#isUsable(name, true) || this.#tree.bytes[this.#tree.textEnd(name) - 1] === UNDERSCORE) return false;
      if (taken.size === taken.add(this.#hash).size) return false;
      if (
        i + 1 < registers.length && registers[i + 1].offset === offset && (i === 0 || registers[i - 1].offset < offset)
      ) {
        const union = `${this.#tree.text(name)}_variants`;
        if (taken.size === taken.add(hashOf(union)).size || !this.#judge(union, true)) return false;
      }
      if (!this.#keepsFields(fields)) return false;
    }
    return true;
  }

  #keepsFields(fields: readonly PlainField[]): boolean {
    const hashes = this.#fieldHashes;
    for (let i = 0; i < fields.length; i++) {
      if (!this.#isUsable(fields[i].name, false)) return false;
      const hash = hashes[i] = this.#hash;
      for (let earlier = 0; earlier < i; earlier++) if (hashes[earlier] === hash) return false;
    }
    return true;
  }

  #isUsable(node: Node, hasMember: boolean): boolean {
    const tree = this.#tree, bytes = tree.bytes, start = tree.textStart(node), end = tree.textEnd(node);
    if (start === end) return false;
    let hash = SEED, suspect = bytes[start] < 0x41 ? SUSPECT : 0;
    for (let at = start; at < end; at++) {
      hash = mix(hash, bytes[at]);
      suspect |= ODD_BYTES[bytes[at]] | SUSPECTS[hash & SLOTS - 1] & SUSPECT;
    }
    this.#hash = hash;
    if (hasMember) suspect |= SUSPECTS[mix(hash, UNDERSCORE) & SLOTS - 1] & SUSPECT;
    if (suspect === 0 && SUSPECTS[hash & SLOTS - 1] === 0) return true;
    const { text } = tree.name(node);
    return text.length === end - start && this.#judge(text, hasMember);
  }

  #judge(name: string, hasMember: boolean): boolean {
    if (!isIdentifier(name) || isReserved(name)) return false;
    if (isLikelyMacro(name)) this.#likelyMacros.push(name);
    return !hasMember || this.#judge(`${name.toLowerCase()}_`, false);
  }
}
