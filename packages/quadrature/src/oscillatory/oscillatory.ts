/** Integrals against one sine, cosine or Bessel function. */
import { type Estimate, NumericalError } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkFunction,
  checkLimit,
  checkNonNegative,
  checkObject,
  refuse,
} from '@abscissa/linalg/internal';
import { parity } from '@abscissa/special-functions/internal';
import type { Piece } from '../adaptive/layout.js';
import { planIntegral } from '../general/integrate.js';
import {
  carryOut,
  checkEnd,
  type Integrand,
  numeric,
  type Plan,
  readGoal,
  readPoints,
  scalePart,
  type ToleranceOptions,
  withRoomFor,
} from '../support/goal.js';
import { goalFor, integrateWaves, weighted } from './engine.js';
import { Factor, MAX_ORDER } from './factors.js';
import { Kernel } from './kernel.js';
import { integratePhase } from './phase.js';

/** The oscillating factor of `integrateOscillatory`, and its tolerances. */
export interface OscillatoryOptions extends ToleranceOptions {
  /** cos(ωx), sin(ωx), or the Bessel function J(ωx). */
  kernel: 'cos' | 'sin' | 'bessel';
  /** The frequency ω: zero, or between 1e-150 and 1e150 in size. */
  omega: number;
  /** The order of a Bessel function, up to 10⁵ in size, and an integer where ω or x is negative. Default 0. */
  order?: number;
  /**
   * g makes the kernel cos(ω·g(x)) or sin(ω·g(x)). It may have stationary points, and may be infinite at an end. Its
   * calls are not counted in `evaluations`. Default g(x) = x.
   */
  phase?: Integrand;
  /**
   * Where f has a peak, a jump or an integrable singularity: up to 100,000 places in any order, which are never
   * sampled. Default none.
   */
  points?: ArrayLike<number>;
}

/** As `OscillatoryOptions`, with the Bessel function of the second kind among the kernels. */
export interface KernelOptions extends Omit<OscillatoryOptions, 'kernel'> {
  /** cos(ωx), sin(ωx), J(ωx), or Y(ωx), which needs ω > 0 and x ≥ 0. */
  kernel: OscillatoryOptions['kernel'] | 'bessel-y';
}

/** Exact products of a frequency and a length need both well inside the range of doubles. */
const MAX_MAGNITUDE = 1e150;

/** Checks a frequency or scale other than zero. */
export function checkFrequency(name: string, value: number): void {
  const size = Math.abs(value);
  if (size > MAX_MAGNITUDE || size < 1 / MAX_MAGNITUDE)
    refuse(name, value, 'between 1e-150 and 1e150 in size', 'LIMIT_EXCEEDED');
}

export function checkOrder(name: string, order: number): number {
  checkLimit(`the size of ${name}`, Math.abs(checkFinite(name, order)), MAX_ORDER);
  return order;
}

/** The stretches of [lo, hi] between the points, and on either side of 0. */
function rangesOf(lo: number, hi: number, points: number[]): [number, number][] {
  const edges = [lo, ...new Set([0, ...points].filter((x) => x > lo && x < hi).sort((x, y) => x - y)), hi];
  return edges.slice(1).map((to, i) => [edges[i], to]);
}

function checkKernel(lo: number, { kernel, omega, order = 0, phase }: KernelOptions): void {
  checkChoice('kernel', kernel, ['cos', 'sin', 'bessel', 'bessel-y']);
  const isBessel = kernel === 'bessel' || kernel === 'bessel-y';
  if (checkFinite('omega', omega) !== 0) checkFrequency('omega', omega);
  if (checkOrder('order', order) !== 0 && !isBessel) refuse('order', order, `left out for the kernel '${kernel}'`);
  if (phase !== undefined && isBessel) refuse('phase', phase, `left out for the kernel '${kernel}'`);
  if (kernel === 'bessel-y' && omega <= 0) refuse('omega', omega, "positive for the kernel 'bessel-y'");
  if (kernel === 'bessel-y' && lo < 0) refuse('each limit', lo, "zero or positive for the kernel 'bessel-y'");
  if (Number.isInteger(order)) return;
  if (omega < 0 || lo < 0) refuse('order', order, 'an integer where omega or x is negative');
  if (omega === 0 && order < 0) throw new NumericalError('DIVERGENT', `J of order ${order} is infinite at omega = 0`);
}

/** ∫ₐᵇ f(x)·x^power·kernel(ωx) dx. A power needs a ≥ 0. */
export function planOscillatory(a: number, b: number, power: number, options: KernelOptions): Plan {
  const [lo, hi] = [Math.min(checkEnd('a', a), checkEnd('b', b)), Math.max(a, b)];
  checkKernel(lo, checkObject('options', options));
  const { kernel: kind, omega, order = 0, rtol, atol, maxEvaluations } = options;
  const points = readPoints(options.points);
  const plainGoal = withRoomFor(points.length, readGoal(options), options);
  if (a === b || (omega === 0 && (kind === 'sin' || order !== 0)))
    return { goal: plainGoal, run: () => ({ value: 0, error: 0, size: 0 }) };
  if (omega === 0) {
    const { goal, run } = planIntegral(a, b, { rtol, atol, maxEvaluations, points });
    return {
      goal,
      run: (f, ...rest) =>
        run(
          weighted(f, (x) => x ** power),
          ...rest,
        ),
    };
  }
  for (const end of [a, b, ...points])
    if (Number.isFinite(end)) checkLimit('the size of a finite limit', Math.abs(end), MAX_MAGNITUDE);
  const ranges = rangesOf(lo, hi, points);
  const sign = a < b ? 1 : -1;
  const kernel = new Kernel([new Factor(kind, Math.abs(omega), order)], power);
  const goal = goalFor(kernel, plainGoal);
  if (options.phase !== undefined) {
    const phase = { g: numeric('phase', options.phase), omega, kernel: kind as 'cos' | 'sin' };
    return {
      goal,
      run: (f, ...rest) =>
        scalePart(
          integratePhase(
            ranges.map(([from, to]) => ({ f, lo: from, hi: to })),
            phase,
            ...rest,
          ),
          sign,
        ),
    };
  }
  const reflection = kind === 'sin' ? -1 : Number.isInteger(order) ? parity(order) : 1;
  const run: Plan['run'] = (f, ...rest) => {
    const reflected = weighted(
      (x) => f(-x),
      () => reflection,
    );
    const pieces = [...ranges]
      .reverse()
      .map(([from, to]): Piece => (to > 0 ? { f, lo: from + 0, hi: to } : { f: reflected, lo: 0 - to, hi: -from }));
    return scalePart(integrateWaves(pieces, kernel, ...rest), sign * (omega < 0 ? reflection : 1));
  };
  return { goal, run };
}

/**
 * The integral of f(x)·kernel(ωx) from a to b. The cost does not grow with ω for a sine or cosine, and grows as log ω
 * for a Bessel function or at a stationary point of a `phase`.
 * @param f The factor beside the kernel. It must not oscillate itself, unless it dies out, and may be singular at a
 *   limit and at `points`.
 * @param a The lower limit, which may be infinite.
 * @param b The upper limit, which may be infinite. Below a, it changes the sign.
 * @param options The `kernel` and `omega`, which are required, and the tolerance.
 * @returns The integral, with its error.
 * @throws `DIVERGENT` if the swing of the partial integrals does not die down, or f is not integrable at an end;
 *   `NOT_FINITE` where f is not finite on more than isolated points; `LIMIT_EXCEEDED` for a frequency or a finite limit
 *   beyond 1e150.
 * @example integrateOscillatory((x) => 1 / x, 0, Infinity, { kernel: 'sin', omega: 1 }).value // 1.5707963267948966
 * @example integrateOscillatory(() => 1, 0, Infinity, { kernel: 'sin', omega: 1, phase: (x) => x * x }).value // 0.62665706865775
 */
export function integrateOscillatory(f: Integrand, a: number, b: number, options: OscillatoryOptions): Estimate;
/**
 * The integral of f(x)·kernel(ωx) from a to b, where the kernel may also be `'bessel-y'`, the Bessel function of the
 * second kind.
 * @param f The factor beside the kernel. It must not oscillate itself, unless it dies out, and may be singular at a
 *   limit and at `points`.
 * @param a The lower limit, which may be infinite.
 * @param b The upper limit, which may be infinite. Below a, it changes the sign.
 * @param options The `kernel` and `omega`, which are required, and the tolerance.
 * @returns The integral, with its error.
 * @throws `DIVERGENT` if the swing of the partial integrals does not die down, or f is not integrable at an end;
 *   `NOT_FINITE` where f is not finite on more than isolated points; `LIMIT_EXCEEDED` for a frequency or a finite limit
 *   beyond 1e150.
 */
export function integrateOscillatory(f: Integrand, a: number, b: number, options: KernelOptions): Estimate;
export function integrateOscillatory(f: Integrand, a: number, b: number, options: KernelOptions): Estimate {
  checkFunction('f', f);
  return carryOut(planOscillatory(a, b, 0, options), f);
}

/**
 * The Hankel transform ∫₀^∞ f(x)·J_order(ωx)·x dx.
 * @param f The function of the radius. It must not oscillate itself, unless it dies out, and may be singular at 0.
 * @param order That of the Bessel function: any real number up to 10⁵ in size.
 * @param omega The frequency: zero, or from 1e-150 to 1e150.
 * @param options The tolerance.
 * @returns The transform at that frequency, with its error.
 * @throws `DIVERGENT` if f(x)·√x does not tend to zero, or the integral does not exist at 0; `NOT_FINITE` where f is
 *   not finite on more than isolated points.
 * @example hankelTransform((x) => Math.exp(-x) / x, 0, 0.75).value // 0.8
 */
export function hankelTransform(f: Integrand, order: number, omega: number, options?: ToleranceOptions): Estimate;
/**
 * The Hankel transform ∫₀^∞ f(x)·J_order(ωx)·x dx of an f with peaks, jumps or integrable singularities, such as branch
 * points.
 * @param f The function of the radius. It must not oscillate itself, unless it dies out, and may be singular at 0.
 * @param order That of the Bessel function: any real number up to 10⁵ in size.
 * @param omega The frequency: zero, or from 1e-150 to 1e150.
 * @param options The `points` at which they lie, and the tolerance.
 * @returns The transform at that frequency, with its error.
 * @throws `DIVERGENT` if f(x)·√x does not tend to zero, or the integral does not exist at 0; `NOT_FINITE` where f is
 *   not finite on more than isolated points.
 */
export function hankelTransform(
  f: Integrand,
  order: number,
  omega: number,
  options: ToleranceOptions & Pick<OscillatoryOptions, 'points'>,
): Estimate;
export function hankelTransform(f: Integrand, order: number, omega: number, options: ToleranceOptions = {}): Estimate {
  checkFunction('f', f);
  checkOrder('order', order);
  checkNonNegative('omega', omega);
  return carryOut(
    planOscillatory(0, Infinity, 1, { ...checkObject('options', options), kernel: 'bessel', omega, order }),
    f,
  );
}
