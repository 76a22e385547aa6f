import { Converter, type GeneratedFile } from "../../converter.ts";
import { HEADER_NAMES } from "../../cpp/header_names.ts";
import { Passages } from "../../xml/passages.ts";
import type { Options } from "../arguments/options.ts";
import { SourceReader, Trace } from "../inputs/source_reader.ts";
import { refuseOverwriting } from "../outputs/destinations.ts";
import { applyChanges, type Change, findChanges } from "../outputs/header_files.ts";
import { withExcerpts } from "../report/excerpts.ts";
import { attempt, caughtMessage, errorMessage, type Message } from "../report/message.ts";
import { print } from "../system/terminal.ts";
import type { Job, Outcome, Status } from "./job.ts";
import { type Produce, productFor } from "./products.ts";

/** Does jobs one after another on this thread. */
export class JobRunner {
  readonly #options: Options;
  readonly #produce: Produce;
  readonly #reader = new SourceReader();

  private constructor(options: Options, produce: Produce) {
    this.#options = options;
    this.#produce = produce;
  }

  /** A runner, once the code of its command is loaded. */
  static async create(options: Options, manyFiles: boolean): Promise<JobRunner> {
    return new JobRunner(options, await productFor(options, new Converter(manyFiles ? new Passages() : undefined)));
  }

  /** Does a job. Whatever goes wrong is in the outcome, so one bad file does not stop the others. */
  async run(job: Job): Promise<Outcome> {
    const messages: Message[] = [], trace = new Trace();
    try {
      const status = await this.#work(job, messages, trace);
      return {
        status,
        messages: this.#options.isInteractive ? withExcerpts(messages, trace.contents) : messages,
        read: [...trace.paths],
      };
    } catch (error) {
      return { status: "failed", messages: [...messages, caughtMessage(job.source.file, error)] };
    }
  }

  async #work(job: Job, messages: Message[], trace: Trace): Promise<Status> {
    const { command, api, namespace, strict, compiler, patches, allowed } = this.#options, { file } = job.source;
    const svd = await this.#reader.read(job.source, patches, trace, command === "patch" ? command : undefined);
    const { files, diagnostics } = this.#produce(svd, job.destination?.header ?? HEADER_NAMES[api]);
    for (const diagnostic of diagnostics) {
      if (!allowed.includes(diagnostic.code)) messages.push({ file, ...diagnostic });
    }
    if (messages.some(({ severity }) => severity === "error" || (strict && severity === "warning"))) return "failed";
    if (command === "lint") return "checked";
    if (job.destination && trace.paths.size > 1) refuseOverwriting(job.destination, trace.paths);

    const failure = compiler && (await import("../outputs/compiler.ts")).testCompile(compiler, files, namespace, file);
    if (!failure) return this.#deliver(job, files, messages);
    messages.push(failure);
    return "failed";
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
