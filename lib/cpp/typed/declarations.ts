// The declarations of a typed header, in pieces that make up one file or many.
import type { Name } from "../../base/name.ts";
import { hex } from "../../base/text.ts";
import type { Device } from "../../svd/model.ts";
import type { Target } from "../backend.ts";
import { writeIrq } from "../irq_writer.ts";
import { byId, interruptKey, type NamedInterrupt, type NamedPeripheral } from "../naming/names.ts";
import type { Shields, Suspects } from "../shields.ts";
import type { Family } from "./families.ts";
import type { WrittenLayout } from "./layouts.ts";
import { supportCode } from "./support/support.ts";
import { writeAliases } from "./values_writer.ts";

/** Writes what a typed header declares. */
export class Declarations {
  readonly #target: Target;
  readonly #device: Device;
  readonly #interrupts: readonly NamedInterrupt[];
  readonly #interruptIds: ReadonlyMap<string, Name>;
  readonly #suspects: Suspects;

  constructor(target: Target, device: Device, interrupts: readonly NamedInterrupt[], suspects: Suspects) {
    this.#suspects = suspects;
    this.#target = target;
    this.#device = device;
    this.#interrupts = interrupts;
    this.#interruptIds = new Map(interrupts.map(({ interrupt, id }) => [interruptKey(interrupt), id]));
  }

  /** What every peripheral needs: `Irq` and the templates. */
  core(shields: Shields, appendix: string): void {
    shields.coverFixed(supportCode(this.#target.namespace, this.#device.bigEndian));
    shields.cover(() => writeIrq(this.#target, this.#interrupts));
    shields.coverCode(appendix);
  }

  /** One instance. The first of a type brings the type, and its enumerations. Returns the names that may be macros. */
  peripheral(
    { layout: type, instances: [first] }: Family<WrittenLayout>,
    { id, peripheral }: NamedPeripheral,
  ): string[] {
    const { out, comments } = this.#target;
    if (id === first.id) this.#layoutType(type);
    else if (type.hasValues) writeAliases(this.#target, `values::${first.id}`, [id]);

    const lines = [...new Set(peripheral.interrupts.map((line) => `${this.#interruptIds.get(interruptKey(line))}`))];
    const parameters = [
      `layouts::${type.name}<>`,
      hex(peripheral.address),
      type.origin,
      ...lines.map((line) => `Irq::${line}`),
    ];
    comments.describe(peripheral, id !== peripheral.name.lower(), undefined, peripheral.label);
    out.line(`inline constexpr detail::Instance<${parameters.join(", ")}> ${id}{};`).newline();
    const within = id === first.id ? type.mentions.flatMap((mentions) => this.#suspects.among(mentions)) : [];
    return [id.text, first.id.text, ...lines, ...within];
  }

  /** `Mcu`, which lets a driver take the chip as a template parameter. */
  chip(peripherals: readonly NamedPeripheral[]): string[] {
    const { out, comments, namespace } = this.#target;
    comments.omissions(this.#device.omitted);
    out.line("/** @brief The device, for a driver to take as a template parameter */").line("struct Mcu {").indent();
    for (const { id, peripheral } of peripherals.toSorted(byId)) {
      comments.brief(peripheral, peripheral.label);
      out.line(`static constexpr auto ${id} = ::${namespace}::regs::${id};`);
    }
    out.outdent().line("};").newline();
    return peripherals.map(({ id }) => id.text);
  }

  /** It is a template so that the compiler does little more than read it, unless the peripheral is used. */
  #layoutType(type: WrittenLayout): void {
    const { out } = this.#target, [values, members] = type.text();
    out.raw(values).line("namespace layouts {").line("template <class = void>").line(`struct ${type.name} {`).raw(
      members,
    );
    out.line("}  // namespace layouts").newline();
  }
}
