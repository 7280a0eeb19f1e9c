/** Integrals of log-concave functions outward from their peak, by Gauss–Legendre panels. */
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../tables/gauss.js';

/** Sixteen points integrate an exponential or a Gaussian to full precision while it falls by e⁸. */
const MAX_DROP = 8;
/** The rest of the integral is below e⁻³⁹ of the whole. */
const NEGLIGIBLE = -39;
const MAX_STEPS = 4000;

/**
 * ∫₀^end e^exponent(u) du, for a concave exponent that starts at 0 and does not rise much. `width` is the scale
 * on which it first falls, and no panel is wider than `maxWidth`, which keeps the panels small beside any singularity.
 */
export function integrateDecay(
  exponent: (u: number) => number,
  width: number,
  maxWidth: number,
  end = Infinity,
): number {
  let total = 0;
  let start = 0;
  let level = 0;
  let step = width;
  for (let count = 0; count < MAX_STEPS; count++) {
    if (level < NEGLIGIBLE || start >= end) return total;
    step = Math.min(step, maxWidth, end - start);
    const next = exponent(start + step);
    // Far down the slope a panel needs fewer digits, and may fall further.
    if (!(level - next <= MAX_DROP - level)) {
      step /= 2;
      continue;
    }
    let sum = 0;
    for (let k = 0; k < GAUSS_NODES.length; k++)
      sum += GAUSS_WEIGHTS[k] * Math.exp(exponent(start + step * GAUSS_NODES[k]));
    total += step * sum;
    start = step === end - start ? end : start + step;
    level = next;
    step *= 1.5;
  }
  return NaN;
}
