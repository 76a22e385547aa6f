import { Converter, type GeneratedFile } from "../../converter.ts";
import { HEADER_NAMES } from "../../cpp/header_names.ts";
import { Passages } from "../../xml/passages.ts";
import type { Options } from "../arguments/options.ts";
import { FileReader } from "../inputs/file_reader.ts";
import { applyChanges, type Change, findChanges } from "../outputs/header_files.ts";
import { attempt, caughtMessage, errorMessage, type Message } from "../report/message.ts";
import { print } from "../system/terminal.ts";
import type { Job, Outcome, Source, Status } from "./job.ts";

/** Does jobs one after another on this thread. It loads only the code that its options need. */
export class JobRunner {
  readonly #options: Options;
  readonly #converter: Converter;
  readonly #reader = new FileReader();

  private constructor(options: Options, converter: Converter) {
    this.#options = options;
    this.#converter = converter;
  }

  /** A runner, once the code of its API is loaded. */
  static async create(options: Options, manyFiles: boolean): Promise<JobRunner> {
    const backend = options.api === "typed"
      ? (await import("../../cpp/typed/backend.ts")).typedBackend
      : (await import("../../cpp/struct/backend.ts")).structBackend;
    return new JobRunner(options, new Converter(backend, manyFiles ? new Passages() : undefined));
  }

  /** Does a job. Whatever goes wrong is in the outcome, so one bad file does not stop the others. */
  async run(job: Job): Promise<Outcome> {
    const messages: Message[] = [];
    try {
      return { status: await this.#work(job, messages), messages };
    } catch (error) {
      return { status: "failed", messages: [...messages, caughtMessage(job.source.file, error)] };
    }
  }

  async #work(job: Job, messages: Message[]): Promise<Status> {
    const { command, api, namespace, split, strict, compiler, quiet, format } = this.#options;
    const silent = quiet && !strict && format !== "json";
    const { file } = job.source;
    const svd = await this.#read(job.source);
    const { files, diagnostics } = command === "lint"
      ? this.#converter.lint(svd, (await import("../../lint/rules.ts")).applyRules)
      : this.#converter.generate(svd, {
        namespace,
        split,
        silent,
        header: job.destination?.header ?? HEADER_NAMES[api],
      });
    for (const diagnostic of diagnostics) messages.push({ file, ...diagnostic });
    if (diagnostics.some(({ severity }) => strict || severity === "error")) return "failed";
    if (command === "lint") return "checked";

    const failure = compiler && (await import("../outputs/compiler.ts")).testCompile(compiler, files, namespace, file);
    if (!failure) return this.#deliver(job, files, messages);
    messages.push(failure);
    return "failed";
  }

  async #read({ path, entry, size }: Source): Promise<Uint8Array> {
    return entry ? (await import("../inputs/zip.ts")).readEntry(path, entry) : this.#reader.read(path, size);
  }

  #deliver({ source, destination }: Job, files: readonly GeneratedFile[], messages: Message[]): Status {
    if (!destination) {
      attempt("unwritable-output", "write to standard output", () => print(Deno.stdout, files[0].bytes));
      return "written";
    }
    const { check, split } = this.#options;
    const changes = findChanges(destination, files, split);
    if (changes.length === 0) return check ? "up to date" : "unchanged";
    if (check) {
      messages.push(errorMessage("out-of-date", source.file, describeChanges(changes)));
      return "failed";
    }
    applyChanges(changes);
    return "written";
  }
}

function describeChanges([{ path, bytes, existing }, ...others]: readonly Change[]): string {
  const state = !bytes ? "is left over" : existing ? "is out of date" : "is missing";
  return `${path} ${state}${others.length > 0 ? `, and ${others.length} more differ` : ""}; run ecg without --check`;
}
