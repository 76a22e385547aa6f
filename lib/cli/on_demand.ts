// Before it starts, Deno reads every module that an `import()` names in so many words, and downloads its packages. So
// the code of a feature is named here instead, where only a run that uses the feature finds it. What any header may need
// is imported in the ordinary way, so that `deno cache` and `deno install` keep it for use offline.

/** Each module by its path from `lib/`, without the extension. */
interface Modules {
  "cli/diff_command": typeof import("./diff_command.ts");
  "cli/jobs/worker": typeof import("./jobs/worker.ts");
  "cpp/core/extension": typeof import("../cpp/core/extension.ts");
  "cpp/core/vectors": typeof import("../cpp/core/vectors.ts");
  "html/html": typeof import("../html/html.ts");
  "patch/patch": typeof import("../patch/patch.ts");
}

/** The same paths, for `deno compile` to embed. */
export const ON_DEMAND = Object.keys(
  {
    "cli/diff_command": true,
    "cli/jobs/worker": true,
    "cpp/core/extension": true,
    "cpp/core/vectors": true,
    "html/html": true,
    "patch/patch": true,
  } satisfies Record<keyof Modules, true>,
);

/** Loads the code of a feature. */
export function load<Path extends keyof Modules>(path: Path): Promise<Modules[Path]> {
  return import(moduleUrl(path));
}

/** Where a module lies. The npm package has JavaScript in place of TypeScript. */
export function moduleUrl(path: keyof Modules): string {
  return new URL(`../${path}${/\.[jt]s(?=$|[?#])/.exec(import.meta.url)?.[0]}`, import.meta.url).href;
}
