/**
 * Continued fractions. The modified method of Lentz (Thompson and Barnett 1986) runs forward to find how many
 * terms are needed; a backward pass over them gives the value with a running bound on its rounding error.
 */
import type { ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import { checkFinite, checkFunction, checkLength, checkSize, readTolerance } from '@abscissa/linalg/internal';

/** When `continuedFraction` stops. */
export interface ContinuedFractionOptions extends ToleranceOptions {
  /** The most terms to evaluate, up to 2²⁴. Default 100,000. */
  maxEvaluations?: number;
  /** The relative error that counts as converged. Default 1e-11, and then it goes on for as long as it gains digits. */
  rtol?: number;
}

const EPS = Number.EPSILON;
const MAX_TERMS = 2 ** 24;
/** Stands in for a zero denominator, relative to the terms beside it. */
const TINY = 2 ** -200;

/** a[0]/(b[0] + a[1]/(b[1] + …)) over the first `count` terms, and a bound on its rounding error. */
function backward(a: number[], b: number[], count: number): [value: number, rounding: number] {
  let tail = 0;
  let rounding = 0;
  for (let k = count - 1; k >= 0; k--) {
    const denominator = b[k] + tail;
    const relative =
      denominator === 0 || !Number.isFinite(tail) ? 0 : (rounding + (EPS * Math.abs(b[k])) / 2) / Math.abs(denominator);
    tail = a[k] / denominator;
    rounding = Math.abs(tail) * (relative + EPS);
  }
  return [tail, rounding];
}

/**
 * The value of b0 + a₁/(b₁ + a₂/(b₂ + …)).
 * @param b0 The leading term.
 * @param term Gives [aₖ, bₖ], and is called for k = 1, 2, … in turn. An aₖ of zero ends the fraction.
 * @param options The tolerance, and the most terms.
 * @returns The value, with an error that covers both truncation and rounding.
 * @throws `NOT_FINITE` for a term that is not finite; `SHAPE_MISMATCH` for one that is not a pair.
 * @example continuedFraction(1, () => [1, 2]).value // 1.4142135623730951
 */
export function continuedFraction(
  b0: number,
  term: (k: number) => ArrayLike<number>,
  options: ContinuedFractionOptions = {},
): Estimate {
  checkFinite('b0', b0);
  checkFunction('term', term);
  const tolerance = readTolerance(options, 1e-11);
  const { maxEvaluations = 100_000 } = options;
  checkSize('maxEvaluations', maxEvaluations, 1, MAX_TERMS);

  const a: number[] = [];
  const b: number[] = [];
  const estimate = (evaluations: number, hasEnded: boolean): Estimate => {
    const [tail, rounding] = backward(a, b, a.length);
    // A slow fraction moves little at each term, so the change over the last quarter of them counts too.
    const change = (count: number): number => Math.abs(tail - backward(a, b, count)[0]);
    const truncation = hasEnded ? 0 : Math.max(change(a.length - 1), 4 * change(a.length - 1 - (a.length >> 2)));
    const value = b0 + tail;
    const error = Number.isFinite(value + truncation) ? truncation + rounding + EPS * Math.abs(value) : Infinity;
    return { value, error, evaluations, converged: tolerance.accepts(error, Math.abs(value) <= error ? b0 : value) };
  };

  // Lentz's ratios of successive numerators and of successive denominators, for the fraction without b0.
  let numerators = Infinity;
  let denominators = Infinity;
  let nextCheck = 2;
  const settled = Math.max(4 * EPS, tolerance.automatic ? 0 : tolerance.rtol);
  for (let k = 1; k <= maxEvaluations; k++) {
    const pair = term(k);
    if (pair?.length !== 2) checkLength(`term(${k})`, pair, 2);
    if (!Number.isFinite(pair[0]) || !Number.isFinite(pair[1])) {
      for (const side of [0, 1]) checkFinite(`term(${k})[${side}]`, pair[side]);
    }
    if (pair[0] === 0) return estimate(k, true);
    a.push(pair[0]);
    b.push(pair[1]);
    const standIn = TINY * Math.sqrt(Math.abs(pair[0]));
    denominators = pair[1] + pair[0] / denominators || standIn;
    if (k > 1) numerators = pair[1] + pair[0] / numerators || standIn;
    if (k < nextCheck || !(Math.abs(numerators / denominators - 1) <= settled)) continue;
    const result = estimate(k, false);
    const rounding = backward(a, b, k)[1] + EPS * Math.abs(result.value);
    if (result.error <= 10 * rounding || (!tolerance.automatic && result.converged)) return result;
    nextCheck = k + 1 + (k >> 3);
  }
  return estimate(maxEvaluations, false);
}
