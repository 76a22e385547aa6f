import { elementPath, registerElements, resolveAll } from "../../lib/svd/walk.ts";
import { generate } from "../../lib/mod.ts";
import { elementCount, elementName, elementOffset } from "../../lib/svd/dim.ts";
import { Findings } from "../../lib/svd/findings.ts";
import { Parser } from "../../lib/svd/parse.ts";
import { resolve } from "../../lib/svd/resolve/device.ts";

export function resolveSvd(svd) {
  const tree = new Parser().parse(typeof svd === "string" ? new TextEncoder().encode(svd) : svd);
  const findings = new Findings(tree);
  return { device: resolve(tree, findings), findings };
}

/** Every register by its path, with its address. */
export function registers(svd) {
  return Object.fromEntries(
    resolveAll(resolveSvd(svd).device).flatMap(({ name, address, block }) =>
      Array.from(registerElements(block), (element) => [
        `${name}.${elementPath(element)}`,
        { ...element.item, address: address + BigInt(element.start) },
      ])
    ),
  );
}

/** A line for each register, such as `P.CR 0x1000/32 EN@0:1 MODE@4:2`. */
export function map(svd) {
  return Object.entries(registers(svd)).map(([path, { address, bits, fields }]) => {
    const places = fields.flatMap((field) =>
      Array.from(
        { length: elementCount(field) },
        (_, i) => ` ${elementName(field.name, field.dim, i)}@${elementOffset(field, i)}:${field.width}`,
      )
    );
    return `${path} 0x${address.toString(16)}/${bits}${places.join("")}`;
  });
}

/** The code and path of each diagnostic of generating. */
export const warnings = (svd, options) => generate(svd, options).diagnostics.map(({ code, path }) => `${code} ${path}`);
