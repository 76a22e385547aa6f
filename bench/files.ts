import { join } from "node:path";

/** The files at any depth in a folder. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)]
    .flatMap(({ name, isDirectory }) => isDirectory ? filesIn(join(folder, name)) : [join(folder, name)]);
}

/** The SVD files in a folder, largest first. */
export function svdFilesIn(folder: string): string[] {
  const files = filesIn(folder).filter((path) => /\.svd$/i.test(path));
  if (files.length === 0) throw new Error(`${folder} holds no .svd file`);
  return files.sort((a, b) => Deno.statSync(b).size - Deno.statSync(a).size);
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
