/**
 * The Maclaurin series (2.16) of Li and Slevinsky (2018), as −λ/k² with z = kδ:
 * Σ tₙ·g/(g + 2n), where g = d + 2 − α, t₀ = 1 and tₙ = −tₙ₋₁·z²/(2(n + 1)(2n + d)).
 */
import { dd, ddAdd, ddAddNumber, ddDiv, ddDivNumber, ddMul, twoProduct, twoSum } from '@abscissa/linalg/internal';

/** Up to here the terms' sizes add up to at most some twenty times their sum. */
export function maclaurinIsStable(dimension: number, z: number): boolean {
  return z * z <= 36 + 6 * Math.min(dimension - 1, 8) + 4 * dimension;
}

export function maclaurin(dimension: number, alpha: number, z: number): number {
  const gap = dimension + 2 - alpha;
  let sum = 1;
  for (let n = 1, term = 1; Math.abs(term) > 1e-17 * sum; n++) {
    term *= (-z * z) / (2 * (n + 1) * (2 * n + dimension));
    sum += (term * gap) / (gap + 2 * n);
  }
  return sum;
}

/** Double-double keeps a double's digits while no term exceeds the sum by more than this. */
const MAX_CANCELLATION = 1e17;

/** The same in double-double. NaN where even that cancels. */
export function preciseMaclaurin(dimension: number, alpha: number, z: number): number {
  const gap = twoSum(dimension + 2, -alpha);
  const square = twoProduct(-z, z);
  let term = gap;
  let sum = dd(1);
  let largest = 1;
  // The sum is at most 1, so the loop ends at once where the terms grow too far.
  for (let n = 1; Math.abs(term.hi) > 1e-18 * Math.abs(sum.hi) * gap.hi && largest < MAX_CANCELLATION; n++) {
    term = ddDivNumber(ddMul(term, square), 2 * (n + 1) * (2 * n + dimension));
    const share = ddDiv(term, ddAddNumber(gap, 2 * n));
    sum = ddAdd(sum, share);
    largest = Math.max(largest, Math.abs(share.hi));
  }
  return largest < MAX_CANCELLATION * sum.hi ? sum.hi : NaN;
}
