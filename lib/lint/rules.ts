import type { WarningCode } from "../base/diagnostic.ts";
import type { Findings } from "../svd/findings.ts";
import type { Device, Item } from "../svd/model.ts";
import { outsideAddressBlocks } from "./address_blocks.ts";
import { interruptClashes } from "./interrupts.ts";
import { fieldOverlaps, peripheralOverlaps, registerOverlaps } from "./overlaps.ts";
import { resolveAll, type Resolved } from "./walk.ts";

/** Yields each item at fault, with a message. */
type Rule = (peripherals: readonly Resolved[]) => Iterable<readonly [Item, string]>;

/** What is suspect in a file, but changes nothing in its header. */
const RULES: readonly (readonly [WarningCode, Rule])[] = [
  ["register-overlap", registerOverlaps],
  ["field-overlap", fieldOverlaps],
  ["peripheral-overlap", peripheralOverlaps],
  ["outside-address-block", outsideAddressBlocks],
  ["interrupt-clash", interruptClashes],
];

/** Runs every rule. */
export function applyRules({ device, findings }: { device: Device; findings: Findings }): void {
  const peripherals = resolveAll(device);
  for (const [code, rule] of RULES) {
    for (const [item, message] of rule(peripherals)) findings.warn(code, item.source, message);
  }
}
