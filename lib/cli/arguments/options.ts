import { ERROR_CODES, NOTE_CODES, quote, WARNING_CODES } from "../../base/diagnostic.ts";
import { didYouMean } from "../../base/nearest.ts";
import { type CpuChoice, parseCpu } from "../../core/cpu.ts";
import { type Api, sectionFault } from "../../cpp/header_names.ts";
import { DEFAULT_NAMESPACE, namespaceFault } from "../../cpp/naming/namespace.ts";
import { STANDARD_STREAM, statIfAny } from "../system/paths.ts";
import { type Command, COMMANDS, OPTIONS, type OptionSpec } from "./option_table.ts";
import { tokenize } from "./tokens.ts";
import { UsageError } from "./usage_error.ts";

/** How diagnostics are printed. */
export type Format = "text" | "json" | "github";

/** A valid command line. */
export interface Options {
  readonly command: Command;
  readonly inputs: readonly string[];
  /** Empty for `lint`. */
  readonly output: string;
  readonly namespace: string;
  readonly compiler: string | undefined;
  readonly api: Api;
  readonly split: boolean;
  readonly shields: readonly string[];
  readonly core: boolean;
  readonly cpu: CpuChoice | undefined;
  readonly section: string | undefined;
  readonly descriptions: boolean;
  /** The codes that are not reported. */
  readonly allowed: readonly string[];
  /** Whether diagnostics go to a terminal, where they show their source line. */
  readonly isInteractive: boolean;
  readonly patches: readonly string[];
  readonly devices: readonly string[];
  readonly check: boolean;
  readonly depfile: string | undefined;
  readonly strict: boolean;
  readonly format: Format;
  /** None leaves it to the amount of work. */
  readonly jobs: number | undefined;
  readonly quiet: boolean;
}

type Name = keyof typeof OPTIONS;

interface Words {
  readonly command: Options["command"];
  readonly inputs: string[];
  readonly given: Map<Name, string[]>;
}

/** Reads a command line, or throws a UsageError. */
export function parseOptions(args: readonly string[]): Options | "help" | "version" {
  const { command, inputs, given } = readWords(args);
  if (given.has("help")) return "help";
  if (given.has("version")) return "version";
  const value = (name: Name): string | undefined => given.get(name)?.at(-1);
  const options: Options = {
    command,
    inputs,
    output: value("output") ?? "",
    namespace: value("namespace") ?? DEFAULT_NAMESPACE,
    compiler: value("compiler"),
    api: choose("api", value("api"), ["struct", "typed"]),
    split: given.has("split"),
    shields: given.get("shield") ?? [],
    core: given.has("core"),
    cpu: cpuChoice(value("cpu")),
    section: value("section"),
    descriptions: given.has("descriptions"),
    allowed: given.get("allow")?.map(allowedCode) ?? [],
    isInteractive: (value("format") ?? "text") === "text" && Deno.stderr.isTerminal(),
    patches: given.get("patch") ?? [],
    devices: given.get("device") ?? [],
    check: given.has("check"),
    depfile: value("depfile"),
    strict: given.has("strict"),
    format: choose("format", value("format"), ["text", "json", "github"]),
    jobs: jobCount(value("jobs")),
    quiet: given.has("quiet"),
  };
  const fault = combinationFault(options);
  if (fault) throw new UsageError(fault);
  return options;
}

function readWords(args: readonly string[]): Words {
  const { options, words: plain, literals } = tokenize(args), all = [...plain, ...literals];
  const named = COMMANDS.find((name) => name === plain[0]);
  const command = !named || (all.length === 1 && statIfAny(named)) ? "generate" : named;
  const words: Words = { command, inputs: all.slice(Number(command !== "generate")), given: new Map() };
  for (const token of options) {
    const { rawName, value, isApart } = token;
    if (!token.name) {
      const hint = didYouMean(rawName.toLowerCase(), Object.keys(OPTIONS).map((name) => `--${name}`));
      throw new UsageError(`unknown option ${rawName}${hint}`);
    }
    const name = token.name as Name, spec: OptionSpec = OPTIONS[name];
    if (spec.commands && !spec.commands.includes(command)) {
      throw new UsageError(
        command === "generate"
          ? `${rawName} needs ecg ${spec.commands[0]}`
          : `${rawName} does not apply to ecg ${command}`,
      );
    }
    if (spec.type === "boolean" && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (spec.type === "string" && (!value?.trim() || (isApart && /^-\D/.test(value)))) {
      throw new UsageError(`${rawName} needs a value: --${name} ${spec.value}`);
    }
    words.given.set(name, [...words.given.get(name) ?? [], value ?? ""]);
  }
  return words;
}

/** The first choice is the default. */
function choose<const Choice extends string>(name: Name, value: string | undefined, choices: Choice[]): Choice {
  const choice = value === undefined ? choices[0] : choices.find((choice) => choice === value);
  if (choice) return choice;
  const hint = didYouMean(`${value}`.toLowerCase(), choices);
  throw new UsageError(`--${name} must be one of ${choices.join(", ")}, not ${quote(`${value}`)}${hint}`);
}

function cpuChoice(value: string | undefined): CpuChoice | undefined {
  const cpu = value === undefined ? undefined : parseCpu(value);
  if (typeof cpu === "string") throw new UsageError(`--cpu cannot be ${quote(`${value}`)}: ${cpu}`);
  return cpu;
}

function allowedCode(code: string): string {
  const codes: string[] = [...WARNING_CODES, ...NOTE_CODES];
  if (codes.includes(code)) return code;
  const cause = ERROR_CODES.some((error) => error === code)
    ? "an error cannot be allowed"
    : `there is no such code${didYouMean(code, codes)}`;
  throw new UsageError(`--allow ${quote(code)}: ${cause}`);
}

function jobCount(value: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (!/^0*[1-9]\d*$/.test(value)) throw new UsageError(`--jobs must be a number from 1 up, not ${quote(value)}`);
  return Number(value);
}

function combinationFault(options: Options): string | void {
  const { command, inputs, output, namespace, api, split, check, depfile, format, section } = options;
  if (inputs.length === 0) return "no input: name an SVD file, a patch, a folder or an archive";
  if (output === "" && OPTIONS.output.commands.some((name) => name === command)) {
    return "no output: name a file or a folder with -o (--output)";
  }
  const fault = namespaceFault(namespace);
  if (fault) return `${quote(namespace)} cannot be the namespace: ${fault}`;
  const misfit = section && sectionFault(section);
  if (misfit) return `${quote(section)} cannot be the section: ${misfit}`;
  if (inputs.filter((input) => input === STANDARD_STREAM).length > 1) return "- (standard input) can be read only once";
  if (command === "diff" && inputs.length > 2) return "ecg diff takes two inputs, or one with a patch";
  if (command === "diff" && format === "github") return "ecg diff has the formats text and json";
  if (split && api !== "typed") return "--split needs --api typed";
  const rival = split
    ? "--split"
    : check
    ? "--check"
    : depfile
    ? "--depfile"
    : format === "json"
    ? "--format json"
    : undefined;
  if (output === STANDARD_STREAM && rival) return `${rival} cannot be used with -o - (standard output)`;
}
