import { jsonLines, printable } from "../../base/text.ts";
import { nodePath } from "../system/paths.ts";
import type { Message } from "./message.ts";

/** How wide a terminal is, and whether it is to have colour. */
export interface Screen {
  readonly columns: number;
  readonly hasColour: boolean;
}

const COLOURS = { error: "1;31", warning: "1;35", note: "1;36" }, BOLD = "1", DIM = "2", GREEN = "1;32";

/** `file:line:column: warning: path: message [code]`, with any further lines indented. */
export function formatText(diagnostic: Message, screen?: Screen): string {
  const { file, line, column, severity, path, message, code, detail, excerpt } = diagnostic;
  const paint = (colour: string, text: string): string =>
    screen?.hasColour ? `\x1b[${colour}m${printable(text)}\x1b[0m` : printable(text);
  const place = [file ?? "ecg", line, column].filter((part) => part !== undefined).join(":");
  const cause = printable(`${path ? `${path}: ` : ""}${message}`);
  const lines = [
    `${paint(BOLD, `${place}:`)} ${paint(COLOURS[severity], `${severity}:`)} ${cause} ${paint(DIM, `[${code}]`)}`,
  ];
  if (screen && excerpt) {
    const gutter = `${line}`.padStart(5),
      [before, after] = cutToFit(excerpt, screen.columns - gutter.length - " | ".length - 1);
    lines.push(
      paint(DIM, `${gutter} | `) + before + after,
      paint(DIM, `${" ".repeat(gutter.length)} | `) + " ".repeat(before.length) + paint(GREEN, "^"),
    );
  }
  if (detail) lines.push(...detail.split("\n").map((text) => `    ${printable(text)}`));
  return `${lines.join("\n")}\n`;
}

function cutToFit(excerpt: readonly [string, string], columns: number): [string, string] {
  const [whole, rest] = excerpt.map((text) => printable(text.replaceAll("\t", " "))), width = Math.max(columns, 12);
  const start = whole.trimStart(), room = Math.max(width - rest.length, width >> 1);
  const before = start.length > room ? `...${start.slice(3 - room)}` : start, left = width - before.length;
  return [before, rest.length > left ? `${rest.slice(0, left - 3)}...` : rest];
}

/** One array of objects. */
export function formatJson(messages: readonly Message[]): string {
  return jsonLines(
    messages.map(({ file, line, column, severity, code, path, message, detail }) => ({
      file,
      line,
      column,
      severity,
      code,
      path,
      message,
      detail,
    })),
  );
}

/** A workflow command of GitHub Actions, which annotates the line. */
export function formatGithub({ file, line, column, severity, path, message, code, detail }: Message): string {
  const properties = Object.entries({ file: file && repositoryPath(file), line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escapeData(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`);
  const text = `${path ? `${path}: ` : ""}${message}${detail ? `\n${detail}` : ""}`;
  return `::${severity === "note" ? "notice" : severity} ${properties.join(",")}::${escapeData(text)}\n`;
}

/** GitHub attaches an annotation only to a path that is spelt as in the repository. */
function repositoryPath(file: string): string {
  const { isAbsolute, posix, relative } = nodePath();
  const path = isAbsolute(file) && !relative(".", file).startsWith("..") ? relative(".", file) : file;
  return posix.normalize(path.replaceAll("\\", "/"));
}

/** Text as the data of a workflow command, which can then neither end nor start another. */
export function escapeData(text: string): string {
  return printable(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
}
