// Settles a device's core, and gives the device the core's peripherals in place of its own.
import { InputError, quote } from "../base/diagnostic.ts";
import type { Findings } from "../svd/findings.ts";
import type { Cpu, Device, Interrupt, Peripheral } from "../svd/model.ts";
import { readCpu } from "../svd/resolve/cpu.ts";
import type { Tree } from "../xml/tree.ts";
import { coreSvd } from "./core_svd.ts";
import { type CpuChoice, findCpu, isBaseline, mostLines } from "./cpu.ts";
import { SYSTEM_REGISTERS } from "./system_registers.ts";

/** The core that was chosen, or else the file's. */
export function settleCpu(written: Cpu, chosen: CpuChoice | undefined): CpuChoice {
  const cpu = chosen ?? findCpu(written.name);
  if (cpu) return cpu;
  const cause = written.name
    ? `the file's core ${quote(written.name)} is no Cortex-M that ecg knows`
    : "the file does not name its core";
  const remedy =
    "if the chip has a Cortex-M, name it and its priority bits, as in --cpu CM4:4; for no other core can ecg write --core or vectors";
  throw new InputError("unknown-cpu", `${cause}; ${remedy}`, written.offset);
}

/** How many bits of a priority the chip has. */
export function settlePriorityBits(written: Cpu, cpu: CpuChoice, findings: Findings): number {
  const bits = cpu.priorityBits ?? written.priorityBits;
  if (isBaseline(cpu.architecture)) {
    if (bits !== undefined && bits !== 2) {
      findings.warn("invalid-value", written.source, `this core always has 2 priority bits, not ${bits}; 2 counts`);
    }
    return 2;
  }
  if (bits !== undefined && bits >= 2 && bits <= 8) return bits;
  const remedy = `take the number from the chip's manual and give it, as in --cpu C${cpu.model}:4`;
  throw new InputError("unknown-cpu", `the file gives no usable <nvicPrioBits>; ${remedy}`, written.offset);
}

/** How many interrupt lines the chip has. It warns of any that the core cannot have. */
export function countLines(
  { peripherals, cpu: written }: Device,
  { architecture }: CpuChoice,
  findings: Findings,
): number {
  const most = mostLines(architecture);
  let count = written.lineCount !== undefined && written.lineCount <= most ? written.lineCount : 0;
  for (const { value, source } of peripherals.flatMap(({ interrupts }) => interrupts)) {
    if (value < most) count = Math.max(count, value + 1);
    else {
      const cause = `this core has no line above ${most - 1}, so number ${value} gets no vector`;
      findings.warn("interrupt-out-of-range", source, cause);
    }
  }
  return count;
}

/** The text of a file with the core's peripherals at its end, where they move no other element. */
export function appendCore(tree: Tree, chosen: CpuChoice | undefined): Uint8Array {
  const added = new TextEncoder().encode(coreSvd(settleCpu(readCpu(tree), chosen))), at = tree.lastEndTag;
  const bytes = new Uint8Array(tree.bytes.length + added.length);
  bytes.set(tree.bytes.subarray(0, at));
  bytes.set(added, at);
  bytes.set(tree.bytes.subarray(at), at + added.length);
  return bytes;
}

/** Drops the peripherals that the appended ones replace. Their interrupts stay, and their names come first. */
export function replaceByCore(device: Device): Device {
  const count = Object.keys(SYSTEM_REGISTERS).length,
    own = device.peripherals.slice(0, -count),
    added = device.peripherals.slice(-count);
  const isReplaced = (peripheral: Peripheral, by: Peripheral): boolean => peripheral.name.lower() === by.name.lower();
  const listed = own.flatMap(({ interrupts }) => interrupts);
  const isFree = ({ name, value }: Interrupt): boolean =>
    listed.every((other) => other.name !== name || other.value === value);
  const core = added.map((peripheral) => ({
    ...peripheral,
    interrupts: [
      ...own.filter((each) => isReplaced(each, peripheral)).flatMap(({ interrupts }) => interrupts),
      ...peripheral.interrupts.filter(isFree),
    ],
  }));
  return { ...device, peripherals: [...own.filter((each) => !added.some((by) => isReplaced(each, by))), ...core] };
}
