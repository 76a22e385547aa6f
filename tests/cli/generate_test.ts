import assert from "node:assert/strict";
import { join } from "node:path";
import { header } from "../support/cpp.ts";
import { chip, device, peripheral, register } from "../support/svd.ts";
import { ECG, ecg, exists, readFiles, ROOT, run, sample, test, tools, writeFiles } from "../support/tools.ts";

const GOOD = chip(register("R", 0)), OTHER = chip(register("S", 4)), WARNED = chip(register("BAD", 2));

test("one file gives one header, in a folder that is made for it", [], async (folder) => {
  writeFiles(folder, { "chip.svd": GOOD });
  const result = await ecg(folder, "-o", "a/b/mcu.h", "-n", "x::y", "chip.svd");
  assert.deepEqual(result, { code: 0, stdout: "", stderr: "ecg: 1 file, 1 written\n" });
  assert.deepEqual(readFiles(join(folder, "a")), { "b/mcu.h": header(GOOD, { namespace: "x::y" }) });
  assert.deepEqual(await ecg(folder, "-qo-", "chip.svd"), { code: 0, stdout: header(GOOD), stderr: "" });
});

test("a folder gives a tree, and one bad file does not stop the others", [], async (folder) => {
  writeFiles(join(folder, "in"), {
    "A/one.svd": GOOD,
    "A/B/two.SVD": OTHER,
    "three.xml": GOOD,
    "project.xml": "<project/>",
    "._three.svd": "metadata",
    "notes.txt": "",
    "cut.svd": GOOD.slice(0, 60),
  });
  const { code, stderr } = await ecg(folder, "in", "-o", "out", "-j", "3");
  assert.equal(code, 1);
  assert.match(stderr, /^in.cut\.svd:\d+:\d+: error: the file is cut off.*\necg: 4 files, 3 written, 1 failed\n$/);
  assert.deepEqual(readFiles(join(folder, "out")), {
    "A/B/two/mcu.h": header(OTHER),
    "A/one/mcu.h": header(GOOD),
    "three/mcu.h": header(GOOD),
  });
});

test("the bytes depend on neither jobs, folder, locale nor time zone", [], async (folder) => {
  writeFiles(join(folder, "copy"), readFiles(join(ROOT, "svd")));
  for (const api of ["struct", "typed"]) {
    await ecg(folder, join(ROOT, "svd"), "-o", "first", "-j1", "--api", api);
    const env = { LC_ALL: "tr_TR.UTF-8", TZ: "Pacific/Kiritimati" };
    await run(Deno.execPath(), [...ECG, "copy", "-o", "second", "-j3", "--api", api], { cwd: folder, env });
  }
  assert.equal(Object.keys(readFiles(join(folder, "first"))).length, 6);
  assert.deepEqual(readFiles(join(folder, "first")), readFiles(join(folder, "second")));
});

test("if no worker can start, the work is still done", [], async (folder) => {
  const source = Object.entries(readFiles(join(ROOT, "lib"), "lib/")).filter(([path]) =>
    path !== "lib/cli/jobs/worker.ts"
  );
  writeFiles(folder, { ...Object.fromEntries(source), "main.ts": Deno.readTextFileSync(join(ROOT, "main.ts")) });
  const args = [...ECG.slice(0, -1), "main.ts", join(ROOT, "svd"), "-o", "out", "-j3"];
  const { code, stderr } = await run(Deno.execPath(), args, { cwd: folder });
  assert.equal(code, 0);
  assert.match(stderr, /a worker failed[^]*3 files, 3 written\n$/);
  assert.equal(readFiles(join(folder, "out"))["demo/DEMO1/mcu.h"], header(sample("demo/DEMO1.svd")));
});

test("an unchanged header is not touched, and a failed run leaves the old one whole", [], async (folder) => {
  const old = new Date(2001, 1, 1), path = join(folder, "out", "mcu.h");
  writeFiles(folder, {
    "good.svd": GOOD,
    "cut.svd": GOOD.slice(0, 60),
    "warned.svd": WARNED,
    "out/mcu.h": header(GOOD),
  });
  Deno.utimeSync(path, old, old);
  assert.equal((await ecg(folder, "-o", path, "good.svd")).stderr, "ecg: 1 file, 1 unchanged\n");
  for (const args of [["cut.svd"], ["missing.svd"], ["warned.svd", "--strict"], ["warned.svd", "-c", "no-such-c++"]]) {
    assert.equal((await ecg(folder, "-o", path, ...args)).code, 1);
  }
  assert.deepEqual([readFiles(join(folder, "out")), Deno.statSync(path).mtime], [{ "mcu.h": header(GOOD) }, old]);
});

test("a header is replaced by renaming, through any link", ["bash"], async (folder) => {
  writeFiles(folder, { "chip.svd": GOOD, "real.h": "old" });
  Deno.linkSync(join(folder, "real.h"), join(folder, "reader.h"));
  Deno.symlinkSync("real.h", join(folder, "link.h"));
  await ecg(folder, "-o", "link.h", "chip.svd");
  assert.deepEqual(readFiles(folder), {
    "chip.svd": GOOD,
    "link.h": header(GOOD),
    "reader.h": "old",
    "real.h": header(GOOD),
  });
});

test("a link that leads back up a folder is not followed", ["bash"], async (folder) => {
  writeFiles(folder, { "in/a/chip.svd": GOOD });
  Deno.symlinkSync("..", join(folder, "in/a/up"));
  assert.equal((await ecg(folder, "in", "-o", "out")).stderr, "ecg: 1 file, 1 written\n");
});

test("two inputs for one output, and an output that is an input, are refused", [], async (folder) => {
  const files = { "a/chip.svd": GOOD, "b/chip.svd": OTHER };
  writeFiles(folder, files);
  const clash = await ecg(folder, "a", "b", "-o", "out");
  const own = await ecg(folder, "a/chip.svd", "-o", "b/../a/chip.svd");
  assert.deepEqual([clash.code, own.code, readFiles(folder)], [2, 2, files]);
  assert.match(clash.stderr, /would both be written to/);
  assert.match(own.stderr, /is also an input/);
});

test("what cannot be read or written gives one message", [], async (folder) => {
  writeFiles(folder, { "chip.svd": GOOD, "file": "", "empty/notes.txt": "", "huge.svd": "" });
  Deno.truncateSync(join(folder, "huge.svd"), 512 * 2 ** 20 + 1);
  const cases = [
    [["missing.svd", "-o", "mcu.h"], "unreadable-input"],
    [["chip.svd", "-o", "file/mcu.h"], "unwritable-output"],
    [["chip.svd", "-o", "empty"], "unwritable-output"],
    [["empty", "-o", "out"], "no-input"],
    [["huge.svd", "-o", "mcu.h"], "limit-exceeded"],
  ];
  for (const [args, expected] of cases) {
    const { code, stderr } = await ecg(folder, ...args);
    assert.equal(code, 1);
    assert.match(stderr, new RegExp(`^${args[0]}: error: .* \\[${expected}\\]\n$`));
  }
});

test("a closed pipe ends quietly", ["bash"], async (folder) => {
  writeFiles(folder, { "chip.svd": chip(register("R%s", 0, { dim: 20_000, dimIncrement: 4 })) });
  const script = 'set -o pipefail; "$@" -q -o - chip.svd | head -c 2';
  assert.deepEqual(await run(tools.bash, ["-c", script, "-", Deno.execPath(), ...ECG], { cwd: folder }), {
    code: 0,
    stdout: "//",
    stderr: "",
  });
});

test("--check writes nothing, and fails on a missing or outdated header", [], async (folder) => {
  writeFiles(folder, { "chip.svd": GOOD, "good.h": header(GOOD), "old.h": header(OTHER) });
  const before = readFiles(folder);
  const check = (output) => ecg(folder, "--check", "-o", output, "chip.svd");
  assert.equal((await check("good.h")).code, 0);
  assert.match((await check("old.h")).stderr, /old\.h is out of date.*\[out-of-date\]/);
  assert.deepEqual([(await check("new/none.h")).code, readFiles(folder), exists(join(folder, "new"))], [
    1,
    before,
    false,
  ]);
});

test("--split removes its own leftover parts, and no other file", [], async (folder) => {
  const split = (...more) => ecg(folder, "--api", "typed", "--split", "-o", "out/regs.h", "chip.svd", ...more);
  writeFiles(folder, {
    "chip.svd": device({}, peripheral("P", 0, {}), peripheral("GONE", 16, {})),
    "out/regs/mine.h": "",
  });
  await split();
  const leftover = readFiles(join(folder, "out"))["regs/gone.h"];
  writeFiles(folder, { "chip.svd": GOOD });
  await split();
  assert.deepEqual(Object.keys(readFiles(join(folder, "out"))), [
    "regs/ecg-core.h",
    "regs/mine.h",
    "regs/p.h",
    "regs.h",
  ]);
  writeFiles(folder, { "out/regs/gone.h": leftover });
  assert.match((await split("--check")).stderr, /gone\.h is left over/);
});

test("-c compiles each header, shows errors, and uses no shell", ["gcc"], async (folder) => {
  writeFiles(folder, { "in/a.svd": GOOD, "in/big.svd": sample("demo/DEMO2_BE.svd") });
  const { code, stderr } = await ecg(folder, "in", "-o", "out", "-c", `"${tools.gcc}" -Wall '-DX=a b; touch pwned'`);
  assert.equal(code, 1);
  assert.match(
    stderr,
    /big\.svd: error: .*\[compile-failed\]\n[^]* {4}mcu\.h:\d+:\d+: error: #error "Wrong byte order/,
  );
  assert.deepEqual(Object.keys(readFiles(folder)), ["in/a.svd", "in/big.svd", "out/a/mcu.h"]);
  assert.equal((await ecg(folder, "in/a.svd", "-o", "a b.h", "--api=typed", "--split", "-c", tools.gcc)).code, 0);
});

test("a missing compiler is named once", [], async (folder) => {
  const { code, stderr } = await ecg(folder, join(ROOT, "svd"), "-o", "out", "-c", "no-such-c++ -O2");
  assert.equal(code, 1);
  assert.equal(
    stderr,
    'ecg: error: the compiler "no-such-c++" was not found [missing-compiler]\necg: 3 files, 3 failed\n',
  );
});

test("a terminal shows progress", ["python"], async (folder) => {
  const args = [
    "-c",
    "import pty, sys; pty.spawn(sys.argv[1:])",
    Deno.execPath(),
    ...ECG,
    join(ROOT, "svd"),
    "-o",
    "out",
  ];
  assert.match(
    (await run(tools.python, args, { cwd: folder })).stdout,
    /\r3\/3 files\r +\recg: 3 files, 3 written\r\n$/,
  );
});
