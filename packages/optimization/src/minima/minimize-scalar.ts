/** A minimum in one variable: golden section with parabolic steps (Brent 1973, chapter 5). */
import { counted, readTolerance, type ToleranceOptions } from '@abscissa/differentiation/internal';
import { checkInterval, checkSize, refuse } from '@abscissa/linalg/internal';
import type { Minimum } from './objective.js';

export interface ScalarOptions extends ToleranceOptions {
  /** Default 500. */
  maxEvaluations?: number;
}

interface Point {
  x: number;
  value: number;
}

/** (3 − √5)/2. */
const GOLDEN_SECTION = 0.3819660112501051;
const SCAN_POINTS = 64;

/** The step from `best` to the vertex of the parabola through three points. */
function parabolicStep(best: Point, second: Point, third: Point): number {
  const [u, v] = [second.x - best.x, third.x - best.x];
  const [slopeU, slopeV] = [(second.value - best.value) / u, (third.value - best.value) / v];
  return (u - (u - v) * (slopeU / (slopeU - slopeV))) / 2;
}

/**
 * A local minimum of f on [a, b], or an end of it if that is lower. f may return NaN outside its domain. At a smooth
 * minimum, rounding in f limits x to about half the digits.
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
  const between = (from: number, to: number, fraction: number): number => from * (1 - fraction) + to * fraction;

  let [a, b] = ends;
  let best = at(between(a, b, GOLDEN_SECTION));
  for (let k = 2; best.value === Infinity && k <= SCAN_POINTS; k++) best = at(between(a, b, (k * GOLDEN_SECTION) % 1));
  if (best.value === Infinity) refuse('f', f, 'finite somewhere in the interval', 'NOT_FINITE');
  let [second, third] = [best, best];
  let [step, stepBefore] = [0, 0];
  const floor = Number.EPSILON ** 1.5 * Math.min(b - a, 1);
  let converged = false;
  while (best.value > -Infinity) {
    const least = Math.max(atol / 2, Math.max(rtol / 2, Number.EPSILON) * Math.abs(best.x), floor);
    converged = Math.max(best.x - a, b - best.x) <= 2 * least;
    if (converged || sample.evaluations + 2 >= maxEvaluations) break;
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
  for (const end of ends.map(at)) if (end.value <= best.value) best = end;
  return {
    x: best.x,
    value: best.value,
    evaluations: sample.evaluations,
    converged: converged && best.value > -Infinity,
  };
}
