import { OPTIONS, type OptionSpec } from "./option_table.ts";

/** The text of `--help`. */
export function helpText(): string {
  const options = Object.entries<OptionSpec>(OPTIONS).map(([name, { short, value, help }]) =>
    `  ${`${short ? `-${short},` : "   "} --${name} ${value ?? ""}`.padEnd(31)}${help}`
  );
  return `Usage: ecg [options] <input...>          Generate C++17 headers from CMSIS-SVD files
       ecg lint [options] <input...>     Report defects in SVD files
       ecg patch [options] <input...>    Write the SVD file that patches have corrected
       ecg vectors [options] <input...>  Write the vector table of a Cortex-M
       ecg html [options] <input...>     Write a register map for the browser
       ecg diff [options] <old> [<new>]  Show what differs between two devices, or what a patch does

An input is an SVD file (- is standard input), a .yaml patch that names one, a folder, or a .pack, .atpack or .zip.

Options:
${options.join("\n")}

Examples:
  ecg -o mcu.h chip.svd
  ecg -o mcu.h -n board -c "arm-none-eabi-g++ -mcpu=cortex-m4" chip.svd
  ecg devices/stm32f405.yaml --api typed --core --cpu CM4:4 -o regs.h
  ecg Vendor.Family_DFP.pack --device STM32F405RGTx --patch fixes.yaml -o mcu.h
  ecg svd -o generated
  ecg diff old.svd new.svd

Exit status: 0 done, 1 an input, compilation or check failed, 2 wrong usage. For diff: 0 same, 1 different, 2 trouble.
`;
}
