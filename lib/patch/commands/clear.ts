import { isDerived } from "../items.ts";
import type { Command } from "../scope.ts";
import type { Element } from "../xml/element.ts";
import { members } from "../xml/members.ts";

/** `_clear` */
export const clear: Command = (scope, specs) =>
  scope.eachItem(specs, (value) => scope.plainSpec(value).filter(scope.members("field")).forEach(clearField));

/** `_clear_fields` */
export const clearFields: Command = (scope, specs) =>
  scope.eachItem(specs, (value) => {
    const spec = scope.plainSpec(value);
    const registers = scope.item.tag === "device"
      ? spec.filter(scope.members("peripheral")).filter((peripheral) => !isDerived(peripheral)).flatMap(registersWithin)
      : spec.filter(registersWithin(scope.item));
    for (const register of registers) if (!isDerived(register)) members(register, "field").forEach(clearField);
  });

function registersWithin(item: Element): Element[] {
  return members(item, "register", "cluster").flatMap((member) =>
    member.tag === "cluster" ? registersWithin(member) : [member]
  );
}

function clearField(field: Element): void {
  if (!isDerived(field)) field.remove("enumeratedValues", "writeConstraint");
}
