/**
 * The secular equation 1 + Σ zⱼ²/(δⱼ − λ) = 0, whose roots are the eigenvalues of diag(δ) + zzᵀ. Each root is kept as
 * an offset from its nearer pole, so that every δⱼ − λ has full relative accuracy.
 */

import type { Block } from '../blas/block.js';
import type { Workspace } from '../blas/workspace.js';
import { sweepKernels } from './sweep-kernels.js';

/** Rational steps need about five; the rest are for bisections. */
const MAX_STEPS = 200;

export class SecularEquation {
  private readonly origins: Int32Array;
  private readonly offsets: Float64Array;
  /** The z for which the computed roots are exact. Vectors made from it are orthogonal (Gu and Eisenstat 1995). */
  private readonly exact: Float64Array;

  /** The poles δ are the ascending, distinct d, or with `squared` their squares. No z is zero. */
  constructor(
    space: Workspace,
    private readonly d: Float64Array,
    z: Float64Array,
    private readonly squared: boolean,
  ) {
    this.origins = new Int32Array(d.length);
    this.offsets = new Float64Array(d.length);
    const k = d.length;
    const { top } = space;
    const { at } = space.allocate(1, 4 * k + 8, 1);
    const work = space.heap.subarray(at, at + 4 * k + 8);
    work.set(
      z.map((weight) => weight * weight),
      k + 1,
    );
    work.set(d, 2 * k + 5);
    for (let i = 0; i < k; i++) this.findRoot(i, work, at);
    this.exact = this.exactSquares(work, at).map((square, j) => Math.sign(z[j]) * Math.sqrt(Math.abs(square)));
    space.top = top;
  }

  /** Root i, or with `squared` its square root. */
  root(i: number): number {
    const origin = this.d[this.origins[i]];
    return this.squared ? Math.sqrt(origin * origin + this.offsets[i]) : origin + this.offsets[i];
  }

  /**
   * Writes the eigenvectors, at any scale, as the contiguous columns of W, whose row j is their entry `order[j]`.
   * With `left`, they are the left singular vectors of the matrix whose right ones those are.
   */
  writeVectors(space: Workspace, W: Block, order: Int32Array, left: boolean): void {
    const { d, squared } = this;
    const { measureFrom, scaleByRatios } = sweepKernels();
    const k = d.length;
    const poles = space.allocate(1, 4 * k + 1, 1).at;
    const [weights, factors, distances] = [poles + k, poles + 2 * k, poles + 3 * k];
    const { heap } = space;
    order.forEach((entry, j) => {
      heap[poles + j] = d[entry];
      heap[weights + j] = this.exact[entry];
      heap[factors + j] = left ? d[entry] : 1;
    });
    const first = order.indexOf(0);
    for (let i = 0; i < k; i++) {
      measureFrom(k, poles, d[this.origins[i]], this.offsets[i], squared, distances);
      scaleByRatios(k, factors, weights, distances, W.index(0, i));
      if (left) heap[W.index(first, i)] = -1;
    }
    space.top = poles;
  }

  /** The squares of the exact weights, but for their signs. It uses up `work`. */
  private exactSquares(work: Float64Array, at: number): Float64Array {
    const { d, squared } = this;
    const { measureFrom, scaleByRatios } = sweepKernels();
    const k = d.length;
    const [gaps, poles, products] = [k + 1, 2 * k + 5, 3 * k + 5];
    work.fill(1, products, products + k);
    for (let i = 0; i < k; i++) {
      measureFrom(k, at + poles, d[this.origins[i]], this.offsets[i], squared, at);
      measureFrom(k, at + poles, d[i], 0, squared, at + gaps);
      work[gaps + i] = 1;
      scaleByRatios(k, at + products, at, at + gaps, at + products);
    }
    return work.subarray(products, products + k);
  }

  /**
   * The "middle way" of Li (1993): the poles on each side are modelled by the nearest, inside a bracket. `work` is
   * scratch from `at` on: the poles measured from the one that the root is near and a free place, the weights, four
   * sums, and d.
   */
  private findRoot(i: number, work: Float64Array, at: number): void {
    const { poleSums, measureFrom } = sweepKernels();
    const { d, squared } = this;
    const k = d.length;
    const sums = 2 * k + 1;
    const isLast = i === k - 1;
    measureFrom(k, at + sums + 4, d[i], 0, squared, at);
    let origin = i;
    let low = 0;
    let high = isLast ? 2 * work.subarray(k + 1, sums).reduce((sum, weight) => sum + weight) : work[i + 1];
    let x = high / 2;
    for (let step = 0; step < MAX_STEPS; step++) {
      // Each sum runs toward the root, so that its largest terms come last.
      poleSums(i + 1, at, at + k + 1, 1, x, at + sums);
      poleSums(k - 1 - i, at + k - 1, at + 2 * k, -1, x, at + sums + 2);
      const below = work[sums];
      const belowSlope = work[sums + 1];
      const above = work[sums + 2];
      const aboveSlope = work[sums + 3];
      const value = 1 + below + above;
      if (Math.abs(value) <= 2 * Number.EPSILON * (1 + above - below)) break;
      if (step === 0 && value < 0 && !isLast) {
        measureFrom(k, at + sums + 4, d[++origin], 0, squared, at);
        x = -x;
        high = 0;
      }
      if (value < 0) low = x;
      else high = x;
      const toBelow = work[i] - x;
      const toAbove = isLast ? 0 : work[i + 1] - x;
      const constant = value - toBelow * belowSlope - toAbove * aboveSlope;
      const belowWeight = toBelow * toBelow * belowSlope;
      const aboveWeight = toAbove * toAbove * aboveSlope;
      let next = belowWeight / constant;
      if (origin > i) next = rootBetween(constant, aboveWeight, belowWeight, work[i]);
      else if (!isLast) next = rootBetween(constant, belowWeight, aboveWeight, work[i + 1]);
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
