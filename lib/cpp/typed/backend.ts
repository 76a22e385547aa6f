import { PART_MARK, partsFolder } from "../../header_names.ts";
import type { Name } from "../../name.ts";
import type { Findings } from "../../svd/findings.ts";
import type { Device } from "../../svd/model.ts";
import type { Backend, Emitted, Target } from "../backend.ts";
import { BANNER, byteOrderCheck, INCLUDES, writeDeviceComment, writeFrame } from "../frame.ts";
import { Namer } from "../namer.ts";
import { type NamedInterrupt, nameInterrupts } from "../names.ts";
import { busMacro, Declarations } from "./declarations.ts";
import { type Family, nameFamilies, type PeripheralType, planLayouts } from "./plan.ts";

interface Plan {
  readonly device: Device;
  readonly families: readonly Family[];
  readonly types: Iterable<PeripheralType>;
  readonly interrupts: readonly NamedInterrupt[];
  readonly shielded: ReadonlySet<string>;
}

/** The part of a split header that all others include. No peripheral's name has a hyphen. */
const CORE_FILE = "ecg-core.h";

/** The typed API: proxies that know what may be read and written, and how. */
export const typedBackend: Backend = {
  check(device, findings) {
    for (const _ of plan(device, findings).types);
  },
  emit: (device, findings, target) => (target.split ? writeSplit : writeWhole)(target, plan(device, findings)),
};

function plan(device: Device, findings: Findings): Plan {
  const namer = new Namer(findings);
  const families = nameFamilies(device, namer), interrupts = nameInterrupts(device, namer);
  return { device, families, types: planLayouts(families, namer), interrupts, shielded: namer.shielded };
}

function writeWhole(target: Target, plan: Plan): Emitted[] {
  const declarations = new Declarations(target, plan.device, plan.interrupts);
  writeDeviceComment(target, plan.device);
  writeFile(target, plan, "REGS_H", corePreamble(target, plan), () => {
    declarations.core();
    for (const type of plan.types) for (const instance of type.instances) declarations.peripheral(type, instance);
    declarations.chip(plan.families.flat());
  });
  return [{ path: target.header, end: target.out.length }];
}

function writeSplit(target: Target, plan: Plan): Emitted[] {
  const { out, header } = target, folder = partsFolder(header);
  const declarations = new Declarations(target, plan.device, plan.interrupts);
  const include = (path: string): string => `#include "${path}"\n`;

  const parts = plan.families.flat().map(({ id }) => `${folder}/${partFile(id)}`);
  writeDeviceComment(target, plan.device);
  writeFile(target, plan, "REGS_H", [`${folder}/${CORE_FILE}`, ...parts.sort()].map(include).join(""), () => {
    declarations.chip(plan.families.flat());
  });
  const files = [{ path: header, end: out.length }];

  const writePart = (file: string, role: string, preamble: string, body: () => void): void => {
    out.ascii(BANNER + PART_MARK);
    writeFile(target, plan, role, preamble, body);
    files.push({ path: `${folder}/${file}`, end: out.length });
  };
  writePart(CORE_FILE, "REGS_CORE_H", corePreamble(target, plan), () => declarations.core());
  for (const type of plan.types) {
    const [first] = type.instances;
    for (const instance of type.instances) {
      const needed = instance === first ? CORE_FILE : partFile(first.id);
      writePart(partFile(instance.id), `REGS_${instance.id}_H`, include(needed), () => {
        declarations.peripheral(type, instance);
      });
    }
  }
  return files;
}

/** Windows has no files called `aux.h` or `com1.h`, and a header must be the same on every system. */
function partFile({ text: id }: Name): string {
  return /^(con|prn|aux|nul|(com|lpt)\d)$/.test(id) ? `${id}-regs.h` : `${id}.h`;
}

/** A mock bus runs on the host, whose byte order does not matter. */
function corePreamble({ namespace }: Target, { device }: Plan): string {
  return `${INCLUDES}\n#ifndef ${busMacro(namespace)}\n${byteOrderCheck(device)}#endif\n`;
}

function writeFile(target: Target, { device, shielded }: Plan, role: string, preamble: string, body: () => void): void {
  const mentioned = (code: Uint8Array): Iterable<string> =>
    target.split
      ? new Set(new TextDecoder().decode(code).match(/\w+/g)?.filter((word) => shielded.has(word)))
      : shielded;
  writeFrame(target, { device, role, preamble, namespace: `${target.namespace}::regs`, shielded: mentioned }, body);
}
