// Builds small SVD files. In `properties`, `derivedFrom` becomes an attribute and the rest become child elements.
export function element(tag, properties = {}, ...children) {
  const { derivedFrom, ...rest } = properties;
  const leaves = Object.entries(rest).filter(([, value]) => value !== undefined)
    .map(([key, value]) => `<${key}>${value}</${key}>`);
  const attribute = derivedFrom === undefined ? "" : ` derivedFrom="${derivedFrom}"`;
  return `\n<${tag}${attribute}>${leaves.join("")}${children.join("")}</${tag}>`;
}

const wrap = (tag, children) => children.length > 0 ? element(tag, {}, ...children) : "";

export const device = (properties, ...peripherals) =>
  element("device", { name: "CHIP", ...properties }, element("peripherals", {}, ...peripherals)).trimStart();

export const peripheral = (name, baseAddress, properties, ...members) =>
  element("peripheral", { name, baseAddress, ...properties }, wrap("registers", members));

export const cluster = (name, addressOffset, properties, ...members) =>
  element("cluster", { name, addressOffset, ...properties }, ...members);

export const register = (name, addressOffset, properties = {}, ...fields) =>
  element("register", { name, addressOffset, ...properties }, wrap("fields", fields));

export const field = (name, bitOffset, bitWidth, properties = {}, ...sets) =>
  element("field", { name, bitOffset, bitWidth, ...properties }, ...sets);

export const values = (entries, properties = {}) =>
  element(
    "enumeratedValues",
    properties,
    ...Object.entries(entries).map(([name, value]) => element("enumeratedValue", { name, value })),
  );

export const interrupt = (name, value) => `<name>${name}</name><value>${value}</value>`;

/** A device with one peripheral, P at 0x1000. */
export const chip = (...members) => device({}, peripheral("P", "0x1000", {}, ...members));

export const escapeXml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
