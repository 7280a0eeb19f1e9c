/** A minimum in one variable: golden section with parabolic steps (Brent 1973, chapter 5). */
import { counted, type ToleranceOptions } from '@abscissa/differentiation/internal';
import { checkInterval, checkSize, readTolerance, refuse } from '@abscissa/linalg/internal';
import type { Minimum } from '../local/objective.js';

/** Options of `minimizeScalar`. */
export interface ScalarOptions extends ToleranceOptions {
  /** How closely to bracket x, as a share of it. Default 1e-10. Rounding in f leaves a smooth minimum about 8 digits. */
  rtol?: number;
  /** How closely to bracket x, whatever its size. Default 0. */
  atol?: number;
  /** The most calls of f, at least 3. Default 500. */
  maxEvaluations?: number;
}

interface Point {
  x: number;
  value: number;
}

interface Search {
  /** f at x, with NaN read as +∞. */
  at(x: number): Point;
  /** The shortest step from x that the tolerance makes worth taking. */
  leastStep(x: number): number;
  /** How many more evaluations are allowed. */
  remaining(): number;
}

/** (3 − √5)/2. */
const GOLDEN_SECTION = 0.3819660112501051;
const SCAN_POINTS = 64;
/** Evaluations kept back for the ends of the interval. */
const RESERVE = 2;
/** In least steps: far enough that the uncertainty in x does not bend the profile of a pole. */
const POLE_DISTANCE = 100;

/** The step from `best` to the vertex of the parabola through three points. */
function parabolicStep(best: Point, second: Point, third: Point): number {
  const [u, v] = [second.x - best.x, third.x - best.x];
  const [slopeU, slopeV] = [(second.value - best.value) / u, (third.value - best.value) / v];
  return (u - (u - v) * (slopeU / (slopeU - slopeV))) / 2;
}

function between(from: number, to: number, fraction: number): number {
  return from * (1 - fraction) + to * fraction;
}

/** Shrinks [a, b] around the lowest point seen, beginning with `start`. */
function descend(
  { at, leastStep, remaining }: Search,
  [a, b]: readonly number[],
  start: Point,
): { best: Point; converged: boolean } {
  let best = start;
  let [second, third] = [best, best];
  let [step, stepBefore] = [0, 0];
  let converged = false;
  while (best.value > -Infinity) {
    const least = leastStep(best.x);
    converged = Math.max(best.x - a, b - best.x) <= 2 * least;
    if (converged || remaining() <= RESERVE) break;
    const farEnd = best.x - a > b - best.x ? a : b;
    const proposal = parabolicStep(best, second, third);
    if (
      Math.abs(proposal) < Math.abs(stepBefore) / 2 &&
      Math.abs(stepBefore) > least &&
      best.x + proposal > a &&
      best.x + proposal < b
    ) {
      const isCramped = Math.min(best.x + proposal - a, b - best.x - proposal) < 2 * least;
      [stepBefore, step] = [step, isCramped ? Math.sign(farEnd - best.x) * least : proposal];
    } else {
      [stepBefore, step] = [farEnd - best.x, between(best.x, farEnd, GOLDEN_SECTION) - best.x];
    }
    const next = at(best.x + (Math.abs(step) >= least ? step : Math.sign(step || farEnd - best.x) * least));
    const [kept, dropped] = next.value < best.value ? [next, best] : [best, next];
    if (dropped.x < kept.x) a = dropped.x;
    else b = dropped.x;
    if (kept === next) [third, second, best] = [second, best, next];
    else if (next.value <= second.value || second === best) [third, second] = [second, next];
    else if (next.value <= third.value || third === best || third === second) third = next;
  }
  return { best, converged };
}

/**
 * Whether f plunges without bound at `best`. Towards a minimum, even a cusp, each tenfold approach gains less than
 * the one before. Towards a pole it gains as much or more, right down to `best`, and unlike
 * noise it accounts for a fair share of `depth`, the whole descent.
 */
function isPole(
  { at, leastStep, remaining }: Search,
  [lower, upper]: readonly number[],
  best: Point,
  depth: number,
): boolean {
  const distance = POLE_DISTANCE * leastStep(best.x);
  return [1, -1].some((side) => {
    const points = [1, 10, 100].map((times) => best.x + side * times * distance);
    if (points[2] < lower || points[2] > upper || remaining() < points.length) return false;
    const [near, middle, far] = points.map((x) => at(x).value);
    const isAboveNoise = far - middle > 1e-6 * Math.abs(middle) && near - best.value > 1e-3 * depth;
    return isAboveNoise && middle - near > 0.95 * (far - middle) && near - best.value > middle - near;
  });
}

/**
 * A local minimum of f on [a, b], or an end of it if that is lower. f may return NaN outside its domain. At a smooth
 * minimum, rounding in f limits x to about half the digits.
 * @param f It may return NaN outside its domain, and is not called outside the interval.
 * @param interval A finite [a, b] with a < b.
 * @param options The tolerances and the budget.
 * @returns The place and the value. A pole has not converged.
 * @throws `INVALID_ARGUMENT` or `NOT_FINITE` for a bad interval or option.
 * @example minimizeScalar(Math.cos, [0, 6]).x // 3.14159265
 */
export function minimizeScalar(
  f: (x: number) => number,
  interval: ArrayLike<number>,
  options: ScalarOptions = {},
): Minimum<number> {
  const sample = counted('f', f);
  const ends = checkInterval('interval', interval);
  const { rtol } = readTolerance(options, 1e-10);
  const { atol = 0, maxEvaluations = 500 } = options;
  checkSize('maxEvaluations', maxEvaluations, 3, Number.MAX_SAFE_INTEGER);
  const at = (x: number): Point => {
    const value = sample(x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  };

  const [lower, upper] = ends;
  const floor = Number.EPSILON ** 1.5 * Math.min(upper - lower, 1);
  const search: Search = {
    at,
    leastStep: (x) => Math.max(atol / 2, Math.max(rtol / 2, Number.EPSILON) * Math.abs(x), floor),
    remaining: () => maxEvaluations - sample.evaluations,
  };

  let start = at(between(lower, upper, GOLDEN_SECTION));
  for (let k = 2; start.value === Infinity && k <= SCAN_POINTS; k++) {
    start = at(between(lower, upper, (k * GOLDEN_SECTION) % 1));
  }
  if (start.value === Infinity) refuse('f', f, 'finite somewhere in the interval', 'NOT_FINITE');
  let { best, converged } = descend(search, ends, start);
  const found = best;
  for (const end of ends.map(at)) if (end.value <= best.value) best = end;
  if (Math.abs(best.x - found.x) > 4 * search.leastStep(found.x) && best.value < found.value) {
    // An end that is lower than the valley found may itself be on the slope of another.
    ({ best, converged } = descend(search, [Math.min(best.x, found.x), Math.max(best.x, found.x)], best));
  }
  converged &&= best.value > -Infinity && !isPole(search, ends, best, start.value - best.value);
  return { x: best.x, value: best.value, evaluations: sample.evaluations, converged };
}
