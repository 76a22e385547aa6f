// Which Cortex-M core a chip has.

/** The profiles that differ in their system registers. */
export type Architecture = "v6" | "v7" | "v8 baseline" | "v8 mainline";

/** A core, as a file or an option names it. */
export interface CpuChoice {
  /** In one spelling, such as `M0PLUS`. */
  readonly model: string;
  readonly architecture: Architecture;
  readonly priorityBits: number | undefined;
}

const MODELS: readonly (readonly [RegExp, Architecture])[] = [
  [/^(M0|M0PLUS|M1|SC000|V6S?M)$/, "v6"],
  [/^(M[347]|SC300|V7E?M)$/, "v7"],
  [/^(M23|V8MB(L|ASE))$/, "v8 baseline"],
  [/^(M(33|35P|52|55|85)|SMC1|STAR(MC1)?|V81?MM(L|AIN))$/, "v8 mainline"],
];

/** The core of a name such as `CM4`, `CM0+` or `Cortex-M33F`, if it is a Cortex-M. */
export function findCpu(name: string): CpuChoice | undefined {
  const model = name.toUpperCase().replace(/\+/g, "PLUS").replace(/[-_. ]/g, "")
    .replace(/^(ARM)?(CORTEX|C(?=M))?/, "").replace(/(?<=\d)(F|FP|FPU)$/, "").replace(/^M0P$/, "M0PLUS");
  const architecture = MODELS.find(([pattern]) => pattern.test(model))?.[1];
  return architecture && { model, architecture, priorityBits: undefined };
}

/** Whether the architecture has just 2 priority bits, which it reaches by whole words only. */
export function isBaseline(architecture: Architecture): boolean {
  return architecture === "v6" || architecture === "v8 baseline";
}

/** How many interrupt lines a core can have. */
export function mostLines(architecture: Architecture): number {
  return architecture === "v6" ? 32 : architecture === "v7" ? 496 : 480;
}

/** Reads `NAME[:PRIORITY_BITS]`, or says why it cannot. */
export function parseCpu(text: string): CpuChoice | string {
  const [name, bits, more] = text.split(":"), cpu = findCpu(name);
  if (!cpu) return "it must name a Cortex-M core, such as CM0, CM0+, CM3, CM4, CM7, CM23, CM33 or CM55";
  if (bits === undefined) return cpu;
  if (more !== undefined || !/^[2-8]$/.test(bits)) return "the priority bits after the colon must be from 2 to 8";
  if (isBaseline(cpu.architecture) && bits !== "2") return "this core always has 2 priority bits";
  return { ...cpu, priorityBits: Number(bits) };
}
