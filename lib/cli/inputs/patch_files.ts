import { isAbsolute, normalize, relative } from "node:path";
import type { Files } from "../../patch/files.ts";
import { folderOf, statIfAny } from "../system/paths.ts";
import { FileReader } from "./file_reader.ts";

/** The file system, as patches see it. It notes each file that is read. */
export function patchFiles(read: Set<string>): Files {
  const here = Deno.realPathSync(".");
  return {
    read(path) {
      read.add(path);
      return new FileReader().read(path, statIfAny(path)?.size ?? 0);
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
