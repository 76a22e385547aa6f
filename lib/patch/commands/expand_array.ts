import { DIM_TAGS, elementsOf, isArray, setOffset } from "../items.ts";
import type { Command } from "../scope.ts";
import { replaceMembers } from "../xml/members.ts";

/** `_expand_array` */
export const expandArray: Command = (scope, rules) =>
  scope.eachRule(rules, ({ key, value }) => {
    scope.needRegisters(key);
    if (value.kind === "map") scope.ignoreOtherKeys(value, [], "_expand_array");
    for (const array of scope.plainSpec(key).require(scope.members("register").filter(isArray), "array of registers")) {
      scope.attempt(key, () => {
        const elements = elementsOf(array, key).map(({ label, offset }) => {
          const register = array.clone();
          register.remove(...DIM_TAGS);
          for (const tag of ["name", "displayName", "description"]) {
            register.set(tag, array.get(tag)?.replace(/\[%s\]|%s/g, () => label), key);
          }
          setOffset(register, offset, key);
          return register;
        });
        replaceMembers(scope.item, [array], elements);
      });
    }
  });
