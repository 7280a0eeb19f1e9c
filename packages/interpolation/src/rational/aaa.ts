/**
 * The AAA algorithm (Nakatsukasa, Sète and Trefethen 2018). Each step makes the worst sample a support point of a
 * barycentric form, and takes the weights from the least singular vector of the Loewner matrix. Long data is fitted
 * on a subset, which grows around each support point, and by the worst samples when a fit to it fails on the whole.
 */
import { checkDistinct } from '@abscissa/differentiation/internal';
import { type Complex, type ComplexVector, Matrix, svd } from '@abscissa/linalg';
import {
  cAbs,
  checkNonNegative,
  checkObject,
  checkSize,
  cScale,
  largestMagnitude,
  unitScale,
} from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { readColumn, readNodes, spanOf } from '../approximant/data.js';
import { type BarycentricInterpolant, createBarycentric } from '../barycentric/interpolant.js';
import { nearestNode } from '../barycentric/poles.js';
import { BarycentricSum } from '../barycentric/sum.js';
import { orthonormalPolynomials } from './orthonormal.js';
import { barycentricRoots, residueAt, sortedRoots, toComplexVector } from './roots.js';

/** When `aaa` stops raising the degree. */
export interface AAAOptions {
  /** The largest error allowed at the samples, relative to the largest value. Default 1e-13. */
  rtol?: number;
  /** The highest degree of numerator and denominator to try, up to 500. Default 100. */
  maxDegree?: number;
}

/** A rational approximation. Its `nodes` are the support points, the samples that it interpolates. */
export interface AAAApproximant extends BarycentricInterpolant {
  /** The bound on the degrees of numerator and denominator: one less than the count of support points. */
  readonly degree: number;
  /** The largest absolute error at the samples. It says nothing of the gaps between them. */
  readonly error: number;
  /** Whether `error` is within `rtol` of the largest value. */
  readonly converged: boolean;
  /** By real and then imaginary part. */
  poles(): ComplexVector;
  /** By real and then imaginary part. */
  zeros(): ComplexVector;
  /** In the order of the poles, which are taken to be simple. */
  residues(): ComplexVector;
}

const MAX_DEGREE = 500;
/** The first subset is every fourth sample, but at least and at most this many. */
const MIN_SUBSET = 256;
const MAX_SUBSET = 2048;
/** Up to this many samples, a check on all of them costs less than a step, so each step has one. */
const ALWAYS_CHECKED = 8192;
/** A check on all the samples adds the worst one from each of this many stretches. */
const STRETCHES = 128;
/** Below this share of the least singular vector, a weight is rounding and its support point is not attained. */
const NEGLIGIBLE_WEIGHT = 1e-15;
/** A pole whose residue is below this is taken for half of a pole–zero pair that rounding made. */
const SPURIOUS_RESIDUE = 1e-13;

/** Ascending samples whose span and largest value are near 1. */
interface Samples {
  x: Float64Array;
  y: Float64Array;
}

interface Fit {
  /** Indices of samples. */
  support: number[];
  weights: Float64Array;
  error: number;
}

function gather(from: Float64Array, indices: number[]): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let k = 0; k < indices.length; k++) picked[k] = from[indices[k]];
  return picked;
}

/**
 * The weights that minimize the linearized residual. A row is weighted by its distance to the support, or the noise in
 * close neighbours would decide alone. The columns are equilibrated, which clustered points need.
 */
function loewnerWeights({ x, y }: Samples, support: number[], subset: number[]): Float64Array {
  const taken = new Set(support);
  const rows = subset.filter((i) => !taken.has(i));
  const [xs, ys, nodes, m] = [gather(x, rows), gather(y, rows), gather(x, support), support.length];
  const ascending = nodes.slice().sort();
  const values = gather(y, support);
  const loewner = Matrix.zeros(Math.max(rows.length, m), m);
  const { data } = loewner;
  const squares = new Float64Array(m);
  for (let i = 0; i < xs.length; i++) {
    const distance = Math.abs(xs[i] - ascending[nearestNode(ascending, xs[i])]);
    for (let j = 0; j < m; j++) {
      const entry = (ys[i] - values[j]) * (distance / (xs[i] - nodes[j]));
      data[i * m + j] = entry;
      squares[j] += entry * entry;
    }
  }
  const scales = squares.map((square) => unitScale(Math.sqrt(square)));
  for (let i = 0; i < xs.length; i++) for (let j = 0; j < m; j++) data[i * m + j] *= scales[j];
  // With too few rows for a unique answer, each vanishing moment of the weights lowers the denominator's degree.
  const largest = largestMagnitude(scales);
  if (rows.length < m - 1) {
    const centered = nodes.map((node) => node - nodes[0]);
    const { vectors } = orthonormalPolynomials(centered, new Float64Array(m).fill(1), m - 2 - rows.length);
    for (const [i, vector] of vectors.entries())
      loewner.data.set(
        vector.map((entry, j) => (entry * scales[j]) / largest),
        (rows.length + i) * m,
      );
  }
  const { V } = svd(loewner);
  return Float64Array.from(scales, (scale, j) =>
    Math.abs(V.get(j, m - 1)) > NEGLIGIBLE_WEIGHT ? (V.get(j, m - 1) * scale) / largest : 0,
  );
}

/** Without the support points of weight zero. */
function attained({ support, weights }: Omit<Fit, 'error'>): Omit<Fit, 'error'> {
  return { support: support.filter((_, j) => weights[j] !== 0), weights: weights.filter((weight) => weight !== 0) };
}

/** The errors at some samples, or at all. */
function misses({ x, y }: Samples, fit: Omit<Fit, 'error'>, subset?: number[]): Float64Array {
  const { support, weights } = attained(fit);
  const [xs, ys] = subset ? [gather(x, subset), gather(y, subset)] : [x, y];
  const errors = new Float64Array(xs.length);
  new BarycentricSum(gather(x, support), gather(y, support), weights).many(xs, errors);
  for (let i = 0; i < xs.length; i++) errors[i] = Number.isNaN(errors[i]) ? Infinity : Math.abs(errors[i] - ys[i]);
  return errors;
}

function indexOfLargest(errors: Float64Array, from = 0, to = errors.length): number {
  let worst = from;
  for (let i = from + 1; i < to; i++) if (errors[i] > errors[worst]) worst = i;
  return worst;
}

function worstOfEachStretch(errors: Float64Array, tolerance: number): number[] {
  const edge = (k: number): number => Math.floor((k * errors.length) / STRETCHES);
  const worst = Array.from({ length: STRETCHES }, (_, k) => indexOfLargest(errors, edge(k), edge(k + 1)));
  return worst.filter((i) => errors[i] > tolerance);
}

/** The samples 1, 2, 4, … places from one, up to the stride of the subset. */
function neighbours(index: number, count: number, stride: number): number[] {
  const near: number[] = [];
  for (let away = 1; away < stride; away *= 2) near.push(index - away, index + away);
  return near.filter((i) => i >= 0 && i < count);
}

/** The first fit within the tolerance, or else the best one; and the subset that it was fitted to. */
function greedyFit(samples: Samples, tolerance: number, maxDegree: number): { fit: Fit; subset: number[] } {
  const count = samples.x.length;
  const size = Math.min(count, Math.max(MIN_SUBSET, Math.min(count >> 2, MAX_SUBSET)));
  let subset = Array.from({ length: size }, (_, k) => Math.round((k * (count - 1)) / Math.max(size - 1, 1)));
  const mean = samples.y.reduce((sum, value) => sum + value, 0) / count;
  let errors: Float64Array = gather(samples.y, subset).map((value) => Math.abs(value - mean));
  let support: number[] = [];
  let best: Fit | undefined;
  while (support.length <= Math.min(maxDegree, count - 1)) {
    for (const k of support) errors[subset.indexOf(k)] = -1;
    support = [...support, subset[indexOfLargest(errors)]];
    if (size < count)
      subset = [...new Set([...subset, ...neighbours(support[support.length - 1], count, count / size)])];
    const fit = { support, weights: loewnerWeights(samples, support, subset), error: 0 };
    errors = misses(samples, fit, subset);
    fit.error = largestMagnitude(errors);
    if (subset.length < count && (fit.error <= tolerance || count <= ALWAYS_CHECKED)) {
      const all = misses(samples, fit);
      subset = [...new Set([...subset, ...worstOfEachStretch(all, Math.max(tolerance, fit.error))])];
      errors = gather(all, subset);
      fit.error = largestMagnitude(all);
      if (best && count > ALWAYS_CHECKED) best.error = largestMagnitude(misses(samples, best, subset));
    }
    if (!best || fit.error < best.error) best = fit;
    if (fit.error <= tolerance) break;
  }
  const fit = best as Fit;
  return { fit: { ...attained(fit), error: largestMagnitude(misses(samples, fit)) }, subset };
}

/** The nodes of a fit, and the coefficients of its numerator and its denominator. */
function partialFractions({ x, y }: Samples, { support, weights }: Fit): [Float64Array, Float64Array, Float64Array] {
  return [gather(x, support), weights.map((weight, j) => weight * y[support[j]]), weights];
}

/** Drops the support point next to each spurious pole (§5), unless that costs accuracy. */
function withoutDoublets(samples: Samples, fit: Fit, subset: number[], tolerance: number): Fit {
  const [nodes, top, bottom] = partialFractions(samples, fit);
  const dropped = new Set<number>();
  for (const pole of barycentricRoots(nodes, bottom)) {
    if (cAbs(residueAt(nodes, top, bottom, pole)) >= SPURIOUS_RESIDUE) continue;
    dropped.add(indexOfLargest(nodes.map((node, j) => (dropped.has(j) ? -Infinity : -Math.abs(node - pole.re)))));
  }
  if (dropped.size === 0) return fit;
  const support = fit.support.filter((_, j) => !dropped.has(j));
  const cleaned = attained({ support, weights: loewnerWeights(samples, support, subset) });
  const error = largestMagnitude(misses(samples, cleaned));
  return error <= (fit.error <= tolerance ? tolerance : 2 * fit.error) ? { ...cleaned, error } : fit;
}

function readAscending(nodes: ArrayLike<number>, values: ArrayLike<number>): [Float64Array, Float64Array] {
  const x = readNodes(nodes);
  const y = readColumn('values', values, x);
  if (x.every((node, i) => i === 0 || x[i - 1] < node)) return [x, y];
  checkDistinct('nodes', x);
  const order = Array.from(x.keys()).sort((i, j) => x[i] - x[j]);
  return [gather(x, order), gather(y, order)];
}

/** The approximant that owns these support points, values and weights. Nothing is checked. */
export function createAAA(
  nodes: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  interval: Interval,
  error: number,
  converged: boolean,
): AAAApproximant {
  const [scale, valueScale] = [unitScale(interval[1] - interval[0]), unitScale(largestMagnitude(values))];
  const [support, bottom] = [nodes.map((node) => node * scale), weights.slice()];
  const top = weights.map((weight, j) => weight * (values[j] * valueScale));
  const roots = (u: Float64Array): ComplexVector =>
    toComplexVector(sortedRoots(barycentricRoots(support, u), 0, 1 / scale));
  const residue = (pole: Complex): Complex =>
    cScale(cScale(residueAt(support, top, bottom, pole), 1 / scale), 1 / valueScale);
  const fields = {
    degree: nodes.length - 1,
    error,
    converged,
    poles: (): ComplexVector => roots(bottom),
    zeros: (): ComplexVector => roots(top),
    residues: (): ComplexVector => toComplexVector(barycentricRoots(support, bottom).map(residue)),
  };
  const identity = { kind: 'aaa', state: () => ({ interval, error, converged }) };
  return createBarycentric(nodes, values, weights, fields, identity, interval);
}

/**
 * A rational function of low degree that fits samples at distinct nodes in any order. It suits functions with poles,
 * branch points or steep fronts, and finds where those are.
 * @param nodes Where the samples were taken: from 1 to 2²⁴, and dense enough to resolve the function.
 * @param values One for each node.
 * @param options The tolerance, and the highest degree.
 * @returns The first fit within the tolerance, or else the best one, with its poles, zeros and residues.
 * @throws `INVALID_ARGUMENT` for a repeated node; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN or
 *   infinity; `LIMIT_EXCEEDED` past the limits.
 * @example aaa([0, 1, 2, 3, 4], [1, 1 / 2, 1 / 3, 1 / 4, 1 / 5]).poles().re // [-1]
 */
export function aaa(nodes: ArrayLike<number>, values: ArrayLike<number>, options: AAAOptions = {}): AAAApproximant {
  const [x, y] = readAscending(nodes, values);
  const { rtol = 1e-13, maxDegree = 100 } = checkObject('options', options);
  checkSize('maxDegree', maxDegree, 0, MAX_DEGREE);
  const interval = spanOf(x);
  const [scale, valueScale] = [unitScale(interval[1] - interval[0]), unitScale(largestMagnitude(y))];
  const samples = { x: x.map((node) => node * scale), y: y.map((value) => value * valueScale) };
  const tolerance = checkNonNegative('rtol', rtol) * largestMagnitude(samples.y);

  const greedy = greedyFit(samples, tolerance, maxDegree);
  const fit = withoutDoublets(samples, greedy.fit, greedy.subset, tolerance);
  const form = [gather(x, fit.support), gather(y, fit.support), fit.weights] as const;
  return createAAA(...form, interval, fit.error / valueScale, fit.error <= tolerance);
}
