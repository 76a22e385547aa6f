import type { Findings } from "../svd/findings.ts";
import type { Device } from "../svd/model.ts";
import type { Comments } from "./comments.ts";
import type { Output } from "./output.ts";

/** Where and how to emit. */
export interface Target {
  readonly out: Output;
  readonly comments: Comments;
  readonly namespace: string;
  /** The file name of the main header. */
  readonly header: string;
  readonly split: boolean;
}

/** A file that lies in the Output from the end of the previous one. */
export interface Emitted {
  /** From the main header's folder, with forward slashes. */
  readonly path: string;
  readonly end: number;
}

/** One API. It names and lays out a device, which is where warnings arise, and returns what emits the result. */
export type Backend = (device: Device, findings: Findings) => (target: Target) => Emitted[];
