import { type Layout, Overlay, partsOf } from "../layout.ts";
import type { Output } from "../output.ts";
import { IF_64_BIT, isFar } from "../reach.ts";
import { snippet } from "../snippet.ts";
import type { Entry } from "./plan.ts";

const OFFSET_OF = snippet("static_assert(offsetof("), COMMA = snippet(", "), IS_HEX = snippet(") == 0x");
const SIZE_OF = snippet(" && sizeof("), SCOPE = snippet("::"), IS = snippet(") == "), END = snippet(");\n");

/** Writes a `static_assert` of the offset and size of each member of a peripheral. An element's size is its stride. */
export class Assertions {
  readonly #out: Output;
  readonly #peripheral: string;
  readonly #visited = new Set<Layout<Entry>>();

  constructor(out: Output, peripheral: string) {
    this.#out = out;
    this.#peripheral = peripheral;
  }

  /**
   * @param path The way from the peripheral to the struct with this layout.
   * @param start The offset of that struct in the peripheral's.
   */
  write(layout: Layout<Entry>, path = "", start = 0): void {
    this.#visited.add(layout);
    const base = start - layout.origin;
    let far = false;
    for (const entry of layout.entries) {
      if (!far && (far = isFar(entry, layout))) this.#out.ascii(IF_64_BIT);
      if (entry instanceof Overlay) { for (const part of partsOf(entry)) this.#entry(part, path, base); }
      else this.#entry(entry, path, base);
    }
    if (far) this.#out.ascii("#endif\n");
  }

  #entry(entry: Entry, path: string, base: number): void {
    if (entry.kind === "variants") {
      for (const slot of entry.slots) this.#entry(slot, `${path}${entry.id}.`, base);
      return;
    }
    const { type } = entry, offset = base + entry.offset;
    const member = path + entry.id, element = entry.length > 0 ? `${member}[0]` : member;
    this.#out
      .put(OFFSET_OF).ascii(this.#peripheral).put(COMMA).ascii(member).put(IS_HEX).digits(offset, 16)
      .put(SIZE_OF).ascii(this.#peripheral).put(SCOPE).ascii(element).put(IS).digits(type.size).put(END);
    if (type.kind === "cluster" && !this.#visited.has(type.layout)) this.write(type.layout, `${element}.`, offset);
  }
}
