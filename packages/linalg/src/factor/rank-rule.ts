/** How least squares decides a rank, and the scaling of columns that makes it independent of their units. */

import { checkNonNegative } from '../core/checks.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import type { Shaped } from '../storage/shape.js';
import { isEven } from './equilibrate.js';

/** Which singular values count as zero: those up to `rtol` times the largest, with the columns scaled or as given. */
export interface RankRule {
  rtol: number;
  scaled: boolean;
}

export function rankRule(A: Shaped, rtol?: number): RankRule {
  return rtol === undefined
    ? { rtol: defaultRankTolerance(A), scaled: true }
    : { rtol: checkNonNegative('rtol', rtol), scaled: false };
}

/** Powers of two that bring columns of these sizes near 1: all the same one where the sizes are alike. */
export function columnFactors(sizes: Float64Array): Float64Array {
  const common = unitScale(largestMagnitude(sizes));
  const isAlike = isEven(sizes.map((size) => (size === 0 ? 1 : common * size)));
  return sizes.map((size) => (isAlike || size === 0 ? common : unitScale(size)));
}

export function isUniform(factors: Float64Array): boolean {
  return factors.every((factor) => factor === factors[0]);
}

/** The fraction of the largest singular value up to which one counts as zero, unless the caller says otherwise. */
function defaultRankTolerance({ rows, cols }: Shaped): number {
  return Math.max(rows, cols) * Number.EPSILON;
}
