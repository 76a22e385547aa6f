import assert from "node:assert/strict";
import { join } from "node:path";
import { runBoard } from "../support/qemu.ts";
import { chip, register } from "../support/svd.ts";
import { ECG, ROOT, sample, succeed, test, tools, writeFiles } from "../support/tools.ts";

const EXAMPLE = join(ROOT, "examples", "uart");
const COMMAND = `-DECG_COMMAND=${[Deno.execPath(), ...ECG].join(";")}`;

async function configure(folder, source, ...options) {
  await succeed(tools.cmake, ["-S", source, "-B", "build", ...options], { cwd: folder });
  return () => succeed(tools.cmake, ["--build", "build"], { cwd: folder });
}

test("the example runs on two UARTs, and follows its SVD file", ["cmake", "make", "armGcc", "qemu"], async (folder) => {
  const svd = sample("mps2/MPS2_AN385.svd");
  writeFiles(folder, { "my board.svd": svd });
  const toolchain = `-DCMAKE_TOOLCHAIN_FILE=${join(EXAMPLE, "arm-none-eabi.cmake")}`;
  const build = await configure(folder, EXAMPLE, COMMAND, toolchain, `-DBOARD_SVD=${join(folder, "my board.svd")}`);
  await build();
  assert.deepEqual(await runBoard(folder, "build/firmware.elf"), ["Hello from UART0\n", "Hello from UART1\n"]);
  assert.doesNotMatch(await build(), /Generating|Building/);

  writeFiles(folder, { "my board.svd": svd.replace(/(?<=0x4000)[45](?=000)/g, (digit) => 9 - digit) });
  await build();
  assert.deepEqual(await runBoard(folder, "build/firmware.elf"), ["Hello from UART1\n", "Hello from UART0\n"]);
});

test("the example's driver passes its host test", ["cmake", "make", "gcc", "npx"], async (folder) => {
  await (await configure(folder, EXAMPLE))();
  assert.match(await succeed(join(folder, "build", "host_test"), []), /^(ok: .*\n){4}$/);
});

test("with Ninja, a change reaches a source that includes one part", ["cmake", "ninja", "gcc"], async (folder) => {
  writeFiles(folder, {
    "main.cpp":
      '#include <cstdio>\n#include "regs/p.h"\nint main() { std::printf("%zx", size_t(&board::regs::p->r)); }',
    "CMakeLists.txt": `cmake_minimum_required(VERSION 3.19)
      project(use CXX)
      include("${ROOT}/cmake/ecg.cmake")
      ecg_generate(TARGET chip SVD chip.svd API typed NAMESPACE board SPLIT STRICT)
      add_executable(use main.cpp)
      target_link_libraries(use chip)`,
  });
  const build = await configure(folder, ".", COMMAND, "-GNinja");
  for (const offset of [4, 8]) {
    writeFiles(folder, { "chip.svd": chip(register("R", offset)) });
    await build();
    assert.equal(await succeed(join(folder, "build", "use"), []), `100${offset}`);
  }
});
