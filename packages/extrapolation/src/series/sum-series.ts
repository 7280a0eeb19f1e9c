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
import { surprise } from './surprise.js';
import { Terms } from './terms.js';

/** Where a series starts, how `sumSeries` sums it, and when it stops. */
export interface SeriesOptions extends ToleranceOptions {
  /** The index of the first term, an integer of either sign. Default 0. */
  start?: number;
  /** A transformation to use. By default it is chosen from how the terms behave. */
  method?: AccelerationMethod;
  /** Asks for the Abel or Borel sum of a series whose terms oscillate and do not go to zero. Default false. */
  divergent?: boolean;
  /** The most terms to evaluate, up to 2²⁴. Default 2²⁰. */
  maxEvaluations?: number;
  /** The relative error that counts as converged. Default 1e-10, and then it goes on for as long as it gains digits. */
  rtol?: number;
}

const MAX_TERMS = 2 ** 24;
const FIRST_STAGE = 24;
/** A series has ended once this many zeros have followed, and three times as many as the terms before them. */
const ENDING_ZEROS = 1000;
/** Oscillating terms get this long to yield to a fast transformation before the smooth cutoff is tried too. */
const SMOOTHING_FROM = 128;
/** This share of the evaluations is kept for terms far out. */
const FAR_SHARE = 1 / 16;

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
    const { value, error, hasMean } = strategy(terms);
    // The antilimit of a divergent series of one sign lies behind its partial sums.
    if (oneSigned && sign * (value - terms.sum) < -Math.min(error, 8 * terms.rounding)) continue;
    if (error < best.error) best = { value, error, hasMean: hasMean || oneSigned };
  }
  if (!divergent || oneSigned) best.error += terms.rounding;
  return best;
}

function meets(test: Tolerance['accepts'], { value, error }: Sum, terms: Terms): boolean {
  // A sum of zero has no relative error, so it is measured against the first term.
  return test(error, Math.abs(value) <= error ? (terms.values[0] ?? 0) : value);
}

/**
 * term(start) + term(start + 1) + …, for alternating, linear and logarithmic convergence. A divergent series does not
 * converge, unless `divergent: true` asks for its Abel or Borel sum.
 * @param term Called at start, start + 1, … in order. Before an extrapolated sum is believed, it is also called far
 *   out, at whole numbers up to 2⁵³. That look ends where it throws, is not finite, or grows slow; and it is left out
 *   if a second call at one n gives another value.
 * @param options The first index, the method and the tolerance.
 * @returns The sum. Without `rtol` it goes on while it gains digits, and `converged` means 1e-10.
 * @throws `NOT_FINITE` for a term that is not finite, unless the terms grew until they overflowed.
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

  let summed = 0;
  let lastNonzero = 0;
  // Far terms are counted from n = 0, about which a power of n is a power, or from the start if that is lower.
  const origin = Math.min(start, 1) - 1;
  const probe = (count: number): number => {
    try {
      return sample.evaluations < maxEvaluations ? sample(origin + count) : NaN;
    } catch {
      return NaN;
    }
  };
  const checked = (sum: Sum): Sum => {
    const first = start - origin;
    // A term that keeps state between calls cannot be asked out of turn.
    if (divergent || probe(first + lastNonzero - 1) !== terms.values[terms.length - 1]) return sum;
    const rest = sum.value - terms.sum;
    // What has neither converged nor been checked is no better than the bare sum.
    const doubt =
      surprise(probe, first, first + summed, rest, sum.hasMean === true) ??
      (meets(tolerance.accepts, sum, terms) ? 0 : Math.abs(rest) + terms.reach());
    return { value: sum.value, error: sum.error + doubt };
  };
  const mostTerms = Math.ceil((1 - FAR_SHARE) * maxEvaluations);

  let best: Sum = { value: 0, error: Infinity };
  // After a surprise, the terms must go twice as far before the next look.
  let nextLook = 0;
  for (let stage = FIRST_STAGE; ; stage = Math.ceil(stage * 1.5)) {
    let latest = 0;
    while (terms.length < stage && sample.evaluations < mostTerms) {
      latest = sample(start + summed++);
      if (!Number.isFinite(terms.mass + latest)) break;
      if (latest !== 0) {
        terms.push(latest);
        lastNonzero = summed;
      }
      const hasEnded = summed >= 4 * lastNonzero + ENDING_ZEROS;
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
      if (isSummable && best.error < Infinity && (isCutShort || summed >= nextLook)) {
        const result = checked(best);
        if (isCutShort || result.error <= 2 * best.error || meets(tolerance.accepts, result, terms))
          return finish(result);
        nextLook = 2 * summed;
      }
    }
    if (!isCutShort) continue;
    // Terms that grow until they overflow are a divergent series. Any other term that is not finite is a fault.
    const isGrowing = terms.length >= 4 && Math.abs(terms.values[terms.length - 1]) > terms.mass / terms.length;
    if (!isGrowing) checkFinite(`term(${start + summed - 1})`, latest);
    return finish({ value: terms.sum, error: Infinity });
  }
}
