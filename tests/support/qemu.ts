import { join } from "node:path";
import { succeed, tools } from "./tools.ts";

export const BOARD = ["-M", "mps2-an385", "-display", "none", "-monitor", "none", "-no-reboot"];

/** Runs firmware until it resets the board, and returns what it sent through UART0 and UART1. */
export async function runBoard(folder, firmware) {
  const logs = ["uart0.log", "uart1.log"];
  const serial = logs.flatMap((log) => ["-serial", `file:${log}`]);
  await succeed(tools.qemu, [...BOARD, ...serial, "-kernel", firmware], {
    cwd: folder,
    signal: AbortSignal.timeout(60_000),
  });
  return logs.map((log) => Deno.readTextFileSync(join(folder, log)));
}
