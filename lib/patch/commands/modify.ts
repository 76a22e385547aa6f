import { Spec } from "../names/spec.ts";
import { modify, modifyCpu } from "../properties/property_set.ts";
import { count, DEFAULTS, type Setters, text } from "../properties/setters.ts";
import type { Command, Scope } from "../scope.ts";
import { asMap, type Entry } from "../yaml/value.ts";
import { redirect } from "./derive.ts";
import { eachOfKinds, usualKind } from "./kinds.ts";

const TEXTS =
  "vendor vendorID name series version description licenseText headerSystemFilename headerDefinitionsPrefix";

const OF_DEVICE: Setters = {
  ...Object.fromEntries(TEXTS.split(" ").map((key) => [key, text])),
  ...DEFAULTS,
  addressUnitBits: count,
  width: count,
  protection: (scope, value) => scope.ignore(value, "protection is ignored"),
  cpu: modifyCpu,
  _peripherals: (scope, value) => scope.eachEntry(value, (entry) => modifyPeripherals(scope, entry)),
};

/** `_modify` of a device. */
export const modifyDevice: Command = (scope, rules) =>
  scope.eachRule(rules, (entry) => {
    const key = entry.key.text;
    if (Object.hasOwn(OF_DEVICE, key)) OF_DEVICE[key](scope, entry.value, key);
    else modifyPeripherals(scope, entry);
  });

function modifyPeripherals(scope: Scope, { key, value }: Entry): void {
  const set = asMap(value);
  for (const peripheral of scope.plainSpec(key).filter(scope.members("peripheral"))) {
    const { name } = peripheral;
    modify(scope, peripheral, set);
    if (peripheral.name !== name) redirect(scope.members("peripheral"), name, peripheral.name);
  }
}

/** `_modify` of a peripheral, cluster or register. */
export const modifyMembers: Command = (scope, rules) =>
  eachOfKinds(scope, rules, ({ key, value }, announced) => {
    const set = asMap(value), kind = announced ?? usualKind(scope);
    const found = kind === "interrupt"
      ? scope.plainSpec(key).filter(scope.members(kind))
      : announced || kind === "field"
      ? new Spec(key, true).require(scope.members(kind), kind)
      : scope.registersOrClusters(new Spec(key, true));
    for (const item of found) modify(scope, item, set);
  });
