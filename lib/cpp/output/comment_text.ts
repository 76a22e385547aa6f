import { printable, spellOut } from "../../base/text.ts";

/** Any text, made unable to end, nest or splice the block comment that it stands in. */
export function commentText(text: string): string {
  return printable(text)
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?[-=/'()!<>])/g, "$& ")
    .replace(/\\$/, spellOut);
}

/** The lines of a `licenseText`, in which `\n` stands for a line break. Very long ones are wrapped. */
export function licenceLines(text: string): string[] {
  return text.split("\\n").flatMap((line) => line.trim().match(/\S.{0,114}(?= |$)|\S+/g) ?? [""]);
}
