// Names and lays out a device for the typed API.
import type { Name } from "../../base/name.ts";
import { elementCount, elementName, isIndexed, labelOf, stem } from "../../svd/dim.ts";
import { type WriteRules, writeRules } from "../../svd/idle.ts";
import type { Block, Cluster, Device, Member, Omission, Register } from "../../svd/model.ts";
import { type Layout, layOut, type Part } from "../layout/layout.ts";
import { type Namer, Scope } from "../naming/namer.ts";
import { asWritten, memberNames, type NamedPeripheral, namePeripherals } from "../naming/names.ts";
import { memberIds, type PlannedField, RegisterPlanner } from "./plan_register.ts";

interface TypeBase {
  readonly name: Name;
  readonly size: number;
  /** The members that have this type. The first names its namespace under `values`. */
  readonly ids: readonly Name[];
  /** The path of the namespace around that one. */
  readonly outerValues: string;
}

/** The template that lists a register's fields. */
export interface RegisterType extends TypeBase {
  readonly fields: readonly PlannedField[];
  readonly rules: WriteRules;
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
  /** Its label, if it is an element of a list. */
  readonly label: string | undefined;
}

/** The members of a peripheral or cluster. */
export interface BlockPlan {
  readonly types: readonly Slot["type"][];
  readonly layout: Layout<Slot>;
  readonly omitted: readonly Omission[];
  /** The names that are declared in it. */
  readonly taken: ReadonlySet<Name>;
}

/** Names the peripherals. */
export function nameInstances(device: Device, namer: Namer): NamedPeripheral[] {
  return namePeripherals(device, namer, ["detail", "layouts", "values"]);
}

/** Decides every name and offset of a peripheral's layout. */
export function planLayout(block: Block, id: Name, namer: Namer): BlockPlan {
  return planBlock(block, `values::${id}`, new RegisterPlanner(namer));
}

/** Registers are bytes to the compiler, so nothing needs aligning and any stride will do. */
function planBlock(block: Block, values: string, planner: RegisterPlanner): BlockPlan {
  const scope = new Scope(planner.namer);
  const slots: Slot[] = [];
  const types = nameMembers(block, scope).map(({ item, arrayId, elementIds }) => {
    const ids = arrayId ? [arrayId, ...elementIds] : elementIds;
    const type = planType(item, ids, values, scope, planner);
    const offset = item.offset + (type.kind === "cluster" ? type.layout.origin : 0), stride = item.dim?.stride ?? 0;
    const { size } = type;
    if (arrayId) {
      slots.push({
        id: arrayId,
        type,
        isArray: true,
        label: undefined,
        offset,
        size: size + stride * (elementCount(item) - 1),
        align: 1,
      });
    }
    for (let i = 0; i < elementIds.length; i++) {
      slots.push({
        id: elementIds[i],
        type,
        isArray: false,
        label: labelOf(item.dim, i),
        offset: offset + i * stride,
        size,
        align: 1,
      });
    }
    return type;
  });
  return { types, layout: layOut(slots, 0), omitted: block.omitted, taken: scope.taken };
}

/** `X[%s]` gives `x`. `X%s` gives `x0`, `x1`, ... and, if those are its labels, `x` as well. */
function nameMembers(block: Block, scope: Scope): NamedMember[] {
  const names = memberNames(block),
    named: NamedMember[] = [],
    changes: [ids: Name[], index: number, item: Member][] = [];
  for (let i = 0; i < names.length; i++) {
    const item = block.members[i], ids: Name[] = [], indexed = isIndexed(item);
    for (let index = 0; index < (indexed ? 1 : elementCount(item)); index++) {
      ids.push((indexed ? stem(names[i]) : elementName(names[i], item.dim, index)).lower());
      if (!scope.keep(ids[index])) changes.push([ids, index, item]);
    }
    named.push({ item, arrayId: undefined, elementIds: ids });
  }
  for (const [ids, index, item] of changes) ids[index] = scope.rename(asWritten(item, ids[index]));
  named.forEach((member, i) => {
    const { item } = member;
    if (item.dim && !item.dim.labels) {
      member.arrayId = isIndexed(item) ? member.elementIds.pop() : scope.invent(stem(names[i]).lower());
    }
  });
  return named;
}

interface NamedMember {
  readonly item: Member;
  arrayId: Name | undefined;
  readonly elementIds: Name[];
}

function planType(
  item: Member,
  ids: Name[],
  outerValues: string,
  scope: Scope,
  planner: RegisterPlanner,
): Slot["type"] {
  if (item.kind === "register") {
    const fields = planner.plan(item), name = scope.invent(withSuffix(ids[0], "fields"), memberIds(fields));
    return { kind: "register", item, ids, outerValues, name, size: item.bits >> 3, fields, rules: writeRules(item) };
  }
  const plan = planBlock(item.block, `${outerValues}::${ids[0]}`, planner);
  const name = scope.invent(withSuffix(ids[0], "layout"), plan.taken);
  return { kind: "cluster", item, ids, outerValues, name, size: plan.layout.size, ...plan };
}

/** The path of the namespace that holds a member's enumerations. */
export function valuesPath({ outerValues, ids }: TypeBase): string {
  return `${outerValues}::${ids[0]}`;
}

/** The name that a type gets after an identifier. */
export function withSuffix(id: Name, suffix: string): Name {
  return id.plus(id.endsInUnderscore ? suffix : `_${suffix}`);
}
