// Takes turns with another commit of ecg.
import { basename, join } from "node:path";
import { inScratchFolder, svdFilesIn } from "./files.ts";
import { benchFile, type Command, ecgAt, measure, run } from "./measure.ts";
import { patchedCompileTime } from "./patches.ts";
import { heading, row, target } from "./table.ts";

/** The commit that the targets of speed are set against. */
const REFERENCE = "49db89a";

/** Some work, and how many times as fast as the reference it is meant to be. */
type Work = readonly [label: string, args: readonly string[], goal: number];

/** Compares whole processes on each folder, and on the STM32 set also with the typed API and on one file. */
export function against(commit: string, folders: readonly string[], patches: string | undefined, runs: number): void {
  const git = (...args: string[]): string => run(["git", ...args], benchFile("..")).trim();
  const hash = git("rev-parse", "--verify", "--end-of-options", `${commit}^{commit}`);
  inScratchFolder((checkout) => {
    git("archive", "-o", join(checkout, "source.tar"), hash);
    run(["tar", "-xf", "source.tar"], checkout);
    for (const [label, args, goal] of folders.flatMap(works)) {
      heading(`${label}, against ${commit}`);
      const commands = [checkout, benchFile("..")].map((root): Command => (output) => ({
        words: ecgAt(root, ...args, "-o", join(output, "out")),
      }));
      // The first run fills Deno's caches.
      measure(commands, 1);
      const [theirs, ours] = measure(commands, /\.svd$/i.test(args[0]) ? runs * 3 : runs);
      row(commit, theirs);
      row("this checkout", ours);
      target("times as fast", theirs.seconds / ours.seconds, "at least", hash.startsWith(REFERENCE) ? goal : 0.9);
      target("times the memory", ours.megabytes / theirs.megabytes, "at most", 1.25);
    }
    if (patches) patchedCompileTime(patches, checkout, runs);
  });
}

function works(folder: string): Work[] {
  const name = basename(folder), single = svdFilesIn(folder).find((path) => basename(path) === "STM32H743x.svd");
  if (!single) return [[name, [folder], 1.5]];
  return [[name, [folder], 1.25], [`${name} --api typed`, [folder, "--api=typed"], 2], [basename(single), [single], 1]];
}
