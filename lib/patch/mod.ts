/**
 * Corrects SVD files with the YAML patches of svdtools. It gets every file through a function, so it needs no
 * permissions.
 *
 * ```ts
 * import { generate } from "@ecg/ecg";
 * import { patch } from "@ecg/ecg/patch";
 *
 * const corrected = patch({ patches: ["devices/stm32f405.yaml"], read: (path) => Deno.readFileSync(path) });
 * const { files, diagnostics } = generate(corrected, { api: "typed" });
 * ```
 *
 * @module
 */
export type { Files } from "./files.ts";
export { patch, type PatchOptions } from "./patch.ts";
