/** The commands that have a name. Without one, ecg generates headers. */
export const COMMANDS = ["lint", "patch", "vectors", "html", "diff"] as const;

/** What a run does. */
export type Command = "generate" | typeof COMMANDS[number];

/** One option of the command line. */
export interface OptionSpec {
  readonly type: "string" | "boolean";
  readonly short?: string;
  readonly multiple?: boolean;
  /** What the help calls its value. */
  readonly value?: string;
  /** The commands that take it, unless all do. */
  readonly commands?: readonly Command[];
  readonly help: string;
}

const WRITING = ["generate", "patch", "vectors", "html"] as const;

/** Every option, in the order of the help. */
export const OPTIONS = {
  output: {
    type: "string",
    short: "o",
    value: "PATH",
    commands: WRITING,
    help: "The file to write for one device (- is standard output), or else a folder. Required",
  },
  namespace: {
    type: "string",
    short: "n",
    value: "NAME",
    commands: ["generate", "html"],
    help: "The C++ namespace, such as board::mcu (default: mcu_support)",
  },
  compiler: {
    type: "string",
    short: "c",
    value: "COMMAND",
    commands: ["generate"],
    help: "Test-compile each header with this compiler; may have arguments",
  },
  api: {
    type: "string",
    value: "struct|typed",
    commands: ["generate", "lint"],
    help: "Bit-field structs (mcu.h, the default) or typed (regs.h)",
  },
  split: { type: "boolean", commands: ["generate"], help: "With --api typed: one header per peripheral" },
  shield: {
    type: "string",
    multiple: true,
    value: "GLOB",
    commands: ["generate"],
    help: "Keep these names in the header from being expanded as macros",
  },
  core: {
    type: "boolean",
    commands: ["generate", "html"],
    help: "Add the Cortex-M core's NVIC, SCB and SysTick, and functions for interrupts",
  },
  cpu: {
    type: "string",
    value: "NAME[:BITS]",
    commands: ["generate", "vectors", "html"],
    help: "The core and its priority bits in place of the file's, as in CM4:4",
  },
  section: {
    type: "string",
    value: "NAME",
    commands: ["vectors"],
    help: "With vectors: the table's section (default: .isr_vector)",
  },
  descriptions: { type: "boolean", commands: ["diff"], help: "With diff: compare descriptions too" },
  patch: {
    type: "string",
    multiple: true,
    value: "FILE",
    help: "Correct each input with this YAML patch; may be repeated",
  },
  device: {
    type: "string",
    multiple: true,
    value: "GLOB",
    help: "Only these files of a folder or archive, by name or part number",
  },
  check: { type: "boolean", commands: WRITING, help: "Write nothing; fail if an output is missing or out of date" },
  depfile: {
    type: "string",
    value: "FILE",
    commands: WRITING,
    help: "List every file that was read, in Make's syntax",
  },
  strict: { type: "boolean", help: "Warnings fail the run" },
  allow: {
    type: "string",
    multiple: true,
    value: "CODE",
    help: "Silence the warnings and notes of this code; may be repeated",
  },
  format: { type: "string", value: "text|json|github", help: "How diagnostics are printed (default: text)" },
  jobs: { type: "string", short: "j", value: "N", help: "Files converted at a time (default: as many as pay off)" },
  quiet: { type: "boolean", short: "q", help: "Print only what fails the run, or what lint finds" },
  help: { type: "boolean", short: "h", help: "Show this help" },
  version: { type: "boolean", help: "Show the version" },
} as const satisfies Record<string, OptionSpec>;
