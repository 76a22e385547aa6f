import assert from "node:assert/strict";
import { parseCpu } from "../../lib/core/cpu.ts";
import { generate, vectors } from "../../lib/mod.ts";
import { armClang, armGcc, compile, errorsOf, header, writeHeaders } from "../support/cpp.ts";
import { assertAccesses } from "../support/mock_bus.ts";
import { device, interrupt, peripheral, register } from "../support/svd.ts";
import { test } from "../support/tools.ts";

const withCpu = (cpu, ...more) =>
  device({ cpu }, peripheral("P", "0x40000000", { interrupt: interrupt("LINE", 37) }, register("R", 0)), ...more);
const M4 = withCpu("<name>CM4</name><nvicPrioBits>3</nvicPrioBits>");

test(
  "a mainline core makes CMSIS's accesses, and its set and clear registers are safe",
  ["gcc", "clang"],
  async (folder) => {
    writeHeaders(folder, M4, { api: "typed", core: true, cpu: "CM4:4" });
    await assertAccesses(folder, [
      ["0", "enable(Irq::LINE); disable(Irq::LINE)", "S32 e104=20 S32 e184=20"],
      ["0", "pend(Irq::LINE); unpend(Irq::LINE); enable(Irq::SysTick)", "S32 e204=20 S32 e284=20"],
      ["0x20", "is(is_enabled(Irq::LINE)); is(is_pending(Irq(36)))", "L32 e104 is 1 L32 e204 is 0"],
      ["0", "set_priority(Irq::LINE, 5); set_priority(Irq::SysTick, 15)", "S8 e425=50 S8 ed23=f0"],
      ["0x30", "is(priority(Irq::SVCall)); is(irq_count); is(priority_bits)", "L8 ed1f is 3 is 26 is 4"],
      ["0xFF", "nvic->icer[1].CLRENA = 2; nvic->iser[0].SETENA |= 0x100", "S32 e184=2 S32 e100=100"],
      ["0x84000000", "scb->icsr.PENDSVSET.set()", "L32 ed04 S32 ed04=10000000"],
      ["0xFA050300", "scb->aircr.SYSRESETREQ = true", "L32 ed0c S32 ed0c=5fa0304"],
      ["0xFFFF", "scb->cfsr.PRECISERR.clear()", "S32 ed28=200"],
    ]);
  },
);

test("a baseline core reaches priorities by whole words", ["gcc", "clang"], async (folder) => {
  writeHeaders(folder, M4.replace("37", "5"), { api: "typed", core: true, cpu: "CM0+" });
  await assertAccesses(folder, [
    ["0xC0C0C0C0", "set_priority(Irq::LINE, 1)", "L32 e404 S32 e404=c0c040c0"],
    ["0x80400000", "is(priority(Irq::SysTick)); is(priority(Irq::PendSV))", "L32 ed20 is 2 L32 ed20 is 1"],
  ]);
});

test("the core replaces the file's own, and gives way to its other names", ["armGcc", "clang"], async (folder) => {
  const own = [
    peripheral("SYSTICK", "0xE000E010", {}, register("STCSR", 0)),
    peripheral("PRIORITY", 0, {}, register("R", 0)),
  ];
  const svd = withCpu("<name>CM33</name><nvicPrioBits>3</nvicPrioBits>", ...own);
  assert.doesNotMatch(header(svd, { core: true }), /STCSR/);
  writeHeaders(folder, svd, { core: true });
  writeHeaders(folder, svd, { core: true, api: "typed", split: true });
  const source = `#include "mcu.h"\n#include "regs/p.h"\n#include "regs.h"\n#define LINE 1\nusing namespace mcu_support;
    MCU_SUPPORT_HANDLER(LINE) { regs::priority->r.write_raw(regs::priority_(regs::Irq(37)) + mcu.systick.ctrl_.ENABLE); }`;
  for (const compiler of [armGcc("cortex-m33"), armClang("cortex-m33")]) {
    assert.match(await compile(compiler, folder, source, ["-S", "-o-"]), /^LINE_IRQHandler:/m);
    assert.match(await errorsOf(compiler, folder, source.replace("(LINE)", "(LIEN)")), /LIEN/);
  }
});

Deno.test("vendors' spellings of a core are known", () => {
  const names = {
    "CM0+": "v6",
    CM0PLUS: "v6",
    "Cortex-M4F": "v7",
    cm7: "v7",
    SC300: "v7",
    CM23: "v8 baseline",
    ARMV8MML: "v8 mainline",
  };
  for (const [name, architecture] of Object.entries(names)) assert.equal(parseCpu(name).architecture, architecture);
});

Deno.test("a core that is missing, or no Cortex-M, is an error that names --cpu", () => {
  for (
    const svd of [undefined, "<name>CA53</name>", "<name>other</name>", "<name>CM4</name>"].map((cpu) => withCpu(cpu))
  ) {
    const { files, diagnostics: [{ code, message }] } = generate(svd, { core: true });
    assert.deepEqual([files, code, message.includes("--cpu CM4:4")], [[], "unknown-cpu", true]);
  }
  assert.equal(vectors(withCpu()).diagnostics[0].code, "unknown-cpu");
  assert.equal(vectors(M4, { cpu: "CM0" }).diagnostics[0].code, "interrupt-out-of-range");
});
