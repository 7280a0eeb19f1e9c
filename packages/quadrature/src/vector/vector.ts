/** Integrals of vectors and of complex functions, on the real line and along paths in the plane. */
import type { Complex, Estimate } from '@abscissa/linalg';
import {
  checkArray,
  checkFinite,
  checkFunction,
  checkLength,
  checkLimit,
  checkObject,
  checkPositive,
  cMul,
  isArrayLike,
  refuse,
} from '@abscissa/linalg/internal';
import { cosPi, sinPi } from '@abscissa/special-functions/internal';
import { type IntegrateOptions, planIntegral } from '../general/integrate.js';
import { type KernelOptions, planOscillatory } from '../oscillatory/oscillatory.js';
import { MAX_POINTS, type Plan, type ToleranceOptions } from '../support/goal.js';
import { integrateComponents } from './components.js';

/** A circle, gone round once counterclockwise. */
export interface Circle {
  /** A finite point of the plane, or of the real axis. */
  center: Complex | number;
  /** Positive. */
  radius: number;
}

/** A point of a range at which f may be asked for its length. */
function pointIn(a: number, b: number): number {
  return Number.isFinite(a + b) ? a / 2 + b / 2 : Number.isFinite(a) ? a : Number.isFinite(b) ? b : 0;
}

function asComplex(name: string, z: Complex | number): Complex {
  if (typeof z === 'number') return { re: z, im: 0 };
  return typeof z?.re === 'number' && typeof z.im === 'number' ? z : refuse(name, z, 'a number or { re, im }');
}

function finiteComplex(name: string, z: Complex | number): Complex {
  const { re, im } = asComplex(name, z);
  return { re: checkFinite(`${name}.re`, re), im: checkFinite(`${name}.im`, im) };
}

function byParts(f: (x: number) => Complex, plan: Plan, start: number): Estimate<Complex> {
  const parts = (x: number): number[] => {
    const { re, im } = f(x);
    return [re, im];
  };
  const estimate = integrateComponents(parts, plan, start);
  return { ...estimate, value: { re: estimate.value[0], im: estimate.value[1] } };
}

/**
 * ∫ₐᵇ f(x) dx for an f that returns a vector, with all that `integrate` copes with. The components share one mesh, and
 * f is called once at each point.
 * @param f Returns an array of the same length each time, up to 100,000. It may reuse that array.
 * @param a The lower limit, which may be infinite.
 * @param b The upper limit, which may be infinite. Below a, it changes the sign.
 * @param options As for `integrate`. The tolerance is on the 2-norm, so a small component has fewer digits.
 * @returns The integrals, with the 2-norm of their errors.
 * @throws As `integrate`, and `SHAPE_MISMATCH` if the length changes.
 * @example integrateVector((x) => [1, x, x * x], 0, 3).value // [3, 4.5, 9]
 */
export function integrateVector(
  f: (x: number) => ArrayLike<number>,
  a: number,
  b: number,
  options: IntegrateOptions = {},
): Estimate<Float64Array> {
  checkFunction('f', f);
  let length = 0;
  const checked = (x: number): ArrayLike<number> => {
    const y = f(x);
    if (!isArrayLike(y) || y.length !== length || length === 0) {
      length ||= checkArray(`f(${x})`, y, 1).length;
      checkLength(`f(${x})`, y, length);
    }
    for (let k = 0; k < length; k++) if (typeof y[k] !== 'number') refuse(`f(${x})[${k}]`, y[k], 'a number');
    return y;
  };
  return integrateComponents(checked, planIntegral(a, b, options), pointIn(a, b));
}

/**
 * ∫ₐᵇ f(x) dx for a complex f of a real x, with all that `integrate` copes with. f is called once at each point.
 * @param f The integrand. It may return a plain number where it is real.
 * @param a The lower limit, which may be infinite.
 * @param b The upper limit, which may be infinite. Below a, it changes the sign.
 * @param options As for `integrate`; or, with a `kernel`, as for `integrateOscillatory`, which makes a Sommerfeld
 *   integral one call. The tolerance is on the modulus.
 * @returns The integral, with the modulus of its error.
 * @throws As `integrate`, or with a `kernel` as `integrateOscillatory`.
 * @example integrateComplex((x) => ({ re: Math.cos(x), im: Math.sin(x) }), 0, Math.PI).value.im // 2
 */
export function integrateComplex(
  f: (x: number) => Complex | number,
  a: number,
  b: number,
  options: IntegrateOptions | KernelOptions = {},
): Estimate<Complex> {
  checkFunction('f', f);
  const given: IntegrateOptions & Partial<KernelOptions> = checkObject('options', options);
  const foreign =
    given.kernel === undefined
      ? (['omega', 'order', 'phase'] as const)
      : (['endpointPowers', 'pole', 'method'] as const);
  for (const name of foreign) {
    if (given[name] !== undefined)
      refuse(name, given[name], `left out ${given.kernel === undefined ? 'without' : 'with'} a kernel`);
  }
  const plan =
    given.kernel === undefined ? planIntegral(a, b, options) : planOscillatory(a, b, 0, options as KernelOptions);
  return byParts((x) => asComplex('the value of f', f(x)), plan, pointIn(a, b));
}

/** A path in stretches of length 1 in t, as its point and its direction. */
function readPath(path: ArrayLike<Complex | number> | Circle): { length: number; at(t: number): [Complex, Complex] } {
  if (!isArrayLike(checkObject('path', path))) {
    const { center: given, radius } = path as Circle;
    const center = finiteComplex('path.center', given);
    checkPositive('path.radius', radius);
    const at = (t: number): [Complex, Complex] => {
      const [x, y] = [radius * cosPi(2 * t), radius * sinPi(2 * t)];
      return [
        { re: center.re + x, im: center.im + y },
        { re: -2 * Math.PI * y, im: 2 * Math.PI * x },
      ];
    };
    return { length: 1, at };
  }
  const list = checkArray('path', path as ArrayLike<Complex | number>, 2);
  const length = checkLimit('the number of segments', list.length - 1, MAX_POINTS);
  const corners = Array.from(list, (z, k) => finiteComplex(`path[${k}]`, z));
  const at = (t: number): [Complex, Complex] => {
    const k = Math.min(Math.floor(t), length - 1);
    const step = { re: corners[k + 1].re - corners[k].re, im: corners[k + 1].im - corners[k].im };
    // From the nearer corner, so that a singularity there is met with all the digits.
    const near = t - k < 0.5 ? k : k + 1;
    return [{ re: corners[near].re + (t - near) * step.re, im: corners[near].im + (t - near) * step.im }, step];
  };
  return { length, at };
}

/**
 * ∫ f(z) dz along a path in the complex plane.
 * @param f May have an integrable singularity at a corner, where it is never called.
 * @param path Two or more finite corners, joined by straight segments; repeat the first to close it. Or a circle.
 * @param options The tolerance is on the modulus. An integral that cancels to zero converges at the level of rounding.
 * @returns The integral. With a pole on the path it does not converge, or throws.
 * @throws `INVALID_ARGUMENT` or `NOT_FINITE` for a bad path, and `NOT_FINITE` where f is not finite along it.
 * @example integrateContour(({ re, im }) => ({ re, im: -im }), { center: 0, radius: 1 }).value.im // 6.283185307179586
 */
export function integrateContour(
  f: (z: Complex) => Complex | number,
  path: ArrayLike<Complex | number> | Circle,
  options: ToleranceOptions = {},
): Estimate<Complex> {
  checkFunction('f', f);
  const { length, at } = readPath(path);
  const { rtol, atol, maxEvaluations } = checkObject('options', options);
  const points = Array.from({ length: length - 1 }, (_, k) => k + 1);
  const along = (t: number): Complex => {
    const [z, direction] = at(t);
    return direction.re === 0 && direction.im === 0 ? direction : cMul(asComplex('the value of f', f(z)), direction);
  };
  return byParts(along, planIntegral(0, length, { rtol, atol, maxEvaluations, points }), 0.5);
}
