import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { generate, lint } from "../../lib/mod.ts";
import { header } from "../support/cpp.ts";
import { fc } from "../support/libraries.ts";
import { chip, cluster, device, peripheral, register } from "../support/svd.ts";
import { sample } from "../support/tools.ts";

const clean = sample("demo/DEMO1.svd").replace("Clock control", "Clock ±1 µs “control”");
const windows1252 = (text) => Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1");
const inLeaves = (change) => clean.replace(/>([^<\n]+)<\//g, (_, text) => `>${change(text)}</`);

const SAVED = {
  "a byte-order mark": `\ufeff${clean}`,
  "UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
  "UTF-16, big-endian without a mark": Buffer.from(clean, "utf16le").swap16(),
  "Windows-1252": windows1252(clean.replace("utf-8", "windows-1252")),
  "Windows-1252 declared as UTF-8": windows1252(clean),
  "one Windows-1252 byte in UTF-8": Buffer.from(
    Buffer.from(clean).toString("latin1").replace("\xc2\xb5", "\xb5"),
    "latin1",
  ),
  "UTF-8 declared as Latin-1": clean.replace("utf-8", "ISO-8859-1"),
  "CRLF": clean.replaceAll("\n", "\r\n"),
  "CR": clean.replaceAll("\n", "\r"),
  "one long line": clean.replace(/\n */g, ""),
  "blank lines first": `\n\n  ${clean}`,
  "comments": inLeaves((text) => `<!-- a --> ${text[0]}<!-- b -->${text.slice(1)}`),
  "CDATA": inLeaves((text) => `${text[0]}<![CDATA[${text.slice(1)}]]>`),
  "character references": inLeaves((text) => [...text].map((c) => `&#${c.codePointAt(0)};`).join("")),
  "spaces around values": inLeaves((text) => `\n\t ${text} \n`),
  "a namespace prefix": clean.replace(/<(\/?)(?=\w)/g, "<$1s:").replace("<s:device", '$& xmlns:s="urn:svd"'),
  "a DOCTYPE": clean.replace("<device", '<!DOCTYPE device SYSTEM "nowhere.dtd">\n$&'),
};

for (const [how, svd] of Object.entries(SAVED)) {
  Deno.test(`saved with ${how}, a file gives the same headers`, () => {
    for (const api of ["struct", "typed"]) assert.equal(header(svd, { api }), header(clean, { api }));
  });
}

Deno.test("an element of another namespace is not taken for SVD's", () => {
  assert.match(header(chip(register("R", 0, { "acme:size": 8 }))), /acme:size: 8[^]*uint32_t value/);
});

function refusal(svd) {
  const { files, diagnostics } = generate(svd);
  assert.deepEqual([files, diagnostics.length, diagnostics[0].severity], [[], 1, "error"]);
  const [{ line, column, code, message }] = diagnostics;
  return `${line}:${column} ${code} ${message}`;
}

Deno.test("XML that is cut off or not well formed is an error with a position", () => {
  assert.match(refusal("<device>\n<name>A"), /^2:8 xml-syntax the file is cut off: it ends inside <name>/);
  assert.match(refusal("<device>\n <a></b></device>"), /^2:5 xml-syntax found <\/b> where <\/a> was expected/);
  assert.match(refusal("<device>R & D</device>"), /^1:11 xml-syntax "&" in text/);
});

Deno.test("other kinds of file are named", () => {
  assert.match(refusal("<!DOCTYPE html>\n<html lang=en><br>"), /not-svd .*web page/);
  assert.match(refusal("<package><name>A</name></package>"), /not-svd .*\.pdsc/);
  assert.match(refusal("<project/>"), /not-svd .*<project>/);
  assert.match(refusal("<device><name>A</name></device>"), /not-svd .*no <peripherals>/);
  assert.match(refusal("PK\x03\x04"), /not-svd .*zip/);
  assert.match(refusal(""), /not-svd .*empty/);
});

Deno.test("no entity of a DOCTYPE is expanded", () => {
  for (const definition of ['"text"', 'SYSTEM "deno.json"']) {
    const svd = `<!DOCTYPE device [<!ENTITY e ${definition}>]>${device({ description: "&e;" })}`;
    assert.match(refusal(svd), /xml-syntax "&e;" is not one of XML's own entities/);
  }
});

Deno.test("limits: nesting", () => {
  const nested = (depth) => device({ x: `${"<x>".repeat(depth - 2)}${"</x>".repeat(depth - 2)}` });
  assert.equal(generate(nested(64)).files.length, 1);
  assert.match(refusal(nested(65)), /limit-exceeded .*more than 64 deep/);
  const chain = Array.from(
    { length: 70 },
    (_, i) => cluster(`C${i}`, 0, {}, cluster("IN", 0, { derivedFrom: `C${i + 1}` })),
  );
  assert.match(refusal(chip(...chain, cluster("C70", 0, {}, register("R", 0)))), /limit-exceeded .*more than 64 deep/);
});

Deno.test("limits: registers and fields, counted before any is made", () => {
  const array = (dim) => ({ dim, dimIncrement: 4 });
  const doubling = Array.from(
    { length: 25 },
    (_, i) => cluster(`C${i}`, 0, {}, ...["A", "B"].map((name) => cluster(name, 0, { derivedFrom: `C${i + 1}` }))),
  );
  const bombs = [
    chip(register("R%s", 0, array("0xFFFFFFFFFFFF"))),
    chip(cluster("C%s", 0, array(3000), register("R%s", 0, array(3000)))),
    device({}, peripheral("P%s", 0, array("1G"))),
    chip(...doubling, cluster("C25", 0, {}, register("R", 0))),
  ];
  for (const svd of bombs) assert.match(refusal(svd), /limit-exceeded .*5000000 registers and fields/);
  assert.match(header(chip(register("R[%s]", 0, array(5_000_000)))), /r_\[5000000\]/);
});

Deno.test("a huge gap is one line", () => {
  assert.match(header(chip(register("A", 0), register("B", "1T"))), /char padding_0\[1099511627772\];/);
});

Deno.test("a file damaged at random gives a header or a diagnostic", async () => {
  const bytes = fc.array(fc.tuple(fc.nat(), fc.nat(40), fc.uint8Array({ maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  })
    .map((edits) =>
      edits.reduce((file, [place, dropped, added]) => {
        const at = place % file.length;
        return Buffer.concat([file.subarray(0, at), added, file.subarray(at + dropped)]);
      }, Buffer.from(clean))
    );
  // These stay well formed, so they reach the later stages.
  const odd = ["", "0", "-1", "3", "65", "0xFFFFFFFF", "0xFFFFFFFFFFFFFFFF", "1e9", "%s", "[%s]", "#x", "A.B", "Z-A"];
  const tags = ["name", "dim", "dimIndex", "dimIncrement", "size", "bitRange", "lsb", "fields", "cluster", "register"];
  const leaves = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...odd), fc.constantFrom(undefined, undefined, ...tags)), {
    maxLength: 12,
  }).map((edits) =>
    edits.reduce((text, [place, value, tag]) => {
      const all = [...text.matchAll(/<(\w+)>[^<]*<\/\1>/g)], { 0: old, 1: own, index } = all[place % all.length];
      return `${text.slice(0, index)}<${tag ?? own}>${value}</${tag ?? own}>${text.slice(index + old.length)}`;
    }, clean)
  );
  const seen = { headers: 0, errors: 0 };
  await fc.assert(
    fc.property(fc.oneof(bytes, leaves), fc.constantFrom("struct", "typed"), (svd, api) => {
      const { files, diagnostics } = generate(svd, { api });
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      assert.equal(files.length + errors.length, 1);
      for (const { line, column } of lint(svd, { api })) assert.ok(line >= 1 && column >= 1);
      seen[errors.length > 0 ? "errors" : "headers"]++;
    }),
    { seed: 3, numRuns: 2000 },
  );
  assert.ok(seen.headers > 300 && seen.errors > 300);
});
