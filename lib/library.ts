import { type Diagnostic, quote } from "./base/diagnostic.ts";
import type { Document } from "./base/document.ts";
import { Converter, type HeaderOptions, type Result, type Svd } from "./converter.ts";
import { type CpuChoice, parseCpu } from "./core/cpu.ts";
import type { Backend, Emitter } from "./cpp/backend.ts";
import { coreExtension } from "./cpp/core/extension.ts";
import { vectorsEmitter } from "./cpp/core/vectors.ts";
import { type Api, HEADER_NAMES, sectionFault, splitNameFault, VECTORS_NAME } from "./cpp/header_names.ts";
import { DEFAULT_NAMESPACE, namespaceFault } from "./cpp/naming/namespace.ts";
import { structBackend } from "./cpp/struct/backend.ts";
import { typedBackend } from "./cpp/typed/backend.ts";
import { applyRules } from "./lint/rules.ts";

/** An SVD file: its bytes, its text, or what `patch` made of one. */
export type Input = Uint8Array | string | Document;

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
  /** The file name of the main header. The default is `"mcu.h"`, or `"regs.h"` for the typed API. */
  readonly header?: string;
  /** Globs of names in the header that other headers define as macros. */
  readonly shields?: readonly string[];
  /** Whether to add the Cortex-M core's peripherals, and functions for interrupts. */
  readonly core?: boolean;
  /** The core and its priority bits in place of the file's, as in `"CM4:4"`. */
  readonly cpu?: string;
}

/** Options of {@linkcode vectors}. */
export interface VectorsOptions extends Pick<GenerateOptions, "cpu"> {
  /** The section of the table. The default is `".isr_vector"`. */
  readonly section?: string;
}

/**
 * Generates the headers for an SVD file. A bad file gives an error among the diagnostics, and no files.
 *
 * @throws {TypeError} If an option is invalid.
 */
export function generate(svd: Input, options: GenerateOptions = {}): Result {
  const { api = "struct", namespace = DEFAULT_NAMESPACE, split = false, header = HEADER_NAMES[api], shields } = options;
  const backend = backendFor(api), cpu = cpuFor(options.cpu);
  check("namespace", namespace, namespaceFault(namespace));
  if (split) check("header", header, api === "typed" ? splitNameFault(header) : "only the typed API can be split");
  return convert(svd, backend, {
    namespace,
    split,
    header,
    shields,
    extension: options.core ? coreExtension(cpu) : undefined,
  });
}

/**
 * Generates `vectors.cpp`, the vector table of a Cortex-M.
 *
 * @throws {TypeError} If an option is invalid.
 */
export function vectors(svd: Input, { cpu, section }: VectorsOptions = {}): Result {
  if (section !== undefined) check("section", section, sectionFault(section));
  return convert(svd, vectorsEmitter(cpuFor(cpu), section), {
    namespace: DEFAULT_NAMESPACE,
    split: false,
    header: VECTORS_NAME,
  });
}

/**
 * Reports the defects in an SVD file: those that {@linkcode generate} does, those that change no header, and notes.
 *
 * @throws {TypeError} If an option is invalid.
 */
export function lint(svd: Input, options: LintOptions = {}): Diagnostic[] {
  return new Converter().lint(toSvd(svd), backendFor(options.api ?? "struct"), applyRules).diagnostics;
}

function convert(svd: Input, emitter: Emitter, options: HeaderOptions): Result {
  const { files, diagnostics } = new Converter().generate(toSvd(svd), emitter, options);
  return { files: files.map(({ path, bytes }) => ({ path, bytes: bytes.slice() })), diagnostics };
}

function backendFor(api: Api): Backend {
  check("api", api, api === "struct" || api === "typed" ? undefined : 'it must be "struct" or "typed"');
  return api === "typed" ? typedBackend : structBackend;
}

function cpuFor(text: string | undefined): CpuChoice | undefined {
  const cpu = text === undefined ? undefined : parseCpu(text);
  if (typeof cpu !== "string") return cpu;
  check("cpu", `${text}`, cpu);
}

function check(option: string, value: string, fault: string | undefined): void {
  if (fault) throw new TypeError(`Cannot use ${quote(value)} as the ${option}: ${fault}`);
}

function toSvd(svd: Input): Svd {
  return typeof svd === "string" ? new TextEncoder().encode(svd) : svd;
}
