/**
 * The O(n log n) path on first-kind Chebyshev points (Gorman n.d., chapter 4), at any degree.
 *
 * At those n points, T_k with k = 2qn ± r has the values of (−1)^q T_r, and the slopes of ±(−1)^q (k/r) T_r. So after
 * a cosine and a sine transform the conditions fall into classes r = 0, …, n, each with at most two equations on its
 * own coefficients, which Gorman factors by Givens rotations. Here a class's equations are solved for its lowest
 * coefficients, the basic ones, and the others are free. With y the free coefficients times their weights, the squared
 * norm is ‖y‖² + ‖c − Ky‖², where K has at most two rows and entries of size 1 at most, so no range of weights hurts.
 * The few conditions off the pattern are a small dense problem in y.
 */
import { dst, Matrix } from '@abscissa/linalg';
import { innerProduct } from '@abscissa/linalg/internal';
import { basisRow, coefficientsOf, halfWidth } from '../core/chebyshev.js';
import { denseSolver, type Solver } from '../core/dense.js';
import { power } from '../core/options.js';
import type { Pattern, Sites } from './layout.js';

/** The coefficients of one class, in buffers that all classes share. */
class AliasClass {
  size = 0;
  /** How many members are basic: the first ones. */
  basics = 0;
  readonly members: Int32Array;
  /** Basic member b is `particular[b]` − Σ `couplings[b][i]` · member i. */
  readonly couplings: Float64Array[];
  readonly particular = new Float64Array(2);
  /** The rows of K. */
  readonly weighted: Float64Array[];
  /** The reciprocal weight of each member, relative to that of degree n. */
  readonly freedom: Float64Array;
  private readonly signs: Float64Array;
  private readonly slopes: Float64Array;
  private hasValue = false;
  private hasSlope = false;

  constructor(
    private readonly pattern: Pattern,
    private readonly degree: number,
    private readonly smoothness: number,
  ) {
    const buffer = (): Float64Array => new Float64Array(Math.ceil(degree / pattern.n) + 2);
    this.members = new Int32Array(buffer().length);
    [this.couplings, this.weighted] = [
      [buffer(), buffer()],
      [buffer(), buffer()],
    ];
    [this.freedom, this.signs, this.slopes] = [buffer(), buffer(), buffer()];
  }

  select(r: number): void {
    const { members, signs, slopes, freedom, couplings, weighted } = this;
    const { n } = this.pattern;
    let size = 0;
    for (let center = 0, sign = 1; center - r <= this.degree; center += 2 * n, sign = -sign) {
      for (let side = center > 0 && r > 0 && r < n ? -1 : 1; side <= 1; side += 2) {
        const k = center + side * r;
        if (k > this.degree) break;
        members[size] = k;
        signs[size] = sign;
        slopes[size] = side * sign * k;
        freedom[size++] = power((1 + n) / (1 + k), this.smoothness);
      }
    }
    this.size = size;
    this.hasValue = this.pattern.values !== undefined && r < n;
    this.hasSlope = this.pattern.slopes !== undefined && r > 0;
    this.basics = Number(this.hasValue) + Number(this.hasSlope);
    for (let i = this.basics; i < size; i++) {
      this.solveBasics(signs[i], slopes[i]);
      for (let b = 0; b < this.basics; b++) {
        couplings[b][i] = this.particular[b];
        weighted[b][i] = (this.particular[b] * freedom[i]) / freedom[b];
      }
    }
  }

  /** Sets `particular` to the basic members that alone give these sums of values and slopes. */
  solveBasics(value: number, slope: number): void {
    const { particular, slopes } = this;
    if (this.basics < 2) {
      particular[0] = this.hasValue ? value : slope / slopes[0];
      return;
    }
    // Members r and 2n − r have the signs 1 and −1.
    particular[1] = (slope - slopes[0] * value) / (slopes[0] + slopes[1]);
    particular[0] = value + particular[1];
  }

  /**
   * y ← Wy on the free members, or Wᵀy, where WWᵀ = (I + KᵀK)⁻¹. W is a product of a rank-one factor for each row
   * of K; the second row is first multiplied by the first factor, by `prepareWhitening`.
   */
  whiten(y: Float64Array, transposed: boolean): void {
    for (let step = 0; step < this.basics; step++)
      this.shrink(y, this.weighted[transposed ? step : this.basics - 1 - step]);
  }

  /** y ← (I + KᵀK)⁻¹y, for y in the span of the rows of K. With one row, that is a division. */
  minimize(y: Float64Array): void {
    if (this.basics === 2) {
      this.prepareWhitening();
      this.whiten(y, true);
      this.whiten(y, false);
      return;
    }
    const k = this.weighted[0];
    let square = 1;
    for (let i = 1; i < this.size; i++) square += k[i] * k[i];
    for (let i = 1; i < this.size; i++) y[i] /= square;
  }

  prepareWhitening(): void {
    if (this.basics === 2) this.shrink(this.weighted[1], this.weighted[0]);
  }

  /** y ← (I + kkᵀ)^(−½) y */
  private shrink(y: Float64Array, k: Float64Array): void {
    let square = 1;
    let overlap = 0;
    for (let i = this.basics; i < this.size; i++) {
      square += k[i] * k[i];
      overlap += k[i] * y[i];
    }
    const factor = overlap / (square + Math.sqrt(square));
    for (let i = this.basics; i < this.size; i++) y[i] -= factor * k[i];
  }

  /** Adds to the coefficients the free members y times their freedom, and what that does to the basic ones. */
  addTo(coefficients: Float64Array, y: Float64Array): void {
    for (let i = this.basics; i < this.size; i++) {
      const value = y[i] * this.freedom[i];
      coefficients[this.members[i]] += value;
      for (let b = 0; b < this.basics; b++) coefficients[this.members[b]] -= this.couplings[b][i] * value;
    }
  }
}

/** The sums Σ ±k aₖ of each class, from the slopes: sin θ · p′(cos θ) is their sine series. */
function slopeSums(slopes: Float64Array, scale: number): Float64Array {
  const n = slopes.length;
  const sums = new Float64Array(n + 1);
  sums.set(
    dst(
      slopes.map((_, j) => (scale * slopes[n - 1 - j] * Math.sin((Math.PI * (Math.min(j, n - 1 - j) + 0.5)) / n)) / n),
    ),
    1,
  );
  sums[n] /= 2;
  return sums;
}

function gather(data: Float64Array, indices: Int32Array): Float64Array {
  // The indices ascend, so they are a run if their ends are as far apart as they are many.
  const [first, last] = [indices[0], indices[indices.length - 1]];
  if (last - first === indices.length - 1) return data.subarray(first, last + 1);
  const picked = new Float64Array(indices.length);
  for (let j = 0; j < indices.length; j++) picked[j] = data[indices[j]];
  return picked;
}

export function fastSolver(pattern: Pattern, sites: Sites, degree: number, smoothness: number): Solver {
  const { n, interval, others } = pattern;
  const group = new AliasClass(pattern, degree, smoothness);
  const y = new Float64Array(group.members.length);
  const { members, couplings, particular, weighted, freedom } = group;

  const solvePattern = (data: Float64Array): Float64Array => {
    const valueSums = pattern.values && coefficientsOf(gather(data, pattern.values));
    const sums = pattern.slopes && slopeSums(gather(data, pattern.slopes), halfWidth(interval));
    const coefficients = new Float64Array(degree + 1);
    for (let r = 0; r <= n; r++) {
      group.select(r);
      group.solveBasics(valueSums && r < n ? valueSums[r] : 0, sums ? sums[r] : 0);
      for (let i = 0; i < group.size; i++) y[i] = 0;
      for (let b = 0; b < group.basics; b++) {
        coefficients[members[b]] = particular[b];
        for (let i = group.basics; i < group.size; i++) y[i] += (weighted[b][i] * particular[b]) / freedom[b];
      }
      group.minimize(y);
      group.addTo(coefficients, y);
    }
    return coefficients;
  };
  if (others.length === 0) return solvePattern;

  // The other conditions, on corrections that keep the pattern's: in whitened y, the least correction is the shortest.
  const rows = others.map((i) => basisRow(sites.x[i], sites.orders[i], degree, interval));
  const reduced = Matrix.zeros(rows.length, degree + 1);
  const scales = new Float64Array(degree + 1).fill(1);
  for (let r = 0; r <= n; r++) {
    group.select(r);
    group.prepareWhitening();
    for (let i = group.basics; i < group.size; i++) scales[members[i]] = freedom[group.basics];
    for (let index = 0; index < rows.length; index++) {
      for (let i = group.basics; i < group.size; i++) {
        y[i] = rows[index][members[i]];
        for (let b = 0; b < group.basics; b++) y[i] -= couplings[b][i] * rows[index][members[b]];
        y[i] *= freedom[i] / freedom[group.basics];
      }
      group.whiten(y, true);
      for (let i = group.basics; i < group.size; i++) reduced.data[index * (degree + 1) + members[i]] = y[i];
    }
  }
  const correct = denseSolver(reduced, scales);
  return (data) => {
    const coefficients = solvePattern(data);
    const correction = correct(
      Float64Array.from(others, (i, index) => data[i] - innerProduct(rows[index], coefficients)),
    );
    for (let r = 0; r <= n; r++) {
      group.select(r);
      group.prepareWhitening();
      for (let i = group.basics; i < group.size; i++) y[i] = correction[members[i]] / scales[members[i]];
      group.whiten(y, false);
      group.addTo(coefficients, y);
    }
    return coefficients;
  };
}
