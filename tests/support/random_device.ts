// Random devices, each with the places that its registers and fields must have. These are worked out here from the
// random choices, without any of ecg's code.
import { fc } from "./libraries.ts";
import { cluster, device, element, escapeXml, field, peripheral, register, values } from "./svd.ts";

const NAMES = `A B CTRL ctrl Ctrl DATA data_ X_2 x0 X1 class int NULL EOF OVERFLOW 1ST a-b é value read reset write_raw
  uint32_t padding_0 Mcu mcu Irq regs detail values layouts Field View_ Register_ Draft_ T Word mask offset size bytes
  __asm _Bool defined A_variants a_fields a_layout A_read errno linux ro Array load get put all std`.split(/\s+/);

const name = fc.constantFrom(...NAMES);
const seldom = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const dim = (stride) =>
  seldom(fc.record({
    count: fc.integer({ min: 1, max: 3 }),
    stride,
    suffix: fc.constantFrom("[%s]", "%s"),
    labels: fc.constantFrom(undefined, undefined, ["A", "B", "C"], ["4", "5", "6"]),
  }));
const access = seldom(fc.constantFrom("read-only", "write-only", "read-write"));
const size = seldom(fc.constantFrom(8, 16, 32, 32, 64));

const randomField = fc.record({
  name,
  offset: fc.oneof(fc.nat(7), fc.nat(34)),
  width: fc.integer({ min: 1, max: 9 }),
  dim: dim(fc.nat(9)),
  access,
  enumerators: seldom(fc.array(name, { maxLength: 2 })),
});

const offset = fc.oneof({ arbitrary: fc.nat(12).map((n) => n * 4), weight: 4 }, fc.nat(50));
const { member } = fc.letrec((tie) => ({
  member: fc.oneof({ maxDepth: 2 }, { arbitrary: tie("register"), weight: 3 }, tie("cluster")),
  register: fc.record({
    name,
    offset,
    size,
    access,
    dim: dim(fc.constantFrom(1, 2, 4, 4, 8, 12)),
    fields: fc.array(randomField, { maxLength: 4 }),
    copy: seldom(offset),
  }),
  cluster: fc.record({
    name,
    offset,
    size,
    dim: dim(fc.constantFrom(6, 8, 12, 16, 64, 128)),
    members: fc.array(tie("member"), { minLength: 1, maxLength: 3 }),
    copy: seldom(offset),
  }),
}));

const randomPeripheral = fc.record({
  name,
  skew: fc.constantFrom(0, 0, 0, 4, 2, 1),
  size,
  dim: dim(fc.constantFrom(0x1000, 0x1004)),
  members: fc.array(member, { maxLength: 6 }),
  copy: seldom(fc.record({ skew: fc.constantFrom(0, 4, 2), size })),
});

export const randomDevice = fc.array(randomPeripheral, { minLength: 1, maxLength: 3 }).map((peripherals) => ({
  svd: device({}, ...peripherals.flatMap(peripheralXml)),
  places: peripherals.flatMap(peripheralPlaces),
}));

/** An item that is copied gets a name of its own, so that `derivedFrom` can mean only that item. */
const nameOf = (item, index) =>
  escapeXml(item.copy === undefined ? item.name : `BASE${index}`) + (item.dim?.suffix ?? "");

const dimXml = ({ dim }) =>
  dim && { dim: dim.count, dimIncrement: dim.stride, dimIndex: dim.labels?.slice(0, dim.count).join(",") };

const copyName = (item, index) => `COPY${index}${item.dim?.suffix ?? ""}`;

function memberXml(item, index) {
  const properties = { size: item.size, access: item.access, ...dimXml(item) };
  const own = item.members
    ? cluster(nameOf(item, index), item.offset, properties, ...item.members.map(memberXml))
    : register(nameOf(item, index), item.offset, properties, ...item.fields.map(fieldXml));
  if (item.copy === undefined) return own;
  const copy = { derivedFrom: nameOf(item, index), name: copyName(item, index), addressOffset: item.copy };
  return element(item.members ? "cluster" : "register", copy) + own;
}

function fieldXml(item) {
  const set = item.enumerators ? values(Object.fromEntries(item.enumerators.map((name, i) => [name, i]))) : "";
  return field(nameOf(item), item.offset, item.width, { access: item.access, ...dimXml(item) }, set);
}

const baseOf = (index, skew) => 0x40000000 + index * 0x100000 + skew;

function peripheralXml(item, index) {
  const properties = { size: item.size, ...dimXml(item) };
  const own = peripheral(nameOf(item, index), baseOf(index, item.skew), properties, ...item.members.map(memberXml));
  if (!item.copy) return [own];
  const copy = { derivedFrom: nameOf(item, index), size: item.copy.size };
  return [peripheral(copyName(item, index), baseOf(index + 8, item.copy.skew), copy), own];
}

const steps = ({ dim }) => Array.from({ length: dim?.count ?? 1 }, (_, i) => i * (dim?.stride ?? 0));

function peripheralPlaces(item, index) {
  const instances = [[baseOf(index, item.skew), item.size]];
  if (item.copy) instances.push([baseOf(index + 8, item.copy.skew), item.copy.size ?? item.size]);
  return instances.flatMap(([base, size = 32]) =>
    steps(item).flatMap((step) => item.members.flatMap((member) => memberPlaces(member, base + step, size)))
  );
}

function memberPlaces(item, base, inheritedSize) {
  const size = item.size ?? inheritedSize;
  const starts = [item.offset, item.copy].filter((offset) => offset !== undefined)
    .flatMap((offset) => steps(item).map((step) => base + offset + step));
  return starts.flatMap((start) => {
    if (item.members) return item.members.flatMap((member) => memberPlaces(member, start, size));
    if (start % Math.min(size / 8, 4) !== 0) return [];
    const address = BigInt(start);
    const fields = item.fields.flatMap((field) =>
      steps(field).map((step, i) => ({
        address,
        offset: field.offset + step,
        width: field.width,
        name: field.name + (field.dim ? field.dim.labels?.[i] ?? i : ""),
      }))
    );
    return [{ address, offset: 0, width: size }, ...fields.filter(({ offset, width }) => offset + width <= size)];
  });
}
