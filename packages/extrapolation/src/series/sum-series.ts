/** The sum of an infinite series. The number of terms grows in stages, and their behaviour picks the strategies. */
import { counted, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkSize,
  readTolerance,
  type Tolerance,
} from '@abscissa/linalg/internal';
import { type AccelerationMethod, METHODS } from '../sequences/accelerator.js';
import { consecutive, type Strategy, type Sum, sampled, smoothed, witnessed } from './strategies.js';
import { Terms } from './terms.js';

export interface SeriesOptions extends ToleranceOptions {
  /** The index of the first term. Default 0. */
  start?: number;
  /** A transformation to use. By default it is chosen from how the terms behave. */
  method?: AccelerationMethod;
  /** Asks for the Abel or Borel sum of a series whose terms oscillate and do not go to zero. */
  divergent?: boolean;
  /** The most terms to evaluate. Default 2²⁰. */
  maxEvaluations?: number;
}

const MAX_TERMS = 2 ** 24;
const FIRST_STAGE = 24;
/** A series has ended once this many zeros have followed, and three times as many as the terms before them. */
const ENDING_ZEROS = 1000;
/** Oscillating terms get this long to yield to a fast transformation before the smooth cutoff is tried too. */
const SMOOTHING_FROM = 128;

/** The strategies that suit the terms so far. */
function planner(options: SeriesOptions, first: number): (terms: Terms) => Strategy[] {
  if (options.method !== undefined) {
    const named = consecutive(checkChoice('method', options.method, METHODS), first);
    const byPattern = {
      'one-signed': witnessed(named, sampled(first)),
      alternating: witnessed(named, consecutive('levin-t', first)),
      irregular: named,
    };
    return (terms) => [byPattern[terms.pattern]];
  }
  const [levin, geometric, cutoff] = [consecutive('levin-t', first), sampled(first), smoothed()];
  const resummations = options.divergent ? [consecutive('weniger', first), consecutive('wynn', first)] : [];
  return (terms) => {
    const { pattern } = terms;
    if (pattern === 'one-signed') return terms.length >= 8 * SMOOTHING_FROM ? [geometric, cutoff] : [geometric];
    const chosen = pattern === 'alternating' ? [levin, ...resummations] : resummations;
    return terms.length >= SMOOTHING_FROM ? [...chosen, cutoff] : chosen;
  };
}

/** The best that the strategies offer, leaving out antilimits that were not asked for. */
function bestSum(terms: Terms, strategies: Strategy[], divergent: boolean): Sum {
  let best: Sum = { value: terms.sum, error: Infinity };
  const oneSigned = terms.pattern === 'one-signed';
  const sign = Math.sign(terms.values[terms.length - 1]);
  for (const strategy of strategies) {
    const { value, error } = strategy(terms);
    // The antilimit of a divergent series of one sign lies behind its partial sums.
    if (oneSigned && sign * (value - terms.sum) < -Math.min(error, 8 * terms.rounding)) continue;
    if (error < best.error) best = { value, error };
  }
  if (!divergent || oneSigned) best.error += terms.rounding;
  return best;
}

function meets(test: Tolerance['accepts'], { value, error }: Sum, terms: Terms): boolean {
  // A sum of zero has no relative error, so it is measured against the first term.
  return test(error, Math.abs(value) <= error ? (terms.values[0] ?? 0) : value);
}

/**
 * term(start) + term(start + 1) + …, for alternating, linear and logarithmic convergence. A divergent series does
 * not converge, unless `divergent: true` asks for its Abel or Borel sum. Terms are evaluated once each, in order.
 * @example sumSeries((n) => 1 / n ** 2, { start: 1 }).value // 1.6449340668482
 */
export function sumSeries(term: (n: number) => number, options: SeriesOptions = {}): Estimate {
  const sample = counted('term', term);
  const tolerance = readTolerance(options, 1e-10);
  const { start = 0, divergent = false, maxEvaluations = 2 ** 20 } = options;
  checkInteger('start', start, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER - MAX_TERMS);
  checkSize('maxEvaluations', maxEvaluations, 1, MAX_TERMS);
  checkChoice('divergent', divergent, [true, false]);
  const plan = planner(options, Math.max(start, 1));
  const terms = new Terms();
  const finish = (sum: Sum): Estimate => ({
    value: sum.value,
    error: sum.error,
    evaluations: sample.evaluations,
    converged: meets(tolerance.accepts, sum, terms),
  });

  let best: Sum = { value: 0, error: Infinity };
  let lastNonzero = 0;
  for (let stage = FIRST_STAGE; ; stage = Math.ceil(stage * 1.5)) {
    let latest = 0;
    while (terms.length < stage && sample.evaluations < maxEvaluations) {
      latest = sample(start + sample.evaluations);
      if (!Number.isFinite(terms.mass + latest)) break;
      if (latest !== 0) {
        terms.push(latest);
        lastNonzero = sample.evaluations;
      }
      const hasEnded = sample.evaluations >= 4 * lastNonzero + ENDING_ZEROS;
      if (hasEnded) return finish({ value: terms.sum, error: terms.rounding });
      const isNegligible = Math.abs(latest) < terms.rounding / 64 && terms.length >= 8 && terms.length % 4 === 0;
      if (
        isNegligible &&
        latest !== 0 &&
        options.method === undefined &&
        terms.length < 4096 &&
        terms.tail() < terms.rounding / 64
      ) {
        return finish({ value: terms.sum, error: terms.rounding * 1.1 });
      }
    }

    const before = best;
    const tail = terms.length >= 8 ? terms.tail() : Infinity;
    best = terms.length >= 8 ? bestSum(terms, plan(terms), divergent) : { value: terms.sum, error: Infinity };
    if (tail <= terms.rounding && !(best.error < tail + terms.rounding)) {
      return finish({ value: terms.sum, error: tail + terms.rounding });
    }
    const isCutShort = terms.length < stage;
    const hasStalled = meets(tolerance.accepts, best, terms) && best.error > before.error / 2;
    const isHopeless = best.error <= 16 * terms.rounding && best.error >= before.error;
    if (isCutShort || hasStalled || isHopeless || meets(tolerance.suffices, best, terms)) {
      const isSummable = (divergent && terms.pattern !== 'one-signed') || (terms.length >= 8 && terms.vanish());
      if (isSummable && best.error < Infinity) return finish(best);
    }
    if (!isCutShort) continue;
    // Terms that grow until they overflow are a divergent series. Any other term that is not finite is a fault.
    const isGrowing = terms.length >= 4 && Math.abs(terms.values[terms.length - 1]) > terms.mass / terms.length;
    if (!isGrowing) checkFinite(`term(${start + sample.evaluations - 1})`, latest);
    return finish({ value: terms.sum, error: Infinity });
  }
}
