import type { Backend } from "./cpp/backend.ts";
import { Comments } from "./cpp/comments.ts";
import { Output } from "./cpp/output.ts";
import { type Diagnostic, InputError } from "./diagnostic.ts";
import { checkFileSize } from "./limits.ts";
import { Name } from "./name.ts";
import { Findings } from "./svd/findings.ts";
import type { Device } from "./svd/model.ts";
import { Parser } from "./svd/parse.ts";
import { resolve } from "./svd/resolve.ts";
import { toUtf8 } from "./xml/encoding.ts";
import { XmlError } from "./xml/error.ts";
import { positionFinder } from "./xml/position.ts";
import type { Tree } from "./xml/tree.ts";

/** A header. */
export interface GeneratedFile {
  /** Its path from the folder of the main header, with forward slashes. */
  readonly path: string;
  /** Its text in UTF-8. */
  readonly bytes: Uint8Array;
}

/** What an SVD file gave. */
export interface Result {
  /** The main header, then any parts of it. Empty if there is an error. */
  readonly files: GeneratedFile[];
  /** One error, or else the warnings in the order of the file. */
  readonly diagnostics: Diagnostic[];
}

/** What to generate. */
export interface HeaderOptions {
  readonly namespace: string;
  /** The file name of the main header. */
  readonly header: string;
  readonly split: boolean;
}

/** Runs the pipeline for one API. It reuses its buffers, so the files of a Result last only until the next call. */
export class Converter {
  readonly #backend: Backend;
  readonly #parser = new Parser();
  readonly #out = new Output();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  /** Generates headers, and reports the defects that changed them. */
  generate(svd: Uint8Array, options: HeaderOptions): Result {
    return this.#run(svd, (device, findings, tree) => {
      const out = this.#out;
      out.clear();
      const emitted = this.#backend.emit(device, findings, {
        ...options,
        tree,
        out,
        comments: new Comments(tree, out),
      });
      return emitted.map(({ path, end }, i) => ({ path, bytes: out.view(emitted[i - 1]?.end ?? 0, end) }));
    });
  }

  /** Reports what `generate` would, and what `rules` find. */
  lint(svd: Uint8Array, rules: (device: Device, findings: Findings) => void): Result {
    return this.#run(svd, (device, findings) => {
      this.#backend.check(device, findings);
      rules(device, findings);
      return [];
    });
  }

  #run(svd: Uint8Array, finish: (device: Device, findings: Findings, tree: Tree) => GeneratedFile[]): Result {
    let text = svd;
    try {
      checkFileSize(svd.length);
      Name.prune();
      text = toUtf8(svd);
      const tree = this.#parser.parse(text);
      const findings = new Findings(tree);
      const files = finish(resolve(tree, findings), findings, tree);
      return { files, diagnostics: findings.diagnostics() };
    } catch (error) {
      if (!(error instanceof XmlError || error instanceof InputError)) throw error;
      const code = error instanceof InputError ? error.code : error.kind === "limit" ? "limit-exceeded" : "xml-syntax";
      const position = error.offset === undefined ? {} : positionFinder(text)(error.offset);
      return { files: [], diagnostics: [{ code, severity: "error", ...position, message: error.message }] };
    }
  }
}
