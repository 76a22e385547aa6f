import type { Measurement } from "./measure.ts";

/** Starts a section. */
export function heading(text: string): void {
  console.log(`\n${text}`);
}

/** Prints a measurement, with its throughput if it has an input of this many bytes. */
export function row(label: string, { seconds, megabytes }: Measurement, bytes?: number): void {
  const rate = bytes === undefined ? "" : `${(bytes / 1e6 / seconds).toFixed(0).padStart(7)} MB/s`;
  console.log(`  ${label.padEnd(44)}${seconds.toFixed(3).padStart(8)} s${megabytes.toFixed(0).padStart(7)} MB${rate}`);
}

/** Prints a figure that has no target. */
export function figure(label: string, value: number): void {
  console.log(`  ${label.padEnd(44)}${value.toFixed(2).padStart(8)}`);
}

/** Prints a figure beside its target. */
export function target(label: string, value: number, bound: "at least" | "at most", limit: number): void {
  const met = bound === "at least" ? value >= limit : value <= limit;
  console.log(`  ${label.padEnd(44)}${value.toFixed(2).padStart(8)}    ${bound} ${limit}: ${met ? "met" : "MISSED"}`);
}
