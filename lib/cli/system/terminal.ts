/** Standard output or standard error. */
type Stream = Pick<typeof Deno.stdout, "writeSync">;

/** Writes everything. A reader that has gone, as after `| head`, is no error. */
export function print(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  for (let at = 0; at < bytes.length;) {
    try {
      at += stream.writeSync(bytes.subarray(at));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) return;
      // A parent such as Node may hand down a pipe that does not block.
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
      pause(1);
    }
  }
}

/** Blocks this thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A count of finished files on one line of a terminal. It needs no escape sequences, which old consoles lack. */
export class Progress {
  readonly #total: number;
  readonly #visible: boolean;
  #width = 0;

  constructor(total: number, wanted: boolean) {
    this.#total = total;
    this.#visible = wanted && total > 1 && Deno.stderr.isTerminal();
  }

  /** Rewrites the line. */
  show(done: number): void {
    if (!this.#visible) return;
    const line = `${done}/${this.#total} files`;
    this.#width = line.length;
    print(Deno.stderr, `\r${line}`);
  }

  /** Blanks the line. */
  clear(): void {
    if (this.#width > 0) print(Deno.stderr, `\r${" ".repeat(this.#width)}\r`);
  }
}
