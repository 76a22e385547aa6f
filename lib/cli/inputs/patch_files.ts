import { isAbsolute, normalize, relative } from "node:path";
import type { Files } from "../../patch/files.ts";
import { folderOf, STANDARD_STREAM, statIfAny } from "../system/paths.ts";
import { FileReader } from "./file_reader.ts";

/** The file system, as patches see it. It tells of each file that is read. */
export function patchFiles(onRead: (path: string, bytes: Uint8Array) => void): Files {
  const here = Deno.realPathSync(".");
  return {
    read(path) {
      // A patch that names "-" means a file.
      const bytes = new FileReader().read(path === STANDARD_STREAM ? "./-" : path, statIfAny(path)?.size ?? 0);
      onRead(path, bytes);
      return bytes;
    },
    resolve(path, from) {
      const whole = isAbsolute(path) ? path : folderOf(from) + path;
      try {
        // Links decide where ".." leads, and whether two paths are one file.
        const real = Deno.realPathSync(whole);
        return isAbsolute(from || path) ? real : relative(here, real) || ".";
      } catch {
        return normalize(whole);
      }
    },
  };
}
