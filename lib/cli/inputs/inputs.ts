// Finds the SVD files that the command line names.
import { basename, join } from "node:path";
import { InputError, quote } from "../../base/diagnostic.ts";
import { startsLikeSvd } from "../../svd/parse.ts";
import { readRange } from "./file_reader.ts";
import { globMatcher } from "../../base/glob.ts";
import type { Source } from "../jobs/job.ts";
import { attempt, caughtMessage, errorMessage, type Message } from "../report/message.ts";
import { statIfAny } from "../system/paths.ts";

/** An SVD file that was found. */
export interface Input {
  readonly source: Source;
  /** Its path within its folder or archive, without the extension and with forward slashes. */
  readonly stem: string;
}

/** What the inputs of a command line come to. */
export interface Inputs {
  readonly found: Input[];
  readonly errors: Message[];
  /** Whether the command line names one SVD file, rather than a folder, an archive or several. */
  readonly single: boolean;
}

/** An `.xml` file's root element must start within this many bytes. */
const HEAD_BYTES = 1 << 16;

/** Expands folders and archives, in an order that depends on neither the file system nor the locale. */
export async function findInputs(paths: readonly string[], devices: readonly string[]): Promise<Inputs> {
  const named: Input[] = [], contained: Input[] = [], errors: Message[] = [];
  for (const path of paths) {
    const search = new Search(errors);
    const info = search.guard(path, () => stat(path));
    if (!info) continue;
    if (info.isDirectory) search.folder(path, "", []);
    else if (/\.(pack|atpack|zip)$/i.test(path)) await search.archive(path, info.size);
    else {
      const stem = basename(path).replace(/(?<=[^.])\.[^.]*$/, "");
      named.push({ source: { file: path, path, size: info.size, isPatch: /\.ya?ml$/i.test(path) }, stem });
      continue;
    }
    if (search.isEmpty) errors.push(errorMessage("no-input", path, "it holds no SVD file"));
    for (const input of search.found) contained.push(input);
  }
  const found = [...named, ...devices.length > 0 ? select(contained, devices, errors) : contained];
  return { found, errors, single: paths.length === 1 && named.length === 1 };
}

/** The search of one folder or archive. What cannot be read is noted, and the search goes on. */
class Search {
  readonly found: Input[] = [];
  readonly #errors: Message[];
  readonly #earlierErrors: number;

  constructor(errors: Message[]) {
    this.#errors = errors;
    this.#earlierErrors = errors.length;
  }

  get isEmpty(): boolean {
    return this.found.length === 0 && this.#errors.length === this.#earlierErrors;
  }

  guard<T>(file: string, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.#errors.push(caughtMessage(file, error));
    }
  }

  /** @param ancestors The real paths of the folders around it, by which a link that leads back is known. */
  folder(folder: string, prefix: string, ancestors: readonly string[]): void {
    this.guard(folder, () => {
      const real = attempt("unreadable-input", "read it", () => Deno.realPathSync(folder));
      if (ancestors.includes(real)) return;
      const entries = attempt("unreadable-input", "read it", () => [...Deno.readDirSync(folder)]);
      for (const { name, isDirectory, isSymlink } of entries.sort(byName)) {
        const path = join(folder, name);
        if (isDirectory || (isSymlink && statIfAny(path)?.isDirectory)) {
          this.folder(path, `${prefix}${name}/`, [...ancestors, real]);
        } else if (isCandidate(name)) {
          this.guard(path, () => {
            const { size, isFile } = stat(path);
            if (isFile) this.#add({ file: path, path, size }, prefix + name, () => readRange(path, 0, HEAD_BYTES));
          });
        }
      }
    });
  }

  async archive(path: string, size: number): Promise<void> {
    const { listEntries, readEntryHead } = await import("./zip.ts");
    for (const entry of this.guard(path, () => listEntries(path, size))?.sort(byName) ?? []) {
      if (!isCandidate(entry.name)) continue;
      const source = { file: `${path}/${entry.name}`, path, entry, size: entry.size };
      this.guard(source.file, () => {
        if (/^\/|[:\p{Cc}]/u.test(entry.name)) throw unsafeName();
        this.#add(source, entry.name.replace(/(?<=^|\/)\.\//g, ""), () => readEntryHead(path, entry, HEAD_BYTES));
      });
    }
  }

  #add(source: Source, relativePath: string, head: () => Uint8Array): void {
    if (/\.xml$/i.test(relativePath) && !startsLikeSvd(head())) return;
    const stem = relativePath.slice(0, -".svd".length);
    // Windows drops trailing dots and spaces, so more than ".." can mean the parent.
    if (stem.split("/").some((step) => /^[. ]+$/.test(step))) throw unsafeName();
    this.found.push({ source, stem });
  }
}

function select(inputs: readonly Input[], globs: readonly string[], errors: Message[]): Input[] {
  const names = inputs.map(({ stem }) => stem.slice(stem.lastIndexOf("/") + 1));
  const matchers = globs.map(globMatcher);
  matchers.forEach((matches, i) => {
    if (names.length === 0 || names.some(matches)) return;
    const choices = [...new Set(names)].sort().join(", ");
    errors.push(errorMessage("no-input", undefined, `--device ${quote(globs[i])} matches none of: ${choices}`));
  });
  return inputs.filter((_, i) => matchers.some((matches) => matches(names[i])));
}

/** macOS leaves a `._name` file of metadata beside each file that it copies or zips. */
function isCandidate(path: string): boolean {
  return /[^/]\.(svd|xml)$/i.test(path) && !/(^|\/)\._[^/]*$/.test(path);
}

function stat(path: string): Deno.FileInfo {
  return attempt("unreadable-input", "read it", () => Deno.statSync(path));
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}

function unsafeName(): InputError {
  return new InputError("unsafe-entry", "its name would lead outside the output folder");
}
