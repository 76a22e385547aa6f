// The declarations of a typed header, in pieces that make up one file or many.
import type { Name } from "../../base/name.ts";
import { hex } from "../../base/text.ts";
import type { Device } from "../../svd/model.ts";
import type { Target } from "../backend.ts";
import { writeIrq } from "../irq_writer.ts";
import { byId, interruptKey, type NamedInterrupt, type NamedPeripheral } from "../naming/names.ts";
import { macroPrefix } from "../naming/namespace.ts";
import type { Family } from "./families.ts";
import type { WrittenLayout } from "./layouts.ts";
import { FIELDS } from "./support/fields.ts";
import { PERIPHERALS } from "./support/peripherals.ts";
import { registers } from "./support/registers.ts";
import { views } from "./support/views.ts";
import { writeAliases } from "./values_writer.ts";

/** The macro that names a mock bus. */
export function busMacro(namespace: string): string {
  return `${macroPrefix(namespace)}_BUS`;
}

/** Writes what a typed header declares. */
export class Declarations {
  readonly #target: Target;
  readonly #device: Device;
  readonly #interrupts: readonly NamedInterrupt[];
  readonly #interruptIds: ReadonlyMap<string, Name>;

  constructor(target: Target, device: Device, interrupts: readonly NamedInterrupt[]) {
    this.#target = target;
    this.#device = device;
    this.#interrupts = interrupts;
    this.#interruptIds = new Map(interrupts.map(({ interrupt, id }) => [interruptKey(interrupt), id]));
  }

  /** What every peripheral needs: `Irq` and the templates. */
  core(): void {
    const { out, namespace } = this.#target;
    writeIrq(this.#target, this.#interrupts);
    out.line("namespace detail {").newline();
    for (const code of [views(busMacro(namespace)), FIELDS, registers(this.#device.bigEndian), PERIPHERALS]) {
      out.unicode(code).newline();
    }
    out.line("}  // namespace detail").newline();
    out.line("/** @brief The enumerated values, by the path to their field */").line("namespace values {}").newline();
  }

  /** One instance. The first of a type brings the type, and its enumerations. */
  peripheral({ layout: type, instances: [first] }: Family<WrittenLayout>, { id, peripheral }: NamedPeripheral): void {
    const { out, comments } = this.#target;
    if (id === first.id) this.#layoutType(type);
    else if (type.hasValues) writeAliases(this.#target, `values::${first.id}`, [id]);

    const lines = new Set(peripheral.interrupts.map((line) => `, Irq::${this.#interruptIds.get(interruptKey(line))}`));
    const place = `${hex(peripheral.address)}, ${type.origin}`;
    comments.describe(peripheral, id !== peripheral.name.lower());
    out.line(`inline constexpr detail::Instance<layouts::${type.name}<>, ${place}${[...lines].join("")}> ${id}{};`);
    out.newline();
  }

  /** `Mcu`, which lets a driver take the chip as a template parameter. */
  chip(peripherals: readonly NamedPeripheral[]): void {
    const { out, comments, namespace } = this.#target;
    comments.omissions(this.#device.omitted);
    out.line("/** @brief The device, for a driver to take as a template parameter */").line("struct Mcu {").indent();
    for (const { id, peripheral } of peripherals.toSorted(byId)) {
      comments.brief(peripheral);
      out.line(`static constexpr auto ${id} = ::${namespace}::regs::${id};`);
    }
    out.outdent().line("};").newline();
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
