import { FieldError, type Fields } from './fields.js';
import { JOBS } from './jobs.js';

self.onmessage = async ({ data }: MessageEvent<{ job: keyof typeof JOBS; fields: Fields }>): Promise<void> => {
  try {
    self.postMessage({ result: await JOBS[data.job](data.fields), problems: {} });
  } catch (error) {
    self.postMessage({ problems: { [error instanceof FieldError ? error.field : 'other']: (error as Error).message } });
  }
};
