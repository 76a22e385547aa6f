// What the CMSIS-SVD schema allows where.

const DIM = "dim dimIncrement dimIndex dimName dimArrayIndex";
const DEFAULTS = "size access protection resetValue resetMask";
const EFFECTS = "modifiedWriteValues writeConstraint readAction";

/** The children of each element, in order. Those joined by "|" share a list. */
export const SCHEMA: Readonly<Record<string, string>> = {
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
