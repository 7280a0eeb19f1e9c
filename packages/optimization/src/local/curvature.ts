/** What a descent knows of the inverse Hessian (Nocedal and Wright 2006, sections 3.4, 6.1 and 7.2). */
import { eigSymmetric, Matrix, matvec, transpose } from '@abscissa/linalg';
import { addMultiple, allFinite, euclideanNorm, innerProduct } from '@abscissa/linalg/internal';
import { differenceHessian } from './differences.js';
import type { Objective, Sample } from './objective.js';

/** All vectors are in units of the scales, and are 0 for the variables that bounds hold. */
export interface Curvature {
  /** Takes over a step and the change of the gradient along it, whose product is positive. */
  learn(s: Float64Array, y: Float64Array): void;
  /** The step for a gradient, or nothing while the curvature is unknown. */
  step(gradient: Float64Array, at: Sample, isHeld: Uint8Array): Float64Array | undefined;
  /** About entry (j, j) of the inverse Hessian; 0 if unknown. */
  diagonal(j: number): number;
}

function firstInverse(s: Float64Array, y: Float64Array): number {
  const size = euclideanNorm(y);
  return innerProduct(s, y) / size / size;
}

function times(rows: Float64Array[], vector: Float64Array, factor: number): Float64Array {
  const product = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) product[i] = factor * innerProduct(rows[i], vector);
  return product;
}

function multipleOfIdentity(factor: number, n: number): Float64Array[] {
  return Array.from({ length: n }, (_, i) => new Float64Array(n).fill(factor, i, i + 1));
}

/** row += a·p − b·q. */
function addTwo(row: Float64Array, a: number, p: Float64Array, b: number, q: Float64Array): void {
  for (let j = 0; j < row.length; j++) row[j] += a * p[j] - b * q[j];
}

export class Bfgs implements Curvature {
  /** By rows. */
  private inverse?: Float64Array[];

  learn(s: Float64Array, y: Float64Array): void {
    this.inverse ??= multipleOfIdentity(firstInverse(s, y), s.length);
    const { inverse } = this;
    const curvature = innerProduct(s, y);
    const mapped = times(inverse, y, 1);
    const stretch = 1 + innerProduct(y, mapped) / curvature;
    for (let i = 0; i < s.length; i++)
      addTwo(inverse[i], (stretch * s[i] - mapped[i]) / curvature, s, s[i] / curvature, mapped);
  }

  step(gradient: Float64Array): Float64Array | undefined {
    return this.inverse && times(this.inverse, gradient, -1);
  }

  diagonal(j: number): number {
    return this.inverse ? this.inverse[j][j] : 0;
  }
}

/** The pairs that are kept: as many as fit in 800 MB, but no more than still help. */
const MAX_PAIRS = 20;
const MAX_PAIR_ENTRIES = 5e7;
/** Past this many variables the pairs leave the cache, and half of them make for less time in all. */
const MANY_VARIABLES = 1000;

export function limitedBfgs(n: number): Curvature {
  const capacity = Math.min(n > MANY_VARIABLES ? MAX_PAIRS / 2 : MAX_PAIRS, Math.floor(MAX_PAIR_ENTRIES / n));
  const pairs: { s: Float64Array; y: Float64Array; curvature: number }[] = [];
  let first = 0;
  return {
    learn(s, y) {
      if (pairs.length === capacity) pairs.shift();
      pairs.push({ s, y, curvature: innerProduct(s, y) });
      first = firstInverse(s, y);
    },
    step(gradient) {
      if (pairs.length === 0) return undefined;
      const step = addMultiple(new Float64Array(n), -1, gradient);
      const shares = new Float64Array(pairs.length);
      for (let k = pairs.length - 1; k >= 0; k--) {
        shares[k] = innerProduct(pairs[k].s, step) / pairs[k].curvature;
        addMultiple(step, -shares[k], pairs[k].y);
      }
      for (let j = 0; j < n; j++) step[j] *= first;
      for (const [k, { s, y, curvature }] of pairs.entries())
        addMultiple(step, shares[k] - innerProduct(y, step) / curvature, s);
      return step;
    },
    diagonal: () => first,
  };
}

/** Eigenvalues below this share of the largest are raised to it; one below minus `NEGATIVE` marks a saddle. */
const FLOOR = 1e-13;
const NEGATIVE = 1e-6;
/** The way out of a saddle is at least this share of the variables' size. */
const ESCAPE = 1e-2;

/** Newton's method with the Hessian's eigenvalues made positive, and a step along any negative curvature. */
export function newton(objective: Objective): Curvature {
  const { scales, landscape } = objective;
  const n = scales.length;
  let units = new Float64Array(n).fill(Infinity);
  return {
    learn() {},
    step(gradient, at, isHeld) {
      const { data } = landscape.hessian?.(at.x) ?? differenceHessian(objective, at);
      const entry = (i: number, j: number): number => ((data[i * n + j] + data[j * n + i]) / 2) * scales[i] * scales[j];
      // In variables that give the Hessian a unit diagonal, one floor suits all its eigenvalues.
      units = scales.map((_, i) => Math.sqrt(Math.abs(entry(i, i))) || 1);
      const H = Matrix.zeros(n, n);
      for (let i = 0; i < n; i++)
        for (let j = 0; j <= i; j++)
          H.data[i * n + j] = H.data[j * n + i] =
            isHeld[i] || isHeld[j] ? Number(i === j) : entry(i, j) / units[i] / units[j];
      const even = gradient.map((slope, i) => slope / units[i]);
      if (!allFinite(H.data) || !allFinite(even)) return undefined;
      const { values, vectors } = eigSymmetric(H);
      const largest = Math.max(-values[0], values[n - 1]);
      const slopes = matvec(transpose(vectors), even);
      const step = slopes.map((slope, k) => -slope / Math.max(Math.abs(values[k]), FLOOR * largest));
      if (values[0] < -NEGATIVE * largest) {
        // At a saddle the gradient has no component along the way out.
        const least = ESCAPE * Math.max(euclideanNorm(step), euclideanNorm(units));
        step[0] = (slopes[0] > 0 ? -1 : 1) * Math.max(Math.abs(step[0]), least);
      }
      return allFinite(step) ? matvec(vectors, step).map((part, i) => part / units[i]) : undefined;
    },
    diagonal: (j) => 1 / units[j] ** 2,
  };
}
