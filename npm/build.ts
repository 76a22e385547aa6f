// Builds dist/npm: the source as JavaScript, which Node can import, with the library's types.
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

const OUT = join("dist", "npm"), PAGE = join("lib", "html", "page");

function filesIn(folder: string, pattern: RegExp): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => join(folder, path));
  return paths.filter((path) => pattern.test(path));
}

function transpile(...words: string[]): void {
  const args = ["transpile", "--quiet", "--no-config", "--outdir", OUT, ...words];
  const { success, stderr } = new Deno.Command(Deno.execPath(), { args }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

Deno.chdir(join(import.meta.dirname ?? ".", ".."));
rmSync(OUT, { recursive: true, force: true });
transpile("--declaration", "lib/mod.ts", "lib/patch/mod.ts");
transpile("main.ts", ...filesIn("lib", /^lib.(?!action).*\.ts$/));
for (const path of filesIn(OUT, /\.(js|d\.ts)$/)) {
  const text = Deno.readTextFileSync(path)
    .replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"')
    .replace(/(?<=from ")npm:([^@"]+)@[^"]*/g, "$1");
  Deno.writeTextFileSync(path, text);
}
cpSync(PAGE, join(OUT, PAGE), { recursive: true });
