/** An expression command, in the form that serves both a single run and each point of a sweep. */
import type { Estimate } from '@abscissa/linalg';
import { InputError } from '../errors.js';
import type { Scope } from '../expression/scope.js';
import type { Options } from '../options.js';
import type { Chart } from '../output/chart.js';

export type Field = number | string | boolean | Float64Array;

export interface Outcome {
  /** What --json writes. */
  fields: Record<string, Field>;
  /** Why the result falls short, if it does. */
  shortfall?: string;
  chart?: () => Chart;
  /** What --save writes. */
  approximant?: object;
}

export interface Task {
  /** The fields that are printed, and that are the columns of a sweep. */
  columns: string[];
  /** Computes with the scope's parameters as they are now. */
  compute(): Outcome;
}

export type Prepare = (args: string[], options: Options, scope: Scope) => Promise<Task>;

export function estimateOutcome(estimate: Estimate, cause: string): Outcome {
  const { value, error, evaluations, converged } = estimate;
  const shortfall = converged ? undefined : `the tolerance was not met in ${evaluations} evaluations; ${cause}`;
  return { fields: { value, error, evaluations, converged }, shortfall };
}

/** A getter for the finite range from the arguments A and B. */
export async function finiteRange(scope: Scope, from: string, to: string): Promise<() => [number, number]> {
  const [a, b] = [await scope.number(from, 'A'), await scope.number(to, 'B')];
  return () => {
    const range: [number, number] = [a(), b()];
    if (range.every(Number.isFinite) && range[0] < range[1]) return range;
    throw new InputError(`A and B must be finite, with A < B; got ${range.join(' and ')}`);
  };
}
