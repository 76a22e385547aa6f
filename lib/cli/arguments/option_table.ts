/** One option of the command line. */
export interface OptionSpec {
  readonly type: "string" | "boolean";
  readonly short?: string;
  readonly multiple?: boolean;
  /** What the help calls its value. */
  readonly value?: string;
  /** Whether it means nothing to `ecg lint`. */
  readonly generateOnly?: boolean;
  readonly help: string;
}

/** Every option, in the order of the help. */
export const OPTIONS = {
  output: {
    type: "string",
    short: "o",
    value: "PATH",
    generateOnly: true,
    help: "The header for one SVD file (- is standard output), or else a folder. Required",
  },
  namespace: {
    type: "string",
    short: "n",
    value: "NAME",
    generateOnly: true,
    help: "The C++ namespace, such as board::mcu (default: mcu_support)",
  },
  compiler: {
    type: "string",
    short: "c",
    value: "COMMAND",
    generateOnly: true,
    help: "Test-compile each header with this compiler; may have arguments",
  },
  api: { type: "string", value: "struct|typed", help: "Bit-field structs (mcu.h, the default) or typed (regs.h)" },
  split: { type: "boolean", generateOnly: true, help: "With --api typed: one header per peripheral" },
  device: {
    type: "string",
    multiple: true,
    value: "GLOB",
    help: "Only these files of a folder or archive, by name without extension",
  },
  check: { type: "boolean", generateOnly: true, help: "Write nothing; fail if a header is missing or out of date" },
  strict: { type: "boolean", help: "Warnings fail the run" },
  format: { type: "string", value: "text|json|github", help: "How diagnostics are printed (default: text)" },
  jobs: { type: "string", short: "j", value: "N", help: "Files converted at a time (default: as many as pay off)" },
  quiet: { type: "boolean", short: "q", help: "Print only what fails the run, or what lint finds" },
  help: { type: "boolean", short: "h", help: "Show this help" },
  version: { type: "boolean", help: "Show the version" },
} as const satisfies Record<string, OptionSpec>;
