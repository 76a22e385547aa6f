import { InputError } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { XmlError } from "../xml/error.ts";
import { rootName } from "../xml/root_name.ts";
import { decode } from "../xml/text.ts";
import type { Tree } from "../xml/tree.ts";
import { TreeBuilder } from "../xml/tree_builder.ts";
import { Tag, VOCABULARY } from "./tags.ts";

/** Files that get mistaken for SVD files, by how they start. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, "it is empty"],
  [/^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype\s+)?html/i, "it is a web page (HTML); download the raw file"],
  [/^PK/, "it is a zip archive; give it the extension .zip or .pack"],
  [/^version https:\/\/git-lfs/, "it is a Git LFS pointer; run git lfs pull"],
  [/^%PDF/, "it is a PDF document"],
  [/^\s*[{[]/, "it looks like JSON"],
  [/^\s*[^\s<]/, "it is not XML"],
];

/** Reads SVD files as they are written, each element with its source offset. A tree is valid until the next parse. */
export class Parser {
  readonly #builder = new TreeBuilder({ vocabulary: VOCABULARY, maxDepth: LIMITS.depth, maxNodes: LIMITS.elements });

  /** Throws XmlError or InputError unless the bytes are a well-formed SVD file. */
  parse(bytes: Uint8Array): Tree {
    let tree: Tree;
    try {
      tree = this.#builder.build(bytes);
    } catch (error) {
      throw (error instanceof XmlError && otherKind(bytes, rootName(bytes), 0)) || error;
    }
    const { root } = tree;
    if (tree.tag(root) !== Tag.device) throw otherKind(bytes, tree.tagName(tree.tag(root)), tree.offset(root));
    if (tree.children(root, Tag.peripherals).length + tree.children(root, Tag.peripheral).length === 0) {
      throw notSvd("its <device> has no <peripherals>", tree.offset(root));
    }
    return tree;
  }
}

function otherKind(bytes: Uint8Array, root: string | undefined, offset: number): InputError | undefined {
  if (root === "device") return undefined;
  if (root === "package") return notSvd("it is a CMSIS pack description (.pdsc); give ecg the .pack itself", offset);
  const head = decode(bytes, 0, 4096);
  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(head))?.[1] ??
    (root && `its root element is <${root}>, not <device>`);
  return kind ? notSvd(kind, offset) : undefined;
}

function notSvd(cause: string, offset: number): InputError {
  return new InputError("not-svd", `not an SVD file: ${cause}`, offset);
}
