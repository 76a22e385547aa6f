import { type Diagnostic, InputError } from "./base/diagnostic.ts";
import { checkFileSize } from "./base/limits.ts";
import { Name } from "./base/name.ts";
import type { Backend } from "./cpp/backend.ts";
import { Comments } from "./cpp/output/comments.ts";
import { Output } from "./cpp/output/output.ts";
import { Findings } from "./svd/findings.ts";
import type { Device } from "./svd/model.ts";
import { Parser } from "./svd/parse.ts";
import { resolve } from "./svd/resolve/device.ts";
import { toUtf8 } from "./xml/encoding.ts";
import { XmlError } from "./xml/error.ts";
import type { Passages } from "./xml/passages.ts";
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
  /** Whether nobody will read the warnings, so that they need not be listed. */
  readonly silent?: boolean;
}

/** Runs the pipeline for one API. It reuses its buffers, so the files of a Result last only until the next call. */
export class Converter {
  readonly #backend: Backend;
  readonly #passages: Passages | undefined;
  readonly #parser: Parser;
  readonly #out = new Output();

  /** @param passages Where to remember peripherals, if more files will follow. It makes no difference to a Result. */
  constructor(backend: Backend, passages?: Passages) {
    this.#backend = backend;
    this.#passages = passages;
    this.#parser = new Parser(passages);
  }

  /** Generates headers, and reports the defects that changed them. */
  generate(svd: Uint8Array, options: HeaderOptions): Result {
    return this.#run(svd, !options.silent, (device, findings, tree) => {
      const out = this.#out;
      out.clear();
      const emitted = this.#backend.emit(device, findings, {
        ...options,
        out,
        comments: new Comments(tree, out),
      });
      return emitted.map(({ path, end }, i) => ({ path, bytes: out.view(emitted[i - 1]?.end ?? 0, end) }));
    });
  }

  /** Reports what `generate` would, and what `rules` find. */
  lint(svd: Uint8Array, rules: (device: Device, findings: Findings) => void): Result {
    return this.#run(svd, true, (device, findings) => {
      this.#backend.check(device, findings);
      rules(device, findings);
      return [];
    });
  }

  #run(
    svd: Uint8Array,
    warn: boolean,
    finish: (device: Device, findings: Findings, tree: Tree) => GeneratedFile[],
  ): Result {
    let text = svd;
    try {
      checkFileSize(svd.length);
      Name.prune();
      text = toUtf8(svd);
      const tree = this.#parser.parse(text);
      const findings = new Findings(tree);
      const files = finish(resolve(tree, findings, this.#passages), findings, tree);
      return { files, diagnostics: warn ? findings.diagnostics() : [] };
    } catch (error) {
      if (!(error instanceof XmlError || error instanceof InputError)) throw error;
      const code = error instanceof InputError ? error.code : error.kind === "limit" ? "limit-exceeded" : "xml-syntax";
      const position = error.offset === undefined ? {} : positionFinder(text)(error.offset);
      return { files: [], diagnostics: [{ code, severity: "error", ...position, message: error.message }] };
    }
  }
}
