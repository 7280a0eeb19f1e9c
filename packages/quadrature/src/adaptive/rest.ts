/** What a series lacks of its sum, by Wynn's ε algorithm. It serves the shells at an end, and the masses that check them. */
import { Convergence, NonlinearTable } from '@abscissa/extrapolation/internal';

/** The ε algorithm uses at most this many terms. More only magnify rounding. */
export const MAX_TERMS = 16;
/** A value within this many times its own noise of the best one does not contradict it. */
const NOISE_MARGIN = 4;

/** The rest after all the `terms`, as the first `most` of them foretell it, and how many it took. */
export function restOf(
  terms: number[],
  noise: (k: number) => number,
  most = terms.length,
): { rest: number; error: number; used: number } {
  const table = new NonlinearTable('wynn');
  const convergence = new Convergence();
  let [sum, used, dissent] = [0, 0, 0];
  for (let k = 0; k < terms.length; k++) {
    sum += terms[k];
    if (k >= most) continue;
    const extrapolant = table.push(sum, noise(k));
    convergence.push(extrapolant);
    if (convergence.value === extrapolant.value) used = k + 1;
    // The best value must also answer to the next, unless that one is mostly noise.
    if (k <= used) dissent = Math.abs(extrapolant.value - convergence.value) - NOISE_MARGIN * extrapolant.noise || 0;
  }
  return { rest: convergence.value - sum, error: Math.max(convergence.error, dissent), used };
}
