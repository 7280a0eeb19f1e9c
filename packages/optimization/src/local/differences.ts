/** Gradients and Hessians by differences that stay inside the bounds, with steps in proportion to the scales. */
import { derivative } from '@abscissa/differentiation';
import { Matrix } from '@abscissa/linalg';
import { type Box, nudged, type Steps, slopeThrough, stepsWithin } from '../support/box.js';
import type { Care, Objective, Sample } from './objective.js';

/** Steps as shares of a variable's scale: near the square and cube roots of the rounding unit. */
export const STEP = { forward: 1.5e-8, central: 6e-6 };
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

type Scalar = (x: Float64Array) => number;

/** For where fixed steps disagree or leave the domain. */
function searchedSlope(f: Scalar, box: Box, { x, value }: Sample, j: number): number {
  const along = (position: number): number => {
    const at = x.slice();
    at[j] = position;
    return position === x[j] ? value : f(at);
  };
  const interval = [box.lower[j], box.upper[j]] as [number, number];
  return derivative(along, x[j], { interval, maxEvaluations: MAX_ADAPTIVE_EVALUATIONS }).value;
}

/** The slope from both steps, of which the first gave `rise`. */
function carefulSlope(f: Scalar, box: Box, at: Sample, j: number, care: Care, { a, b }: Steps, rise: number): number {
  const { x, value } = at;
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
  if (!Number.isFinite(slope) && care !== 'forward') slope = searchedSlope(f, box, at, j);
  // At the edge of the domain, one side must do.
  return Number.isFinite(slope) ? slope : Number.isFinite(rise) ? rise / a : otherRise / b;
}

function slopeOf(f: Scalar, box: Box, at: Sample, j: number, care: Care, size: number): number {
  const steps = stepsFor(box, at.x, j, size);
  const { a, b } = steps;
  if (a === 0 || a === b) return 0;
  const rise = f(nudged(box, at.x, j, a)) - at.value;
  return care === 'forward' && Number.isFinite(rise) ? rise / a : carefulSlope(f, box, at, j, care, steps, rise);
}

/** The gradient of f, which may change its argument. It is 0 for a fixed variable. */
export function differenceGradient(f: Scalar, box: Box, at: Sample, care: Care, scales: Float64Array): Float64Array {
  const gradient = new Float64Array(scales.length);
  const share = care === 'forward' ? STEP.forward : STEP.central;
  for (let j = 0; j < gradient.length; j++) gradient[j] = slopeOf(f, box, at, j, care, share * scales[j]);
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
