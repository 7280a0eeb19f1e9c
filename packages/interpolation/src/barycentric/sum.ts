/**
 * The barycentric formula r(x) = Σ wₖfₖ/(x − xₖ) / Σ wₖ/(x − xₖ) (Berrut and Trefethen 2004), with its derivatives.
 * Near a node, both sums are multiplied by the distance to it, so that nothing overflows or cancels there.
 */
import { Jet } from '@abscissa/differentiation';
import { derivativeFromCoefficient, powerOfTwoNear } from '@abscissa/differentiation/internal';
import { checkLimit, largestMagnitude } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { spanOf } from '../approximant/data.js';
import { kernelsFor, runBatch } from '../approximant/kernel.js';
import { MAX_DERIVATIVE_ORDER } from '../chebyshev/formula.js';

/** The formula itself, wherever it is trusted: where its denominator cancels by at most `limit`. */
export interface Guard {
  limit: number;
  instead(x: number): number;
}

export class BarycentricSum {
  readonly nodes: Float64Array;
  readonly values: Float64Array;
  readonly interval: Interval;
  /** Rows of a node, its weight and its value, each in a unit that is a power of two. Their count is even. */
  private readonly table: Float64Array;
  private readonly unit: number;
  private readonly valueUnit: number;

  constructor(nodes: Float64Array, values: Float64Array, weights: Float64Array) {
    this.nodes = nodes;
    this.values = values;
    this.interval = spanOf(nodes);
    this.unit = powerOfTwoNear(this.interval[1] - this.interval[0]);
    this.valueUnit = powerOfTwoNear(largestMagnitude(values));
    const weightUnit = powerOfTwoNear(largestMagnitude(weights));
    this.table = new Float64Array(3 * (nodes.length + (nodes.length % 2)));
    for (let k = 0; k < nodes.length; k++) {
      this.table[3 * k] = nodes[k] / this.unit;
      this.table[3 * k + 1] = weights[k] / weightUnit;
      this.table[3 * k + 2] = values[k] / this.valueUnit;
    }
    if (nodes.length % 2 === 1) this.table[3 * nodes.length] = this.table[0];
  }

  /** The twin of the kernel `barycentric`. */
  at(x: number, guard?: Guard): number {
    const { table } = this;
    const t = x / this.unit;
    let top = 0;
    let bottom = 0;
    let mass = 0;
    for (let row = 0; row < table.length; row += 3) {
      const term = table[row + 1] / (t - table[row]);
      top += term * table[row + 2];
      bottom += term;
      mass += Math.abs(term);
    }
    if (Number.isNaN(x)) return NaN;
    if (guard && mass < Infinity && !(mass < guard.limit * Math.abs(bottom))) return guard.instead(x);
    if (Number.isFinite(top + mass)) return (top / bottom) * this.valueUnit;
    const node = this.nodes.indexOf(x);
    return node >= 0 ? this.values[node] : this.derivativeAt(x, 0);
  }

  /** The Lebesgue function: the sum of the magnitudes of the cardinal functions. */
  lebesgueAt(x: number): number {
    const { table } = this;
    const t = x / this.unit;
    let bottom = 0;
    let mass = 0;
    for (let row = 0; row < table.length; row += 3) {
      const term = table[row + 1] / (t - table[row]);
      bottom += term;
      mass += Math.abs(term);
    }
    return mass < Infinity ? mass / Math.abs(bottom) : 1;
  }

  many(xs: Float64Array, out: Float64Array, guard?: Guard): void {
    const kernels = kernelsFor(xs.length);
    const fallback = (x: number): number => this.at(x, guard);
    if (kernels) {
      const run = (points: number, count: number): void =>
        kernels.barycentric(0, this.table.length / 3, points, count, guard?.limit ?? Infinity);
      runBatch({ data: this.table, shift: 0, unit: this.unit, factor: this.valueUnit, run, fallback }, xs, out);
    } else {
      for (let i = 0; i < xs.length; i++) out[i] = fallback(xs[i]);
    }
  }

  /** With j the nearest node, r = fⱼ + d·N/(wⱼ + d·D), where d = x − xⱼ and the sums N and D leave j out. */
  derivativeAt(x: number, order: number): number {
    checkLimit('order', order, MAX_DERIVATIVE_ORDER);
    const { table } = this;
    const t = x / this.unit;
    let nearest = -1;
    let [distance, gap] = [Infinity, Infinity];
    for (let row = 0; row < table.length; row += 3) {
      const away = table[row + 1] === 0 ? Infinity : Math.abs(t - table[row]);
      gap = Math.min(gap, Math.max(away, distance));
      if (away < distance) [nearest, distance] = [row, away];
    }
    if (nearest < 0) return NaN;
    // Taylor series in steps of the distance to the second nearest node.
    const step = powerOfTwoNear(gap);
    const [top, bottom] = [new Float64Array(order + 1), new Float64Array(order + 1)];
    for (let row = 0; row < table.length; row += 3) {
      if (row === nearest || table[row + 1] === 0) continue;
      const ratio = step / (t - table[row]);
      const change = table[row + 2] - table[nearest + 2];
      for (let k = 0, term = table[row + 1] * ratio; k <= order; k++, term *= -ratio) {
        top[k] += term * change;
        bottom[k] += term;
      }
    }
    const d = Jet.variable((t - table[nearest]) / step, order);
    const series = d
      .mul(Jet.from(top))
      .div(d.mul(Jet.from(bottom)).add(table[nearest + 1]))
      .add(table[nearest + 2]);
    return derivativeFromCoefficient(series.coefficients[order] * this.valueUnit, order, step * this.unit);
  }
}
