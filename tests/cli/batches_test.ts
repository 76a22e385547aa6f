import assert from "node:assert/strict";
import { intoBatches } from "../../lib/cli/jobs/batches.ts";
import { threadsFor } from "../../lib/cli/jobs/threads.ts";
import { fc } from "../support/libraries.ts";

Deno.test("workers start only for enough work, and sooner where cores are spare", () => {
  const threads = (cores) => [1e6, 60e6, 250e6, 5e9].map((bytes) => threadsFor(bytes, cores));
  assert.deepEqual([1, 2, 8, 64].map(threads), [[1, 1, 1, 1], [1, 1, 2, 2], [1, 3, 4, 8], [1, 3, 8, 8]]);
});

Deno.test("batches shrink toward the end, and large files get one each", () => {
  assert.deepEqual(intoBatches([5, 5, 5, 5, 5, 5, 5, 5], 2), [[0, 1], [2], [3], [4], [5], [6], [7]]);
  assert.deepEqual(intoBatches([90, 90, 1, 1], 2), [[0], [1], [2], [3]]);
  assert.deepEqual(intoBatches([1, 1, 90, 90], 2), [[0, 1], [2], [3]]);
});

Deno.test("every file is in one batch, and every thread has a batch", async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(1000), { size: "large" }), fc.integer({ min: 1, max: 16 }), (sizes, threads) => {
      const batches = intoBatches(sizes.toSorted((a, b) => b - a), threads);
      assert.deepEqual(batches.flat(), [...sizes.keys()]);
      assert.ok(batches.length >= Math.min(threads, sizes.length));
    }),
    { seed: 6 },
  );
});
