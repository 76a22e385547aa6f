// A worker has V8 compile all the code again, on threads of its own, and starts with an empty memo. It repays that soon
// if a core is free for the compiling, and only late if none is.

const BYTES_WITH_SPARE_CORE = 16e6, BYTES_WITHOUT = 100e6;

/** Beyond this, another worker costs more to start and in memory than it saves on any vendor's folder. */
const MOST_THREADS = 8;

/** How many threads are worth starting for this many bytes of SVD. */
export function threadsFor(bytes: number, cores: number): number {
  const worthwhile = Math.max(Math.min(cores / 2, bytes / BYTES_WITH_SPARE_CORE), bytes / BYTES_WITHOUT);
  return Math.max(1, Math.floor(Math.min(worthwhile, cores, MOST_THREADS)));
}
