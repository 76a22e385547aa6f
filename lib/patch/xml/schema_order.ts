// The order that the CMSIS-SVD schema gives the children of each element. Those joined by "|" share a list.
import type { Element } from "./element.ts";

const DIM = "dim dimIncrement dimIndex dimName dimArrayIndex";
const DEFAULTS = "size access protection resetValue resetMask";
const EFFECTS = "modifiedWriteValues writeConstraint readAction";

const ORDER: Record<string, string> = {
  device: `vendor vendorID name series version description licenseText cpu headerSystemFilename
    headerDefinitionsPrefix addressUnitBits width ${DEFAULTS} peripherals vendorExtensions`,
  cpu: `name revision endian mpuPresent fpuPresent fpuDP dspPresent icachePresent dcachePresent itcmPresent dtcmPresent
    vtorPresent nvicPrioBits vendorSystickConfig deviceNumInterrupts pmuPresent pmuNumEventCnt sauNumRegions
    sauRegionsConfig`,
  peripherals: "peripheral",
  peripheral: `${DIM} name displayName version description alternatePeripheral groupName prependToName appendToName
    headerStructName disableCondition baseAddress ${DEFAULTS} addressBlock interrupt registers`,
  addressBlock: "offset size usage protection",
  interrupt: "name description value",
  registers: "register|cluster",
  cluster: `${DIM} name description alternateCluster headerStructName addressOffset ${DEFAULTS} register|cluster`,
  register: `${DIM} name displayName description alternateGroup alternateRegister addressOffset ${DEFAULTS} dataType
    ${EFFECTS} fields`,
  fields: "field",
  field: `${DIM} name description bitOffset bitWidth lsb msb bitRange access ${EFFECTS} enumeratedValues`,
  enumeratedValues: "name headerEnumName usage enumeratedValue",
  enumeratedValue: "name description value isDefault",
  dimArrayIndex: "headerEnumName enumeratedValue",
  writeConstraint: "writeAsRead useEnumeratedValues range",
  range: "minimum maximum",
};

const RANKS = new Map(
  Object.entries(ORDER).map(([tag, order]) => [
    tag,
    new Map(order.split(/\s+/).flatMap((tags, rank) => tags.split("|").map((child) => [child, rank]))),
  ]),
);

const UNKNOWN = 99;

/** Whether the schema says what an element with this tag holds. */
export function isStructure(tag: string): boolean {
  return RANKS.has(tag);
}

/** An element's children in the schema's order. Those that it does not know come last, as they stood. */
export function inSchemaOrder({ tag, children }: Element): readonly Element[] {
  const ranks = RANKS.get(tag), rank = (child: Element): number => ranks?.get(child.tag) ?? UNKNOWN;
  for (let i = 0, highest = 0; i < children.length; i++) {
    const next = rank(children[i]);
    if (next < highest) return children.toSorted((a, b) => rank(a) - rank(b));
    highest = next;
  }
  return children;
}
