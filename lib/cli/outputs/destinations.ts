import { InputError, quote } from "../../base/diagnostic.ts";
import { HEADER_NAMES, splitNameFault, VECTORS_NAME } from "../../cpp/header_names.ts";
import type { Command } from "../arguments/option_table.ts";
import type { Options } from "../arguments/options.ts";
import { UsageError } from "../arguments/usage_error.ts";
import { describeChoice, type Inputs } from "../inputs/inputs.ts";
import type { Destination, Job } from "../jobs/job.ts";
import { folderOf, joinPath, nodePath, SEPARATOR, STANDARD_STREAM, statIfAny } from "../system/paths.ts";

/** The outputs that are a file even where the input is a folder or an archive. */
const FILE_NAMES: Partial<Record<Command, RegExp>> = {
  generate: /\.(h|hh|hpp)$/i,
  vectors: /\.(cpp|cc|cxx)$/i,
  patch: /\.(svd|xml)$/i,
  html: /\.html?$/i,
};

/** Gives each input its destination. Throws a UsageError rather than let one file overwrite another. */
export function planJobs({ found, single }: Inputs, options: Options): Job[] {
  const { command, output, split } = options;
  const isFile = single || output === STANDARD_STREAM ||
    (FILE_NAMES[command]?.test(output) && !statIfAny(output)?.isDirectory);
  if (isFile && found.length > 1) {
    throw new UsageError(`-o ${output} takes one SVD file, but ${describeChoice(found)}; or give -o a folder`);
  }
  if (command === "lint" || output === STANDARD_STREAM) return found.map(({ source }) => ({ source }));

  const jobs = found.map(({ source, stem }) => ({
    source,
    destination: isFile ? namedHeader(output, split) : inFolder(joinPath(output, stem), options),
  }));
  refuseClashes(jobs, options);
  return jobs;
}

/** Throws if an output is one of the files that a patch turned out to need. */
export function refuseOverwriting({ folder, header }: Destination, read: Iterable<string>): void {
  const existing = identity(folder + header);
  if (existing && [...read].some((path) => identity(path) === existing)) {
    throw new InputError("unwritable-output", `the output ${folder + header} is also an input`);
  }
}

function inFolder(stem: string, { command, api }: Options): Destination {
  if (command === "generate") return { folder: stem + SEPARATOR, header: HEADER_NAMES[api] };
  if (command === "vectors") return { folder: stem + SEPARATOR, header: VECTORS_NAME };
  const folder = folderOf(stem);
  return { folder, header: `${stem.slice(folder.length)}.${command === "html" ? "html" : "svd"}` };
}

function namedHeader(output: string, split: boolean): Destination {
  const folder = folderOf(output), header = output.slice(folder.length);
  if (header === "") throw new UsageError(`for one SVD file, -o names the header itself, such as ${output}mcu.h`);
  const fault = split && splitNameFault(header);
  if (fault) throw new UsageError(`--split cannot use the file name ${quote(header)}: ${fault}`);
  return { folder, header };
}

function refuseClashes(jobs: readonly Required<Job>[], { output, depfile, patches }: Options): void {
  const writers = new Map<string, string>(), outputExists = statIfAny(output) !== undefined;
  const outputs = jobs.map(({ source, destination }) => ({
    file: source.file,
    path: destination.folder + destination.header,
  }));
  if (depfile) outputs.push({ file: "the depfile", path: depfile });
  let inputs: Set<string | undefined> | undefined;
  for (const { file, path } of outputs) {
    const existing = outputExists || path === depfile ? identity(path) : undefined;
    if (existing) {
      inputs ??= new Set([...patches, ...jobs.map(({ source }) => source.path)].map(identity));
      if (inputs.has(existing)) throw new UsageError(`the output ${path} is also an input`);
    }
    // Only the depfile's path can be spelt differently from the others.
    const whole = depfile ? nodePath().resolve(path) : path;
    const key = existing ?? (Deno.build.os === "linux" ? whole : whole.toLowerCase());
    const rival = writers.get(key);
    if (rival !== undefined) throw new UsageError(`${rival} and ${file} would both be written to ${path}`);
    writers.set(key, file);
  }
}

/** The same text for every path that leads to one existing file. */
function identity(path: string): string | undefined {
  return statIfAny(path)?.isFile ? Deno.realPathSync(path) : undefined;
}
