// Writes the layout type of each family aside. Which peripherals share one is known only once all are written.
import type { Name } from "../../base/name.ts";
import type { Product } from "../../svd/memo.ts";
import type { Block } from "../../svd/model.ts";
import type { Target } from "../backend.ts";
import { checkReach, type Reach, reachOf } from "../layout/reach.ts";
import { type Mentions, type Namer, nameSet, Scope } from "../naming/namer.ts";
import type { NamedPeripheral } from "../naming/names.ts";
import { type Family, findFamilies } from "./families.ts";
import { LayoutTypeWriter } from "./layout_type_writer.ts";
import { planLayout, withSuffix } from "./plan.ts";
import { writeValues } from "./values_writer.ts";

/** A family's layout type, with its enumerations. */
export interface WrittenLayout {
  readonly name: Name;
  readonly hasValues: boolean;
  readonly origin: number;
  readonly mentions: readonly Mentions[];
  /** The text before the line that names the struct, and after it. */
  text(): readonly [values: Uint8Array, members: Uint8Array];
}

interface Facts {
  readonly valuesLength: number;
  readonly reach: Reach;
  readonly mentions: Mentions;
  /** The members whose names the struct's own might take. */
  readonly rivals: readonly string[];
}

/** The families of a device, with their layouts written to the target, which must be one of their own. */
export function writeLayouts(
  peripherals: readonly NamedPeripheral[],
  namer: Namer,
  target: Target,
): Family<WrittenLayout>[] {
  const { out } = target, layoutNames = new Scope(namer);
  const families = findFamilies(peripherals, ({ id, peripheral }, block) => {
    const start = out.length;
    const { facts, text } = peripheral.contents.recall(`typed ${id}`, () => write(target, block(), id, namer));
    if (text && out.length === start) out.raw(text);
    const middle = start + facts.valuesLength, end = out.length;
    const name = layoutNames.invent(withSuffix(id, "layout"), nameSet(facts.rivals));
    return {
      name,
      hasValues: middle > start,
      reach: facts.reach,
      origin: facts.reach.origin,
      mentions: [facts.mentions, namer.takeMentions()],
      text: () => [out.view(start, middle), out.view(middle, end)] as const,
    };
  });
  for (const { layout, instances } of families) checkReach(layout.reach, instances, namer.findings);
  return families;
}

function write(target: Target, block: Block, id: Name, namer: Namer): Product<Facts> {
  const { out } = target, start = out.length, plan = planLayout(block, id, namer);
  writeValues(target, plan, id);
  const valuesLength = out.length - start;
  new LayoutTypeWriter(target).finishStruct(plan);
  const { head } = withSuffix(id, "layout");
  const rivals = [...plan.taken].filter((name) => name.head === head).map(({ text }) => text);
  const facts = { valuesLength, reach: reachOf(block, plan.layout), mentions: namer.takeMentions(), rivals };
  return { facts, text: out.view(start, out.length) };
}
