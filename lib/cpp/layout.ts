// Arranges parts with fixed offsets so that a C++ compiler puts each where it belongs.

/** A range of bytes, or of bits. */
export interface Span {
  readonly offset: number;
  readonly size: number;
}

/** A data member. Its offset from the start of its struct must come out as a multiple of its alignment. */
export interface Part extends Span {
  readonly align: number;
}

/** Parts that overlap: an anonymous union with a struct for each lane. */
export class Overlay<P extends Part> implements Span {
  constructor(readonly offset: number, readonly size: number, readonly lanes: readonly (readonly P[])[]) {}
}

/** A struct. Offsets count from the address that the SVD file gives, and the gaps between entries are padding. */
export interface Layout<P extends Part> {
  readonly entries: readonly (P | Overlay<P>)[];
  /** Where the struct starts. It is 0 unless that address is misaligned, or very far from the first register. */
  readonly origin: number;
  readonly size: number;
  readonly align: number;
}

/** The size that a struct may have on a 32-bit target. */
export const LARGEST_STRUCT = 2 ** 31 - 8;

/** Lays out a struct at an address that is `phase` modulo 8. It reorders `parts`. */
export function layOut<P extends Part>(parts: P[], phase: number): Layout<P> {
  sortByOffset(parts);
  const down = (offset: number, align: number): number => offset - ((phase + offset) & (align - 1));
  const up = (offset: number, align: number): number => down(offset + align - 1, align);

  // A union is aligned like its widest member, so it may reach into its neighbours, which must then join it.
  const groups: { first: number; start: number; end: number; align: number }[] = [];
  let widest = 1;
  parts.forEach(({ offset: start, size, align }, first) => {
    let end = start + size;
    for (let last = groups.at(-1); last && last.end > start; last = groups.at(-1)) {
      groups.pop();
      first = last.first;
      align = Math.max(align, last.align);
      start = down(Math.min(start, last.start), align);
      end = up(Math.max(end, last.end), align);
    }
    groups.push({ first, start, end, align });
    widest = Math.max(widest, align);
  });

  const entries = groups.map(({ first, start, end }, i) => {
    const next = groups[i + 1]?.first ?? parts.length;
    return next === first + 1 ? parts[first] : new Overlay(start, end - start, intoLanes(parts.slice(first, next)));
  });
  const start = groups[0]?.start ?? 0, end = groups.at(-1)?.end ?? 0;
  const origin = down(end > LARGEST_STRUCT ? start : Math.min(start, 0), widest);
  return { entries, origin, size: up(end, widest) - origin, align: widest };
}

/** Sorts in place, keeping the order of equals. Files list things upward or downward, so those cases are quick. */
export function sortByOffset<S extends Span>(spans: S[]): S[] {
  let rising = true, falling = true;
  for (let i = 1; i < spans.length; i++) {
    if (spans[i].offset < spans[i - 1].offset) rising = false;
    else falling = false;
  }
  return rising ? spans : falling ? spans.reverse() : spans.sort((a, b) => a.offset - b.offset);
}

/** Deals spans, sorted by offset, into lanes within which none overlap. */
export function intoLanes<S extends Span>(spans: readonly S[]): S[][] {
  const lanes: S[][] = [], ends: number[] = [];
  for (const span of spans) {
    // Trying only the newest lanes keeps this linear however many spans pile up.
    let lane = Math.max(0, lanes.length - 8);
    while (lane < lanes.length && ends[lane] > span.offset) lane++;
    if (lane === lanes.length) lanes.push([span]);
    else lanes[lane].push(span);
    ends[lane] = span.offset + span.size;
  }
  return lanes;
}

/** The parts of an entry. */
export function partsOf<P extends Part>(entry: P | Overlay<P>): readonly P[] {
  return entry instanceof Overlay ? entry.lanes.flat() : [entry];
}
