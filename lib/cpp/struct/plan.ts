// Names and lays out a device for the struct API.
import { groupBy } from "../../group_by.ts";
import { elementCount, elementName, elementOffset, isIndexed, stem } from "../../svd/dim.ts";
import { memberStart } from "../../svd/extent.ts";
import type { Block, Cluster, Device, Member, Omission, Register } from "../../svd/model.ts";
import { intoLanes, type Layout, layOut, type Part, sortByOffset } from "../layout.ts";
import { type Namer, Scope, type Wish } from "../namer.ts";
import {
  asWritten,
  memberNames,
  type NamedField,
  type NamedPeripheral,
  nameFields,
  namePeripherals,
  type Writable,
} from "../names.ts";
import { checkReach, startWithin32Bits } from "../reach.ts";

/** The struct of a register. */
export interface RegisterType {
  readonly kind: "register";
  readonly name: string;
  readonly item: Register;
  readonly size: number;
  readonly align: number;
  /** Its fields from bit 0 up, in more than one lane if some overlap. */
  readonly lanes: readonly (readonly NamedField[])[];
}

/** The struct of a cluster. */
export interface ClusterType {
  readonly kind: "cluster";
  readonly name: string;
  readonly item: Cluster;
  readonly size: number;
  readonly align: number;
  readonly layout: Layout<Entry>;
}

/** A data member: a register or cluster, an element of a list of them, or a whole array. */
export interface Slot extends Part {
  readonly kind: "slot";
  readonly id: string;
  /** The SVD name that `id` comes from. */
  readonly name: string;
  readonly type: RegisterType | ClusterType;
  /** The length of the array, or 0 if it is none. */
  readonly length: number;
}

/** A named union of the slots that start at one offset. */
export interface Variants extends Part {
  readonly kind: "variants";
  readonly id: string;
  readonly typeName: string;
  readonly slots: readonly Slot[];
}

/** What a struct consists of, besides padding. */
export type Entry = Slot | Variants;

/** A peripheral with the name of its type. */
export interface Instance extends NamedPeripheral {
  readonly typeName: string;
}

/** The struct of a peripheral. It is named after its first instance; the others get an alias. */
export interface PeripheralType {
  readonly instances: readonly Instance[];
  readonly layout: Layout<Entry>;
  readonly omitted: readonly Omission[];
}

/** Where a block lies, as far as alignment goes. */
interface Site {
  /** Its address modulo 8. */
  readonly phase: number;
  /** The strides of the arrays around it, ORed together. */
  readonly strides: number;
}

const GENERATED = ["Mcu", "mcu", "Irq", "regs", "check_bit_field_mapping"];

/** Decides every name and offset of the peripherals' structs, one struct at a time. */
export function* planStructs(device: Device, namer: Namer): Iterable<PeripheralType> {
  const typeNames = new Scope(namer, GENERATED).claim(device.peripherals.map((peripheral) => asWritten(peripheral)));
  const all = namePeripherals(device, namer, []).map(({ peripheral, id }, i) => ({
    peripheral,
    id,
    typeName: typeNames[i],
  }));

  for (const [contents, instances] of groupBy(all, ({ peripheral }) => peripheral.contents)) {
    const derives = ({ peripheral }: Instance): number => Number(peripheral.source !== contents.source);
    const [{ peripheral, typeName }] = instances.sort((a, b) => derives(a) - derives(b));
    const block = contents.resolve();
    const layout = planBlock(block, typeName, { phase: Number(peripheral.address % 8n), strides: 0 }, namer);
    checkReach(block, layout, instances, namer.findings);
    yield { instances, layout: startWithin32Bits(layout, instances), omitted: block.omitted };
  }
}

function planBlock(block: Block, ownName: string, site: Site, namer: Namer): Layout<Entry> {
  const { members } = block, names = memberNames(block);
  const lanes: NamedField[][][] = [];
  for (const member of members) lanes.push(member.kind === "register" ? planFields(member, namer) : []);

  const scope = new Scope(namer, [ownName]);
  const typeNames = nameTypes(members, names, lanes, scope);
  const types: Slot["type"][] = [];
  for (let i = 0; i < members.length; i++) types.push(planType(members[i], typeNames[i], lanes[i], site, namer));

  const slots: Writable<Slot>[] = [];
  for (let i = 0; i < members.length; i++) addSlots(types[i], names[i], scope, slots);
  for (const slot of slots) {
    slot.id ||= scope.rename({ name: slot.name.toLowerCase(), suffix: "_", item: slot.type.item });
  }
  return layOut(groupVariants(sortByOffset(slots), scope), site.phase);
}

function planFields(register: Register, namer: Namer): NamedField[][] {
  return intoLanes(sortByOffset(nameFields(register, new Scope(namer))));
}

function nameTypes(members: readonly Member[], names: string[], lanes: NamedField[][][], scope: Scope): string[] {
  const wish = (i: number): Wish => ({
    name: members[i].dim ? stem(names[i]) : names[i],
    suffix: "",
    item: members[i].dim ? undefined : members[i],
    // A member of an anonymous union may not have the name of the struct around it.
    avoid: lanes[i].length > 1 ? new Set(lanes[i].flat().map(({ id }) => id)) : undefined,
  });
  const ids: string[] = [];
  for (let i = 0; i < members.length; i++) {
    const clashes = lanes[i].length > 1 && wish(i).avoid?.has(names[i]);
    ids.push(members[i].dim || clashes ? "" : scope.keep(names[i]));
  }
  for (let i = 0; i < members.length; i++) ids[i] ||= scope.claim([wish(i)])[0];
  return ids;
}

function planType(item: Member, name: string, lanes: NamedField[][], site: Site, namer: Namer): Slot["type"] {
  const stride = item.dim?.stride ?? 0;
  const phase = (site.phase + item.offset) & 7;
  const strides = site.strides | (elementCount(item) > 1 ? stride : 0);
  if (item.kind === "register") {
    const size = item.bits >> 3;
    return { kind: "register", name, item, size, align: (phase | strides) & (size - 1) ? 4 : size, lanes };
  }
  const tight = planBlock(item.block, name, { phase, strides }, namer);
  const layout = stride > tight.size && stride % tight.align === 0 ? { ...tight, size: stride } : tight;
  return { kind: "cluster", name, item, size: layout.size, align: layout.align, layout };
}

/** Adds one slot for an array where its stride allows, or else one for each element. Names that cannot stay are "". */
function addSlots(type: Slot["type"], memberName: string, scope: Scope, slots: Slot[]): void {
  const { item, size, align } = type, { dim } = item;
  const length = dim && isIndexed(item) && (dim.stride === size || dim.count === 1) ? dim.count : 0;
  const origin = type.kind === "cluster" ? type.layout.origin : 0;
  for (let index = 0; index < (length > 0 ? 1 : elementCount(item)); index++) {
    const name = length > 0 ? stem(memberName) : elementName(memberName, dim, index);
    const offset = elementOffset(item, index) + origin;
    slots.push({
      kind: "slot",
      id: scope.keepAsMember(name),
      name,
      type,
      length,
      offset,
      size: size * (length || 1),
      align,
    });
  }
}

/** Joins slots, sorted by offset, that start with the same byte. Interleaved clusters do not, and stay apart. */
function groupVariants(slots: readonly Slot[], scope: Scope): Entry[] {
  const entries: Entry[] = [];
  for (let first = 0, next = 1; first < slots.length; first = next++) {
    while (next < slots.length && slots[next].offset === slots[first].offset) next++;
    if (next === first + 1) entries.push(slots[first]);
    else {
      for (const views of groupBy(slots.slice(first, next), leadingGap).values()) {
        entries.push(views.length === 1 ? views[0] : variants(views, scope));
      }
    }
  }
  return entries;
}

function leadingGap({ type }: Slot): number {
  return type.kind === "register" ? 0 : memberStart(type.item) - type.item.offset - type.layout.origin;
}

function variants(slots: readonly Slot[], scope: Scope): Variants {
  const [{ name, offset }] = slots;
  const align = slots.reduce((widest, slot) => Math.max(widest, slot.align), 1);
  const size = slots.reduce((largest, slot) => Math.max(largest, slot.size), 0);
  const [typeName, id] = scope.claim([
    { name, suffix: "_variants", item: undefined },
    { name: name.toLowerCase(), suffix: "_variants_", item: undefined },
  ]);
  return { kind: "variants", id, typeName, slots, offset, size: Math.ceil(size / align) * align, align };
}
