import assert from "node:assert/strict";
import { join } from "node:path";
import { formatGithub, formatJson, formatText } from "../../lib/cli/report/formats.ts";
import { chip, field, register, values } from "../support/svd.ts";
import { ecg, test, writeFiles } from "../support/tools.ts";

const misaligned = Array.from({ length: 5 }, (_, i) => register(`BAD${i}`, i * 4 + 2));
const FILES = { "chip.svd": chip(...misaligned, register("A", 64), register("B", 64)) };
const COMMANDS = [["lint", "chip.svd"], ["-o", "mcu.h", "chip.svd"]];

test("generating shows a few warnings of each code, and lint shows all", [], async (folder) => {
  writeFiles(folder, FILES);
  const [linted, generated] = await Promise.all(COMMANDS.map((args) => ecg(folder, ...args)));
  assert.deepEqual([linted.code, generated.code], [0, 0]);
  assert.match(
    linted.stderr,
    /^(.*\[misaligned-register\]\n){5}.*\[register-overlap\]\necg: 1 file, 1 checked, 6 warnings\n$/,
  );
  assert.match(generated.stderr, /^chip\.svd:5:1: warning: P\.BAD0: .*left out \[misaligned-register\]\n/);
  assert.match(
    generated.stderr,
    /BAD2.*\nchip\.svd: warning: 2 more of this kind.*\necg: 1 file, 1 written, 5 warnings\n$/,
  );
  assert.equal((await ecg(folder, ...COMMANDS[1], "-q")).stderr, "");
});

test("--format and --strict work for both commands", [], async (folder) => {
  writeFiles(folder, FILES);
  for (const args of COMMANDS) {
    const json = await ecg(folder, ...args, "--format", "json", "--strict");
    const { message, ...first } = JSON.parse(json.stdout)[0];
    assert.equal(json.code, 1);
    assert.match(message, /misaligned/);
    assert.deepEqual(first, {
      file: "chip.svd",
      line: 5,
      column: 1,
      severity: "warning",
      code: "misaligned-register",
      path: "P.BAD0",
    });
    const { stdout } = await ecg(folder, ...args, "--format", "github");
    assert.match(stdout, /^::warning file=chip\.svd,line=5,col=1,title=misaligned-register::P\.BAD0: /);
  }
  assert.equal(JSON.parse((await ecg(folder, "lint", "none.svd", "--format=json")).stdout)[0].code, "unreadable-input");
});

Deno.test("a file's text stays text in every format", () => {
  const hostile = { file: "a,b:c%\n.svd", severity: "error", code: "not-svd", message: "50%\n::error::x\x1b[2J\u202e" };
  assert.equal(formatText(hostile), "a,b:c%<U+000A>.svd: error: 50%<U+000A>::error::x<U+001B>[2J<U+202E> [not-svd]\n");
  assert.equal(
    formatGithub(hostile),
    "::error file=a%2Cb%3Ac%25%0A.svd,title=not-svd::50%25%0A::error::x<U+001B>[2J<U+202E>\n",
  );
  assert.match(formatJson([hostile]), /^[\n -~]+$/);
  assert.deepEqual(JSON.parse(formatJson([hostile])), [hostile]);
});

test("--allow silences a code, under --strict too", [], async (folder) => {
  writeFiles(folder, FILES);
  const strictly = (...args) => ecg(folder, ...args, "--strict", "--allow", "misaligned-register");
  const generated = await strictly(...COMMANDS[1]), linted = await strictly(...COMMANDS[0]);
  assert.deepEqual([generated.code, generated.stderr], [0, "ecg: 1 file, 1 written\n"]);
  assert.deepEqual([linted.code, linted.stderr.match(/\[.*\]/g)], [1, ["[register-overlap]"]]);
  assert.equal((await strictly(...COMMANDS[0], "--allow=register-overlap")).code, 0);
});

test("a rename by a documented rule is a note, which only lint shows", [], async (folder) => {
  writeFiles(folder, { "chip.svd": chip(register("OR", 0, {}, field("F", 0, 2, {}, values({ "16MHz": 0 })))) });
  const args = ["chip.svd", "--api=typed", "--strict"], linted = await ecg(folder, "lint", ...args);
  assert.equal((await ecg(folder, ...args, "-o", "regs.h")).stderr, "ecg: 1 file, 1 written\n");
  assert.deepEqual([linted.code, linted.stderr.match(/: note: /g).length], [0, 2]);
});

Deno.test("an annotation's path is spelt as in the repository", () => {
  for (const file of ["./svd/a.svd", ".\\svd\\a.svd", "svd//b/../a.svd", join(Deno.cwd(), "svd", "a.svd")]) {
    assert.match(formatGithub({ file, severity: "note", code: "x", message: "" }), /^::notice file=svd\/a\.svd,/);
  }
});
