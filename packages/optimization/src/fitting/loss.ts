/**
 * Robust losses ρ(t²), with t = r/scale, as residuals sign(r)·scale·√ρ whose plain sum of squares is the loss. Each is
 * given as the factor on r and the slope of the product.
 */

/** How a residual counts: by its square, or beyond `lossScale` about linearly ('huber', 'soft-l1') or as a logarithm. */
export type Loss = 'squares' | 'huber' | 'soft-l1' | 'cauchy';

export const LOSSES: readonly Loss[] = ['squares', 'huber', 'soft-l1', 'cauchy'];

/** Below this, t² is lost beside 1, and every loss is the square. */
const TINY = 1e-8;

/** √ρ(t²)/t for t ≥ 0. */
export function lossFactor(loss: Loss, t: number): number {
  if (t < TINY) return 1;
  if (loss === 'huber') return t <= 1 ? 1 : Math.sqrt(2 * t - 1) / t;
  if (loss === 'soft-l1') return Math.sqrt(2 / (1 + Math.hypot(1, t)));
  return Math.sqrt(t > 1 / TINY ? 2 * Math.log(t) : Math.log1p(t * t)) / t;
}

/** The derivative of √ρ(t²). */
export function lossSlope(loss: Loss, t: number): number {
  const inverse = loss === 'huber' ? Math.max(1, t) : loss === 'soft-l1' ? Math.hypot(1, t) : 1 + t * t;
  return 1 / (inverse * lossFactor(loss, t));
}
