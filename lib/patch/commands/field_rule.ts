// The keys of a register's block that are no commands: ranges, side effects and enumerated values of fields.
import { quote } from "../../base/diagnostic.ts";
import { isDerived } from "../items.ts";
import { noMatch, Spec } from "../names/spec.ts";
import { constraint } from "../properties/setters.ts";
import type { Scope } from "../scope.ts";
import { asMap, describe, type Entry, type Mapping } from "../yaml/value.ts";
import { type Direction, enumerate } from "./enumerate.ts";

/** What each key sets, in the order in which they run. An empty text removes the element. */
const EFFECTS: Readonly<Record<Direction, Readonly<Record<string, string | undefined>>>> = {
  read: { _read: undefined, _RM: "modify", _RS: "set", _RC: "clear", _RME: "modifyExternal" },
  write: {
    _write: undefined,
    _WM: "",
    _WS: "set",
    _WC: "clear",
    _W1S: "oneToSet",
    _W0C: "zeroToClear",
    _W1C: "oneToClear",
    _W0S: "zeroToSet",
    _W1T: "oneToToggle",
    _W0T: "zeroToToggle",
  },
};

const READ_KEYS = Object.keys(EFFECTS.read),
  WRITE_KEYS = Object.keys(EFFECTS.write),
  KEYS = [...READ_KEYS, ...WRITE_KEYS];

/** Runs one rule on the fields that its key matches. */
export function fieldRule(scope: Scope, { key, value }: Entry): void {
  if (value.kind === "map") return mapRule(scope, { key, value });
  if (value.kind === "null") return scope.ignoreType(value, "a map");
  if (value.kind !== "list" || value.items.length !== 2) {
    const found = value.kind === "list" ? `a list of ${value.items.length}` : describe(value);
    const hint = key.text.startsWith("_") ? "; it is no command either" : "; properties go under _modify";
    return scope.ignore(key, `${quote(key.text)} is ignored: a field takes [min, max] or a map, not ${found}${hint}`);
  }
  for (const field of new Spec(key, true).require(scope.members("field"), "field")) {
    if (!isDerived(field)) constraint(scope.enter(field), value, "");
  }
}

function mapRule(scope: Scope, { key, value }: Entry & { value: Mapping }): void {
  const given = (keys: readonly string[]): Entry[] => keys.flatMap((name) => value.entries.get(name) ?? []);
  const [read, ...otherReads] = given(READ_KEYS), writes = given(WRITE_KEYS);
  if (!read && writes.length === 0) return enumerate(scope, key, value, undefined);
  scope.ignoreOtherKeys(value, KEYS, "a field rule that tells reading from writing");
  for (const other of otherReads) {
    scope.ignore(other.key, `only one key for reading counts, and here it is ${read.key.text}`);
  }

  const run = (entry: Entry, direction: Direction, tag: string): void => {
    const values = asMap(entry.value), effect = EFFECTS[direction][entry.key.text];
    if (values.entries.size > 0) enumerate(scope, key, values, direction);
    if (effect === undefined) return;
    const spec = new Spec(key, true), fields = spec.filter(scope.members("field"));
    for (const field of fields) field.set(tag, effect, entry.key);
    if (fields.length === 0 && !spec.isOptional) {
      scope.ignore(key, noMatch(key, spec.text, "field, and is ignored", scope.members("field")).message);
    }
  };
  if (read) run(read, "read", "readAction");
  for (const write of writes) run(write, "write", "modifiedWriteValues");
}
