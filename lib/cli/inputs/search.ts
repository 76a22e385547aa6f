import { InputError } from "../../base/diagnostic.ts";
import { asInputError, isRecognisablySvd } from "../../svd/parse.ts";
import type { Source } from "../jobs/job.ts";
import { attempt, caughtMessage, type Message } from "../report/message.ts";
import { joinPath, statIfAny } from "../system/paths.ts";
import { readRange } from "./file_reader.ts";

/** A file to work on. */
export interface Input {
  readonly source: Source;
  /** Its path within its folder or archive, without the extension and with forward slashes. */
  readonly stem: string;
  /** The `PART:PNAME` that picks it, if it is for one core of several. */
  readonly core?: string;
}

/** A file in a folder or archive. */
export interface Found extends Input {
  /** Its whole path there. */
  readonly inner: string;
}

/** The search of one folder or archive. What cannot be read is noted, and the search goes on. */
export class Search {
  readonly found: Found[] = [];
  /** The descriptions of packs. */
  readonly descriptions: Found[] = [];
  /** The names of the archives within, which are not opened. */
  readonly archives: string[] = [];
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
        const path = joinPath(folder, name);
        if (isDirectory || (isSymlink && statIfAny(path)?.isDirectory)) {
          this.folder(path, `${prefix}${name}/`, [...ancestors, real]);
        } else if (this.#isCandidate(prefix + name)) {
          this.guard(path, () => {
            const info = /\.svd$/i.test(name) ? stat(path) : statIfAny(path);
            if (info?.isFile) {
              this.#add({ file: path, path, size: info.size }, prefix + name, (length) => readRange(path, 0, length));
            }
          });
        }
      }
    });
  }

  async archive(path: string, size: number): Promise<void> {
    const { listEntries, readEntryHead } = await import("./zip.ts");
    for (const entry of this.guard(path, () => listEntries(path, size))?.sort(byName) ?? []) {
      if (!this.#isCandidate(entry.name)) continue;
      const source = { file: `${path}/${entry.name}`, path, entry, size: entry.size },
        inner = entry.name.replace(/(?<=^|\/)\.\//g, "");
      this.guard(source.file, () => this.#add(source, inner, (length) => readEntryHead(path, entry, length)));
    }
  }

  /** macOS leaves a `._name` file of metadata beside each file that it copies or zips. */
  #isCandidate(path: string): boolean {
    if (/(^|\/)\._[^/]*$/.test(path)) return false;
    if (isArchive(path)) this.archives.push(path);
    return /[^/]\.(svd|xml|pdsc)$/i.test(path);
  }

  #add(source: Source, inner: string, head: (length: number) => Uint8Array): void {
    const file = { source, inner, stem: inner.slice(0, inner.lastIndexOf(".")) };
    if (/\.pdsc$/i.test(inner)) return void this.descriptions.push(file);
    if (/\.xml$/i.test(inner) && !isSvd(head)) return;
    // Windows drops trailing dots and spaces, so more than ".." can mean the parent.
    if ((source.entry && /^\/|[:\p{Cc}]/u.test(inner)) || file.stem.split("/").some((step) => /^[. ]+$/.test(step))) {
      throw new InputError("unsafe-entry", "its name would lead outside the output folder");
    }
    this.found.push(file);
  }
}

/** An `.xml` file that cannot be read is most likely something else. */
function isSvd(head: (length: number) => Uint8Array): boolean {
  try {
    return isRecognisablySvd(head);
  } catch (error) {
    asInputError(error);
    return false;
  }
}

/** Whether a path has the extension of a zip archive. */
export function isArchive(path: string): boolean {
  return /\.(pack|atpack|zip)$/i.test(path);
}

/** What is at a path, or else an error. */
export function stat(path: string): Deno.FileInfo {
  return attempt("unreadable-input", "read it", () => Deno.statSync(path));
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}
