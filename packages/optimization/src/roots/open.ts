/** From a single guess towards a root: damped Newton or secant steps, or a widening search for a sign change. */
import { type Located, narrow, type Point, type RootProblem, secantStep } from './bracket.js';

const MAX_HALVINGS = 60;
const MAX_WIDENINGS = 200;

function changesSign(a: Point, b: Point): boolean {
  return Math.sign(a.y) * Math.sign(b.y) <= 0;
}

/** Steps for as long as |f| falls. Once f changes sign, the same method goes on inside the bracket. */
export function descend(problem: RootProblem, start: Point): Located {
  let best = start;
  let previous: Point | undefined;
  let width = 0;
  while (best.y !== 0 && !problem.isSpent()) {
    const reach = previous ? previous.x - best.x : Math.max(Math.abs(best.x), 1);
    let step =
      problem.method === 'secant' && previous ? secantStep(best, previous) : -best.y / problem.slope(best, reach);
    // At a stationary point, any step is as good as another.
    if (!Number.isFinite(step)) step = reach;
    let next = best;
    for (let k = 0; k < MAX_HALVINGS && best.x + step !== best.x && !problem.isSpent(); k++, step /= 2) {
      next = problem.at(best.x + step);
      if (changesSign(best, next)) return narrow(problem, next, best);
      if (Math.abs(next.y) < Math.abs(best.y)) break;
    }
    if (!(Math.abs(next.y) < Math.abs(best.y))) break;
    [previous, best] = [best, next];
    width = problem.isSpent() ? Infinity : 0;
  }
  return { best, width, residual: Math.abs(best.y) };
}

/** The sign changes of f on either side of `start`, nearest first. */
export function* signChanges(problem: RootProblem, start: Point): Generator<[Point, Point]> {
  const first = (Math.abs(start.x) || 1) / 50;
  const sides = [first, -first].map((step) => ({ step, end: start, isBlocked: false }));
  for (let k = 0; k < MAX_WIDENINGS; k++) {
    for (const side of sides) {
      if (problem.isSpent()) return;
      const x = side.end.x + side.step;
      if (!Number.isFinite(x) || x === side.end.x) continue;
      const next = problem.at(x);
      // Past the edge of f's domain, the search closes in on that edge instead.
      side.isBlocked ||= Number.isNaN(next.y);
      side.step *= side.isBlocked ? 0.5 : 1.6;
      if (Number.isNaN(next.y)) continue;
      if (changesSign(side.end, next)) yield [side.end, next];
      side.end = next;
    }
  }
}
