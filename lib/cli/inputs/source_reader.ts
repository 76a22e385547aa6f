import type { Svd } from "../../converter.ts";
import type { Options } from "../arguments/options.ts";
import type { Source } from "../jobs/job.ts";
import { load } from "../on_demand.ts";
import { FileReader } from "./file_reader.ts";

/** Gets the SVD file of each source, with patches applied. It loads only the code that a source needs. */
export class SourceReader {
  readonly #reader = new FileReader();

  /**
   * The bytes of a file last only until the next is read.
   *
   * @param read Gets the path of every file that is read.
   */
  async read(source: Source, { patches, command }: Options, read: Set<string>): Promise<Svd> {
    const { path, entry, size, isPatch } = source;
    read.add(path);
    const svd = isPatch
      ? undefined
      : entry
      ? (await import("./zip.ts")).readEntry(path, entry)
      : this.#reader.read(path, size);
    if (svd && patches.length === 0 && command !== "patch") return svd;
    const [{ patch }, { patchFiles }] = await Promise.all([load("patch/patch"), import("./patch_files.ts")]);
    return patch({ svd, patches: isPatch ? [path, ...patches] : patches, ...patchFiles(read) });
  }
}
