import { printable } from "../../base/text.ts";
import type { Message } from "./message.ts";

/** `file:line:column: warning: path: message [code]`, with any further lines indented. */
export function formatText({ file, line, column, severity, path, message, code, detail }: Message): string {
  const place = [file ?? "ecg", line, column].filter((part) => part !== undefined).join(":");
  const lines = [`${place}: ${severity}: ${path ? `${path}: ` : ""}${message} [${code}]`];
  if (detail) lines.push(...detail.split("\n").map((text) => `    ${text}`));
  return `${lines.map(printable).join("\n")}\n`;
}

/** One array of objects. */
export function formatJson(messages: readonly Message[]): string {
  const objects = messages.map(({ file, line, column, severity, code, path, message, detail }) =>
    // JSON leaves some controls and the bidirectional marks raw, and it is often read on a terminal.
    JSON.stringify({ file, line, column, severity, code, path, message, detail })
      .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)
  );
  return objects.length === 0 ? "[]\n" : `[\n  ${objects.join(",\n  ")}\n]\n`;
}

/** A workflow command of GitHub Actions, which annotates the line. */
export function formatGithub({ file, line, column, severity, path, message, code, detail }: Message): string {
  const properties = Object.entries({ file, line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escapeData(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`);
  const text = `${path ? `${path}: ` : ""}${message}${detail ? `\n${detail}` : ""}`;
  return `::${severity === "note" ? "notice" : severity} ${properties.join(",")}::${escapeData(text)}\n`;
}

/** Text as the data of a workflow command, which can then neither end nor start another. */
export function escapeData(text: string): string {
  return printable(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
}
