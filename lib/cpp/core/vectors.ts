import { countLines, settleCpu } from "../../core/core.ts";
import type { CpuChoice } from "../../core/cpu.ts";
import { groupBy } from "../../base/group_by.ts";
import type { Emitter } from "../backend.ts";
import { BANNER } from "../frame.ts";
import { Namer } from "../naming/namer.ts";
import { nameInterrupts } from "../naming/names.ts";
import { type Handler, handlersOf } from "./handlers.ts";

/** Where the table goes unless another section is named. */
export const DEFAULT_SECTION = ".isr_vector";

/** The first number that has a handler other than that of reset. */
const NMI = -14;

const PREAMBLE = `#include <stdint.h>

// The compiler must not take a weak handler for the one in this file, so pointers to them are volatile.
using Handler = void (*)();

extern "C" {

extern uint32_t _estack;  // The linker script puts it at the top of the stack.
void Reset_Handler();
static void unhandled() __asm__("unhandled");
void Default_Handler() __attribute__((weak, alias("unhandled")));

// An alias stays with this function even if the program has its own Default_Handler, so this one passes the call on.
static void unhandled() {
  const volatile Handler fallback = Default_Handler;
  if (fallback != unhandled) return fallback();
  for (;;) __asm__ volatile("");
}

`;

/** GNU ld keeps what a note refers to. GCC for Arm has no attribute that would do that. */
const KEEP = `// These keep the table from --gc-sections and link-time optimisation, even if the linker script does not.
#ifdef __clang__
#if __has_attribute(retain)
__attribute__((retain))
#endif
#elif defined(__arm__)
__asm__(".pushsection .note.ecg, \\"\\", %note\\n.reloc ., R_ARM_NONE, vector_table\\n.popsection");
__attribute__((externally_visible))
#endif
`;

const SHARED = `
// A line with several names calls each handler that the program defines.
template <Handler... handlers> static void shared() {
  const volatile Handler all[] = {handlers...};
  bool handled = false;
  for (Handler handler : all) {
    if (handler == unhandled) continue;
    handler();
    handled = true;
  }
  if (!handled) Default_Handler();
}
`;

/** Writes the vector table of a Cortex-M. */
export function vectorsEmitter(chosen: CpuChoice | undefined, section: string = DEFAULT_SECTION): Emitter {
  return {
    emit(device, findings, { out, header }) {
      const cpu = settleCpu(device.cpu, chosen), count = countLines(device, cpu, findings);
      const handlers = handlersOf(cpu.architecture, nameInterrupts(device, new Namer(findings)), count);
      const byNumber = groupBy(handlers, ({ number }) => number);
      out.ascii(BANNER.replace("header", "file")).newline().ascii(PREAMBLE);
      for (const { symbol } of handlers) out.line(`void ${symbol}() __attribute__((weak, alias("unhandled")));`);
      out.newline().line('}  // extern "C"').ascii(byNumber.size < handlers.length ? SHARED : "").newline();

      out.ascii(`struct VectorTable {\n  const void* stack;\n  Handler handlers[${15 + count}];\n};\n\n`);
      out.ascii(KEEP).line(`__attribute__((used, section("${section}")))`);
      out.line("extern const VectorTable vector_table = {&_estack, {").indent().line("Reset_Handler,");
      for (let number = NMI; number < count; number++) {
        out.line(`${entry(number, byNumber.get(number) ?? [])},  // ${number}`);
      }
      out.outdent().line("}};");
      return [{ path: header, end: out.length }];
    },
  };
}

function entry(number: number, handlers: readonly Handler[]): string {
  if (handlers.length > 1) return `shared<${handlers.map(({ symbol }) => symbol).join(", ")}>`;
  return handlers[0]?.symbol ?? (number < 0 ? "nullptr" : "Default_Handler");
}
