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

/** What divides the steps of a path here. */
export const SEPARATOR: string = Deno.build.os === "windows" ? "\\" : "/";

/** As `join` of `node:path`, which is loaded only where there is more to tidy than `./` and a doubled slash. */
export function joinPath(folder: string, inner: string): string {
  const path = `${folder || "."}/${inner}`.replace(/^(\.\/+)+|(?<=\/)\/+/g, "");
  return SEPARATOR === "/" && !/\/\.\.?(\/|$)|^$/.test(path) ? path : nodePath().join(folder, inner);
}

/** `node:path`. Loading it takes a tenth of a run on one file, so most runs do without. */
export function nodePath(): typeof import("node:path") {
  return globalThis.process.getBuiltinModule("node:path");
}
