// What the patch corpus costs: patching, compiling a patched header, and the largest chip's register map.
import { join } from "node:path";
import { inScratchFolder, sizeOf } from "./files.ts";
import { converting, ecg, ecgAt, measure, run } from "./measure.ts";
import { measurePage } from "./page.ts";
import { heading, row, target } from "./table.ts";

/** The patch of a device in a checkout of stm32-rs, and the file that it corrects. */
function filesOf(checkout: string, device: string): { patch: string; svd: string } {
  return { patch: join(checkout, "devices", `${device}.yaml`), svd: join(checkout, "svd", `${device}.svd`) };
}

/** A patch and its header together, beside the header of the unpatched file. */
export function patching(checkout: string, runs: number): void {
  for (const device of ["stm32f427", "stm32n645"]) {
    heading(`Patching ${device}`);
    const { patch, svd } = filesOf(checkout, device);
    for (const api of ["struct", "typed"]) {
      const [plain, patched] = measure([svd, patch].map((input) => converting(input, "--api", api)), runs);
      row(`${api} header of the vendor's file`, plain);
      row(`${api} header of the patch`, patched);
      target("times as long", patched.seconds / plain.seconds, "at most", 4);
    }
  }
}

/** Compiling the typed header of a patched chip, beside the one that another checkout of ecg makes. */
export function patchedCompileTime(checkout: string, otherEcg: string, runs: number): void {
  heading("Compiling the typed header of patched stm32f427 with GCC for Arm");
  inScratchFolder((folder) => {
    const svd = join(folder, "patched.svd");
    run(ecg("patch", filesOf(checkout, "stm32f427").patch, "-o", svd));
    run(ecgAt(otherEcg, svd, "--api=typed", "-o", join(folder, "theirs", "regs.h")));
    run(ecg(svd, "--api=typed", "-o", join(folder, "ours", "regs.h")));
    const use = '#include "regs.h"\nvoid f() { mcu_support::regs::tim2->sr.UIF.clear(); }\n';
    Deno.writeTextFileSync(join(folder, "use.cpp"), use);
    const [theirs, ours] = measure(
      ["theirs", "ours"].map((side) => () => ({
        words: ["arm-none-eabi-g++", "-std=c++17", "-O2", "-I", side, "-c", "use.cpp"],
        cwd: folder,
      })),
      runs * 3,
    );
    row("the other commit's", theirs);
    row("this checkout's", ours);
    target("times as long", ours.seconds / theirs.seconds, "at most", 1);
  });
}

/** The register map of the largest chip. */
export async function largestPage(checkout: string, runs: number): Promise<void> {
  heading("The register map of patched stm32n645 in Chromium");
  const page = Deno.makeTempFileSync({ prefix: "ecg-bench-", suffix: ".html" });
  try {
    run(ecg("html", filesOf(checkout, "stm32n645").patch, "-o", page));
    const { start, keystroke } = await measurePage(page, runs);
    target("size, in MB", sizeOf([page]) / 1e6, "at most", 5);
    target("until it answers a first key, in s", start / 1000, "at most", 1);
    target("the slowest keystroke, in ms", keystroke, "at most", 100);
  } finally {
    Deno.removeSync(page);
  }
}
