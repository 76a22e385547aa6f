import { OPTIONS, type OptionSpec } from "./option_table.ts";

/** The text of `--help`. */
export function helpText(): string {
  const options = Object.entries<OptionSpec>(OPTIONS).map(([name, { short, value, help }]) =>
    `  ${`${short ? `-${short},` : "   "} --${name} ${value ?? ""}`.padEnd(31)}${help}`
  );
  return `Usage: ecg [options] <input...>        Generate C++17 headers from CMSIS-SVD files
       ecg lint [options] <input...>   Report defects in SVD files
       ecg patch [options] <input...>  Write the SVD file that patches have corrected

An input is an SVD file, a folder of them, a .pack, .atpack or .zip archive, or a .yaml patch that names its SVD file.

Options:
${options.join("\n")}

Examples:
  ecg -o mcu.h chip.svd
  ecg -o mcu.h -n board -c "arm-none-eabi-g++ -mcpu=cortex-m4" chip.svd
  ecg --api typed --split -o include/regs.h chip.svd
  ecg devices/stm32f405.yaml --api typed -o regs.h
  ecg chip.svd --patch fixes.yaml -o mcu.h
  ecg svd -o generated
  ecg Vendor.Family_DFP.pack --device "stm32f40*" -o generated
  ecg lint --strict chip.svd

Exit status: 0 done, 1 an input, compilation or check failed, 2 wrong usage.
`;
}
