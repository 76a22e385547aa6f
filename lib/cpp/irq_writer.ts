import type { Target } from "./backend.ts";
import type { NamedInterrupt } from "./naming/names.ts";

/** Writes `enum class Irq`. */
export function writeIrq({ out, comments }: Target, interrupts: readonly NamedInterrupt[]): void {
  out.line("/** @brief Interrupt numbers */").line("enum class Irq : int {").indent();
  for (const { interrupt, id } of interrupts) {
    comments.brief(interrupt);
    out.line(`${id} = ${interrupt.value},`);
  }
  out.outdent().line("};").newline();
}
