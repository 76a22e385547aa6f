import assert from "node:assert/strict";
import { patch } from "../../lib/patch/mod.ts";
import { readSvd } from "../../lib/patch/xml/read.ts";

/** Applies `p.yaml`, or one text, among some files. */
export function patched(svd, yaml) {
  const files = typeof yaml === "string" ? { "p.yaml": yaml } : yaml;
  const read = (path) => files[path] ?? assert.fail("no such file");
  return patch({ svd, patches: ["p.yaml"], read });
}

export const textOf = ({ bytes }) => new TextDecoder().decode(bytes);

const SHORT = { baseAddress: "@", addressOffset: "@", bitOffset: "@", bitWidth: ":", description: "'", value: "=" };

/** An element in a line: `NAME<BASE @offset :width 'description tag=text {children}`. Lists are left out. */
function sketch({ tag, name, base, text, children }) {
  if (/^(peripherals|registers|fields)$/.test(tag)) return children.map(sketch).join(" ");
  if (children.length === 0 && base === undefined) return (SHORT[tag] ?? `${tag}=`) + text;
  const rest = children.filter((child) => child.tag !== "name").map(sketch).join(" ");
  return `${name || (base ? "" : tag)}${base ? `<${base}` : ""}${rest && `{${rest}}`}`;
}

/** The patched device in a line, or else its diagnostics as `code line:column`. Warnings follow the device. */
export function outcome(svd, yaml) {
  const document = patched(svd, yaml);
  const remarks = document.diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);
  const device = document.bytes.length > 0 ? [sketch(readSvd(document.bytes)).slice("CHIP{".length, -1)] : [];
  return [...device, ...remarks].join(" | ");
}
