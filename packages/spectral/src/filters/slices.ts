/**
 * Spectrum slicing by inertia (Austin 2016, §5.6.2). A filter converges fast only if its search space also holds
 * the eigenvalues just outside its interval, so an interval with a crowd beside it is halved until the crowd is small.
 */
import type { Problem } from './problem.js';

export interface Slice {
  low: number;
  high: number;
  /** The number of eigenvalues in it. */
  count: number;
  /** The number within the filter's reach. */
  reached: number;
}

/** Eigenvalues within this fraction of ‖A‖ of a point cannot be told from it by a count. */
export const COUNT_BLUR = 1e-13;
/** A slice narrower than this fraction of ‖A‖ stays whole, so that no cut goes through a multiple eigenvalue. */
const NARROWEST = 1e-9;
/** Where to try cutting, as fractions of the width. */
const CUTS = [0.4871, 0.5419, 0.4233];
/** More eigenvalues than this in one slice make the projected problem the main cost. */
const MAX_COUNT = 120;

/** Slices that cover the eigenvalues in [a, b], for a filter that reaches `reach` radii from its centre. */
export function sliceSpectrum(problem: Problem, a: number, b: number, reach: number): Slice[] {
  const { norm, order, systems } = problem;
  const bound = norm * (1 + COUNT_BLUR);
  const below = (x: number): number => (x <= -bound ? 0 : x >= bound ? order : systems.countBelow(x));
  const divide = (low: number, high: number, before: number, through: number): Slice[] => {
    const count = through - before;
    if (count <= 0) return [];
    const overhang = ((reach - 1) * (high - low)) / 2;
    const reached = Math.max(count, below(high + overhang) - below(low - overhang));
    const easy = reached <= 2 * count + 16 && (count <= MAX_COUNT || reached > order / 2);
    for (const cut of easy || high - low < NARROWEST * norm ? [] : CUTS) {
      const middle = low + cut * (high - low);
      const left = below(middle - 100 * COUNT_BLUR * norm);
      if (left !== below(middle + 100 * COUNT_BLUR * norm)) continue;
      return [...divide(low, middle, before, left), ...divide(middle, high, left, through)];
    }
    return [{ low, high, count, reached }];
  };
  const [low, high] = [Math.max(-bound, a - COUNT_BLUR * norm), Math.min(bound, b + COUNT_BLUR * norm)];
  if (low >= high) return [];
  const [before, through] = [below(low), below(high)];
  problem.checkSubspace(through - before);
  return divide(low, high, before, through);
}
