/** Extrapolation of a sequence that is given in full. */
import { checkDistinct, checkIncreasing, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import {
  checkArray,
  checkChoice,
  checkFinite,
  checkLength,
  checkLimit,
  checkPositive,
  finiteVector,
  readTolerance,
  refuse,
  type Tolerance,
} from '@abscissa/linalg/internal';
import { type AccelerationMethod, createAccelerator, METHODS } from './accelerator.js';
import { Convergence, type Extrapolant } from './convergence.js';
import { RemainderTable } from './remainder-table.js';

/** The transformation that `accelerate` applies, and what counts as converged. */
export interface AccelerateOptions extends ToleranceOptions {
  /** Default: whichever of 'levin-u' and 'wynn' estimates the smaller error. */
  method?: AccelerationMethod;
  /** The relative error that counts as converged. Default 1e-8. It has no effect on the value. */
  rtol?: number;
}

/** How the integrand of `weightedAverages` decays, and what counts as converged. */
export interface WeightedAveragesOptions extends ToleranceOptions {
  /** The amplitude of the integrand goes as x^power·e^(−decay·x). Default 0. */
  power?: number;
  /** The rate of the exponential in that amplitude. Default 0. */
  decay?: number;
  /** The relative error that counts as converged. Default 1e-8. It has no effect on the value. */
  rtol?: number;
}

const MAX_LENGTH = 1_000_000;
/** The relative error at which a given sequence counts as converged. */
export const SEQUENCE_RTOL = 1e-8;

/** A checked copy of a sequence, of the given length if there is one. */
export function readSequence(name: string, values: ArrayLike<number>, length?: number): Float64Array {
  if (length !== undefined) checkLength(name, values, length);
  checkLimit(`the length of ${name}`, checkArray(name, values).length, MAX_LENGTH);
  return finiteVector(name, values, 1);
}

/** The estimate from the extrapolants that `next` gives for each of the values in turn. */
export function extrapolateAll(
  values: Float64Array,
  tolerance: Tolerance,
  next: (index: number) => Extrapolant,
): Estimate {
  const convergence = new Convergence();
  for (let i = 0; i < values.length; i++) convergence.push(next(i));
  let { value, error } = convergence.conclude();
  const last = values[values.length - 1];
  const hasArrived = values.length >= 3 && values.subarray(-3).every((entry) => entry === last);
  if (hasArrived) error = Number.EPSILON * Math.abs(last);
  if (hasArrived || Number.isNaN(value)) value = last;
  // Partial sums carry the rounding of all their additions, which no difference between them shows.
  error += Math.sqrt(values.length) * Number.EPSILON * Math.abs(value);
  // A limit of zero has no relative error, so it is measured against the values.
  const size = Math.abs(value) <= error ? last : value;
  return { value, error, evaluations: values.length, converged: tolerance.accepts(error, size) };
}

/**
 * The limit, or the antilimit, of a sequence of partial sums.
 * @param partialSums From 1 to 10⁶ successive members of the sequence.
 * @param options The transformation, and the tolerance.
 * @returns The limit, with an error from how the extrapolants settle. It is infinite if they are too few to tell.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for too many.
 * @example accelerate([1, 1.5, 1.75, 1.875], { method: 'aitken' }).value // 2
 */
export function accelerate(partialSums: ArrayLike<number>, options: AccelerateOptions = {}): Estimate {
  const sums = readSequence('partialSums', partialSums);
  const tolerance = readTolerance(options, SEQUENCE_RTOL);
  const run = (method: AccelerationMethod): Estimate => {
    const accelerator = createAccelerator(method);
    // A zero term repeats a sum, and is passed over. The first value need not be a term, so it is not used as one.
    return extrapolateAll(sums, tolerance, (i) =>
      sums[i] === sums[i - 1] ? { value: NaN, noise: 0 } : accelerator(sums[i], sums[i] - sums[i - 1]),
    );
  };
  if (options.method !== undefined) return run(checkChoice('method', options.method, METHODS));
  const [levin, wynn] = [run('levin-u'), run('wynn')];
  return wynn.error < levin.error ? wynn : levin;
}

/**
 * Sidi's W algorithm: the S for which partialSums[k] = S + remainders[k]·(β₀ + β₁/points[k] + β₂/points[k]² + …). A
 * remainder of zero is passed over.
 * @param points Distinct and not zero, moving outwards. At most 10⁶.
 * @param partialSums The sum or the integral up to each point.
 * @param remainders The shape of what is left at each point, such as the next term.
 * @param options What counts as converged. By default `rtol` is 1e-8.
 * @returns S, with an error from how the extrapolants settle. It is infinite if they are too few to tell.
 * @throws `INVALID_ARGUMENT` for a point that repeats or is zero; `SHAPE_MISMATCH` for lengths that differ;
 *   `NOT_FINITE` for NaN or infinity.
 * @example sidiW([1, 2, 3], [4, 2.5, 3.25], [1, -0.5, 0.25]).value // 3
 */
export function sidiW(
  points: ArrayLike<number>,
  partialSums: ArrayLike<number>,
  remainders: ArrayLike<number>,
  options: ToleranceOptions = {},
): Estimate {
  const x = readSequence('points', points);
  const sums = readSequence('partialSums', partialSums, x.length);
  const estimates = readSequence('remainders', remainders, x.length);
  checkDistinct('points', x);
  if (x.includes(0)) refuse(`points[${x.indexOf(0)}]`, 0, 'nonzero');
  const table = new RemainderTable();
  return extrapolateAll(sums, readTolerance(options, SEQUENCE_RTOL), (i) =>
    table.push(1 / x[i], sums[i], estimates[i]),
  );
}

/**
 * The generalized weighted averages of Mosig (2012), term by term: it takes each break point with the integral up
 * to it. The weights C(N − 1, n − 1)·xₙ^(N − 2 − power)·e^(decay·xₙ) are those of the W algorithm for the remainder
 * (−1)ⁿ·xₙ^power·e^(−decay·xₙ), which also serves for break points that are not evenly spaced.
 */
export function createWeightedAverages(
  power: number,
  decay: number,
): (point: number, sum: number, noise?: number) => Extrapolant {
  const table = new RemainderTable();
  let first = 0;
  let sign = -1;
  return (point, sum, noise) => {
    first ||= point;
    sign = -sign;
    return table.push(
      1 / point,
      sum,
      sign * Math.exp(power * Math.log(point / first) - decay * (point - first)),
      noise,
    );
  };
}

/**
 * The integral to infinity of an oscillating function, by the weighted averages of Mosig (2012).
 * @param points Positive and increasing, half a period apart. At most 10⁶.
 * @param partialSums The integral up to each point.
 * @param options How the amplitude decays, and the tolerance.
 * @returns The integral or its Abel sum, with an error from how the extrapolants settle. It is infinite if they are too
 *   few to tell.
 * @throws `INVALID_ARGUMENT` for points that are not positive and increasing; `SHAPE_MISMATCH` for lengths that differ;
 *   `NOT_FINITE` for NaN or infinity.
 * @example weightedAverages([Math.PI, 2 * Math.PI], [2, 0]).value // 1, the Abel sum of ∫ sin x
 */
export function weightedAverages(
  points: ArrayLike<number>,
  partialSums: ArrayLike<number>,
  options: WeightedAveragesOptions = {},
): Estimate {
  const x = readSequence('points', points);
  const sums = readSequence('partialSums', partialSums, x.length);
  const tolerance = readTolerance(options, SEQUENCE_RTOL);
  const { power = 0, decay = 0 } = options;
  checkPositive('points[0]', x[0]);
  checkIncreasing('points', x);
  const average = createWeightedAverages(checkFinite('power', power), checkFinite('decay', decay));
  return extrapolateAll(sums, tolerance, (i) => average(x[i], sums[i]));
}
