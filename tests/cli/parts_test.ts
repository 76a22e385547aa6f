import assert from "node:assert/strict";
import { join } from "node:path";
import { header } from "../support/cpp.ts";
import { LARGE, PACK, PACK_FILES, RADIO, SMALL, zip } from "../support/pack.ts";
import { ecg, readFiles, test, writeFiles } from "../support/tools.ts";

test("a part number leads to its SVD file, in a pack or an unpacked one", [], async (folder) => {
  writeFiles(folder, { "w.pack": PACK });
  writeFiles(join(folder, "unpacked", "1.0"), PACK_FILES);
  const parts = {
    W100: SMALL,
    w100tx: SMALL,
    W100Ux: LARGE,
    W200: LARGE,
    "W250:app": LARGE,
    "W250:net": RADIO,
    radio: RADIO,
  };
  for (const input of ["w.pack", "unpacked"]) {
    for (const [part, svd] of Object.entries(parts)) {
      const { stdout, stderr } = await ecg(folder, input, "--device", part, "-o", "-");
      assert.equal(stdout, header(svd), `${input} ${part} ${stderr}`);
    }
  }
});

test("one file goes to a header, and several say which they are", [], async (folder) => {
  writeFiles(folder, { "w.pack": PACK, "old.h/keep": "" });
  for (const output of ["a.h", "b.HPP", "plain", "old.h"]) await ecg(folder, "w.pack", "--device=W200", "-o", output);
  const { code, stderr } = await ecg(folder, "w.pack", "--device=W250", "-o", "c.h");
  assert.equal(code, 2);
  assert.match(stderr, /there are 2: .*large\.svd \(W250:app\), .*radio\.svd \(W250:net\); pick one with --device/);
  assert.deepEqual(Object.keys(readFiles(folder)), [
    "a.h",
    "b.HPP",
    "old.h/SVD/large/mcu.h",
    "old.h/keep",
    "plain/SVD/large/mcu.h",
    "w.pack",
  ]);
});

test("a part that cannot be had says why", [], async (folder) => {
  writeFiles(folder, {
    "w.pack": PACK,
    "broken.pack": zip({ ...PACK_FILES, "Acme.Widget_DFP.pdsc": "<package><devices>" }),
    "bundle.zip": zip({ "w.pack": PACK }),
  });
  const cases = [
    ["w.pack", "W100Tz", /matches no file or part; the nearest are: W100, W100Tx, /],
    ["w.pack", "W250:nte", /the nearest are: W250:net/],
    ["w.pack", "W290", /the SVD file of W290, "SVD\/gone\.svd", is not in the pack/],
    ["broken.pack", "W100", /pdsc could not be read/],
    ["bundle.zip", "W100", /only packs: w\.pack; unpack it/],
  ];
  for (const [input, part, expected] of cases) {
    const { code, stderr } = await ecg(folder, input, "--device", part, "-o", "a.h");
    assert.match(stderr, expected);
    assert.equal(code, 1);
  }
});
