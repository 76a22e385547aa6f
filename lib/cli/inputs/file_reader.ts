import { checkFileSize, LIMITS } from "../../base/limits.ts";
import { attempt } from "../report/message.ts";
import { STANDARD_STREAM } from "../system/paths.ts";
import { patiently } from "../system/terminal.ts";

/** Reads files into one buffer, so the bytes of a file last only until the next is read. */
export class FileReader {
  #buffer = new Uint8Array(0);

  /** Reads to the end, whatever the size was thought to be: a pipe has none, and a file may have grown. */
  read(path: string, expectedSize: number): Uint8Array {
    checkFileSize(expectedSize);
    // Memory costs nothing until it is touched, so the spare room saves touching it anew for a larger file.
    if (this.#buffer.length <= expectedSize) this.#buffer = new Uint8Array(expectedSize * 2 + 1024);
    return attempt("unreadable-input", "read it", () => {
      using opened = path === STANDARD_STREAM ? undefined : Deno.openSync(path);
      const file = opened ?? Deno.stdin;
      let length = fill(file, this.#buffer);
      while (length === this.#buffer.length) {
        checkFileSize(length);
        const larger = new Uint8Array(Math.min(length * 2, LIMITS.fileBytes + 1));
        larger.set(this.#buffer);
        this.#buffer = larger;
        length += fill(file, larger.subarray(length));
      }
      return this.#buffer.subarray(0, length);
    });
  }
}

/** Up to `length` bytes of a file from `offset`. */
export function readRange(path: string, offset: number, length: number): Uint8Array {
  return attempt("unreadable-input", "read it", () => {
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(length);
    file.seekSync(offset, Deno.SeekMode.Start);
    return bytes.subarray(0, fill(file, bytes));
  });
}

function fill(file: Pick<Deno.FsFile, "readSync">, bytes: Uint8Array): number {
  let length = 0;
  while (length < bytes.length) {
    const count = patiently(() => file.readSync(bytes.subarray(length)));
    if (!count) break;
    length += count;
  }
  return length;
}
