/** How least squares decides a rank, and the scaling of columns that makes it independent of their units. */

import { checkNonNegative } from '../core/checks.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import type { Shaped } from '../storage/shape.js';
import { EVEN_RATIO } from './equilibrate.js';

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

/** Replaces the sizes of columns with powers of two that bring them near 1: the same one where the sizes are alike. */
export function columnFactors(sizes: Float64Array): Float64Array {
  const largest = largestMagnitude(sizes);
  const common = unitScale(largest);
  let isAlike = true;
  for (let j = 0; j < sizes.length; j++) isAlike &&= sizes[j] === 0 || EVEN_RATIO * sizes[j] >= largest;
  for (let j = 0; j < sizes.length; j++) sizes[j] = isAlike || sizes[j] === 0 ? common : unitScale(sizes[j]);
  return sizes;
}

export function isUniform(factors: Float64Array): boolean {
  return factors.every((factor) => factor === factors[0]);
}

/** The fraction of the largest singular value up to which one counts as zero, unless the caller says otherwise. */
function defaultRankTolerance({ rows, cols }: Shaped): number {
  return Math.max(rows, cols) * Number.EPSILON;
}
