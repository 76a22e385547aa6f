// Finds the peripherals whose registers are alike, and has one layout made for each such family.
import { groupBy } from "../../base/group_by.ts";
import type { Block, Contents } from "../../svd/model.ts";
import { baseFirst, type NamedPeripheral } from "../naming/names.ts";
import { fingerprint, signature } from "./signature.ts";

/** Peripherals that share a layout type, which is named after the first. */
export interface Family<Made> {
  readonly instances: NamedPeripheral[];
  readonly layout: Made;
}

/** Makes a layout for the registers of a peripheral. They are resolved only if it asks. */
export type MakeLayout<Made> = (first: NamedPeripheral, block: () => Block) => Made;

/** The families, in the order of the file. Few registers need resolving twice, and none is held. */
export function findFamilies<Made>(peripherals: readonly NamedPeripheral[], make: MakeLayout<Made>): Family<Made>[] {
  const families: Family<Made>[] = [];
  /** The first family with each fingerprint, until a second peripheral has it and signatures must decide. */
  const unsigned = new Map<number, Family<Made> | undefined>();
  const signed = new Map<string, Family<Made>>();
  const sign = (contents: Contents, block: () => Block): string =>
    contents.recall("signature", () => ({ facts: signature(block()) })).facts;

  for (const [contents, group] of groupBy(peripherals, ({ peripheral }) => peripheral.contents)) {
    let resolved: Block | undefined;
    const block = (): Block => resolved ??= contents.resolve(), instances = baseFirst(group);
    const print = contents.recall("fingerprint", () => ({ facts: fingerprint(block()) })).facts;
    const rival = unsigned.get(print), earlier = rival?.instances[0].peripheral.contents;
    if (rival && earlier) signed.set(sign(earlier, earlier.resolve), rival);

    const own = unsigned.has(print) ? sign(contents, block) : undefined;
    const alike = own === undefined ? undefined : signed.get(own);
    const family = alike ?? { instances: [], layout: make(instances[0], block) };
    for (const instance of instances) family.instances.push(instance);
    if (!alike) families.push(family);
    if (own !== undefined) signed.set(own, family);
    unsigned.set(print, own === undefined ? family : undefined);
  }
  return families;
}
