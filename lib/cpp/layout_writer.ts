import { type Layout, Overlay, type Part, partsOf } from "./layout.ts";
import type { Output } from "./output.ts";
import { IF_64_BIT, isFar } from "./reach.ts";

/** How one API declares its parts. */
export interface PartWriter<P extends Part> {
  /** Declares the types that a part needs, since an anonymous union may declare none. */
  hoist(part: P): void;
  /** Declares a part, and any of its types that `hoist` has not. */
  declare(part: P): void;
}

/** Writes the members of a struct, with padding between them and anonymous unions where they overlap. */
export function writeLayout<P extends Part>(out: Output, layout: Layout<P>, writer: PartWriter<P>): void {
  let paddings = 0;
  const pad = (size: number): void => {
    if (size > 0) out.start("char padding_").digits(paddings++).ascii("[").digits(size).ascii("];\n");
  };

  const writeLane = (lane: readonly P[], at: number): void => {
    if (lane.length === 1 && lane[0].offset === at) return writer.declare(lane[0]);
    out.line("__extension__ struct {").indent();
    for (const part of lane) {
      pad(part.offset - at);
      writer.declare(part);
      at = part.offset + part.size;
    }
    out.outdent().line("};");
  };

  let at = layout.origin, far = false;
  for (const entry of layout.entries) {
    if (entry !== layout.entries[0]) out.newline();
    if (!far && (far = isFar(entry, layout))) out.ascii(IF_64_BIT);
    pad(entry.offset - at);
    at = entry.offset + entry.size;
    if (entry instanceof Overlay) {
      for (const part of partsOf(entry)) writer.hoist(part);
      out.line("__extension__ union {").indent();
      for (const lane of entry.lanes) writeLane(lane, entry.offset);
      out.outdent().line("};");
    } else writer.declare(entry);
  }
  pad(layout.origin + layout.size - at);
  if (far) out.ascii("#endif\n");
}
