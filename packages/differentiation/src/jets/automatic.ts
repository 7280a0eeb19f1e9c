/** Forward-mode automatic differentiation: f runs on jets, once for each direction. */
import { Matrix } from '@abscissa/linalg';
import { checkArray, checkFinite, checkFunction, checkLength, checkObject } from '@abscissa/linalg/internal';
import { readPoint, setSymmetric } from '../differences/partials.js';
import { derivativeFromCoefficient, powerOfTwoNear } from '../shared/scaling.js';
import { coefficientsOf, Jet } from './jet.js';

/** Coefficients beyond this range are about to overflow, or to lose digits to underflow. */
const SAFE_RANGE = 1e270;
const MAX_RESCALINGS = 4;

/** The factor on the variable's step that brings the coefficients back in range: 1 where they are in it. */
function rescaling(coefficients: Float64Array): number {
  const isUnsafe = (c: number): boolean => c !== 0 && !(Math.abs(c) < SAFE_RANGE && Math.abs(c) > 1 / SAFE_RANGE);
  const unsafe = coefficients.findIndex(isUnsafe);
  const first = coefficients.findIndex((c) => c !== 0);
  let last = unsafe - 1;
  while (last > first && coefficients[last] === 0) last--;
  if (last <= first) return 1;
  const growth = (Math.log2(Math.abs(coefficients[last])) - Math.log2(Math.abs(coefficients[first]))) / (last - first);
  return powerOfTwoNear(2 ** -growth);
}

/**
 * A function's derivatives to rounding error, by automatic differentiation. At orders where the Taylor coefficients
 * would leave the range of doubles though the derivatives do not, the variable is rescaled and f runs again.
 * @param f The function, written with the methods of `Jet`.
 * @param x A finite point.
 * @param options The highest `order`.
 * @returns [f(x), f′(x), …], with NaN for a derivative that does not exist.
 * @throws `INVALID_ARGUMENT` if f returns neither a jet nor a number; `NOT_FINITE` for such an x; `LIMIT_EXCEEDED` past
 *   order 10,000.
 * @example autoDerivatives((x) => x.mul(x).sin(), 0, { order: 2 }) // [0, 0, 2]
 */
export function autoDerivatives(
  f: (x: Jet) => Jet | number,
  x: number,
  options: {
    /** The highest derivative, from 0 to 10,000. Default 1. */
    order?: number;
  } = {},
): Float64Array {
  checkFunction('f', f);
  checkFinite('x', x);
  const { order = 1 } = checkObject('options', options);
  const run = (step: number): Float64Array =>
    coefficientsOf('the result of f', f(Jet.variable(0, order).mul(step).add(x)), order);
  const result = new Float64Array(Jet.constant(0, order).coefficients.length);
  let settled = 0;
  for (let attempt = 0, step = 1; attempt <= MAX_RESCALINGS; attempt++) {
    const coefficients = run(step);
    for (let k = settled; k <= order; k++) result[k] = derivativeFromCoefficient(coefficients[k], k, step);
    while (settled <= order && Math.abs(Math.log(Math.abs(coefficients[settled]))) < Math.log(SAFE_RANGE)) settled++;
    const factor = rescaling(coefficients);
    if (factor === 1) break;
    step *= factor;
  }
  return result;
}

/** Jets for the line through `point` whose direction has the given nonzero entries. */
function line(constants: Jet[], direction: [index: number, length: number][]): Jet[] {
  const jets = constants.slice();
  for (const [index, length] of direction) {
    jets[index] = Jet.variable(0, jets[index].order).mul(length).add(jets[index]);
  }
  return jets;
}

function constantsAt(x: ArrayLike<number>, order: 1 | 2): Jet[] {
  return Array.from(readPoint(x, order), (value) => Jet.constant(value, order));
}

/**
 * The partial derivatives of a function to rounding error, by automatic differentiation.
 * @param f The function, written with the methods of `Jet`. It is called once for each variable.
 * @param x The point, of 1 to 100,000 variables.
 * @returns ∂f/∂xᵢ at index i, or NaN where it does not exist.
 * @throws `INVALID_ARGUMENT` if f returns neither jets nor numbers; `NOT_FINITE` for NaN or infinity in x;
 *   `LIMIT_EXCEEDED` for too many variables.
 * @example autoGradient(([x, y]) => x.mul(y).add(x), [2, 3]) // [4, 2]
 */
export function autoGradient(f: (x: Jet[]) => Jet | number, x: ArrayLike<number>): Float64Array {
  checkFunction('f', f);
  const constants = constantsAt(x, 1);
  return Float64Array.from(constants, (_, i) => coefficientsOf('the result of f', f(line(constants, [[i, 1]])), 1)[1]);
}

/**
 * The first derivatives of a vector function to rounding error, by automatic differentiation.
 * @param f The function, written with the methods of `Jet`. It is called once for each variable.
 * @param x The point, of 1 to 100,000 variables.
 * @returns ∂fᵢ/∂xⱼ at (i, j), or NaN where it does not exist.
 * @throws `INVALID_ARGUMENT` if f returns neither jets nor numbers; `NOT_FINITE` for NaN or infinity in x;
 *   `LIMIT_EXCEEDED` for too many variables; `SHAPE_MISMATCH` if f changes its length.
 * @example autoJacobian(([x, y]) => [x.mul(y), x.sub(y)], [2, 3]).toArray() // [[3, 2], [1, -1]]
 */
export function autoJacobian(f: (x: Jet[]) => ArrayLike<Jet | number>, x: ArrayLike<number>): Matrix {
  checkFunction('f', f);
  const constants = constantsAt(x, 1);
  let outputs = checkArray('the result of f', f(line(constants, [[0, 1]])), 1);
  const result = Matrix.zeros(outputs.length, constants.length);
  for (let j = 0; j < result.cols; j++) {
    if (j > 0) outputs = f(line(constants, [[j, 1]]));
    checkLength('the result of f', outputs, result.rows);
    for (let i = 0; i < result.rows; i++)
      result.data[i * result.cols + j] = coefficientsOf('each result of f', outputs[i], 1)[1];
  }
  return result;
}

/**
 * The second derivatives of a function to rounding error, by automatic differentiation.
 * @param f The function, written with the methods of `Jet`. It is called n(n + 1)/2 times for n variables.
 * @param x The point, of 1 to 2000 variables.
 * @returns An exactly symmetric matrix, with NaN where a derivative does not exist.
 * @throws `INVALID_ARGUMENT` if f returns neither jets nor numbers; `NOT_FINITE` for NaN or infinity in x;
 *   `LIMIT_EXCEEDED` for too many variables.
 * @example autoHessian(([x, y]) => x.mul(x).mul(y), [3, 2]).toArray() // [[4, 6], [6, 0]]
 */
export function autoHessian(f: (x: Jet[]) => Jet | number, x: ArrayLike<number>): Matrix {
  checkFunction('f', f);
  const constants = constantsAt(x, 2);
  const halfCurvature = (...direction: [number, number][]): number =>
    coefficientsOf('the result of f', f(line(constants, direction)), 2)[2];
  const halves = constants.map((_, i) => halfCurvature([i, 1]));
  const result = Matrix.zeros(constants.length, constants.length);
  for (let i = 0; i < constants.length; i++) {
    setSymmetric(result, i, i, 2 * halves[i]);
    for (let j = 0; j < i; j++) {
      // The two diagonal terms are subtracted again, so the direction keeps each of them near or below 1.
      const [s, t] = [i, j].map((k) => powerOfTwoNear(Math.abs(halves[k]) ** -0.5));
      const mixed = (halfCurvature([i, s], [j, t]) - halves[i] * s * s - halves[j] * t * t) / s / t;
      setSymmetric(result, i, j, mixed);
    }
  }
  return result;
}
