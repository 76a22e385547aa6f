// What each command makes of an SVD file. Each loads its own code, so that a run pays for no other's.
import type { Converter, Result, Svd, Threshold } from "../../converter.ts";
import type { Backend } from "../../cpp/backend.ts";
import type { Options } from "../arguments/options.ts";

/** Makes the files of one job. `name` is that of the main one. */
export type Produce = (svd: Svd, name: string) => Result;

/** The work of the command that the options name. */
export async function productFor(options: Options, converter: Converter): Promise<Produce> {
  const { command, namespace, split, shields, quiet, strict, format } = options;
  const threshold: Threshold = quiet && !strict && format !== "json" ? "error" : "warning";
  switch (command) {
    case "generate": {
      const backend = await backendFor(options);
      return (svd, header) => converter.generate(svd, backend, { namespace, split, shields, threshold, header });
    }
    case "lint": {
      const backend = await backendFor(options), { applyRules } = await import("../../lint/rules.ts");
      return (svd) => converter.lint(svd, backend, applyRules);
    }
    case "patch":
      return (svd, path) => {
        if (!("locator" in svd)) throw new Error("the patch stage did not run");
        return {
          files: [{ path, bytes: svd.bytes }],
          diagnostics: svd.diagnostics.filter(({ severity }) => severity !== "note"),
        };
      };
  }
}

async function backendFor({ api }: Options): Promise<Backend> {
  return api === "typed"
    ? (await import("../../cpp/typed/backend.ts")).typedBackend
    : (await import("../../cpp/struct/backend.ts")).structBackend;
}
