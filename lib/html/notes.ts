// What reading and writing do, in words.
import { triggerOf } from "../svd/idle.ts";
import { type Field, isWholeRegister, type Register, type WriteEffect } from "../svd/model.ts";
import type { Tree } from "../xml/tree.ts";

const WRITING: Readonly<Record<WriteEffect, string>> = {
  modify: "",
  oneToClear: "Writing 1 clears",
  oneToSet: "Writing 1 sets",
  oneToToggle: "Writing 1 toggles",
  zeroToClear: "Writing 0 clears",
  zeroToSet: "Writing 0 sets",
  zeroToToggle: "Writing 0 toggles",
  clear: "Any write clears",
  set: "Any write sets",
};

const READING = new Map([["clear", "Reading clears"], ["set", "Reading sets"], ["modify", "Reading changes it"]]);

/** The side effects and limits of a field. */
export function fieldNotes(field: Field, register: Register, tree: Tree): string[] {
  const { writeEffect = "modify", readEffect, constraint } = field;
  const trigger = isWholeRegister(field) ? undefined : triggerOf(field, register);
  return [
    WRITING[writeEffect],
    trigger === undefined ? "" : `Only writing ${trigger} acts`,
    readEffect ? READING.get(tree.text(readEffect)) ?? "Reading has an effect elsewhere" : "",
    typeof constraint === "object"
      ? `Write ${constraint.minimum} to ${constraint.maximum}`
      : constraint
      ? "Write named values only"
      : "",
  ].filter(Boolean);
}

/** What holds for a register as a whole, and what was left out of it. */
export function registerNotes({ readAction, group, remarks, omitted }: Register): string[] {
  return [
    ...readAction ? ["Reading has a side effect"] : [],
    ...group ? [`In the group ${group}`] : [],
    ...remarks.map((remark) => `Corrected: ${remark}`),
    ...omitted.map(({ reason }) => `A field is left out: ${reason}`),
  ];
}
