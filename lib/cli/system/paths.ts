/** What is at a path, after links, if anything can be found there. */
export function statIfAny(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** A path up to and with its last separator. */
export function folderOf(path: string): string {
  return path.replace(Deno.build.os === "windows" ? /[^\\/:]*$/ : /[^/]*$/, "");
}

/** What the command line calls standard input or output. */
export const STANDARD_STREAM = "-";

/** `node:path`. Loading it takes a twentieth of a run on one file, which can do without. */
export function nodePath(): typeof import("node:path") {
  return globalThis.process.getBuiltinModule("node:path");
}
