// A CMSIS pack of three SVD files, none of which is named like a part.
import { Buffer } from "node:buffer";
import { zipSync } from "./libraries.ts";
import { chip, register } from "./svd.ts";

export function zip(files, level = 6) {
  const entries = Object.entries(files).map(([name, data]) => [name, new Uint8Array(Buffer.from(data))]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

export const SMALL = chip(register("SMALL", 0)), LARGE = chip(register("LARGE", 4)), RADIO = chip(register("RADIO", 8));

export const PACK_FILES = {
  "Acme.Widget_DFP.pdsc": `<?xml version="1.0"?>
    <package><devices><family Dfamily="Widget">
      <debug svd="SVD/small.svd"/>
      <device Dname="W100"><variant Dvariant="W100Tx"/><variant Dvariant="W100Ux"><debug svd="svd\\Large.svd"/></variant></device>
      <subFamily DsubFamily="W2">
        <device Dname="W200"><debug __ap="1"/></device>
        <device Dname="W250">
          <processor Pname="app"/><processor Pname="net"/>
          <debug Pname="net" svd="./SVD/radio.svd"/>
        </device>
        <device Dname="radio"/>
        <device Dname="W290"><debug svd="SVD/gone.svd"/></device>
        <debug svd="SVD\\large.svd"/>
      </subFamily>
    </family></devices></package>`,
  "SVD/small.svd": SMALL,
  "SVD/large.svd": LARGE,
  "SVD/radio.svd": RADIO,
};

export const PACK = zip(PACK_FILES);
