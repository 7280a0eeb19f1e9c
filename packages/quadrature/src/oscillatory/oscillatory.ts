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
import { integrate } from '../general/integrate.js';
import {
  Budget,
  checkEnd,
  conclude,
  type Integrand,
  readGoal,
  scalePart,
  type ToleranceOptions,
} from '../support/goal.js';
import { goalFor, integrateWaves } from './engine.js';
import { Factor, MAX_ORDER } from './factors.js';
import { Kernel } from './kernel.js';

export interface OscillatoryOptions extends ToleranceOptions {
  kernel: 'cos' | 'sin' | 'bessel';
  omega: number;
  /** The order of the Bessel function J. Default 0. */
  order?: number;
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

/** ∫ₐᵇ f(x)·x^power·kernel(ωx) dx. A power needs a ≥ 0. */
function integrateAgainst(f: Integrand, a: number, b: number, power: number, options: OscillatoryOptions): Estimate {
  const goal = readGoal(options);
  const { kernel: kind, omega, order = 0, rtol, atol, maxEvaluations } = options;
  const [lo, hi] = [Math.min(a, b), Math.max(a, b)];
  const isFractional = !Number.isInteger(order);
  if (isFractional && (omega < 0 || lo < 0)) refuse('order', order, 'an integer where omega or x is negative');
  if (omega === 0 && isFractional && order < 0)
    throw new NumericalError('DIVERGENT', `J of order ${order} is infinite at omega = 0`);
  if (a === b || (omega === 0 && (kind === 'sin' || order !== 0)))
    return { value: 0, error: 0, evaluations: 0, converged: true };
  if (omega === 0) return integrate(power === 0 ? f : (x) => x ** power * f(x), a, b, { rtol, atol, maxEvaluations });
  checkFrequency('omega', omega);
  for (const end of [a, b])
    if (Number.isFinite(end)) checkLimit('the size of a finite limit', Math.abs(end), MAX_MAGNITUDE);

  const reflection = kind === 'sin' ? -1 : isFractional ? 1 : parity(order);
  const ranges: Piece[] = [];
  if (hi > 0) ranges.push({ f, lo: Math.max(lo, 0), hi });
  if (lo < 0) ranges.push({ f: (x) => reflection * f(-x), lo: Math.max(-hi, 0), hi: -lo });
  const kernel = new Kernel([new Factor(kind, Math.abs(omega), order)], power);
  const budget = new Budget(goal.maxEvaluations);
  const kernelGoal = goalFor(kernel, goal);
  const part = integrateWaves(ranges, kernel, kernelGoal, budget);
  return conclude(kernelGoal, scalePart(part, (a < b ? 1 : -1) * (omega < 0 ? reflection : 1)), budget.used);
}

/**
 * ∫ₐᵇ f(x)·kernel(ωx) dx, for an f that does not itself oscillate. Either limit may be infinite, and f may be
 * singular at either. The cost does not grow with ω for a sine or cosine, and grows as log ω for a Bessel function.
 * @example integrateOscillatory((x) => 1 / x, 0, Infinity, { kernel: 'sin', omega: 1 }).value // 1.5707963267948966
 */
export function integrateOscillatory(f: Integrand, a: number, b: number, options: OscillatoryOptions): Estimate {
  checkFunction('f', f);
  const { kernel, omega, order = 0 } = checkObject('options', options);
  checkChoice('kernel', kernel, ['cos', 'sin', 'bessel']);
  checkFinite('omega', omega);
  if (checkOrder('order', order) !== 0 && kernel !== 'bessel')
    refuse('order', order, `left out for the kernel '${kernel}'`);
  return integrateAgainst(f, checkEnd('a', a), checkEnd('b', b), 0, options);
}

/**
 * The Hankel transform ∫₀^∞ f(x)·J_order(ωx)·x dx, for an f that does not itself oscillate.
 * @example hankelTransform((x) => Math.exp(-x) / x, 0, 0.75).value // 0.8
 */
export function hankelTransform(f: Integrand, order: number, omega: number, options: ToleranceOptions = {}): Estimate {
  checkFunction('f', f);
  checkOrder('order', order);
  checkNonNegative('omega', omega);
  return integrateAgainst(f, 0, Infinity, 1, { ...checkObject('options', options), kernel: 'bessel', omega, order });
}
