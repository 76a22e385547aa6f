/** Standard output or standard error. */
type Stream = Pick<typeof Deno.stdout, "writeSync">;

/** Writes everything. A reader that has gone, as after `| head`, is no error. */
export function print(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  for (let at = 0; at < bytes.length;) {
    try {
      at += patiently(() => stream.writeSync(bytes.subarray(at)));
    } catch (error) {
      if (error instanceof Deno.errors.BrokenPipe) return;
      throw error;
    }
  }
}

/** Reads or writes, and waits if it must: a parent such as Node may hand down a pipe that does not block. */
export function patiently<T>(transfer: () => T): T {
  for (;; pause(1)) {
    try {
      return transfer();
    } catch (error) {
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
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

/** The width of the terminal, or a usual one if it does not say. */
export function terminalColumns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}
