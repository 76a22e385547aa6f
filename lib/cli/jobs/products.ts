// What each command makes of an SVD file. Each loads its own code, so that a run pays for no other's.
import type { Converter, Result, Svd, Threshold } from "../../converter.ts";
import type { Backend } from "../../cpp/backend.ts";
import type { Options } from "../arguments/options.ts";
import { load } from "../on_demand.ts";

/** Makes the files of one job. `name` is that of the main one. */
export type Produce = (svd: Svd, name: string) => Result;

/** The work of the command that the options name. */
export async function productFor(options: Options, converter: Converter): Promise<Produce> {
  const { command, namespace, split, shields, cpu, section, quiet, strict, format } = options;
  const threshold: Threshold = quiet && !strict && format !== "json" ? "error" : "warning";
  const extension = options.core ? (await load("cpp/core/extension")).coreExtension(cpu) : undefined;
  switch (command) {
    case "vectors": {
      const emitter = (await load("cpp/core/vectors")).vectorsEmitter(cpu, section);
      return (svd, header) => converter.generate(svd, emitter, { namespace, split, threshold, header });
    }
    case "html": {
      const { writePage } = await load("html/html");
      return (svd, path) =>
        converter.read(svd, { threshold, extension }, (reading) => [{ path, bytes: writePage(reading, namespace) }]);
    }
    case "diff":
      throw new Error("ecg diff has no jobs");
    case "generate": {
      const backend = await backendFor(options);
      return (svd, header) =>
        converter.generate(svd, backend, { namespace, split, shields, threshold, extension, header });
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
