// Names and lays out a device for the typed API.
import { groupBy } from "../../group_by.ts";
import type { Name } from "../../name.ts";
import { elementCount, elementName, elementOffset, isIndexed, stem } from "../../svd/dim.ts";
import type { Block, Cluster, Device, Member, Omission, Register } from "../../svd/model.ts";
import { type Layout, layOut, type Part } from "../layout.ts";
import { lowerCase, type Namer, Scope } from "../namer.ts";
import { asWritten, baseFirst, memberNames, type NamedPeripheral, namePeripherals } from "../names.ts";
import { checkReach } from "../reach.ts";
import { planRegister, type RegisterPlan } from "./plan_register.ts";
import { signature } from "./signature.ts";

interface TypeBase {
  readonly name: Name;
  readonly size: number;
  /** The members that have this type. The first names its namespace under `values`. */
  readonly ids: readonly Name[];
  /** The path of that namespace. */
  readonly values: string;
}

/** The template that lists a register's fields. */
export interface RegisterType extends TypeBase, RegisterPlan {
  readonly kind: "register";
  readonly item: Register;
}

/** The struct of a cluster. */
export interface ClusterType extends TypeBase, BlockPlan {
  readonly kind: "cluster";
  readonly item: Cluster;
}

/** A data member: a register or cluster, an element of a list of them, or a whole array. */
export interface Slot extends Part {
  readonly id: Name;
  readonly type: RegisterType | ClusterType;
  readonly isArray: boolean;
}

/** The members of a peripheral or cluster. */
export interface BlockPlan {
  readonly types: readonly Slot["type"][];
  readonly layout: Layout<Slot>;
  readonly omitted: readonly Omission[];
  /** The names that are declared in it. */
  readonly taken: ReadonlySet<Name>;
}

/** Peripherals whose registers are alike. They share a layout type, which is named after the first. */
export type Family = readonly NamedPeripheral[];

/** The layout type of a family. */
export interface PeripheralType extends BlockPlan {
  readonly name: Name;
  readonly instances: Family;
}

const GENERATED = ["detail", "layouts", "values"];

/** Names the peripherals, and finds those that are alike. */
export function nameFamilies(device: Device, namer: Namer): Family[] {
  const byContents = groupBy(namePeripherals(device, namer, GENERATED), ({ peripheral }) => peripheral.contents);
  const alike = groupBy(byContents, ([contents]) => signature(contents.resolve()));
  return Array.from(alike.values(), (groups) => groups.flatMap(([, instances]) => baseFirst(instances)));
}

/** Decides every name and offset of each family's layout, one at a time. */
export function* planLayouts(families: readonly Family[], namer: Namer): Iterable<PeripheralType> {
  const layoutNames = new Scope(namer);
  for (const instances of families) {
    const [{ id, peripheral }] = instances, block = peripheral.contents.resolve();
    const plan = planBlock(block, `values::${id}`, namer);
    checkReach(block, plan.layout, instances, namer.findings);
    yield { ...plan, instances, name: layoutNames.invent(withSuffix(id, "layout"), plan.taken) };
  }
}

/** Registers are bytes to the compiler, so nothing needs aligning and any stride will do. */
function planBlock(block: Block, values: string, namer: Namer): BlockPlan {
  const scope = new Scope(namer);
  const slots: Slot[] = [];
  const types = nameMembers(block, scope).map(({ item, arrayId, elementIds }) => {
    const ids = arrayId ? [arrayId, ...elementIds] : elementIds;
    const type = planType(item, ids, `${values}::${ids[0]}`, scope, namer);
    const origin = type.kind === "cluster" ? type.layout.origin : 0;
    const add = (id: Name, index: number, isArray: boolean): void => {
      const size = type.size + (isArray ? elementOffset(item, elementCount(item) - 1) - item.offset : 0);
      slots.push({ id, type, isArray, offset: elementOffset(item, index) + origin, size, align: 1 });
    };
    if (arrayId) add(arrayId, 0, true);
    elementIds.forEach((id, index) => add(id, index, false));
    return type;
  });
  return { types, layout: layOut(slots, 0), omitted: block.omitted, taken: scope.taken };
}

/** `X[%s]` gives `x`. `X%s` gives `x0`, `x1`, ... and, if those are its labels, `x` as well. */
function nameMembers(block: Block, scope: Scope): { item: Member; arrayId?: Name; elementIds: Name[] }[] {
  const names = memberNames(block);
  const wishes = block.members.map((item, i) =>
    isIndexed(item) ? [asWritten(item, lowerCase(stem(names[i])))] : Array.from(
      { length: elementCount(item) },
      (_, index) => asWritten(item, lowerCase(elementName(names[i], item.dim, index))),
    )
  );
  const claimed = scope.claim(wishes.flat());
  let next = 0;
  return block.members.map((item, i) => {
    const ids = claimed.slice(next, next += wishes[i].length);
    if (isIndexed(item)) return { item, arrayId: ids[0], elementIds: [] };
    return {
      item,
      arrayId: item.dim && !item.dim.labels ? scope.invent(lowerCase(stem(names[i]))) : undefined,
      elementIds: ids,
    };
  });
}

function planType(item: Member, ids: Name[], values: string, scope: Scope, namer: Namer): Slot["type"] {
  if (item.kind === "register") {
    const plan = planRegister(item, namer);
    const name = scope.invent(withSuffix(ids[0], "fields"), plan.taken);
    return { kind: "register", item, ids, values, name, size: item.bits / 8, ...plan };
  }
  const plan = planBlock(item.block, values, namer);
  const name = scope.invent(withSuffix(ids[0], "layout"), plan.taken);
  return { kind: "cluster", item, ids, values, name, size: plan.layout.size, ...plan };
}

function withSuffix(id: Name, suffix: string): string {
  return id.text.endsWith("_") ? id + suffix : `${id}_${suffix}`;
}
