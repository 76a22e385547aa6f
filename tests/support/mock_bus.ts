import assert from "node:assert/strict";
import { hostCompilers, runProgram } from "./cpp.ts";

/** A bus on which every load gives `memory`. It prints `L32 offset` for a load and `S32 offset=value` for a store. */
export const MOCK = `#include <cstdint>
#include <cstdio>
using ull = unsigned long long;
static ull memory;
struct Bus {
  template <class T> static T load(uintptr_t at) {
    std::printf("L%zu %llx ", sizeof(T) * 8, ull(at & 0xFFFFFF));
    return T(memory);
  }
  template <class T> static void store(uintptr_t at, T value) {
    std::printf("S%zu %llx=%llx ", sizeof(T) * 8, ull(at & 0xFFFFFF), ull(value));
  }
};
[[maybe_unused]] static void is(ull value) { std::printf("is %llx ", value); }
#define MCU_SUPPORT_BUS Bus
#include "regs.h"
using namespace mcu_support::regs;
`;

/** Runs cases against the folder's `regs.h`. Each is what memory holds, a statement, and what must reach the bus. */
export async function assertAccesses(folder, cases, { declarations = "", flags = [] } = {}) {
  const statements = cases.map(([memory, statement]) => `{ memory = ${memory}; ${statement}; std::puts(""); }`);
  const source = `${MOCK}${declarations}\nint main() { [[maybe_unused]] volatile size_t two = 2;\n${
    statements.join("\n")
  }\n}`;
  for (const compiler of hostCompilers()) {
    for (const level of [["-O0"], ["-O2", "-std=c++20", "-fno-exceptions", "-fno-rtti"]]) {
      const lines = (await runProgram(compiler, folder, source, [...level, ...flags])).split("\n");
      assert.deepEqual(cases.map(([, code], i) => [code, lines[i].trim()]), cases.map(([, ...rest]) => rest));
    }
  }
}
