/** An SVD file of about this many bytes: peripherals of 32 registers with 8 fields, named as vendors' are. */
export function syntheticSvd(bytes: number): string {
  const list = (count: number, item: (i: number) => string): string =>
    Array.from({ length: count }, (_, i) => item(i)).join("");
  const field = (i: number): string => `
          <field>
            <name>FIELD${i}</name>
            <description>What field ${i} of this register does</description>
            <bitOffset>${i * 4}</bitOffset>
            <bitWidth>3</bitWidth>
          </field>`;
  const register = (i: number): string => `
      <register>
        <name>REG${i}</name>
        <description>Register ${i}</description>
        <addressOffset>${i * 4}</addressOffset>
        <fields>${list(8, field)}</fields>
      </register>`;
  const peripheral = (i: number): string => `
  <peripheral>
    <name>BLOCK${i}</name>
    <baseAddress>${0x40000000 + i * 0x400}</baseAddress>
    <registers>${list(32, register)}</registers>
  </peripheral>`;
  const count = Math.round(bytes / peripheral(0).length);
  return `<device><name>SYNTHETIC</name><peripherals>${list(count, peripheral)}</peripherals></device>`;
}
