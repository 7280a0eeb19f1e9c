/** One integral ∫ f·Pₖ, adaptively or by the fixed rule (30) of Delic (n.d.). */
import { barycentricInterpolant } from '@abscissa/interpolation';
import type { Estimate } from '@abscissa/linalg';
import { checkChoice, checkLimit, checkSize, RunningSum } from '@abscissa/linalg/internal';
import { legendreP } from '@abscissa/special-functions';
import { Peak, Sampler } from '../adaptive/sampler.js';
import { integratePieces } from '../general/default-method.js';
import { legendreNodes } from '../rules/legendre.js';
import { Budget, conclude, type Integrand, numeric, readGoal, type ToleranceOptions } from '../support/goal.js';

/** The method and the tolerance of `legendreCoefficient`. */
export interface LegendreCoefficientOptions extends ToleranceOptions {
  /**
   * Default `'adaptive'`. `'delic'` gives the value of a rule of 3k + 1 samples, exact for f of degree up to 3k + 1.
   * That has no error estimate of its own, so `error` is its distance from the adaptive value, whose samples count too.
   */
  method?: 'adaptive' | 'delic';
  /** The most calls of f, after which the result is not converged. Default 10⁶ + 60k, and at most 10⁸. */
  maxEvaluations?: number;
}

const MAX_DEGREE = 100_000;
/** Delic's rule takes time in k². */
const MAX_DELIC_DEGREE = 10_000;
/** What the default budget grows by with each degree. */
const EVALUATIONS_PER_DEGREE = 60;

/** With n = 2k + 1 his Bⱼ is the Gauss weight times Pₖ(xⱼ), and it multiplies f less its interpolant at the zeros of Pₖ. */
function delicRule(sampler: Sampler, k: number): number {
  const sample = (x: number): number => sampler.value(x, 0);
  const { nodes, weights } = legendreNodes(2 * k + 1);
  const zeros = legendreNodes(k);
  const barycentric = zeros.nodes.map(
    (x, j) => (j % 2 === 0 ? 1 : -1) * Math.sqrt((1 - x) * (1 + x) * zeros.weights[j]),
  );
  const interpolant = k > 0 ? barycentricInterpolant(zeros.nodes, zeros.nodes.map(sample), barycentric) : () => 0;
  const sum = new RunningSum();
  for (const [j, x] of nodes.entries()) sum.add(weights[j] * legendreP(k, x) * (sample(x) - interpolant(x)));
  return sum.value;
}

/**
 * The moment ∫₋₁¹ f(x)·Pₖ(x) dx. Times k + ½, it is the coefficient of Pₖ in the Legendre series of f.
 * @param f A function on [−1, 1].
 * @param k The degree, a whole number up to 100,000, or 10,000 for `'delic'`.
 * @param options The method and the tolerance.
 * @returns The integral, with its error.
 * @throws `NOT_FINITE` where f is not finite on more than isolated points; `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for
 *   another k.
 * @example legendreCoefficient(Math.exp, 2).value // 0.14312574025895
 */
export function legendreCoefficient(f: Integrand, k: number, options: LegendreCoefficientOptions = {}): Estimate {
  const sample = numeric('f', f);
  checkSize('k', k, 0, MAX_DEGREE);
  const plainGoal = readGoal(options);
  // Rounding x moves Pₖ by about k units in the last place.
  const goal = { ...plainGoal, floor: Math.min(plainGoal.rtol, plainGoal.floor * (1 + k / 4)) };
  const budget = new Budget(options.maxEvaluations ?? goal.maxEvaluations + EVALUATIONS_PER_DEGREE * k);
  const isFixed = checkChoice('method', options.method ?? 'adaptive', ['adaptive', 'delic']) === 'delic';
  if (isFixed) {
    checkLimit('k', k, MAX_DELIC_DEGREE);
    checkSize('maxEvaluations', budget.left, 3 * k + 1, Infinity);
  }
  const fixed = isFixed ? delicRule(new Sampler(f, budget, 1, new Peak()), k) : NaN;
  const product: Integrand = (x) => sample(x) * legendreP(k, x);
  const part = integratePieces(
    [
      { f: product, lo: -1, hi: 0 },
      { f: product, lo: 0, hi: 1 },
    ],
    goal,
    budget,
  );
  return conclude(
    goal,
    isFixed ? { ...part, value: fixed, error: Math.abs(fixed - part.value) + part.error } : part,
    budget.used,
  );
}
