import assert from "node:assert/strict";
import { join } from "node:path";
import { OPTIONS } from "../../lib/cli/arguments/option_table.ts";
import { armClang, armGcc, compile, writeHeaders } from "../support/cpp.ts";
import { ROOT, sample, test } from "../support/tools.ts";

const page = (name) => Deno.readTextFileSync(join(ROOT, "docs", name));

test("the C++ examples in the docs compile", ["armGcc", "clang"], async (folder) => {
  for (const api of ["struct", "typed"]) {
    writeHeaders(folder, sample("demo/DEMO1.svd"), { api });
    // A page's examples build on one another, and a mock bus has to come before the header.
    const examples = page(`${api}-api.md`).match(/(?<=```cpp\n)[^]*?(?=```)/g)
      .sort((a, b) => b.includes("_BUS") - a.includes("_BUS"));
    for (const compiler of [armGcc(), armClang()]) await compile(compiler, folder, examples.join(""));
  }
});

Deno.test("the docs list exactly the options that exist", () => {
  const firstColumn = page("command-line.md").match(/^\| `-.*? \|/gm).join();
  assert.deepEqual(firstColumn.match(/(?<=--)[a-z]+/g), Object.keys(OPTIONS));
});
