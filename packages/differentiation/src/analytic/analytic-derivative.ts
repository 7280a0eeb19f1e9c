/** Derivatives of analytic functions: the complex step (Squire and Trapp 1998) for order 1, a contour for the rest. */
import type { Complex, Estimate } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkFunction,
  checkPositive,
  checkSize,
  readTolerance,
  refuse,
  type Tolerance,
} from '@abscissa/linalg/internal';
import type { ToleranceOptions } from '../shared/options.js';
import { bestCircle, integrateCircle } from './contour.js';

/** Which derivative `analyticDerivative` takes, and how. */
export interface AnalyticOptions extends ToleranceOptions {
  /** Which derivative, from 0 to 1000. Default 1. */
  order?: number;
  /**
   * `'complex-step'` takes the first derivative from one value just off the axis, and `'contour'` any from Cauchy's
   * integral on a circle. By default the former for order 1 without a `radius`.
   */
  method?: 'complex-step' | 'contour';
  /** That of the contour: positive, and less than the distance to any singularity. By default it is searched for. */
  radius?: number;
  /**
   * The relative error that counts as converged. Default 1e-9, and then the search goes on for as long as it gains
   * digits.
   */
  rtol?: number;
}

type Result = Omit<Estimate, 'evaluations'>;

const MAX_ORDER = 1000;
const EPS = Number.EPSILON;
/** Imaginary parts below this may have lost digits to underflow. */
const NEAR_UNDERFLOW = 2 ** -1000;

function realValue(f: (z: Complex) => Complex, x: number): number {
  const { re, im } = f({ re: x, im: 0 });
  checkFinite(`f(${x})`, re);
  if (!(Math.abs(im) <= 8 * EPS * Math.abs(re))) refuse(`the imaginary part of f(${x})`, im, 'zero');
  return re;
}

function complexStep(f: (z: Complex) => Complex, x: number, tolerance: Tolerance): Result {
  const size = x === 0 ? 2 ** -130 : Math.min(Math.abs(x), 1);
  let step = Math.max(size * 2 ** -70, Math.min(size * 2 ** -27, NEAR_UNDERFLOW), Number.MIN_VALUE);
  let w = f({ re: x, im: step });
  checkFinite(`f(${x})`, w.re);
  // An imaginary part that is not small may be f's own, as on a cut, and not the step's.
  if (Math.abs(w.im) > 2 ** -50 * Math.abs(w.re) && Math.abs(w.im) > 2 ** 20 * step) realValue(f, x);
  if (Math.abs(w.im) < NEAR_UNDERFLOW && Math.abs(w.re) < 2 ** -700) {
    step = Math.max(step, 2 ** -30 * (Math.abs(x) || 1));
    w = f({ re: x, im: step });
  }
  const value = w.im / step;
  if (!Number.isFinite(value)) return { value, error: Infinity, converged: false };
  // Near a stationary point, the terms that cancel in the imaginary part are about as large as f.
  const scale = Math.max(Math.abs(value), Math.abs(w.re) / Math.max(Math.abs(x), 1));
  const error = 4 * EPS * scale + Number.MIN_VALUE / step;
  return { value, error, converged: tolerance.accepts(error, scale) || (value === 0 && w.re === 0) };
}

/**
 * A derivative, of any order, of a function that is analytic near x and real on the real axis. No digits are lost to
 * cancellation.
 * @param f The function in complex arithmetic, such as that of `@abscissa/linalg/complex`.
 * @param x A finite real point.
 * @param options The order, the method and the tolerance.
 * @returns The derivative, with its error.
 * @throws `INVALID_ARGUMENT` if f(x) is not real or f does not return `{ re, im }`; `NOT_FINITE` if f(x) is not finite;
 *   `LIMIT_EXCEEDED` past order 1000.
 * @example analyticDerivative(({ re, im }) => ({ re: re * re - im * im, im: 2 * re * im }), 3).value // 6
 */
export function analyticDerivative(f: (z: Complex) => Complex, x: number, options: AnalyticOptions = {}): Estimate {
  checkFunction('f', f);
  checkFinite('x', x);
  const tolerance = readTolerance(options, 1e-9);
  const { order = 1, radius, method = order === 1 && radius === undefined ? 'complex-step' : 'contour' } = options;
  checkSize('order', order, 0, MAX_ORDER);
  checkChoice('method', method, ['complex-step', 'contour']);
  if (radius !== undefined) checkPositive('radius', radius);

  let evaluations = 0;
  const sample = (z: Complex): Complex => {
    evaluations++;
    const w = f(z);
    if (typeof w?.re !== 'number' || typeof w.im !== 'number') refuse('the result of f', w, 'a complex { re, im }');
    return { re: w.re, im: w.im };
  };
  if (method === 'complex-step') {
    if (order !== 1) refuse('order', order, "1 for the method 'complex-step'");
    const { value, error, converged } = complexStep(sample, x, tolerance);
    return { value, error, evaluations, converged };
  }

  const problem = { f: sample, x, centre: realValue(sample, x), order };
  const { value, error } =
    radius === undefined
      ? bestCircle(problem, (circle) => tolerance.suffices(circle.error, circle.value))
      : integrateCircle(problem, radius);
  // At the best radius, a value below the rounding error is a derivative of zero.
  const isZero = radius === undefined && error < Infinity && Math.abs(value) <= error;
  return {
    value,
    error,
    evaluations,
    converged: Number.isFinite(value) && (tolerance.accepts(error, value) || isZero),
  };
}
