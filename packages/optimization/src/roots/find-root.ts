/** A root of a function of one variable. Whatever the method finds is then tested for being a root. */
import { counted, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkInterval,
  checkNumber,
  checkSize,
  readTolerance,
  refuse,
} from '@abscissa/linalg/internal';
import { type Located, narrow, type Point, type RootMethod, type RootProblem } from './bracket.js';
import { descend, signChanges } from './open.js';

/** Options of `findRoot`. */
export interface RootOptions extends ToleranceOptions {
  /** The error allowed in the root, as a share of it. Default 1e-10, and then it goes on for as long as it gains digits. */
  rtol?: number;
  /** The error allowed in the root, whatever its size. Default 0. */
  atol?: number;
  /**
   * With a bracket the default is 'brent'. From a guess it is 'newton' if there is a `derivative` and else 'secant',
   * and if that fails, a search for a sign change.
   */
  method?: RootMethod;
  /** f′, for Newton's method. Without it, differences stand in. */
  derivative?: (x: number) => number;
  /** The search stops after this many evaluations of f; testing its result may take a few more. Default 3000. */
  maxEvaluations?: number;
}

const PROBE_GROWTH = 16;
/** |f| must grow by this factor from one probe to the next. A cube root grows by 2.5, and a jump by 1. */
const LEAST_RISE = 1.3;
const MAX_PROBES = 40;

/** Refuses NaN. Wording the name of a point costs more than finding a root, so that waits until it is needed. */
function withValue(point: Point): Point {
  if (Number.isNaN(point.y)) checkNumber(`f(${point.x})`, point.y);
  return point;
}

/**
 * How far the root may be from the point found. Going outward from a root, |f| rises steadily. It does not beside a
 * pole or a jump, nor within the band where f is only rounding noise, so the error is where the rise begins.
 */
function uncertainty(
  problem: RootProblem,
  { best, width, residual }: Located,
  range: [number, number],
  scale: number,
): number {
  if (!(width < Infinity && residual < Infinity)) return Infinity;
  const least = Math.max(width, Number.EPSILON * Math.abs(best.x) || 1e-30 * scale);
  let worst = Math.max(width, Number.EPSILON * Math.abs(best.x));
  let risingSides = 0;
  for (let sign = 1; sign >= -1; sign -= 2) {
    let level = residual;
    let direction = 0;
    let rises = 0;
    let onset = 0;
    let isCutOff = false;
    for (let k = 1, distance = least * PROBE_GROWTH; rises < 2 && !isCutOff; k++, distance *= PROBE_GROWTH) {
      if (k > MAX_PROBES) return Infinity;
      const x = Math.max(range[0], Math.min(range[1], best.x + sign * distance));
      const { y } = x === best.x ? best : problem.at(x);
      isCutOff = x !== best.x + sign * distance || Number.isNaN(y);
      if (Math.abs(y) > LEAST_RISE * level && (rises === 0 || Math.sign(y) === direction)) {
        if (rises++ === 0 && k > 1) onset = Math.abs(x - best.x);
      } else if (!isCutOff || k > 2) {
        rises = 0;
        onset = Infinity;
      }
      level = Math.max(level, Math.abs(y));
      direction = Math.sign(y);
    }
    if (rises > 0) risingSides++;
    worst = Math.max(worst, onset);
  }
  return risingSides > 0 || residual === 0 ? worst : Infinity;
}

/**
 * A root of f, inside a bracket [a, b] over which f changes sign, or near a guess. A sign change across a pole or a
 * jump is not a root, and does not converge.
 * @param f It may return NaN outside its domain.
 * @param start A finite bracket [a, b] with a < b, or one guess.
 * @param options The method, the derivative, the tolerances and the budget.
 * @returns The root, with an `error` that covers the band in which f is only rounding noise.
 * @throws `INVALID_ARGUMENT` if f has one sign at both ends of a bracket, or the method needs a bracket and has none;
 * `NOT_FINITE` for a start that is not finite.
 * @example findRoot((x) => x * x - 2, [0, 2]).value // 1.4142135623730951
 */
export function findRoot(
  f: (x: number) => number,
  start: number | ArrayLike<number>,
  options: RootOptions = {},
): Estimate {
  const sample = counted('f', f);
  const tolerance = readTolerance(options, 1e-10);
  const isGuess = typeof start === 'number';
  const range: [number, number] = isGuess ? [-Number.MAX_VALUE, Number.MAX_VALUE] : checkInterval('bracket', start);
  const scale = isGuess ? Math.abs(checkFinite('x0', start)) || 1 : Math.min(1, range[1] - range[0]);
  const derivative = options.derivative === undefined ? undefined : counted('derivative', options.derivative);
  const { method = isGuess ? (derivative ? 'newton' : 'secant') : 'brent', maxEvaluations = 3000 } = options;
  checkChoice('method', method, ['brent', 'bisection', 'newton', 'secant']);
  checkSize('maxEvaluations', maxEvaluations, 1, Number.MAX_SAFE_INTEGER);

  const problem: RootProblem = {
    method,
    at: (x) => ({ x, y: sample(x) }),
    slope(point, reach) {
      if (derivative && method === 'newton') return derivative(point.x);
      const usual = 1e-8 * Math.max(Math.abs(point.x), Math.min(Math.abs(reach), 1));
      const length = Math.max(Math.min(usual, Math.abs(reach) / 64), Number.EPSILON * Math.abs(point.x));
      const over = (step: number): number => (sample(point.x + step) - point.y) / (point.x + step - point.x);
      // Where rounding hides the change in f, a longer step may show it.
      return over(Math.sign(reach) * length) || over(reach / 2);
    },
    isNarrow: (width, x) => tolerance.accepts(width, tolerance.automatic ? 0 : x),
    isSpent: () => sample.evaluations >= maxEvaluations,
  };
  const judge = (located: Located): Estimate => {
    const value = located.best.x;
    const wasCutShort = problem.isSpent();
    const error = wasCutShort ? located.width || Infinity : uncertainty(problem, located, range, scale);
    // A root at zero has no relative error, so it is measured against the scale of the start.
    const isTiny =
      (tolerance.automatic || Math.abs(value) <= error) && tolerance.accepts(error, 1e-3 * Math.min(scale, 1));
    return {
      value,
      error,
      evaluations: sample.evaluations,
      converged: !wasCutShort && (tolerance.accepts(error, value) || isTiny),
    };
  };

  if (!isGuess) {
    const a = withValue(problem.at(range[0]));
    const b = withValue(problem.at(range[1]));
    if (Math.sign(a.y) * Math.sign(b.y) > 0) refuse('f at the ends of the bracket', [a.y, b.y], 'of opposite signs');
    const located = narrow(problem, a, b);
    withValue(located.best);
    return judge(located);
  }

  const guess = { x: start, y: checkFinite(`f(${start})`, sample(start)) };
  const isOpen = method === 'newton' || method === 'secant' || guess.y === 0;
  let result: Estimate = isOpen
    ? judge(descend(problem, guess))
    : { value: start, error: Infinity, evaluations: 1, converged: false };
  if (result.converged || (isOpen && options.method !== undefined)) return result;
  for (const [a, b] of signChanges(problem, guess)) {
    const found = judge(narrow({ ...problem, method: options.method ?? 'brent' }, a, b));
    if (found.converged) return found;
    if (found.error < result.error) result = found;
  }
  return { ...result, evaluations: sample.evaluations };
}
