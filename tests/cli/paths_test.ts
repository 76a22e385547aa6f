import assert from "node:assert/strict";
import { join } from "node:path";
import { joinPath } from "../../lib/cli/system/paths.ts";
import { fc } from "../support/libraries.ts";

Deno.test("paths are joined as node:path joins them", () => {
  const path = (minLength) => fc.string({ unit: fc.constantFrom("a", ".", "..", "/"), minLength, maxLength: 6 });
  const inner = path(1).filter((text) => !text.startsWith("/"));
  fc.assert(
    fc.property(path(0), inner, (folder, name) => assert.equal(joinPath(folder, name), join(folder, name))),
    { numRuns: 5000, seed: 1 },
  );
});
