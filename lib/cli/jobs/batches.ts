/**
 * Cuts a list of sizes into runs of indices. Each run holds a share of the bytes that are left.
 *
 * Files of like name tend to be chips of one family, whose structs a thread can reuse, so they stay together. The runs
 * shrink to single files, so that the threads still end at the same time.
 */
export function intoBatches(sizes: readonly number[], threads: number): number[][] {
  const batches: number[][] = [];
  let left = sizes.reduce((sum, size) => sum + size, 0), wanted = 0;
  sizes.forEach((size, index) => {
    if (wanted <= size / 2) {
      batches.push([]);
      wanted = left / (2 * threads);
    }
    batches[batches.length - 1].push(index);
    wanted -= size;
    left -= size;
  });
  return batches;
}
