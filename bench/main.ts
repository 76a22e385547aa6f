// deno task bench FOLDER [--original DIR] [--runs N]. The method is in docs/performance.md.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { filesIn } from "./files.ts";
import { run, works } from "./measure.ts";
import { compileTimes, growth, oneFile, type Setup, stages, wholeFolder } from "./sections.ts";

function readSetup(): Setup {
  const { values, positionals } = parseArgs({
    options: { original: { type: "string" }, runs: { type: "string", default: "5" } },
    allowPositionals: true,
  });
  const [folder] = positionals, runs = Number(values.runs);
  if (positionals.length !== 1 || !(Number.isInteger(runs) && runs > 0)) {
    throw new Error("usage: deno task bench FOLDER [--original DIR] [--runs N]");
  }
  const files = filesIn(folder).filter((path) => /\.svd$/i.test(path))
    .sort((a, b) => Deno.statSync(b).size - Deno.statSync(a).size);
  if (files.length === 0) throw new Error(`${folder} holds no .svd file`);
  // The system's comes first: another Python or xmltodict may be slower, which would flatter ecg.
  const python = ["/usr/bin/python3", "python3"].find((name) => works([name, "-c", "import xmltodict"]));
  if (!python) throw new Error("the baseline needs Python's xmltodict (Debian: python3-xmltodict)");
  const single = files.find((path) => path.includes("STM32H743")) ?? files[0];
  return { folder, files, single, python, original: values.original, runs };
}

try {
  const setup = readSetup();
  console.log(`${cpus()[0].model}, ${navigator.hardwareConcurrency} cores, Deno ${Deno.version.deno}`);
  console.log(`${run([setup.python, "--version"]).trim()} (${setup.python})`);
  console.log(`Whole processes into an empty folder: median time and peak memory of ${setup.runs} runs or more`);
  for (const section of [wholeFolder, stages, oneFile, growth, compileTimes]) section(setup);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  Deno.exit(1);
}
