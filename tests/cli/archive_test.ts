import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { header } from "../support/cpp.ts";
import { zip } from "../support/pack.ts";
import { chip, register } from "../support/svd.ts";
import { ecg, readFiles, succeed, test, tools, writeFiles } from "../support/tools.ts";

const A = chip(register("A", 0)), B = chip(register("B", 4));

const PACK = { "SVD/Chip1.svd": A, "SVD\\Chip2.xml": B, "Vendor.pdsc": "<package/>", "doc/index.xml": "<index/>" };

test("a pack gives a header for each SVD file in it", [], async (folder) => {
  writeFiles(folder, { "v.pack": zip(PACK), "stored.ZIP": zip({ "./Chip3.svd": A }, 0) });
  assert.equal((await ecg(folder, "v.pack", "stored.ZIP", "-o", "out", "-j3")).stderr, "ecg: 3 files, 3 written\n");
  assert.deepEqual(readFiles(join(folder, "out")), {
    "Chip3/mcu.h": header(A),
    "SVD/Chip1/mcu.h": header(A),
    "SVD/Chip2/mcu.h": header(B),
  });
});

test("--device selects, and lists what is there if nothing matches", [], async (folder) => {
  writeFiles(folder, { "v.pack": zip(PACK), "v.atpack": zip(PACK) });
  await ecg(folder, "v.atpack", "-o", "out", "--device", "chip[2-9]");
  assert.deepEqual(Object.keys(readFiles(join(folder, "out"))), ["SVD/Chip2/mcu.h"]);
  const { code, stderr } = await ecg(folder, "v.pack", "-o", "out", "--device", "stm*");
  assert.equal(code, 1);
  assert.match(stderr, /^ecg: error: --device "stm\*" matches no .*: Chip1, Chip2 \[no-input\]\n$/);
});

test("names in code page 437, leading data and other XML files do no harm", [], async (folder) => {
  const others = {
    "broken.xml": "<a><b></a",
    "binary.xml": "\0\x01",
    "debugger.xml": "<device><name>x</name></device>",
  };
  const archive = zip({ "Z?rich.svd": A, ...others }).toString("latin1").replaceAll("Z?rich", "Z\x81rich");
  writeFiles(folder, { "v.zip": Buffer.from(`#!/bin/sh\nexit\n${archive}`, "latin1") });
  writeFiles(join(folder, "loose"), { "b.xml": B, ...others });
  assert.equal((await ecg(folder, "v.zip", "loose", "-o", "out")).stderr, "ecg: 2 files, 2 written\n");
  assert.deepEqual(readFiles(join(folder, "out")), { "Zürich/mcu.h": header(A), "b/mcu.h": header(B) });
});

test("no entry leads outside the output folder", [], async (folder) => {
  const names = ["../up.svd", "a/../../up.svd", "..\\up.svd", `${folder}/abs.svd`, "C:/abs.svd", "...svd", ".. /x.svd"];
  writeFiles(folder, { "v.zip": zip(Object.fromEntries([...names, "ok.svd"].map((name) => [name, A]))) });
  const { code, stderr } = await ecg(folder, "v.zip", "-o", "deep/out");
  assert.deepEqual([code, stderr.match(/\[unsafe-entry\]/g).length], [1, names.length]);
  assert.deepEqual(Object.keys(readFiles(folder)), ["deep/out/ok/mcu.h", "v.zip"]);
});

test("a damaged or oversized archive is a clear error", [], async (folder) => {
  const declaring = (size) => {
    const bytes = zip({ "a.svd": A + " ".repeat(1 << 22) });
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };
  const flipped = zip({ "a.svd": A }, 0);
  flipped[flipped.indexOf("0x1000") + 2] ^= 2;
  const cases = [
    [zip(PACK).subarray(0, 200), /cut off.*\[damaged-archive\]/],
    ["not a zip", /not a zip file \[damaged-archive\]/],
    [flipped, /fails its checksum \[damaged-archive\]/],
    [zip({ "a.svd": A }).fill(0xff, 36, 50), /does not inflate \[damaged-archive\]/],
    [declaring(100), /larger than the 100 bytes declared \[damaged-archive\]/],
    [declaring(2 ** 30), /larger than 512 MB \[limit-exceeded\]/],
    [zip({ "readme.txt": "" }), /holds no SVD file \[no-input\]/],
  ];
  for (const [bytes, expected] of cases) {
    writeFiles(folder, { "v.zip": bytes });
    const { code, stderr } = await ecg(folder, "v.zip", "-o", "out");
    assert.match(stderr, expected);
    assert.deepEqual([code, stderr.trim().split("\n").length, Object.keys(readFiles(folder))], [1, 1, ["v.zip"]]);
  }
});

test("Zip64 archives are read", ["python"], async (folder) => {
  writeFiles(folder, { "a.svd": A, "b.svd": B });
  const script = `import zipfile
zipfile.ZIP64_LIMIT = 10
with zipfile.ZipFile("v.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.write("a.svd")
    archive.write("b.svd")`;
  await succeed(tools.python, ["-c", script], { cwd: folder });
  await ecg(folder, "v.zip", "-o", "out");
  assert.deepEqual(readFiles(join(folder, "out")), { "a/mcu.h": header(A), "b/mcu.h": header(B) });
});
