// The C++ that enables interrupts and sets their priorities. It has the addresses as numbers, so that the compiler
// folds them in the struct API too.
import { type Architecture, isBaseline } from "../../core/cpu.ts";
import type { Surround } from "../backend.ts";

/** What the functions depend on. */
export interface Controller {
  readonly architecture: Architecture;
  readonly priorityBits: number;
  readonly lineCount: number;
}

const BARRIER = '__asm__ volatile("" ::: "memory");';

/** The constants and functions. One whose name a peripheral has gets an underscore after it. */
export function interruptControl(
  { api, interrupts, taken }: Surround,
  { architecture, priorityBits, lineCount }: Controller,
): string {
  const id = (name: string): string => taken.includes(name) ? id(`${name}_`) : name;
  const load = (bits: number, at: string): string =>
    api === "typed" ? `detail::load<uint${bits}_t>(${at})` : `*reinterpret_cast<volatile uint${bits}_t*>(${at})`;
  const store = (bits: number, at: string, value: string): string =>
    api === "typed" ? `detail::store<uint${bits}_t>(${at}, ${value});` : `${load(bits, at)} = ${value};`;

  const hasOneWord = architecture === "v6" && interrupts.every(({ interrupt }) => interrupt.value < 32);
  const word = (first: string): string => hasOneWord ? `uintptr_t{${first}}` : `${first} + uintptr_t(line_) / 32 * 4`;
  const withLine = (brief: string, result: string, name: string, body: string[], more = ""): string =>
    `/** @brief ${brief} */\n[[gnu::always_inline]] inline ${result} ${id(name)}(Irq line_${more}) {\n${
      body.map((line) => line.startsWith("#") ? `${line}\n` : `  ${line}\n`).join("")
    }}\n`;
  const writeBit = (first: string): string => store(32, word(first), "uint32_t{1} << (uint32_t(line_) & 31)");
  const readBit = (
    first: string,
  ): string[] => [`return int(line_) >= 0 && (${load(32, word(first))} >> (uint32_t(line_) & 31) & 1) != 0;`];
  const onlyLines = "if (int(line_) < 0) return;";

  const byte = "const uintptr_t at_ = uint32_t(int(line_) >= 0 ? 0xE000E400 : 0xE000ED24) + uint32_t(line_);";
  const [whole, shift, unused] = [
    "at_ & ~uintptr_t{3}",
    "const uint32_t shift_ = uint32_t(at_ & 3) * 8;",
    8 - priorityBits,
  ];
  // A core of a baseline architecture faults on a byte access here.
  const setPriority = isBaseline(architecture)
    ? [
      shift,
      `const uint32_t others_ = ${load(32, whole)} & ~(uint32_t{0xFF} << shift_);`,
      store(32, whole, `others_ | uint32_t(level_ << ${unused} & 0xFF) << shift_`),
    ]
    : [store(8, "at_", `uint8_t(level_ << ${unused})`)];
  const getPriority = isBaseline(architecture)
    ? [shift, `return unsigned(${load(32, whole)} >> shift_ & 0xFF) >> ${unused};`]
    : [`return unsigned{${load(8, "at_")}} >> ${unused};`];

  return [
    `/** @brief How many interrupt lines the chip has */\ninline constexpr unsigned ${
      id("irq_count")
    } = ${lineCount};\n`,
    `/** @brief How many bits a priority has */\ninline constexpr unsigned ${id("priority_bits")} = ${priorityBits};\n`,
    withLine("Enables a line. What was stored before is there for its handler", "void", "enable", [
      onlyLines,
      BARRIER,
      writeBit("0xE000E100"),
      BARRIER,
    ]),
    withLine("Disables a line. Its handler does not begin after this returns", "void", "disable", [
      onlyLines,
      writeBit("0xE000E180"),
      "#if defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'",
      '__asm__ volatile("dsb 0xF\\n\\tisb 0xF" ::: "memory");',
      "#endif",
    ]),
    withLine("Whether a line is enabled", "bool", "is_enabled", readBit("0xE000E100")),
    withLine("Makes a line pending", "void", "pend", [onlyLines, BARRIER, writeBit("0xE000E200"), BARRIER]),
    withLine("Takes a pending interrupt back", "void", "unpend", [onlyLines, writeBit("0xE000E280")]),
    withLine("Whether a line is pending", "bool", "is_pending", readBit("0xE000E200")),
    withLine(
      `Sets the priority of a line or exception, from 0, the most urgent, to ${2 ** priorityBits - 1}`,
      "void",
      "set_priority",
      [
        "if (int(line_) < -12) return;  // NMI and HardFault have fixed priorities.",
        byte,
        ...setPriority,
      ],
      ", unsigned level_",
    ),
    withLine("The priority of a line or exception", "unsigned", "priority", [
      "if (int(line_) < -12) return 0;",
      byte,
      ...getPriority,
    ]),
    "",
  ].join("\n");
}
