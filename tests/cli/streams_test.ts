import assert from "node:assert/strict";
import { header } from "../support/cpp.ts";
import { chip, register } from "../support/svd.ts";
import { ECG, run, test, tools, writeFiles } from "../support/tools.ts";

const SVD = chip(register("R", 0));

/** Runs a line of bash, in which `ecg` has the README's permissions unless it has `flag` too. */
function shell(folder, line, flag) {
  const words = ECG.map((word) => word.startsWith("--allow") && flag ? "" : word).filter(Boolean);
  const script = `ecg() { "$0" ${
    words.toSpliced(1, 0, ...flag ? [flag] : []).map((word) => `'${word}'`).join(" ")
  } "$@"; }; ${line}`;
  return run(tools.bash, ["-c", script, Deno.execPath()], { cwd: folder });
}

test("- is standard input, whose faults have lines too", ["bash"], async (folder) => {
  writeFiles(folder, { "a.svd": SVD, "bad.svd": chip(register("R", 2)) });
  assert.equal((await shell(folder, "cat a.svd | ecg - -o -")).stdout, header(SVD));
  assert.match((await shell(folder, "ecg lint - < bad.svd")).stderr, /^<stdin>:5:1: warning: .*misaligned/);
});

test("the paths that Deno guards work with --allow-all, and name it without", ["bash", "python"], async (folder) => {
  writeFiles(folder, { "a.svd": SVD });
  const line = "cat a.svd | ecg /dev/stdin -o /dev/stdout | cat";
  assert.equal((await shell(folder, line, "--allow-all")).stdout, header(SVD));
  assert.match((await shell(folder, line)).stderr, /--allow-all \[unreadable-input\]/);
});

test("a terminal gets colour, unless NO_COLOR is set, and the line with a caret", ["python"], async (folder) => {
  const long = `${
    "<!-- far to the left -->".repeat(9)
  }<register><name>R</name><addressOffset>2</addressOffset></register>`;
  writeFiles(folder, { "a.svd": chip(`\n${long}<!--\x9b2J ${"far to the right ".repeat(9)}-->`) });
  const onTerminal = async (NO_COLOR) => {
    const args = ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", Deno.execPath(), ...ECG, "lint", "a.svd"];
    return (await run(tools.python, args, { cwd: folder, env: { NO_COLOR } })).stdout;
  };
  assert.ok((await onTerminal("")).includes("\x1b[1;35mwarning:\x1b[0m"));
  const plain = await onTerminal("1"), [, line, caret] = plain.split("\r\n");
  assert.ok(!plain.includes("\x1b") && !plain.includes("\x9b"));
  assert.ok(line.length <= 80 && line.startsWith("<register>", caret.indexOf("^")), plain);
});
