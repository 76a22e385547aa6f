import { join } from "node:path";

/** The files at any depth in a folder. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)]
    .flatMap(({ name, isDirectory }) => isDirectory ? filesIn(join(folder, name)) : [join(folder, name)]);
}

/** The bytes of some files together. */
export function sizeOf(files: readonly string[]): number {
  return files.reduce((sum, file) => sum + Deno.statSync(file).size, 0);
}

/** Calls a function with an empty folder, which is gone afterwards. */
export function inScratchFolder<T>(action: (folder: string) => T): T {
  const folder = Deno.makeTempDirSync({ prefix: "ecg-bench-" });
  try {
    return action(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
