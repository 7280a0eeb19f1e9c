/**
 * Line-search methods (Nocedal and Wright 2006, chapters 3 and 6): BFGS on the inverse Hessian, and Newton's method
 * with the Hessian's eigenvalues made positive and a step along any direction of negative curvature.
 */
import { eigSymmetric, Matrix, matvec, transpose } from '@abscissa/linalg';
import { euclideanNorm, innerProduct } from '@abscissa/linalg/internal';
import { type Objective, type Sample, stepped } from './objective.js';

interface Iterate extends Sample {
  gradient: Float64Array;
}

/** The constants of the Wolfe conditions: sufficient decrease, and a flatter slope. */
const DECREASE = 1e-4;
const CURVATURE = 0.9;
const MAX_TRIALS = 80;

/** A point along `direction` that meets the weak Wolfe conditions, or at least is lower. */
function lineSearch(
  objective: Objective,
  from: Iterate,
  direction: Float64Array,
  careful: boolean,
): Iterate | undefined {
  const slope = innerProduct(from.gradient, direction);
  const rounding = 2 * Number.EPSILON * Math.abs(from.value);
  let best: Iterate | undefined;
  let [low, high, length] = [0, Infinity, 1];
  for (let trial = 0; trial < MAX_TRIALS && slope <= 0; trial++) {
    const { x, value } = objective.at(stepped(from.x, length, direction));
    if (value === -Infinity) return { x, value, gradient: from.gradient };
    const rise = value - from.value;
    const isLower = rise < 0 && rise <= DECREASE * length * slope;
    // Near the minimum f changes by less than its rounding, and only the gradient can still show progress.
    if (isLower || (trial === 0 && Math.abs(rise) <= rounding)) {
      const next = { x, value, gradient: objective.gradient(x, careful) };
      if (!isLower && euclideanNorm(next.gradient) < euclideanNorm(from.gradient) / 2) return next;
      if (isLower) best = next;
      if (!(innerProduct(next.gradient, direction) < CURVATURE * slope)) return best;
      low = length;
    } else if (objective.isNegligible(best?.x ?? from.x, x) || -slope * length < rounding / 8) {
      return best;
    } else {
      high = length;
    }
    const parabola = (-slope * length * length) / (2 * (rise - slope * length));
    if (high === Infinity) length *= 4;
    else length = low > 0 ? (low + high) / 2 : Math.min(length / 2, Math.max(length / 16, parabola || 0));
  }
  return best;
}

/** Follows the directions that `direct` gives until they stop leading anywhere. */
function follow(
  objective: Objective,
  start: Sample,
  careful: boolean,
  direct: (current: Iterate, previous?: Iterate) => Float64Array,
): Sample {
  let current: Iterate = { ...start, gradient: objective.gradient(start.x, careful) };
  let previous: Iterate | undefined;
  // Fixed differences that are poor make for a crawl, so they get only so long.
  let remaining = careful ? Infinity : 300 + 50 * start.x.length;
  let idle = 0;
  while (remaining-- > 0 && current.gradient.every(Number.isFinite) && objective.mayContinue(current)) {
    const next = lineSearch(objective, current, direct(current, previous), careful);
    if (!next) break;
    [previous, current] = [current, next];
    // The first steps after a start may be short only because the curvature is not yet known.
    idle = objective.isNegligible(previous.x, current.x) ? idle + 1 : 0;
    if (idle >= 3) break;
  }
  return current;
}

/** Downhill, by a modest length whatever the scale of f. */
function steepest({ x, gradient }: Iterate): Float64Array {
  const size = euclideanNorm(gradient) || 1;
  const length = Math.max(1, euclideanNorm(x)) / 4;
  return gradient.map((entry) => -(entry / size) * length);
}

export function bfgs(objective: Objective, start: Sample, careful: boolean): Sample {
  const n = start.x.length;
  let inverse: Float64Array[] | undefined;
  return follow(objective, start, careful, (current, previous) => {
    const s = stepped(current.x, -1, (previous ?? current).x);
    const y = stepped(current.gradient, -1, (previous ?? current).gradient);
    const [curvature, size] = [innerProduct(s, y), euclideanNorm(y)];
    if (curvature > Number.EPSILON * euclideanNorm(s) * size) {
      inverse ??= Array.from({ length: n }, (_, i) => new Float64Array(n).fill(curvature / size / size, i, i + 1));
      const mapped = Float64Array.from(inverse, (row) => innerProduct(row, y));
      const stretch = 1 + innerProduct(y, mapped) / curvature;
      for (let i = 0; i < n; i++) {
        const [row, alongS, alongMapped] = [inverse[i], (stretch * s[i] - mapped[i]) / curvature, s[i] / curvature];
        for (let j = 0; j < n; j++) row[j] += alongS * s[j] - alongMapped * mapped[j];
      }
    }
    return inverse ? Float64Array.from(inverse, (row) => -innerProduct(row, current.gradient)) : steepest(current);
  });
}

export function newton(
  objective: Objective,
  start: Sample,
  careful: boolean,
  hessian: (x: Float64Array, careful: boolean) => Matrix,
): Sample {
  const n = start.x.length;
  return follow(objective, start, careful, (current) => {
    const H = hessian(current.x, careful);
    // In variables that give the Hessian a unit diagonal, one floor suits all its eigenvalues.
    const units = current.x.map((_, i) => Math.sqrt(Math.abs(H.get(i, i))) || 1);
    const scaled = H.toArray().map((row, i) =>
      Array.from(row, (entry, j) => (entry + H.get(j, i)) / 2 / units[i] / units[j]),
    );
    if (!scaled.every((row) => row.every(Number.isFinite))) return steepest(current);
    const { values, vectors } = eigSymmetric(Matrix.from(scaled));
    const largest = Math.max(-values[0], values[n - 1]);
    if (largest === 0) return steepest(current);
    const slopes = matvec(
      transpose(vectors),
      current.gradient.map((entry, i) => entry / units[i]),
    );
    const step = slopes.map((slope, k) => -slope / Math.max(Math.abs(values[k]), 1e-13 * largest));
    if (values[0] < -1e-6 * largest) {
      // At a saddle the gradient has no component along the way out.
      const least =
        1e-2 * Math.max(euclideanNorm(step), euclideanNorm(units.map((unit, i) => unit * (current.x[i] || 1))));
      step[0] = (slopes[0] > 0 ? -1 : 1) * Math.max(Math.abs(step[0]), least);
    }
    return step.every(Number.isFinite) ? matvec(vectors, step).map((entry, i) => entry / units[i]) : steepest(current);
  });
}
