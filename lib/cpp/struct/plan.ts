// Names and lays out a device for the struct API.
import { elementCount, elementName, elementOffset, isIndexed, stem } from "../../svd/dim.ts";
import { memberStart } from "../../svd/extent.ts";
import type { Findings } from "../../svd/findings.ts";
import type { Block, Cluster, Device, Member, Register } from "../../svd/model.ts";
import { intoLanes, type Layout, layOut, type Part, sortByOffset } from "../layout.ts";
import { Namer, Scope, type Wish } from "../namer.ts";
import {
  asWritten,
  memberNames,
  type NamedField,
  type NamedInterrupt,
  type NamedPeripheral,
  nameFields,
  nameInterrupts,
  namePeripherals,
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
}

/** Everything that a struct header declares. */
export interface Plan {
  readonly device: Device;
  readonly types: readonly PeripheralType[];
  readonly interrupts: readonly NamedInterrupt[];
  readonly shielded: ReadonlySet<string>;
}

/** Where a block lies, as far as alignment goes. */
interface Site {
  /** Its address modulo 8. */
  readonly phase: number;
  /** The strides of the arrays around it, ORed together. */
  readonly strides: number;
}

const GENERATED = ["Mcu", "mcu", "Irq", "regs", "check_bit_field_mapping"];

/** Decides every name and offset of the header. */
export function planStructs(device: Device, findings: Findings): Plan {
  const namer = new Namer(findings);
  const typeNames = new Scope(namer, GENERATED).claim(device.peripherals.map((peripheral) => asWritten(peripheral)));
  const all = namePeripherals(device, namer, []).map((named, i) => ({ ...named, typeName: typeNames[i] }));

  const types = Array.from(Map.groupBy(all, ({ peripheral }) => peripheral.block), ([block, instances]) => {
    const derives = ({ peripheral }: Instance): number => Number(peripheral.source !== block.source);
    const [{ peripheral, typeName }] = instances.sort((a, b) => derives(a) - derives(b));
    const layout = planBlock(block, typeName, { phase: Number(peripheral.address % 8n), strides: 0 }, namer);
    checkReach(layout, instances, findings);
    return { instances, layout: startWithin32Bits(layout, instances) };
  });
  return { device, types, interrupts: nameInterrupts(device, namer), shielded: namer.shielded };
}

function planBlock(block: Block, ownName: string, site: Site, namer: Namer): Layout<Entry> {
  const scope = new Scope(namer, [ownName]);
  const names = memberNames(block);
  const types = planTypes(block.members, names, site, scope, namer);

  const elements: { type: Slot["type"]; name: string; index: number; length: number }[] = [];
  types.forEach((type, i) => {
    const { dim } = type.item;
    if (dim && isIndexed(type.item) && (dim.stride === type.size || dim.count === 1)) {
      elements.push({ type, name: stem(names[i]), index: 0, length: dim.count });
    } else {
      for (let index = 0; index < elementCount(type.item); index++) {
        elements.push({ type, name: elementName(names[i], dim, index), index, length: 0 });
      }
    }
  });
  const ids = scope.claim(
    elements.map(({ type, name }) => ({ name: name.toLowerCase(), suffix: "_", item: type.item })),
  );
  const slots = elements.map(({ type, name, index, length }, i): Slot => ({
    kind: "slot",
    id: ids[i],
    name,
    type,
    length,
    offset: elementOffset(type.item, index) + (type.kind === "cluster" ? type.layout.origin : 0),
    size: type.size * (length || 1),
    align: type.align,
  }));
  return layOut(groupVariants(sortByOffset(slots), scope), site.phase);
}

function planTypes(
  members: readonly Member[],
  names: string[],
  site: Site,
  scope: Scope,
  namer: Namer,
): Slot["type"][] {
  const lanes = members.map((member) => member.kind === "register" ? planFields(member, namer) : []);
  const typeNames = scope.claim(members.map((member, i): Wish => ({
    name: member.dim ? stem(names[i]) : names[i],
    suffix: "",
    item: member.dim ? undefined : member,
    // A member of an anonymous union may not have the name of the struct around it.
    avoid: lanes[i].length > 1 ? new Set(lanes[i].flat().map(({ id }) => id)) : undefined,
  })));

  return members.map((item, i) => {
    const name = typeNames[i];
    const phase = (site.phase + item.offset) % 8;
    const strides = site.strides | (elementCount(item) > 1 ? item.dim?.stride ?? 0 : 0);
    if (item.kind === "register") {
      const size = item.bits / 8;
      return { kind: "register", name, item, size, align: (phase | strides) & (size - 1) ? 4 : size, lanes: lanes[i] };
    }
    const tight = planBlock(item.block, name, { phase, strides }, namer);
    const stride = item.dim?.stride ?? 0;
    const layout = stride > tight.size && stride % tight.align === 0 ? { ...tight, size: stride } : tight;
    return { kind: "cluster", name, item, size: layout.size, align: layout.align, layout };
  });
}

function planFields(register: Register, namer: Namer): NamedField[][] {
  const { fields } = register;
  const named = fields.length > 0 && fields.every((field) => !field.dim) && namer.keepsAll(fields)
    ? fields.map((field) => ({ field, id: field.name, offset: field.offset, size: field.width }))
    : nameFields(register, new Scope(namer));
  return intoLanes(sortByOffset(named));
}

/** Joins slots, sorted by offset, that start with the same byte. Interleaved clusters do not, and stay apart. */
function groupVariants(slots: readonly Slot[], scope: Scope): Entry[] {
  const entries: Entry[] = [];
  for (let first = 0, next = 1; first < slots.length; first = next++) {
    while (next < slots.length && slots[next].offset === slots[first].offset) next++;
    if (next === first + 1) entries.push(slots[first]);
    else {
      for (const views of Map.groupBy(slots.slice(first, next), leadingGap).values()) {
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
