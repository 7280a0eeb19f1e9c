/**
 * The secular equation 1 + Σ zⱼ²/(δⱼ − λ) = 0, whose roots are the eigenvalues of diag(δ) + zzᵀ. Each root is kept as
 * an offset from its nearer pole, so that every δⱼ − λ has full relative accuracy.
 */

import type { Workspace } from '../blas/workspace.js';
import { sweepKernels } from './sweep-kernels.js';

/** Rational steps need about five; the rest are for bisections. */
const MAX_STEPS = 200;

export class SecularEquation {
  private readonly origins: Int32Array;
  private readonly offsets: Float64Array;
  private readonly gaps: Float64Array;

  /** The poles δ are the ascending, distinct d, or with `squared` their squares. No z is zero. */
  constructor(
    space: Workspace,
    private readonly d: Float64Array,
    private readonly z: Float64Array,
    private readonly squared: boolean,
  ) {
    this.origins = new Int32Array(d.length);
    this.offsets = new Float64Array(d.length);
    this.gaps = new Float64Array(d.length);
    const { top } = space;
    const { at } = space.allocate(1, 2 * d.length + 4, 1);
    const work = space.heap.subarray(at, at + 2 * d.length + 4);
    for (let j = 0; j < d.length; j++) work[d.length + j] = z[j] * z[j];
    for (let i = 0; i < d.length; i++) this.findRoot(i, work, at);
    space.top = top;
  }

  /** Root i, or with `squared` its square root. */
  root(i: number): number {
    const origin = this.d[this.origins[i]];
    return this.squared ? Math.sqrt(origin * origin + this.offsets[i]) : origin + this.offsets[i];
  }

  /** δⱼ − λᵢ for all j, valid until the next call. */
  distances(i: number): Float64Array {
    return this.measureFrom(this.origins[i], this.offsets[i], this.gaps);
  }

  /** The z for which the computed roots are exact. Vectors made from it are orthogonal (Gu and Eisenstat 1995). */
  exactWeights(): Float64Array {
    const { d, z, squared } = this;
    const products = new Float64Array(d.length).fill(1);
    for (let i = 0; i < d.length; i++) {
      const distances = this.distances(i);
      for (let j = 0; j < d.length; j++) {
        products[j] *= j === i ? distances[j] : distances[j] / ((d[j] - d[i]) * (squared ? d[j] + d[i] : 1));
      }
    }
    return products.map((product, j) => Math.sign(z[j]) * Math.sqrt(Math.abs(product)));
  }

  private measureFrom(origin: number, offset: number, gaps: Float64Array): Float64Array {
    const { d, squared } = this;
    const pole = d[origin];
    for (let j = 0; j < d.length; j++) gaps[j] = (d[j] - pole) * (squared ? d[j] + pole : 1) - offset;
    return gaps;
  }

  /**
   * The "middle way" of Li (1993): the poles on each side are modelled by the nearest, inside a bracket. `work` is
   * scratch from `at` on: the poles measured from the one that the root is near, the weights, and four sums.
   */
  private findRoot(i: number, work: Float64Array, at: number): void {
    const { poleSums } = sweepKernels();
    const k = this.d.length;
    const isLast = i === k - 1;
    const gaps = this.measureFrom(i, 0, work);
    let origin = i;
    let low = 0;
    let high = isLast ? 2 * work.subarray(k, 2 * k).reduce((sum, weight) => sum + weight) : gaps[i + 1];
    let x = high / 2;
    for (let step = 0; step < MAX_STEPS; step++) {
      // Each sum runs toward the root, so that its largest terms come last.
      poleSums(i + 1, at, at + k, 1, x, at + 2 * k);
      poleSums(k - 1 - i, at + k - 1, at + 2 * k - 1, -1, x, at + 2 * k + 2);
      const below = work[2 * k];
      const belowSlope = work[2 * k + 1];
      const above = work[2 * k + 2];
      const aboveSlope = work[2 * k + 3];
      const value = 1 + below + above;
      if (Math.abs(value) <= 2 * Number.EPSILON * (1 + above - below)) break;
      if (step === 0 && value < 0 && !isLast) {
        this.measureFrom(++origin, 0, work);
        x = -x;
        high = 0;
      }
      if (value < 0) low = x;
      else high = x;
      const toBelow = gaps[i] - x;
      const toAbove = isLast ? 0 : gaps[i + 1] - x;
      const constant = value - toBelow * belowSlope - toAbove * aboveSlope;
      const belowWeight = toBelow * toBelow * belowSlope;
      const aboveWeight = toAbove * toAbove * aboveSlope;
      let next = belowWeight / constant;
      if (origin > i) next = rootBetween(constant, aboveWeight, belowWeight, gaps[i]);
      else if (!isLast) next = rootBetween(constant, belowWeight, aboveWeight, gaps[i + 1]);
      if (Math.abs(next - x) <= 2 * Number.EPSILON * Math.abs(x)) break;
      if (!(next > low && next < high)) next = (low + high) / 2;
      if (next === low || next === high) break;
      x = next;
    }
    this.origins[i] = origin;
    this.offsets[i] = x;
  }
}

/** The root between 0 and `gap` of c − near/x + far/(gap − x). */
function rootBetween(c: number, near: number, far: number, gap: number): number {
  const sum = c * gap + near + far;
  const root = Math.sqrt((c * gap - near + far) ** 2 + 4 * near * far);
  return sum > 0 ? (2 * near * gap) / (sum + root) : (sum - root) / (2 * c);
}
