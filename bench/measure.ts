import { join } from "node:path";
import { inScratchFolder } from "./files.ts";

/** The medians of several runs of a command. */
export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
}

/** A command to measure. It is given an empty folder each time. */
export type Command = (output: string) => { readonly words: readonly string[]; readonly cwd?: string };

/** A file of the benchmark's. */
export function benchFile(name: string): string {
  return join(import.meta.dirname ?? ".", name);
}

/** ecg from its source. */
export function ecg(...args: string[]): string[] {
  return ecgAt(benchFile(".."), ...args);
}

/** A run of ecg that writes into the empty folder. */
export function converting(...args: string[]): Command {
  return (output) => ({ words: ecg(...args, "-o", join(output, "out")) });
}

/** ecg from any checkout. */
export function ecgAt(root: string, ...args: string[]): string[] {
  const flags = ["--no-config", "--allow-read", "--allow-write", "--allow-run"];
  return [Deno.execPath(), "run", ...flags, join(root, "main.ts"), "--quiet", ...args];
}

/** Runs a command to its end, and returns what it prints. Throws if it fails. */
export function run([program, ...args]: readonly string[], cwd?: string): string {
  const { success, stdout, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
  if (!success) {
    throw new Error(`${program} ${args.slice(0, 12).join(" ")} failed\n${new TextDecoder().decode(stderr)}`);
  }
  return new TextDecoder().decode(stdout);
}

/** Whether a command is there and succeeds. */
export function works(words: readonly string[]): boolean {
  try {
    run(words);
    return true;
  } catch {
    return false;
  }
}

/** Times whole processes. The commands take turns, so that a machine's slow spells fall on all alike. */
export function measure(commands: readonly Command[], runs: number): Measurement[] {
  const rounds = Array.from({ length: runs }, () =>
    commands.map((command) =>
      inScratchFolder((folder) => {
        const { words, cwd } = command(folder);
        return run(["python3", benchFile("measure.py"), ...words], cwd).split(" ").map(Number);
      })
    ));
  return commands.map((_, i) => ({
    seconds: median(rounds.map((round) => round[i][0])),
    megabytes: median(rounds.map((round) => round[i][1])) / 1e6,
  }));
}

/** The middle of some values. */
export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
