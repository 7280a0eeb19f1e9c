/**
 * Roots of a Chebyshev series on [−1, 1], as eigenvalues of the colleague matrix (Good 1961). A long series is split
 * into pieces of low degree first, which costs O(n²) in all (Boyd 2002; Austin 2016, §1.5).
 */
import { maxAbs, powerOfTwoNear } from '@abscissa/differentiation/internal';
import { type ComplexVector, eig, Matrix } from '@abscissa/linalg';
import type { Interval } from '../approximant/approximant.js';
import { chebyshevSum, seriesEvaluators } from './clenshaw.js';
import { absoluteSum, differentiate, sampleCoefficients, trimmed } from './coefficients.js';
import { fromUnit } from './points.js';

const EPS = Number.EPSILON;
const MAX_COLLEAGUE_DEGREE = 40;
const MAX_DEPTH = 24;
/** Slightly off centre, since roots at round numbers are common. */
const SPLIT = -0.00731;
/** Rounding splits a root of multiplicity m by ε^(1/m). This allows for m up to about 6. */
const CLUSTER = 5e-3;

/** All the roots. The last coefficient must not be zero. */
export function colleagueRoots(c: Float64Array): ComplexVector {
  const n = c.length - 1;
  if (n <= 1) return { re: n === 1 ? Float64Array.of(-c[0] / c[1]) : new Float64Array(0), im: new Float64Array(n) };
  const colleague = Matrix.generate(n, n, (i, j) => {
    const recurrence = Math.abs(i - j) !== 1 ? 0 : i === n - 1 ? 1 : 0.5;
    return i === 0 ? recurrence - c[n - 1 - j] / (2 * c[n]) : recurrence;
  });
  return eig(colleague, { vectors: false }).values;
}

/** Collects the points of `piece` near which its series c may have a real root. */
function collect(c: Float64Array, piece: Interval, noise: number, depth: number, found: number[]): void {
  const rest = absoluteSum(c, 1);
  if (c.length === 1 || Math.abs(c[0]) > rest + c.length * noise) return;
  if (c.length <= MAX_COLLEAGUE_DEGREE + 1 || depth === MAX_DEPTH) {
    const { re, im } = colleagueRoots(c);
    re.forEach((t, k) => {
      if (Math.abs(im[k]) <= CLUSTER && Math.abs(t) <= 1 + CLUSTER) found.push(fromUnit(t, piece));
    });
    return;
  }
  const { many } = seriesEvaluators(c, [-1, 1]);
  const degree = 2 ** Math.ceil(Math.log2(c.length + 8));
  for (const half of [
    [-1, SPLIT],
    [SPLIT, 1],
  ] as const) {
    const sampled = sampleCoefficients(many, degree, half);
    // The coefficients beyond the true degree show the noise of the sampling.
    const level = Math.max(noise, 3 * maxAbs(sampled, c.length));
    const part: Interval = [fromUnit(half[0], piece), fromUnit(half[1], piece)];
    collect(trimmed(sampled.subarray(0, c.length), level), part, noise, depth + 1, found);
  }
}

/** The real roots in the interval, ascending. A multiple root is given once. */
export function realRoots(coefficients: Float64Array, interval: Interval): number[] {
  // Far from zero, a root at an end may lie outside by the rounding of x.
  const resolution = EPS * Math.max(16, (8 * maxAbs(interval)) / (interval[1] - interval[0]));
  const unit = powerOfTwoNear(maxAbs(coefficients));
  const scaled = coefficients.map((entry) => entry / unit);
  const c = trimmed(scaled, EPS / 4);
  const candidates: number[] = [];
  collect(c, [-1, 1], EPS / 4, 0, candidates);

  const slopes = differentiate(c, 1);
  const noise = 4 * EPS * absoluteSum(c) * Math.sqrt(c.length);
  const roots: number[] = [];
  for (let t of candidates) {
    let value = chebyshevSum(c, t);
    let slope = chebyshevSum(slopes, t);
    // Newton's method on the whole series, for as long as it helps, removes what the splitting has added.
    for (let step = 0; step < 8 && Math.abs(value) < 1e-3 * Math.abs(slope); step++) {
      const next = Math.max(-1, Math.min(1, t - value / slope));
      const nextValue = chebyshevSum(c, next);
      if (!(Math.abs(nextValue) < Math.abs(value))) break;
      [t, value, slope] = [next, nextValue, chebyshevSum(slopes, next)];
    }
    if (Math.abs(value) <= noise + resolution * Math.abs(slope)) roots.push(t);
  }
  roots.sort((a, b) => a - b);

  const clusters: number[][] = [];
  roots.forEach((t, k) => {
    const gap = t - roots[k - 1];
    const isSame =
      gap <= 64 * EPS || (gap < CLUSTER && [0.382, 0.73].every((u) => Math.abs(chebyshevSum(c, t - u * gap)) <= noise));
    if (isSame) clusters[clusters.length - 1].push(t);
    else clusters.push([t]);
  });
  return clusters.map((cluster) => fromUnit(cluster.reduce((sum, t) => sum + t) / cluster.length, interval));
}
