import { type Diagnostic, quote } from "./base/diagnostic.ts";
import type { Document } from "./base/document.ts";
import { Converter, type Result, type Svd } from "./converter.ts";
import type { Backend } from "./cpp/backend.ts";
import { type Api, HEADER_NAMES, splitNameFault } from "./cpp/header_names.ts";
import { DEFAULT_NAMESPACE, namespaceFault } from "./cpp/naming/namespace.ts";
import { structBackend } from "./cpp/struct/backend.ts";
import { typedBackend } from "./cpp/typed/backend.ts";
import { applyRules } from "./lint/rules.ts";

/** Options of {@linkcode lint}. */
export interface LintOptions {
  /** The style of C++, on which it depends what has to be renamed. The default is `"struct"`. */
  readonly api?: Api;
}

/** Options of {@linkcode generate}. */
export interface GenerateOptions extends LintOptions {
  /** The C++ namespace, which may be nested. The default is `"mcu_support"`. */
  readonly namespace?: string;
  /** With the typed API, whether each peripheral gets a header of its own. */
  readonly split?: boolean;
  /** Globs of names in the header that other headers define as macros. */
  readonly shields?: readonly string[];
  /** The file name of the main header. The default is `"mcu.h"`, or `"regs.h"` for the typed API. */
  readonly header?: string;
}

/**
 * Generates the headers for an SVD file. A bad file gives an error among the diagnostics, and no files.
 *
 * @throws {TypeError} If an option is invalid.
 */
export function generate(svd: Uint8Array | string | Document, options: GenerateOptions = {}): Result {
  const { api = "struct", namespace = DEFAULT_NAMESPACE, split = false, header = HEADER_NAMES[api] } = options;
  const backend = backendFor(api);
  check("namespace", namespace, namespaceFault(namespace));
  if (split) check("header", header, api === "typed" ? splitNameFault(header) : "only the typed API can be split");
  const { files, diagnostics } = new Converter().generate(toBytes(svd), backend, {
    namespace,
    split,
    header,
    shields: options.shields,
  });
  return { files: files.map(({ path, bytes }) => ({ path, bytes: bytes.slice() })), diagnostics };
}

/**
 * Reports the defects in an SVD file: those that {@linkcode generate} does, and those that change no header.
 *
 * @throws {TypeError} If an option is invalid.
 */
export function lint(svd: Uint8Array | string | Document, options: LintOptions = {}): Diagnostic[] {
  return new Converter().lint(toBytes(svd), backendFor(options.api ?? "struct"), applyRules).diagnostics;
}

function backendFor(api: Api): Backend {
  check("api", api, api === "struct" || api === "typed" ? undefined : 'it must be "struct" or "typed"');
  return api === "typed" ? typedBackend : structBackend;
}

function check(option: string, value: string, fault: string | undefined): void {
  if (fault) throw new TypeError(`Cannot use ${quote(value)} as the ${option}: ${fault}`);
}

function toBytes(svd: Svd | string): Svd {
  return typeof svd === "string" ? new TextEncoder().encode(svd) : svd;
}
