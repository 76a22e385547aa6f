import { join, resolve, sep } from "node:path";
import { quote } from "../../base/diagnostic.ts";
import { HEADER_NAMES, splitNameFault } from "../../cpp/header_names.ts";
import type { Inputs } from "../inputs/inputs.ts";
import type { Destination, Job } from "../jobs/job.ts";
import { type Options, STANDARD_OUTPUT } from "../arguments/options.ts";
import { folderOf, statIfAny } from "../system/paths.ts";
import { UsageError } from "../arguments/usage_error.ts";

/** Gives each input its destination. Throws a UsageError rather than let one file overwrite another. */
export function planJobs({ found, single }: Inputs, options: Options): Job[] {
  const { command, output, api, split } = options;
  if (output === STANDARD_OUTPUT && !single && found.length > 0) {
    throw new UsageError("-o - (standard output) takes one SVD file, not a folder, an archive or several");
  }
  if (command === "lint" || output === STANDARD_OUTPUT) return found.map(({ source }) => ({ source }));

  const jobs = found.map(({ source, stem }) => ({
    source,
    destination: single ? namedHeader(output, split) : { folder: join(output, stem) + sep, header: HEADER_NAMES[api] },
  }));
  refuseClashes(jobs, statIfAny(output) !== undefined);
  return jobs;
}

function namedHeader(output: string, split: boolean): Destination {
  const folder = folderOf(output), header = output.slice(folder.length);
  if (header === "") throw new UsageError(`for one SVD file, -o names the header itself, such as ${output}mcu.h`);
  const fault = split && splitNameFault(header);
  if (fault) throw new UsageError(`--split cannot use the file name ${quote(header)}: ${fault}`);
  return { folder, header };
}

function refuseClashes(jobs: readonly Required<Job>[], outputExists: boolean): void {
  const writers = new Map<string, string>();
  let inputs: Set<string> | undefined;
  for (const { source, destination } of jobs) {
    const path = destination.folder + destination.header;
    const existing = outputExists ? identity(path) : undefined;
    if (existing && (inputs ??= new Set(jobs.map((job) => identity(job.source.path) ?? ""))).has(existing)) {
      throw new UsageError(`the output ${path} is also an input`);
    }
    const key = existing ?? (Deno.build.os === "linux" ? resolve(path) : resolve(path).toLowerCase());
    const rival = writers.get(key);
    if (rival !== undefined) throw new UsageError(`${rival} and ${source.file} would both be written to ${path}`);
    writers.set(key, source.file);
  }
}

/** The same text for every path that leads to one existing file. */
function identity(path: string): string | undefined {
  return statIfAny(path)?.isFile ? Deno.realPathSync(path) : undefined;
}
