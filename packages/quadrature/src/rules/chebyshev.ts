/** Rules at Chebyshev points, whose weights are one cosine or sine transform of the moments (Waldvogel 2006). */
import { dct, dst } from '@abscissa/linalg';
import { checkChoice, checkSize } from '@abscissa/linalg/internal';
import { MAX_NODES, mirror, type Rule, type RuleOptions, readInterval, ruleOn } from './rule.js';

/** ∫₋₁¹ Tₖ. */
export function chebyshevMoment(k: number): number {
  return k % 2 === 0 ? 2 / (1 - k * k) : 0;
}

function tabulate(n: number, entry: (k: number) => number): Float64Array {
  return new Float64Array(n).map((_, k) => entry(k));
}

/** n points about 0 whose angles are π/divisions apart. */
function points(n: number, divisions: number): Float64Array {
  return tabulate(n, (k) => Math.sin((Math.PI * (2 * k + 1 - n)) / (2 * divisions)));
}

/**
 * The n-point Clenshaw–Curtis rule, at the extrema of a Chebyshev polynomial, both ends included.
 * @param n The number of nodes, from 2 to 2²⁴.
 * @param options The `interval`, by default [−1, 1].
 * @returns A rule with positive weights, exact to degree n − 1.
 * @throws `INVALID_ARGUMENT` for a fractional or too small n, or an empty interval; `LIMIT_EXCEEDED` for too large an
 *   n.
 * @example clenshawCurtis(3).weights // [1/3, 4/3, 1/3]
 */
export function clenshawCurtis(n: number, options: RuleOptions = {}): Rule {
  const interval = readInterval(options);
  const degree = checkSize('n', n, 2, MAX_NODES) - 1;
  const weights = dct(tabulate(n, chebyshevMoment), { type: 1 }).map((sum) => sum / degree);
  weights[0] = 1 / (degree * degree - (n % 2));
  return ruleOn(interval, mirror({ nodes: points(n, degree), weights }));
}

/** Which of Fejér's two rules, and on what interval. */
export interface FejerOptions extends RuleOptions {
  /** 1 for the zeros of Tₙ, the default, and 2 for the zeros of Uₙ. */
  kind?: 1 | 2;
}

/**
 * Fejér's n-point rule of the first or second kind. Neither includes an end.
 * @param n The number of nodes, from 1 to 2²⁴.
 * @param options The `kind`, by default 1, and the `interval`, by default [−1, 1].
 * @returns A rule with positive weights, exact to degree n − 1.
 * @throws `INVALID_ARGUMENT` for a fractional or too small n, or an empty interval; `LIMIT_EXCEEDED` for too large an
 *   n.
 * @example fejer(16, { kind: 2 }).integrate(Math.exp) // 2.3504023872876028
 */
export function fejer(n: number, options: FejerOptions = {}): Rule {
  const interval = readInterval(options);
  checkSize('n', n, 1, MAX_NODES);
  if (checkChoice('kind', options.kind ?? 1, [1, 2]) === 1) {
    const weights = dct(tabulate(n, chebyshevMoment), { type: 3 }).map((sum) => sum / n);
    return ruleOn(interval, mirror({ nodes: points(n, n), weights }));
  }
  const moments = tabulate(n, (k) => (k % 2 === 0 ? 2 / (k + 1) : 0));
  const weights = dst(moments, { type: 1 }).map((sum, k) => (sum * Math.sin((Math.PI * (k + 1)) / (n + 1))) / (n + 1));
  return ruleOn(interval, mirror({ nodes: points(n, n + 1), weights }));
}
