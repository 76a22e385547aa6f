import type { Name } from "../../base/name.ts";
import { writeRules } from "../../svd/idle.ts";
import type { Block, Dim, EnumeratedValue, Field, Member } from "../../svd/model.ts";

/** A number that is the same for blocks with the same signature, and far quicker to get. */
export function fingerprint({ members }: Block): number {
  let sum = 0;
  for (let i = 0; i < members.length; i++) {
    const member = members[i];
    let hash = member.name.hash + member.offset | 0;
    if (member.kind === "cluster") hash = hash + fingerprint(member.block) | 0;
    else {
      hash = hash + (member.resetValue === 0n ? 0 : Number(member.resetValue)) | 0;
      for (const { name, offset } of member.fields) hash = hash + Math.imul(name.hash, 2 * offset + 1) | 0;
    }
    sum = sum + Math.imul(hash, hash >>> 15 | 1) | 0;
  }
  return sum;
}

/** A text that is the same for two blocks exactly if their code is: everything counts but descriptions and constraints. */
export function signature({ members }: Block): string {
  return members.map(memberSignature).sort().join();
}

function memberSignature(member: Member): string {
  const contents = member.kind === "cluster" ? signature(member.block) : [
    member.bits,
    member.resetValue,
    member.readAction,
    member.writeEffect ?? "modify",
    member.isSigned,
    member.fields.length === 0 ? member.access : member.fields.map(fieldSignature).sort(),
    Object.values(writeRules(member)),
  ];
  return `(${text(member.name)}${text(member.group)}${member.offset} ${dimSignature(member.dim)} ${contents})`;
}

function fieldSignature({ name, offset, width, dim, access, writeEffect, enumeration }: Field): string {
  const values = enumeration ? `${enumeration.read.map(valueSignature)};${enumeration.write.map(valueSignature)}` : ";";
  return `(${text(name)}${offset} ${width} ${dimSignature(dim)} ${access} ${writeEffect ?? "modify"} ${values})`;
}

function valueSignature({ name, value, dontCare }: EnumeratedValue): string {
  return `${text(name)}${value}/${dontCare}`;
}

function dimSignature(dim: Dim | undefined): string {
  return dim ? `${dim.count}x${dim.stride}[${dim.labels?.map(text) ?? ""}]` : "";
}

/** With its length in front, no name can pass for punctuation. */
function text(name: Name | string): string {
  return `${String(name).length}:${name}`;
}
