/** The interface of `integrateBesselProduct`, and its two methods put together from their parts. */
import { type Estimate, NumericalError } from '@abscissa/linalg';
import {
  checkArray,
  checkChoice,
  checkFinite,
  checkFunction,
  checkLength,
  checkLimit,
  checkObject,
  checkPositive,
  refuse,
} from '@abscissa/linalg/internal';
import { parity } from '@abscissa/special-functions/internal';
import { goalFor, integrateWaves, nearLength, WaveIntegral } from '../oscillatory/engine.js';
import { Factor } from '../oscillatory/factors.js';
import { Kernel } from '../oscillatory/kernel.js';
import { checkFrequency, checkOrder } from '../oscillatory/oscillatory.js';
import { DEFAULT_TAIL, EXTRAPOLATIONS, type TailOptions } from '../oscillatory/tail.js';
import {
  addParts,
  Budget,
  conclude,
  type Goal,
  type Integrand,
  type Part,
  readGoal,
  scalePart,
  type ToleranceOptions,
} from '../support/goal.js';
import { asymptoticTail, chooseBreakPoint } from './asymptotic-tail.js';
import { originPart } from './origin.js';

/** The integrand f(x)·x^power·∏ `J_orders[i](scales[i]·x)`. */
export interface BesselProduct {
  /**
   * The order of each factor: real numbers up to 10⁵ in size. There may be 16 different factors, or up to 64 where many
   * are equal.
   */
  orders: ArrayLike<number>;
  /** What x is multiplied by in each factor: as many positive numbers, from 1e-150 to 1e150. */
  scales: ArrayLike<number>;
  /** The exponent of x, up to 1000 in size. Default 0. */
  power?: number;
  /** A factor that does not oscillate. Default 1. */
  f?: Integrand;
  /** Use the spherical functions j in place of J. Default false. */
  spherical?: boolean;
}

/** How `integrateBesselProduct` sums the oscillating tail, and to what tolerance. */
export interface BesselProductOptions extends ToleranceOptions {
  /**
   * `'asymptotic'` integrates the tail's expansion in closed form, and `'lucas'` splits it into simple waves and
   * extrapolates each. By default the first, or the second if there is an `f`, an `extrapolation` or a `partition`,
   * which need it.
   */
  method?: 'asymptotic' | 'lucas';
  /** How 'lucas' sums the half periods of each wave. Default 'sidi-w'. */
  extrapolation?: 'levin-t' | 'levin-u' | 'levin-d' | 'sidi-w' | 'weighted-averages';
  /** Whether those half periods start where the tail does, or at a zero of the wave. Default 'modified', the latter. */
  partition?: 'sidi' | 'modified';
  /** Give the Abel sum of an integral whose oscillation does not die down. Default false. */
  abel?: boolean;
  /**
   * The most evaluations of the integrand. Default 10⁶, and 300 more for each wave that the product splits into. At
   * most 10⁸.
   */
  maxEvaluations?: number;
}

const MAX_FACTORS = 64;
const MAX_POWER = 1000;
/** What the default budget grows by for each wave. */
const EVALUATIONS_PER_WAVE = 300;
/** An integrand that has underflowed may have been as large as this. */
const UNDERFLOW = 1e-305;

/** The kernel in J of orders that are not negative integers, in units of length that make the largest scale about 1. */
function readKernel(product: BesselProduct): { kernel: Kernel; constant: number } {
  const { orders, scales, power = 0, spherical = false, f } = product;
  checkLength(
    'scales',
    scales,
    checkLimit('the length of orders', checkArray('orders', orders, 1).length, MAX_FACTORS),
  );
  checkLimit('the size of power', Math.abs(checkFinite('power', power)), MAX_POWER);
  const shift = checkChoice('spherical', spherical, [false, true]) ? 0.5 : 0;
  const sizes = Array.from(scales, (scale, i) => checkPositive(`scales[${i}]`, scale));
  for (const [i, scale] of sizes.entries()) checkFrequency(`scales[${i}]`, scale);
  const unit = f ? 1 : 2 ** -Math.round(Math.log2(Math.max(...sizes)));
  checkFrequency('the ratio of the scales', Math.min(...sizes) / Math.max(...sizes));
  let constant = unit ** power * unit;
  const factors = sizes.map((scale, i) => {
    const order = checkOrder(`orders[${i}]`, orders[i]) + shift;
    const isReflected = order < 0 && Number.isInteger(order);
    if (isReflected) constant *= parity(order);
    if (spherical) constant *= Math.sqrt(Math.PI / (2 * scale * unit));
    return new Factor('bessel', scale * unit, isReflected ? -order : order);
  });
  return { kernel: new Kernel(factors, power - shift * factors.length), constant };
}

/** The integral of the kernel alone. Its series and its expansion also decide whether it converges. */
function integrateKernel(kernel: Kernel, method: string, tail: TailOptions, goal: Goal, budget: Budget): Part {
  const length = nearLength(kernel);
  const origin = originPart(kernel, length);
  const growth = kernel.power - kernel.factors.length / 2;
  const { start, terms } = chooseBreakPoint(kernel, length);
  const isResonant = kernel.waves.some(({ frequency }) => frequency.hi === 0);
  const expansion = method === 'asymptotic' || isResonant ? asymptoticTail(kernel, start, terms) : undefined;
  if (growth >= 0 && !tail.abel) {
    throw new NumericalError(
      'DIVERGENT',
      `the integral diverges: its oscillation goes as x^${growth}, and abel: true gives its Abel sum`,
    );
  }
  const integral = new WaveIntegral(kernel, budget, { ...tail, abel: true });
  integral.known = origin;
  integral.known.error += UNDERFLOW * Math.max(1, kernel.monomial(start));
  const one = (): number => 1;
  if (expansion && method === 'asymptotic') {
    const edges = [length];
    while (edges[edges.length - 1] < start) edges.push(Math.min(start, 2 * edges[edges.length - 1]));
    integral.addPanels(one, edges);
    integral.known = addParts(integral.known, expansion);
  } else {
    integral.addTail(one, 0, length);
  }
  return integral.finish(goal);
}

/**
 * The integral of a product of Bessel functions, ∫₀^∞ f(x)·x^power·∏ `J_orders[i](scales[i]·x)` dx.
 * @param product The factors of the integrand.
 * @param options The method for the tail, and the tolerance.
 * @returns The integral, with its error.
 * @throws `DIVERGENT` where it does not exist, at 0 or at infinity; `SHAPE_MISMATCH` unless there is a scale for each
 *   order; `LIMIT_EXCEEDED` past the limits of `product`.
 * @example integrateBesselProduct({ orders: [0, 1], scales: [1, 2] }).value // 0.5
 */
export function integrateBesselProduct(product: BesselProduct, options: BesselProductOptions = {}): Estimate {
  const { f } = checkObject('product', product);
  if (f !== undefined) checkFunction('f', f);
  const plainGoal = readGoal(options);
  const { extrapolation = DEFAULT_TAIL.extrapolation, partition = DEFAULT_TAIL.partition, abel = false } = options;
  const tail = {
    extrapolation: checkChoice('extrapolation', extrapolation, EXTRAPOLATIONS),
    partition: checkChoice('partition', partition, ['sidi', 'modified'] as const),
    abel: checkChoice('abel', abel, [false, true]),
  };
  const needsLucas = Boolean(f ?? options.extrapolation ?? options.partition);
  const method = checkChoice('method', options.method ?? (needsLucas ? 'lucas' : 'asymptotic'), [
    'asymptotic',
    'lucas',
  ]);
  if (needsLucas && method !== 'lucas') refuse('method', method, "'lucas' when f, extrapolation or partition is given");

  const { kernel, constant } = readKernel(product);
  const goal = goalFor(kernel, plainGoal);
  const innerGoal = { ...goal, atol: goal.atol / Math.abs(constant) || 0 };
  const budget = new Budget(options.maxEvaluations ?? goal.maxEvaluations + EVALUATIONS_PER_WAVE * kernel.waves.length);
  const part = f
    ? integrateWaves([{ f, lo: 0, hi: Infinity }], kernel, innerGoal, budget, tail)
    : integrateKernel(kernel, method, tail, innerGoal, budget);
  return conclude(goal, scalePart(part, constant), budget.used);
}
