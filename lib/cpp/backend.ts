import type { Findings } from "../svd/findings.ts";
import type { Device } from "../svd/model.ts";
import type { Comments } from "./output/comments.ts";
import type { Output } from "./output/output.ts";

/** Where and how to emit. */
export interface Target {
  readonly out: Output;
  readonly comments: Comments;
  readonly namespace: string;
  /** The file name of the main header. */
  readonly header: string;
  readonly split: boolean;
  /** Globs of further names to keep from being expanded as macros. */
  readonly shields?: readonly string[];
}

/** A file that lies in the Output from the end of the previous one. */
export interface Emitted {
  /** From the main header's folder, with forward slashes. */
  readonly path: string;
  readonly end: number;
}

/** Whatever writes C++ for a device. */
export interface Emitter {
  emit(device: Device, findings: Findings, target: Target): Emitted[];
}

/** One API. */
export interface Backend extends Emitter {
  /** Resolves, names and lays out a device as `emit` does, only for the warnings that this gives. */
  check(device: Device, findings: Findings): void;
}
