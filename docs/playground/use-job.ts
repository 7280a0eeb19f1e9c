import { onUnmounted, type ShallowRef, shallowRef, watch } from 'vue';
import type { Fields } from './fields.js';
import type { JOBS } from './jobs.js';

interface JobState<Result> {
  busy: boolean;
  result?: Result;
  /** Messages by the name of their field. */
  problems: Fields;
}

const TYPING_PAUSE = 200;

/** Reruns a job in a worker whenever its fields change. A run that is overtaken is stopped. */
export function useJob<Name extends keyof typeof JOBS>(
  job: Name,
  fields: () => Fields,
): ShallowRef<JobState<Awaited<ReturnType<(typeof JOBS)[Name]>>>> {
  const state = shallowRef<JobState<Awaited<ReturnType<(typeof JOBS)[Name]>>>>({ busy: false, problems: {} });
  let worker: Worker | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const start = (): void => {
    if (!worker || state.value.busy) {
      worker?.terminate();
      worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }) => {
        state.value = { busy: false, ...data };
      };
      worker.onerror = () => {
        state.value = { busy: false, problems: { other: 'The worker could not run in this browser.' } };
      };
    }
    state.value = { ...state.value, busy: true };
    worker.postMessage({ job, fields: fields() });
  };
  watch(fields, () => {
    clearTimeout(timer);
    timer = setTimeout(start, TYPING_PAUSE);
  });
  start();
  onUnmounted(() => {
    clearTimeout(timer);
    worker?.terminate();
  });
  return state;
}
