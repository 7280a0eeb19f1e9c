/**
 * A local minimum in several variables. Every method can stall short of one, so it is started afresh from where it
 * stopped until that gains nothing, and the point must then be no higher than its surroundings.
 */
import { hessian as differenceHessian, jacobian } from '@abscissa/differentiation';
import { counted, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Matrix, MatrixLike } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkFunction,
  checkLimit,
  checkSize,
  finiteVector,
  readTolerance,
} from '@abscissa/linalg/internal';
import { isOnAsymptote } from './asymptote.js';
import { bfgs, newton } from './descent.js';
import { nelderMead } from './nelder-mead.js';
import { gradientOf, MAX_VARIABLES, type Minimum, type Objective, readMatrix, type Sample } from './objective.js';

export interface MinimizeOptions extends ToleranceOptions {
  /** Default: 'newton' if there is a `hessian`, else 'bfgs'. 'nelder-mead' needs no smoothness. */
  method?: 'bfgs' | 'newton' | 'nelder-mead';
  /** Without it, differences stand in. */
  gradient?: (x: Float64Array) => ArrayLike<number>;
  /** Without it, differences stand in. */
  hessian?: (x: Float64Array) => MatrixLike;
  /** Default 1000 + 200 for each variable, and ten times that for 'nelder-mead'. */
  maxIterations?: number;
}

/** A variable that has grown this much is on its way to infinity. */
const RUNAWAY = 1e100;
const MAX_RESTARTS = 40;
/** Up to this many variables, the diagonals between the axes are probed too. */
const MAX_PAIRED = 12;

/** A clearly lower point near `centre`, if there is one along an axis or a diagonal. */
function lowerNeighbour(
  objective: Objective,
  centre: Sample,
  scales: Float64Array,
  nearest: number,
  noise: number,
): Sample | undefined {
  const n = scales.length;
  for (let i = 0; i < n; i++) {
    for (let j = n <= MAX_PAIRED ? 0 : i; j <= i; j++) {
      for (const [alongI, alongJ] of i === j
        ? [
            [1, 0],
            [-1, 0],
          ]
        : [
            [1, 1],
            [1, -1],
            [-1, 1],
            [-1, -1],
          ]) {
        for (let distance = nearest; distance < 1; distance *= 10) {
          const x = centre.x.slice();
          x[i] += alongI * distance * scales[i];
          x[j] += alongJ * distance * scales[j];
          const probe = objective.at(x);
          if (probe.value < centre.value - noise) return probe;
          if (probe.value > centre.value + noise) break;
        }
      }
    }
  }
  return undefined;
}

/**
 * A local minimum of f, starting from x0. f may return NaN outside its domain. The tolerances apply to the steps in x.
 * @example minimize(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2, [-1.2, 1]).x // [1, 1]
 */
export function minimize(
  f: (x: Float64Array) => number,
  x0: ArrayLike<number>,
  options: MinimizeOptions = {},
): Minimum {
  const sample = counted('f', f);
  const start = finiteVector('x0', x0, 1);
  checkLimit('the length of x0', start.length, MAX_VARIABLES);
  const tolerance = readTolerance(options, 1e-12);
  const { gradient, hessian, method = hessian ? 'newton' : 'bfgs' } = options;
  checkChoice('method', method, ['bfgs', 'newton', 'nelder-mead']);
  if (gradient !== undefined) checkFunction('gradient', gradient);
  if (hessian !== undefined) checkFunction('hessian', hessian);
  const { maxIterations = (1000 + 200 * start.length) * (method === 'nelder-mead' ? 10 : 1) } = options;
  checkSize('maxIterations', maxIterations, 0, Number.MAX_SAFE_INTEGER);

  // A variable that goes to zero has no relative error, so it is measured against its start.
  const floors = start.map((entry) => Math.min(Math.abs(entry) || 1, 1));
  let iterations = 0;
  let isStopped = false;
  const objective: Objective = {
    at(x) {
      const value = x.every(Number.isFinite) ? sample(x.slice()) : NaN;
      return { x, value: Number.isNaN(value) ? Infinity : value };
    },
    gradient: gradientOf(sample, gradient),
    isNegligible: (from, to) =>
      from.every((entry, i) => tolerance.accepts(Math.abs(to[i] - entry), Math.max(Math.abs(entry), 1e-3 * floors[i]))),
    mayContinue({ x, value }) {
      isStopped ||=
        iterations++ >= maxIterations ||
        value === -Infinity ||
        x.some((entry, i) => Math.abs(entry) > RUNAWAY * (1 + Math.abs(start[i])));
      return !isStopped;
    },
  };
  const curvature = (x: Float64Array, adaptive: boolean): Matrix => {
    if (hessian) return readMatrix('hessian(x)', hessian(x.slice()), x.length, x.length);
    const settings = { adaptive, maxEvaluations: 80 };
    return gradient ? jacobian(gradient, x, settings).value : differenceHessian(sample, x, settings).value;
  };

  let current: Sample = { x: start, value: checkFinite('f(x0)', sample(start.slice())) };
  const scalesAt = ({ x }: Sample): Float64Array => x.map((entry, i) => Math.max(Math.abs(entry), floors[i]));
  let converged = false;
  for (let round = 0; round < MAX_RESTARTS && !converged && !isStopped; round++) {
    const before = current;
    if (method === 'nelder-mead') current = nelderMead(objective, current, scalesAt(current));
    else
      current =
        method === 'bfgs' ? bfgs(objective, current, round > 0) : newton(objective, current, round > 0, curvature);
    isStopped ||= current.value === -Infinity;
    const noise = 16 * Number.EPSILON * Math.abs(current.value);
    const scales = scalesAt(current);
    const nearest = Math.max(1e-7, Math.min(0.1, 10 * tolerance.rtol), Math.min(0.1, 10 * (options.atol ?? 0)));
    const hasMoved = current.x.some((entry, i) => Math.abs(entry - before.x[i]) > nearest * scales[i]);
    if (isStopped || round === 0 || (hasMoved && current.value < before.value - noise)) continue;
    const lower = lowerNeighbour(objective, current, scales, nearest, noise);
    isStopped = !lower && isOnAsymptote(objective, start, current, noise);
    converged = !lower && !isStopped;
    current = lower ?? current;
  }
  return { x: current.x, value: current.value, evaluations: sample.evaluations, converged };
}
