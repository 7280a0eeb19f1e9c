/**
 * Spectrum slicing by inertia (Austin 2016, §5.6.2). A search converges fast only if its space also holds the
 * eigenvalues just outside its interval, so an interval with a crowd beside it is halved until the crowd is small.
 */
import type { Problem } from './problem.js';
import type { SymmetricProblem } from './symmetric-problem.js';

export interface Slice {
  low: number;
  high: number;
  /** The number of eigenvalues to find in it: all, but for a multiple one of which fewer are wanted. */
  count: number;
  /** The number within the search's reach. */
  reached: number;
}

/** A slice narrower than this fraction of ‖A‖ stays whole, so that no cut goes through a multiple eigenvalue. */
const NARROWEST = 1e-9;
/** Where to try cutting, as fractions of the width. */
const CUTS = [0.4871, 0.5419, 0.4233];
/** More eigenvalues than this in one slice make the projected problem the main cost. */
const MAX_COUNT = 120;

/** Where a search of the slice is centred, and how far it looks. Its shifts must stand well apart from rounding. */
export function discOf(problem: Problem, { low, high }: Slice): { center: number; radius: number } {
  const center = (low + high) / 2;
  return { center, radius: Math.max((high - low) / 2, NARROWEST * problem.sizeAt(center)) };
}

/** Slices that cover the eigenvalues in [a, b), for a search that reaches `reach` radii from its centre. */
export function sliceSpectrum(problem: SymmetricProblem, a: number, b: number, reach: number): Slice[] {
  const { order, bounds } = problem;
  const divide = (low: number, high: number, before: number, through: number): Slice[] => {
    const count = through - before;
    if (count <= 0) return [];
    const overhang = ((reach - 1) * (high - low)) / 2;
    const reached = Math.max(count, problem.below(high + overhang) - problem.below(low - overhang));
    const easy = reached <= 2 * count + 16 && (count <= MAX_COUNT || reached > order / 2);
    // With a mass the bounds may be far beyond ‖A‖, and rounding at the far end must not hide what lies near zero.
    const isTooWide = high - low > 4 * problem.sizeAt(Math.max(0, low, -high));
    for (const cut of (easy && !isTooWide) || high - low < NARROWEST * problem.sizeAt(low) ? [] : CUTS) {
      const middle = low + cut * (high - low);
      const left = problem.below(middle - 100 * problem.blurAt(middle));
      if (left !== problem.below(middle + 100 * problem.blurAt(middle))) continue;
      return [...divide(low, middle, before, left), ...divide(middle, high, left, through)];
    }
    return [{ low, high, count, reached }];
  };
  const [low, high] = [Math.max(bounds[0], a), Math.min(bounds[1], b)];
  if (!(low < high)) return [];
  const [before, through] = [problem.below(low), problem.below(high)];
  problem.checkSubspace(through - before);
  return divide(low, high, before, through);
}
