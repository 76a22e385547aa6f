const letters = (name) => name.toLowerCase().replace(/[^a-z0-9]/g, "");

/**
 * The differences between two lists of `{ address, offset, width, name }`. A register has no name. A found name need
 * only hold the expected one's letters and digits, since renaming may add to it.
 */
export function differences(expected, found) {
  const key = ({ address, offset, width }) => `0x${address.toString(16)} bit ${offset} width ${width}`;
  const foundAt = Map.groupBy(found, key), expectedAt = new Set(expected.map(key));
  const missing = expected.filter((item) =>
    !foundAt.get(key(item))?.some(({ name = "" }) => letters(name).includes(letters(item.name ?? "")))
  );
  return [
    ...missing.map((item) => `missing ${item.name ?? "register"} at ${key(item)}`),
    ...found.filter((item) => !expectedAt.has(key(item))).map((item) => `stray ${item.name} at ${key(item)}`),
  ];
}

/** Reads `address offset width name` lines. */
export const parsePlaces = (text) =>
  text.trim().split("\n").filter(Boolean).map((line) => {
    const [address, offset, width, name] = line.trim().split(/\s+/);
    return { address: BigInt(address), offset: Number(offset), width: Number(width), name };
  });
