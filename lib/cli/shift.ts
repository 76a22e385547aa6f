import type { Job, Outcome } from "./job.ts";
import { JobRunner } from "./job_runner.ts";
import type { Options } from "./options.ts";

/** What one thread needs to take its share of the jobs. */
export interface Shift {
  readonly options: Options;
  readonly jobs: readonly Job[];
  /** The job that is set aside for this thread. */
  readonly first: number;
  /** In shared memory: the next job that no thread has, and how many are done. */
  readonly counters: Int32Array;
}

/** The places of the counters. */
export const NEXT = 0, DONE = 1;

/** Does jobs until none is left. Threads take them from a shared counter, so none ever waits for another. */
export async function workShift(
  { options, jobs, first, counters }: Shift,
  finished: (index: number, outcome: Outcome) => void,
): Promise<void> {
  const runner = await JobRunner.create(options, jobs.length > 1);
  for (let index = first; index < jobs.length; index = Atomics.add(counters, NEXT, 1)) {
    const outcome = await runner.run(jobs[index]);
    Atomics.add(counters, DONE, 1);
    finished(index, outcome);
  }
}
