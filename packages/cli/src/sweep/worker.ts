/** The entry point of a sweep's worker threads. */
import { type Batch, type Job, prepareRows, type RowSource } from './rows.js';

let source: RowSource | undefined;

export default async function work({ job, start, end }: { job: Job; start: number; end: number }): Promise<Batch> {
  source ??= await prepareRows(job);
  return source.rows(start, end);
}
