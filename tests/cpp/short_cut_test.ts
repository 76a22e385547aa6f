import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Converter } from "../../lib/converter.ts";
import { MACRO_PREFIXES, MACRO_WORDS } from "../../lib/cpp/likely_macros.ts";
import { RESERVED_WORDS } from "../../lib/cpp/reserved_names.ts";
import { structBackend } from "../../lib/cpp/struct/backend.ts";
import { StructMemo } from "../../lib/cpp/struct/struct_memo.ts";
import { resolveSvd } from "../support/model.ts";
import { chip, device, element, field, peripheral, register, values } from "../support/svd.ts";

const quick = new Converter(structBackend({ manyFiles: true }));
const full = new Converter(structBackend({ shortCut: false }));

function result(converter, svd) {
  const { files, diagnostics } = converter.generate(new TextEncoder().encode(svd), { namespace: "a", header: "a.h" });
  return { text: new TextDecoder().decode(files[0].bytes), diagnostics };
}

function assertNoDifference(svd) {
  const expected = result(full, svd);
  assert.deepEqual(result(quick, svd), expected);
  assert.deepEqual(result(quick, svd), expected, "from the memo");
}

/** The usual value nearly always, so that a peripheral is plain but for one thing at most. */
const mostly = (usual, ...odd) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 60 }, { arbitrary: fc.constantFrom(...odd), weight: 1 });

// "#" stands for the item's position, which keeps names apart.
const name = mostly(
  ["A#", "Ctrl#", "x#y", "A_RATHER_LONG_NAME_#", "EBUSY", "_U#"],
  ...["A0", "a0", "A0_", "A0_variants", "P", "p_", "SI", "si_#", "EOF", "int", "__x", "1#", "a-#", " B# ", "&#66;#"],
  ...["C<!-- -->#", "padding_#", "PRId8", "é#", "", undefined],
);
const description = mostly([undefined, "Some\r\n    text", "A0", "a &lt; b */"], "", "<![CDATA[A0]]>", "a <b>c</b>");
const access = mostly([undefined, undefined, undefined, "read-only"], "read-write", "write-only", "writeOnce", "write");
const extra = mostly(
  [""],
  "<x>1</x>",
  "<size>8</size>",
  "stray",
  "<readAction>clear</readAction>",
  "<description>2</description>",
);

const randomField = fc.record({
  name,
  description,
  access,
  extra,
  shift: mostly([0], -1, 30),
  width: mostly([1, 2, undefined, "0x2"], 0, 3, 32, "x"),
  rich: mostly(["", "", values({ On: 1 })], values({ Big: 9 }), "<bitRange>[1:0]</bitRange>"),
});
const randomRegister = fc.record({
  name,
  description,
  access,
  extra,
  displayName: fc.constantFrom(undefined, "A0", "Other"),
  shift: mostly([0, 0, 0, -4, 64], 1, 2, 2 ** 24, 2 ** 31),
  size: mostly([undefined, undefined, "0x20", 32, 16, 8], 1, 64, 0),
  resetValue: mostly([undefined, 0, "0xFF"], "0x100", "0x100000000", "x"),
  fields: fc.array(randomField, { maxLength: 4 }),
  downward: fc.boolean(),
});

function registerXml({ name, shift, extra, fields, downward, ...properties }, position) {
  const list = fields.map(({ name, shift, width, extra, rich, ...properties }, i) =>
    field(name?.replace(/#(?!6)/, i), Math.max(0, i * 2 + shift), width, properties, rich, extra)
  );
  const own = {
    name: name?.replace(/#(?!6)/, position),
    addressOffset: Math.max(0, position * 4 + shift),
    ...properties,
  };
  return element(
    "register",
    own,
    extra,
    list.length > 0 ? element("fields", {}, ...downward ? list.reverse() : list) : "",
  );
}

Deno.test("the short cut makes no difference to a header or its warnings", async () => {
  let plain = 0;
  const base = mostly(["0x1000", "0x1004"], "0x1002", "0xFFFFFFF8");
  await fc.assert(
    fc.property(fc.array(randomRegister, { maxLength: 5 }), base, access, (registers, address, access) => {
      const svd = device(
        { access },
        peripheral("P", address, {}, ...registers.map(registerXml)),
        peripheral("Q", "0x2000", { derivedFrom: "P", size: 16 }),
      );
      assertNoDifference(svd);
      if (resolveSvd(svd).device.peripherals[0].contents.plain()?.length > 1) plain++;
    }),
    { seed: 5, numRuns: 6000 },
  );
  assert.ok(plain > 1000, `only ${plain} were plain`);
});

Deno.test("the short cut overlooks no reserved name or likely macro", () => {
  for (const name of [...RESERVED_WORDS, ...MACRO_WORDS, ...[...MACRO_PREFIXES].map((prefix) => `${prefix}x`)]) {
    assertNoDifference(chip(register("R", 0, {}, field(name, 0, 1))));
    assertNoDifference(chip(register(name, 0)));
  }
});

Deno.test("the memo tells apart what is spelt alike but means something else", () => {
  const registers = register(
    "R",
    0,
    { description: "one" },
    field("EBUSY", 0, 1, {}, "<x:access>read-only</x:access>"),
  );
  const file = (defaults, name = "P", base = "0x1000", own = {}) =>
    device(defaults, peripheral(name, base, own, registers), peripheral("LAST", "0x2000", {}, register("Z", 0)));
  const variations = [
    file({ size: 16 }),
    file({ access: "read-only" }),
    file({ cpu: "<endian>big</endian>" }),
    file({}, "R"),
    file({}, "P", "0x1002"),
    file({}, "P", "0xFFFFFFFC"),
    file({}, "P", "0x1000", { size: 8 }),
    file({}).replace("one", "two"),
    file({}).replace("<device", "<x:device").replace("</device", "</x:device"),
  ];
  for (const svd of variations) for (const each of [file({}), svd]) assertNoDifference(each);
});

Deno.test("the memo finds what it was given, until it is full", () => {
  const memo = new StructMemo();
  const spelling = (byte) => ({ bytes: new Uint8Array(6e6).fill(byte), context: "" });
  const add = (byte) => memo.add("P", spelling(byte), { code: Uint8Array.of(byte), likelyMacros: [] });
  const found = () => [1, 2, 3].map((byte) => memo.find("P", spelling(byte))?.code[0]);
  [1, 2].forEach(add);
  assert.deepEqual(found(), [1, 2, undefined]);
  add(3);
  assert.deepEqual(found(), [undefined, undefined, 3]);
});
