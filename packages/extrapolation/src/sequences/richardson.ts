/**
 * Richardson extrapolation on any steps. Evenly spaced powers are a polynomial in h^p, for the W algorithm; a list
 * of powers is eliminated one at a time, by the E algorithm of Brezinski (1980).
 */
import { checkDistinct, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import {
  checkLimit,
  checkPositive,
  finiteVector,
  largestMagnitude,
  readTolerance,
  refuse,
} from '@abscissa/linalg/internal';
import { extrapolateAll, readSequence, SEQUENCE_RTOL } from './accelerate.js';
import type { Extrapolant } from './convergence.js';
import { RemainderTable } from './remainder-table.js';

/** The form of the error that `richardson` removes, and what counts as converged. */
export interface RichardsonOptions extends ToleranceOptions {
  /**
   * The powers of the step in the error: up to 64 distinct ones other than 0, or a positive p for p, 2p, 3p, …. Default
   * 1.
   */
  powers?: number | ArrayLike<number>;
  /** The relative error that counts as converged. Default 1e-8. It has no effect on the value. */
  rtol?: number;
}

const MAX_POWERS = 64;

/** An entry of the table, with what the eliminations so far have made of each power of the step. */
interface Entry extends Extrapolant {
  terms: Float64Array;
}

function eliminator(powers: Float64Array): (step: number, value: number) => Extrapolant {
  const diagonal: Entry[] = [];
  return (step, value) => {
    let entry: Entry = { value, noise: Number.EPSILON * Math.abs(value), terms: powers.map((p) => step ** p) };
    for (let k = 0; k < powers.length; k++) {
      const older: Entry | undefined = diagonal[k];
      diagonal[k] = entry;
      if (!older) break;
      const weight = entry.terms[k] / (older.terms[k] - entry.terms[k]);
      entry = {
        value: entry.value + weight * (entry.value - older.value),
        noise: Math.abs(1 + weight) * entry.noise + Math.abs(weight) * older.noise,
        terms: entry.terms.map((term, j) => term + weight * (term - older.terms[j])),
      };
    }
    return entry;
  };
}

/**
 * The value at step zero of a quantity known at several positive steps, whose error is a sum of powers of the step.
 * @param steps Distinct and positive, in any order and any ratio.
 * @param values The quantity at each step.
 * @param options The powers in the error, and the tolerance.
 * @returns The extrapolated value, with an error from how the extrapolants settle. It is infinite if they are too few
 *   to tell.
 * @throws `INVALID_ARGUMENT` for a step that repeats or is not positive; `SHAPE_MISMATCH` for lengths that differ;
 *   `NOT_FINITE` for NaN or infinity.
 * @example richardson([1, 0.5], [4, 3.25], { powers: 2 }).value // 3
 */
export function richardson(
  steps: ArrayLike<number>,
  values: ArrayLike<number>,
  options: RichardsonOptions = {},
): Estimate {
  const given = readSequence('steps', steps);
  const data = readSequence('values', values, given.length);
  const tolerance = readTolerance(options, SEQUENCE_RTOL);
  const { powers = 1 } = options;
  checkDistinct('steps', given);
  const invalid = given.findIndex((step) => step <= 0);
  if (invalid >= 0) refuse(`steps[${invalid}]`, given[invalid], 'positive');

  const coarseFirst = Array.from(given.keys()).sort((i, j) => given[j] - given[i]);
  const largest = largestMagnitude(given);
  const h = Float64Array.from(coarseFirst, (i) => given[i] / largest);
  const sorted = Float64Array.from(coarseFirst, (i) => data[i]);
  if (typeof powers === 'number') {
    checkPositive('powers', powers);
    const table = new RemainderTable();
    return extrapolateAll(sorted, tolerance, (i) => table.push(h[i] ** powers, sorted[i], h[i] ** powers));
  }
  const list = finiteVector('powers', powers, 1);
  checkLimit('the length of powers', list.length, MAX_POWERS);
  checkDistinct('powers', list);
  if (list.includes(0)) refuse(`powers[${list.indexOf(0)}]`, 0, 'nonzero');
  const eliminate = eliminator(list);
  return extrapolateAll(sorted, tolerance, (i) => eliminate(h[i], sorted[i]));
}
