// The packages that only tests use. They are in no import map, from which `deno task` would download them for any task.
export * as fc from "npm:fast-check@5.0.1";
export { zipSync } from "npm:fflate@0.8.4";
export { SaxesParser } from "npm:saxes@6.0.0";
export { parse as parseYaml } from "npm:yaml@2.8.1";
