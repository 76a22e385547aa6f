// Before it starts, Deno reads every module that an `import()` names in so many words, and downloads its packages. So
// the code of a feature is named here instead, where only a run that uses the feature finds it.

/** Each module by its path from `lib/`, without the extension. */
interface Modules {
  "patch/patch": typeof import("../patch/patch.ts");
  "cpp/core/extension": typeof import("../cpp/core/extension.ts");
  "cpp/core/vectors": typeof import("../cpp/core/vectors.ts");
  "cli/diff_command": typeof import("./diff_command.ts");
  "html/html": typeof import("../html/html.ts");
}

/** The same paths, for `deno compile` to embed. */
export const ON_DEMAND: readonly (keyof Modules)[] = [
  "patch/patch",
  "cpp/core/extension",
  "cpp/core/vectors",
  "cli/diff_command",
  "html/html",
];

/** Loads the code of a feature. */
export function load<Path extends keyof Modules>(path: Path): Promise<Modules[Path]> {
  return import(moduleUrl(path));
}

/** Where a module lies. The npm package has JavaScript in place of TypeScript. */
export function moduleUrl(path: string): string {
  return new URL(`../${path}${/\.[jt]s(?=$|[?#])/.exec(import.meta.url)?.[0]}`, import.meta.url).href;
}
