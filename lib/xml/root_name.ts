import { toUtf8 } from "./encoding.ts";
import { XmlError } from "./error.ts";
import { NameTable } from "./names.ts";
import { Tokenizer } from "./tokenizer.ts";

const CHUNK = 1024;

/** The root element's name without its prefix, read from as little of the document as it takes. None if not XML. */
export function rootName(head: Uint8Array): string | undefined {
  const names = new NameTable();
  let root: string | undefined;
  const open = (name: number): void => void (root ??= names.name(name).replace(/^.*:/, ""));
  const ignore = (): void => {};
  const tokenizer = new Tokenizer({ open, attribute: ignore, text: ignore, verbatim: ignore, close: ignore }, names, 1);
  try {
    const bytes = toUtf8(head);
    for (let at = 0; at < bytes.length && root === undefined; at += CHUNK) {
      tokenizer.write(bytes.subarray(at, at + CHUNK));
    }
    tokenizer.end();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
  }
  return root;
}
