/** Gradients and Hessians by differences that stay inside the bounds, with steps in proportion to the scales. */
import { derivative } from '@abscissa/differentiation';
import { Matrix } from '@abscissa/linalg';
import { type Box, nudged, type Steps, slopeThrough, stepsWithin } from '../support/box.js';
import type { Care, Objective, Sample } from './objective.js';

/** Steps as shares of a variable's scale: near the square and cube roots of the rounding unit. */
export const STEP = { forward: 1.5e-8, central: 6e-6, adaptive: 6e-6 };
/** A Hessian is a difference of differences. */
const HESSIAN_STEP = 1e-4;
/** A step is at least this share of its variable, so that it is not rounded away. */
const LEAST_STEP = 16 * Number.EPSILON;
/** Differences at two steps that agree to this share of the change in f are extrapolated. Others need a search. */
const SMOOTH = 1e-3;
const MAX_ADAPTIVE_EVALUATIONS = 120;

function stepsFor(box: Box, x: Float64Array, j: number, size: number): Steps {
  return stepsWithin(box, x, j, Math.max(size, LEAST_STEP * Math.abs(x[j])));
}

/** The gradient of f, which may change its argument. It is 0 for a fixed variable. */
export function differenceGradient(
  f: (x: Float64Array) => number,
  box: Box,
  { x, value }: Sample,
  care: Care,
  scales: Float64Array,
): Float64Array {
  const adaptively = (j: number): number => {
    const along = (position: number): number => {
      const at = x.slice();
      at[j] = position;
      return position === x[j] ? value : f(at);
    };
    return derivative(along, x[j], { interval: [box.lower[j], box.upper[j]], maxEvaluations: MAX_ADAPTIVE_EVALUATIONS })
      .value;
  };
  const gradient = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    const { a, b } = stepsFor(box, x, j, STEP[care] * scales[j]);
    if (a === 0 || a === b) continue;
    const rise = f(nudged(box, x, j, a)) - value;
    if (care === 'forward' && Number.isFinite(rise)) {
      gradient[j] = rise / a;
      continue;
    }
    const otherRise = f(nudged(box, x, j, b)) - value;
    let slope = slopeThrough(a, rise, b, otherRise);
    if (care === 'adaptive' && Number.isFinite(slope)) {
      const { a: c, b: d } = stepsFor(box, x, j, 2 * Math.abs(a));
      const wider = slopeThrough(c, f(nudged(box, x, j, c)) - value, d, f(nudged(box, x, j, d)) - value);
      const gap = slope - wider;
      const isSmooth =
        Math.abs(gap * a) <= SMOOTH * (Math.abs(rise) + Math.abs(otherRise)) &&
        Math.abs((c * d) / (4 * a * b) - 1) < SMOOTH;
      slope = isSmooth ? slope + gap / 3 : NaN;
    }
    if (!Number.isFinite(slope) && care !== 'forward') slope = adaptively(j);
    // At the edge of the domain, one side must do.
    gradient[j] = Number.isFinite(slope) ? slope : Number.isFinite(rise) ? rise / a : otherRise / b;
  }
  return gradient;
}

/** The Hessian as differences of the gradient. It is not symmetric, and has NaN where the domain ends. */
export function differenceHessian(objective: Objective, at: Sample): Matrix {
  const { box, scales, landscape } = objective;
  const n = at.x.length;
  const H = Matrix.zeros(n, n);
  const gradientAt = (x: Float64Array): Float64Array => {
    const sample = landscape.isExact ? { x, value: at.value } : objective.at(x);
    return sample.value < Infinity ? landscape.gradient(sample, 'central', scales) : x.map(() => NaN);
  };
  const centre = gradientAt(at.x);
  for (let j = 0; j < n; j++) {
    const { a, b } = stepsFor(box, at.x, j, (landscape.isExact ? STEP.central : HESSIAN_STEP) * scales[j]);
    if (a === 0 || a === b) continue;
    const [first, second] = [a, b].map((step) => gradientAt(nudged(box, at.x, j, step)));
    for (let i = 0; i < n; i++) H.data[j * n + i] = slopeThrough(a, first[i] - centre[i], b, second[i] - centre[i]);
  }
  return H;
}
