import { hex } from "../../text.ts";
import { type Layout, Overlay, partsOf } from "../layout.ts";
import type { Output } from "../output.ts";
import { IF_64_BIT, isFar } from "../reach.ts";
import type { Entry } from "./plan.ts";

/** Writes a `static_assert` of the offset and size of each member of a peripheral. An element's size is its stride. */
export function writeAssertions(out: Output, peripheral: string, outermost: Layout<Entry>): void {
  const visited = new Set<Layout<Entry>>();

  /** @param base The offset in the peripheral's struct from which the entry's own offset counts. */
  function assertEntry(entry: Entry, path: string, base: number): void {
    if (entry.kind === "variants") {
      for (const slot of entry.slots) assertEntry(slot, `${path}${entry.id}.`, base);
      return;
    }
    const { id, type, offset } = entry;
    const subscript = entry.length > 0 ? "[0]" : "";
    out.ascii("static_assert(offsetof(").ascii(peripheral).ascii(", ").ascii(path).ascii(id).ascii(") == ");
    out.ascii(hex(base + offset)).ascii(" && sizeof(").ascii(peripheral).ascii("::").ascii(path).ascii(id);
    out.ascii(subscript).ascii(") == ").decimal(type.size).ascii(");\n");
    if (type.kind === "cluster" && !visited.has(type.layout)) {
      assertLayout(type.layout, `${path}${id}${subscript}.`, base + offset - type.layout.origin);
    }
  }

  function assertLayout(layout: Layout<Entry>, path: string, base: number): void {
    visited.add(layout);
    let far = false;
    for (const entry of layout.entries) {
      if (!far && (far = isFar(entry, layout))) out.ascii(IF_64_BIT);
      if (entry instanceof Overlay) { for (const part of partsOf(entry)) assertEntry(part, path, base); }
      else assertEntry(entry, path, base);
    }
    if (far) out.ascii("#endif\n");
  }

  assertLayout(outermost, "", 0 - outermost.origin);
}
