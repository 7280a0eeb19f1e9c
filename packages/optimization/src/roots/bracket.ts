/**
 * Narrows a sign change down to neighbouring doubles. The method proposes a point, and bisection takes over whenever
 * the steps fail to halve, as in Brent (1973).
 */

export type RootMethod = 'brent' | 'bisection' | 'newton' | 'secant';

export interface Point {
  x: number;
  y: number;
}

export interface RootProblem {
  readonly method: RootMethod;
  at(x: number): Point;
  /** f′ at a point, from steps no longer than `reach`. */
  slope(point: Point, reach: number): number;
  /** Whether a bracket of this width around x is narrow enough. */
  isNarrow(width: number, x: number): boolean;
  isSpent(): boolean;
}

export interface Located {
  best: Point;
  /** How far the root can be from `best`, if f is exact. */
  width: number;
  /** The largest |f| within that distance. */
  residual: number;
}

/** After this many plain bisections, the root's order of magnitude is in doubt and the exponent is bisected. */
const PLAIN_BISECTIONS = 4;

export function secantStep(a: Point, b: Point): number {
  return (b.x - a.x) * (a.y / (a.y - b.y));
}

/** The step from `best` to the zero of x as a quadratic in y, or as a line where there are only two points. */
function inverseQuadraticStep(best: Point, previous: Point, far: Point): number {
  const linear = secantStep(best, previous);
  if (previous === far || previous.y === far.y) return linear;
  return linear + (secantStep(best, far) - linear) * (previous.y / (previous.y - far.y));
}

function midpoint(a: number, b: number, byExponent: boolean): number {
  const small = Math.min(Math.abs(a), Math.abs(b));
  const large = Math.max(Math.abs(a), Math.abs(b));
  if (byExponent && Math.sign(a) * Math.sign(b) < 0) return 0;
  if (!byExponent || large < 16 * small) return a / 2 + b / 2;
  return Math.sign(a + b) * Math.sqrt(large) * Math.sqrt(Math.max(small, large * 2 ** -64, Number.MIN_VALUE));
}

export function narrow(problem: RootProblem, first: Point, second: Point): Located {
  let best = first;
  let far = second;
  let previous = far;
  const coarsest = Math.abs(far.x / 2 - best.x / 2) * 2 ** -20;
  let lastStep = Infinity;
  let stepBefore = Infinity;
  let bisections = 0;
  while (true) {
    if (Math.abs(far.y) < Math.abs(best.y)) {
      previous = best;
      best = far;
      far = previous;
    }
    if (best.y === 0) return { best, width: 0, residual: 0 };
    const gap = far.x - best.x;
    const least = Math.max(Number.EPSILON * Math.abs(best.x), Number.MIN_VALUE);
    const isDone = Math.abs(gap) <= 2 * least || (Math.abs(gap) <= coarsest && problem.isNarrow(Math.abs(gap), best.x));
    if (isDone || problem.isSpent()) return { best, width: Math.abs(gap), residual: Math.abs(far.y) };

    let step = NaN;
    if (problem.method === 'brent') step = inverseQuadraticStep(best, previous, far);
    if (problem.method === 'secant') step = secantStep(best, previous);
    if (problem.method === 'newton') step = -best.y / problem.slope(best, gap);
    let x = best.x + (Math.abs(step) < least ? Math.sign(gap) * least : step);
    if (step / gap >= 0 && step / gap < 0.75 && Math.abs(step) < stepBefore / 2 && lastStep > least) {
      stepBefore = lastStep;
      lastStep = Math.abs(step);
    } else {
      x = midpoint(best.x, far.x, ++bisections > PLAIN_BISECTIONS);
      stepBefore = lastStep = Math.max(Math.abs(x - best.x), 2 * least);
    }
    const next = problem.at(x);
    if (Number.isNaN(next.y)) return { best: next, width: Infinity, residual: Infinity };
    if (Math.sign(next.y) === Math.sign(far.y)) far = best;
    previous = best;
    best = next;
  }
}
