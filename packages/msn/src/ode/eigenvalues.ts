/** The least eigenvalues of a self-adjoint differential operator. The points grow until two spectra agree. */
import { type ChebyshevSeries, chebyshevPoints } from '@abscissa/interpolation';
import { createSeries } from '@abscissa/interpolation/internal';
import { NumericalError } from '@abscissa/linalg';
import { allowedError, checkObject, checkPositive, checkSize, readBounds, refuse } from '@abscissa/linalg/internal';
import { halfWidth } from '../core/chebyshev.js';
import { type Condition, termsOf } from '../core/condition.js';
import type { Interval } from '../core/options.js';
import { leastModes, type Mode, normalize, tailOf } from './modes.js';
import { type Problem, Samples } from './problem.js';
import { intervalOf, readConditions, readEquation, reader, type Varying } from './read.js';
import { SURVEY_POINTS, sumOfSizes, trimmed } from './refine.js';

/** `Σ coefficients[k](x) · u^(k)(x) = λ · weight(x) · u(x)` */
export interface Eigenproblem {
  /**
   * Of u, u′ and so on, up to an even order. The last must have the sign that bounds the eigenvalues below: negative
   * for order 2, as in −u″, and positive for order 4.
   */
  coefficients: ArrayLike<Varying<number>>;
  /** Positive inside the interval. Default 1. */
  weight?: Varying<number>;
  /** As many as the order, each with value 0. At an end where the last coefficient vanishes, leave them out. */
  conditions: ArrayLike<Condition>;
}

/** The interval of `msnEigenvalues`, and the accuracy of its values. */
export interface EigenOptions {
  /** By default the span of the conditions, or [−1, 1] if they are all at one point. */
  interval?: Interval;
  /** The error allowed in an eigenvalue, relative to it, or near zero to its distance from the next. Default 1e-10. */
  rtol?: number;
  /** An absolute error that is allowed in every eigenvalue. Default 0. */
  atol?: number;
}

/** The least eigenvalues of a differential operator, with their functions. */
export interface Eigenfunctions {
  /** Ascending. */
  values: Float64Array;
  /** One for each value, with ∫ weight · u² = 1, and positive in its first lobe from the left. */
  functions: ChebyshevSeries[];
  /** An estimate, which errs high, of the largest absolute error of a value. */
  error: number;
  /** Whether every value met the tolerance and its function was resolved. */
  converged: boolean;
}

const MAX_COUNT = 300;
/** The dense eigenproblem of this order takes some seconds. */
const MAX_POINTS = 1100;
const GROWTH = 1.4;
/** The series of an eigenfunction levels off below this share of it. */
const TAIL_ROUNDING = 1e-12;
/** A layer exp(−hx) on an interval of half-width L needs about this many times √(hL) points. */
const LAYER_POINTS = 8;

function readProblem(eigenproblem: Eigenproblem, options: EigenOptions): Problem {
  const { coefficients, weight = 1, conditions: given } = checkObject('problem', eigenproblem);
  const { order, sample } = readEquation({ coefficients, conditions: given });
  if (order === 0 || order % 2 === 1) refuse('the order of the operator', order, 'even and positive');
  const interval = intervalOf(given, options);
  const conditions = readConditions(given, 1, interval);
  conditions.forEach(({ value }, k) => {
    if (value !== 0) refuse(`conditions[${k}].value`, value, '0 in an eigenvalue problem');
  });
  const readWeight = reader('weight', weight, checkPositive);
  const sign = (-1) ** (order / 2);
  const withWeight = (x: number, j: number): number[] => {
    const entries = [...Array.from(sample(x, j)).slice(0, -1), readWeight(x)];
    if (sign * entries[order] > 0) return entries;
    const allowed = `${sign > 0 ? 'positive' : 'negative'}, or there is no least eigenvalue`;
    return refuse(`coefficients[${order}](${x})`, entries[order], allowed);
  };
  const problem = { size: 1, order, sample: withWeight, conditions, interval, smoothness: 0 };
  if (conditions.length > order || (conditions.length < order && !hasSingularEnd(problem))) {
    refuse('the number of conditions', conditions.length, `${order}, the order of the operator`);
  }
  return problem;
}

/** Whether the leading coefficient vanishes at an end, or another has a pole there. */
function hasSingularEnd({ order, sample, interval: [a, b] }: Problem): boolean {
  const ratios = (x: number): number[] => Array.from(sample(x, 0), (entry) => Math.abs(entry / sample(x, 0)[order]));
  return [
    [a, b - a],
    [b, a - b],
  ].some(([end, inward]) => {
    const [near, nearer] = [1e-4, 1e-6].map((share) => ratios(end + share * inward));
    return nearer.some((ratio, m) => ratio > 10 * near[m]);
  });
}

/** The points that the coefficients need. A pole at an end is no roughness, since the functions vanish there. */
function coefficientDetail(problem: Problem): number {
  const [a, b] = problem.interval;
  const sample = (x: number, j: number): number[] =>
    Array.from(problem.sample(x, j), (entry) => entry * (((x - a) / (b - a)) * ((b - x) / (b - a))) ** 2);
  return new Samples({ ...problem, sample }, SURVEY_POINTS).detail;
}

/** The points for the mode that a mixed condition may bind to an end, which on fewer would not show at all. */
function layerDetail({ conditions, order, interval }: Problem): number {
  const layers = conditions.map((condition) => {
    const terms = termsOf(condition);
    const [[low, first], [high, last]] = [terms[0], terms[terms.length - 1]];
    const inward = condition.x < interval[0] + halfWidth(interval) ? 1 : -1;
    const isFree = low === high || (order === 2 && inward * first * last < 0);
    return isFree ? 0 : Math.abs(first / last) ** (1 / (high - low));
  });
  return LAYER_POINTS * Math.sqrt(Math.max(0, ...layers) * halfWidth(interval));
}

/** A number below the least eigenvalue, as far as a few samples tell. */
function firstShift({ order, sample, interval }: Problem): number {
  const bounds = chebyshevPoints(9, { kind: 1, interval }).map((x, j) => {
    const entries = sample(x, j);
    return (entries[0] - Math.abs(entries[order]) / halfWidth(interval) ** order) / entries[order + 1];
  });
  return Math.min(...bounds);
}

/**
 * The least eigenvalues of a self-adjoint differential operator, and their functions.
 * @param problem The operator, the weight and the conditions. The coefficients should be smooth.
 * @param count How many, from 1 to 300.
 * @param options The interval and the tolerances.
 * @returns The values, the functions and an estimate of the error. If the values are not real, or 1100 points do not
 *   resolve the functions, it has `converged: false`.
 * @throws `SINGULAR` if the conditions repeat each other; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for too
 *   high a count or order; `INVALID_ARGUMENT` for an odd order, a wrong sign, or any other argument outside its domain.
 * @example
 * const conditions = [{ x: 0, value: 0 }, { x: Math.PI, value: 0 }];
 * msnEigenvalues({ coefficients: [0, 0, -1], conditions }, 3).values // [1, 4, 9]
 */
export function msnEigenvalues(problem: Eigenproblem, count: number, options: EigenOptions = {}): Eigenfunctions {
  const checked = readProblem(problem, options);
  const { order, interval } = checked;
  checkSize('count', count, 1, MAX_COUNT);
  const bounds = readBounds(options, 1e-10);
  const detail = coefficientDetail(checked);
  const needed = Math.max(detail, layerDetail(checked));
  const wanted = count + 2;

  let shift = firstShift(checked);
  let previous: Mode[] = [];
  let resolvedSizes = 0;
  let lastChanges: number[] = [];
  // The k-th function takes πk/2 points at least. Two sizes below the one that is needed serve for comparison.
  const least = Math.max(Math.ceil(1.6 * wanted) + 4 * order + 12, Math.min(needed, SURVEY_POINTS) / GROWTH ** 2);
  for (let n = Math.ceil(least); ; n = Math.min(MAX_POINTS, Math.ceil(GROWTH * n))) {
    const modes = leastModes(checked, wanted, n, shift);
    if (modes.length < wanted) {
      throw new NumericalError('SINGULAR', 'the conditions must be independent, but every number is an eigenvalue');
    }
    const spread = modes[wanted - 1].value - modes[0].value;
    const spacing = Math.abs(modes[wanted - 1].value - modes[1].value) / wanted ** order;
    const found = modes.slice(0, count);
    const changes = found.map(
      ({ value, imaginary }, k) => Math.abs(value - (previous[k]?.value ?? Infinity)) + imaginary,
    );
    const errors = changes.map((change, k) => {
      const rounding = 16 * Number.EPSILON * (Math.abs(shift) + Math.abs(found[k].value));
      // Rough coefficients converge slowly and unevenly, so one small change proves nothing.
      return rounding + (detail < SURVEY_POINTS ? 2 * change : 8 * Math.max(change, lastChanges[k] ?? Infinity));
    });
    const tail = Math.max(...found.map(({ coefficients }) => tailOf(coefficients)));
    const isResolved = n >= needed && tail <= Math.max(bounds.rtol, TAIL_ROUNDING, bounds.atol / spread);
    const sizeOf = (k: number): number =>
      Math.max(Math.abs(found[k].value), spacing, (modes[k + 2].value - modes[k].value) / 3 ** order);
    const converged = isResolved && errors.every((error, k) => error <= allowedError(bounds, sizeOf(k)));
    // If three sizes in a row resolve the functions, what is left is rounding.
    resolvedSizes = isResolved ? resolvedSizes + 1 : 0;
    if (converged || resolvedSizes >= 3 || n * 1.1 > MAX_POINTS) {
      normalize(checked, found, shift);
      return {
        values: Float64Array.from(found, ({ value }) => value),
        functions: found.map(({ coefficients: c }) =>
          createSeries(trimmed(c, Number.EPSILON * sumOfSizes(c)), interval, {}),
        ),
        error: n >= needed ? Math.max(...errors) : Infinity,
        converged,
      };
    }
    // This distance balances the rounding of the least value against that of the greatest.
    shift =
      modes[0].value - Math.sqrt(spread) * Math.sqrt(Math.min(spread, Math.max(Math.abs(modes[0].value), spacing)));
    [previous, lastChanges] = [modes, changes];
  }
}
