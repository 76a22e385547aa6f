import type { Name } from "../../name.ts";
import { hex } from "../../text.ts";
import type { Backend, Target } from "../backend.ts";
import { byteOrderCheck, INCLUDES, writeDeviceComment, writeFrame } from "../frame.ts";
import { writeIrq } from "../irq_writer.ts";
import { writeLayout } from "../layout_writer.ts";
import { Namer } from "../namer.ts";
import { byId, nameInterrupts } from "../names.ts";
import { macroPrefix } from "../namespace.ts";
import { IF_64_BIT } from "../reach.ts";
import { Assertions } from "./assertions.ts";
import { PlainWriter } from "./plain_writer.ts";
import { type Family, nameFamilies, planStruct } from "./plan.ts";
import { runtimeCheck } from "./runtime_check.ts";
import { StructMemo } from "./struct_memo.ts";
import { StructWriter } from "./struct_writer.ts";

/** A member of `Mcu`. */
interface Reference {
  readonly id: Name;
  readonly typeName: Name;
  readonly address: bigint;
}

/** Ways to be quicker. Neither makes any difference to a header. */
export interface StructOptions {
  /** Whether plain peripherals take the short cut. Only tests turn that off. */
  readonly shortCut?: boolean;
  /** Whether more files will follow, so that it pays to remember the structs of each. */
  readonly manyFiles?: boolean;
}

/** The struct API: bit-field structs that a debugger can show. */
export function structBackend({ shortCut = true, manyFiles = false }: StructOptions = {}): Backend {
  const memo = manyFiles ? new StructMemo() : undefined;
  return {
    check(device, findings) {
      const namer = new Namer(findings);
      nameInterrupts(device, namer);
      for (const family of nameFamilies(device, namer)) planStruct(family, namer);
    },

    emit(device, findings, target) {
      const { out, comments, namespace } = target, namer = new Namer(findings);
      const preamble = `${INCLUDES}\n${byteOrderCheck(device)}`;
      writeDeviceComment(target, device);
      writeFrame(target, { device, role: "MCU_H", preamble, namespace, shielded: () => namer.shielded }, () => {
        // After the structs, its enumerators would shadow them under -Wshadow.
        writeIrq(target, nameInterrupts(device, namer));
        const references: Reference[] = [];
        const plainWriter = new PlainWriter(target, namer, memo);
        for (const family of nameFamilies(device, namer)) {
          const [{ peripheral, typeName }] = family;
          comments.describe(peripheral, typeName !== peripheral.name);
          out.line(`struct ${typeName.text} {`).indent();
          const isPlain = shortCut && !device.bigEndian && plainWriter.finishStruct(family);
          const origin = BigInt(isPlain ? 0 : finishStruct(target, family, namer, device.bigEndian));
          writeAliases(target, family);
          for (const { id, typeName, peripheral } of family) {
            references.push({ id, typeName, address: peripheral.address + origin });
          }
        }
        comments.omissions(device.omitted);
        writeMcu(target, references.sort(byId));
        out.unicode(runtimeCheck(macroPrefix(namespace), device.bigEndian)).newline();
      });
      return [{ path: target.header, end: out.length }];
    },
  };
}

/** Writes a peripheral's members, its closing brace and its assertions. Returns where the struct starts. */
function finishStruct(target: Target, family: Family, namer: Namer, bigEndian: boolean): number {
  const { out, comments } = target, { layout, omitted } = planStruct(family, namer);
  writeLayout(out, layout, new StructWriter(target, bigEndian));
  comments.omissions(omitted);
  out.outdent().line("};").newline();
  new Assertions(out, family[0].typeName).write(layout);
  return layout.origin;
}

function writeAliases({ out, comments }: Target, family: Family): void {
  out.newline();
  for (let i = 1; i < family.length; i++) {
    const { peripheral, typeName } = family[i];
    if (peripheral.source === family[i - 1].peripheral.source) comments.brief(peripheral);
    else comments.describe(peripheral, typeName !== peripheral.name);
    out.line(`using ${typeName.text} = ${family[0].typeName.text};`).newline();
  }
}

function writeMcu({ out, namespace }: Target, members: readonly Reference[]): void {
  const ids = new Set(members.map(({ id }) => id));

  const writeEach = (line: (member: Reference) => string): void => {
    for (const member of members) {
      const high = member.address >> 32n !== 0n;
      out.ascii(high ? IF_64_BIT : "").line(line(member)).ascii(high ? "#endif\n" : "");
    }
    out.outdent().line("};").newline();
  };

  out.line("/** @brief The peripherals of the device */").line("struct Mcu {").indent();
  // A type that the file names in lower case is hidden by its member.
  writeEach(({ id, typeName }) => `volatile ${ids.has(typeName) ? `::${namespace}::` : ""}${typeName}& ${id};`);

  out.line("/** @brief The device. It is kept even if the program never mentions it, so that a debugger finds it */");
  out.ascii("#ifdef __GNUC__\n__attribute__((__used__))\n#endif\n").line("inline const Mcu mcu{").indent();
  writeEach(({ typeName, address }) => {
    const pointer = `reinterpret_cast<volatile ${typeName}*>(${hex(address)})`;
    // Clang warns of * on a null pointer, but not of a subscript.
    return address === 0n ? `${pointer}[0],` : `*${pointer},`;
  });
}
