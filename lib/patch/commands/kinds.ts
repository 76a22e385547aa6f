import type { Scope } from "../scope.ts";
import type { Kind } from "../xml/members.ts";
import type { Entry, Value } from "../yaml/value.ts";

/** The kind of member that a key such as `_registers` announces within a command of this scope, if it does. */
export function kindUnder({ item: { tag } }: Scope, key: string): Kind | undefined {
  if (key === "_interrupts") return tag === "peripheral" ? "interrupt" : undefined;
  if (tag !== "peripheral" && tag !== "cluster") return undefined;
  return key === "_registers" ? "register" : key === "_clusters" ? "cluster" : undefined;
}

/** Runs a rule for each entry of a command, and for those under a key that announces their kind. */
export function eachOfKinds(scope: Scope, value: Value, rule: (entry: Entry, kind: Kind | undefined) => void): void {
  scope.eachRule(value, (entry) => {
    const kind = kindUnder(scope, entry.key.text);
    if (kind) scope.eachRule(entry.value, (inner) => rule(inner, kind));
    else rule(entry, undefined);
  });
}

/** What a bare name means in a command of this scope. */
export function usualKind({ item: { tag } }: Scope): Kind {
  return tag === "device" ? "peripheral" : tag === "register" ? "field" : "register";
}
