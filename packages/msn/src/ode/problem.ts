/** A linear system of differential equations, Σₘ Cₘ(x) u^(m) = f(x), sampled at first-kind Chebyshev points. */
import { chebyshevPoints } from '@abscissa/interpolation';
import { plateauCut } from '@abscissa/interpolation/internal';
import { largestMagnitude } from '@abscissa/linalg/internal';
import { coefficientsOf } from '../core/chebyshev.js';
import type { PointCondition } from '../core/condition.js';
import type { Interval } from '../core/options.js';

/** An entry that is small beside the others may still shape the solution, so no noise takes more than this of it. */
const LEADING_DIGITS = 1e-3;

export interface SideCondition extends PointCondition {
  component: number;
}

export interface Problem {
  /** The number of unknown functions. */
  size: number;
  order: number;
  /** The entries of C₀, C₁, …, row by row, and then those of f, at x, which is node j. */
  sample(x: number, j: number): ArrayLike<number>;
  conditions: SideCondition[];
  interval: Interval;
  smoothness: number;
}

/** The series through values at the first-kind points, without a tail that is rounding or below `noise`. */
export function choppedSeries(values: Float64Array, noise = 0): Float64Array {
  const coefficients = coefficientsOf(values);
  const size = largestMagnitude(values);
  const floor = Math.max(Number.EPSILON * size, Math.min(noise, LEADING_DIGITS * size));
  let length = plateauCut(coefficients, Number.EPSILON) ?? values.length;
  while (length > 0 && Math.abs(coefficients[length - 1]) <= floor) length--;
  return coefficients.slice(0, length);
}

/** The problem at n points. */
export class Samples {
  readonly nodes: Float64Array;
  /** For each entry of `Problem.sample`, its values at the nodes, and its series without the negligible tail. */
  private readonly values: Float64Array[];
  private readonly series: Float64Array[];

  constructor(
    readonly problem: Problem,
    readonly n: number,
    /** For each entry, the level below which its series is noise, where that is above rounding. */
    floors?: number[],
  ) {
    const { size, order, interval } = problem;
    this.nodes = chebyshevPoints(n, { kind: 1, interval });
    this.values = Array.from({ length: (order + 1) * size * size + size }, () => new Float64Array(n));
    this.nodes.forEach((x, j) => {
      const entries = problem.sample(x, j);
      for (let k = 0; k < entries.length; k++) this.values[k][j] = entries[k];
    });
    this.series = this.values.map((values, k) => choppedSeries(values, floors?.[k]));
  }

  /** The factor of the m-th derivative of unknown j in equation i. */
  coefficient(m: number, i: number, j: number): { values: Float64Array; series: Float64Array } {
    const index = (m * this.problem.size + i) * this.problem.size + j;
    return { values: this.values[index], series: this.series[index] };
  }

  rightSide(i: number): Float64Array {
    return this.values[this.values.length - this.problem.size + i];
  }

  /** The length of the longest series among the coefficients, which sets the bandwidth. */
  get bandwidth(): number {
    return Math.max(1, ...this.series.slice(0, -this.problem.size).map(({ length }) => length));
  }

  /** The length of the longest series, the right-hand sides included. */
  get detail(): number {
    return Math.max(...this.series.map(({ length }) => length));
  }
}

/** The coefficients of each unknown, and an estimate of what rounding did to the sum of their sizes. */
export interface Collocation {
  coefficients: Float64Array[];
  noise: number;
}
