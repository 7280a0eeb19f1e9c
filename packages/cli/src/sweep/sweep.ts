/** Streams a sweep's rows in order. Only a few batches are under way at a time, so memory stays constant. */
import { EXIT, warn } from '../errors.js';
import { LIMITS } from '../limits.js';
import { integerOption, refuseOptions, textOption } from '../options.js';
import { write } from '../output/destination.js';
import { readShard } from './plan.js';
import { type Batch, type Job, prepareRows, type RowSource } from './rows.js';

/** Long enough to hide the cost of a message to a worker, short enough for a live bar and a quick Ctrl-C. */
const BATCH_MILLISECONDS = 30;
const MAX_BATCH = 5000;
const BATCHES_PER_WORKER = 4;
const SAVE_CURSOR = '\x1b7';

interface Workers {
  /** How many batches to keep under way. */
  window: number;
  rows(start: number, end: number): Promise<Batch>;
  close?(): Promise<void>;
}

async function hire(jobs: number, job: Job, source: RowSource): Promise<Workers> {
  if (jobs <= 1) return { window: 1, rows: async (start, end) => source.rows(start, end) };
  const { Tinypool } = await import('tinypool');
  const filename = new URL('./worker.cjs', import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: jobs, maxThreads: jobs, concurrentTasksPerWorker: 2 });
  return {
    window: BATCHES_PER_WORKER * jobs,
    rows: (start, end) => pool.run({ job, start, end }),
    close: () => pool.destroy(),
  };
}

async function* inOrder(workers: Workers, start: number, end: number): AsyncGenerator<Batch> {
  const pending: Promise<Batch>[] = [];
  for (let next = start, size = 1; next < end || pending.length > 0; ) {
    for (; next < end && pending.length < workers.window; next += size) {
      const batch = workers.rows(next, Math.min(end, next + size));
      // A failure surfaces when its turn comes; until then it must not count as unhandled.
      batch.catch(() => {});
      pending.push(batch);
    }
    const batch = await (pending.shift() as Promise<Batch>);
    size = Math.min(MAX_BATCH, 4 * batch.count, Math.ceil((batch.count * BATCH_MILLISECONDS) / batch.milliseconds));
    yield batch;
  }
}

async function progressBar(total: number): Promise<{ increment(count: number): void; stop(): void }> {
  const { default: progress } = await import('cli-progress');
  // With line wrapping left on, a run that is cut short leaves the terminal as it found it.
  const bar = new progress.SingleBar({
    stream: process.stderr,
    clearOnComplete: true,
    linewrap: true,
    gracefulExit: false,
  });
  bar.start(total, 0);
  return {
    increment: (count) => bar.increment(count),
    stop() {
      // The bar ends by going back to the saved cursor, which would lie above the rows that came since it started.
      process.stderr.write(SAVE_CURSOR);
      bar.stop();
    },
  };
}

export async function sweep(job: Job): Promise<number> {
  const { options } = job;
  refuseOptions(options, ['plot', 'save'], 'does not go with --sweep');
  const jobs = integerOption(options, 'jobs', 1, LIMITS.jobs) ?? 1;
  const source = await prepareRows(job);
  const { start, end, first } = readShard(options, source.size);
  const path = textOption(options, 'output');
  const rowsOnScreen = process.stdout.isTTY && path === undefined;
  const workers = await hire(Math.min(jobs, end - start), job, source);
  const bar = process.stderr.isTTY ? await progressBar(end - start) : undefined;
  let failures = 0;
  async function* text(): AsyncGenerator<string> {
    const wipeBar = (): unknown => rowsOnScreen && bar && process.stderr.write('\r\x1b[K');
    wipeBar();
    if (first) yield source.header;
    for await (const batch of inOrder(workers, start, end)) {
      failures += batch.failures;
      wipeBar();
      yield batch.text;
      bar?.increment(batch.count);
    }
  }
  try {
    await write(path, text());
  } finally {
    bar?.stop();
    await workers.close?.();
  }
  if (failures > 0) warn(`${failures} of ${end - start} points failed or did not converge; see their status`);
  return failures > 0 ? EXIT.notConverged : EXIT.done;
}
