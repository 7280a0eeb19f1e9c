/** A linear system of differential equations, Σₘ Cₘ(x) u^(m) = f(x), sampled at first-kind Chebyshev points. */
import { chebyshevPoints } from '@abscissa/interpolation';
import { plateauCut } from '@abscissa/interpolation/internal';
import { largestMagnitude } from '@abscissa/linalg/internal';
import { coefficientsOf } from '../core/chebyshev.js';
import type { Interval } from '../core/options.js';

export interface SideCondition {
  x: number;
  order: number;
  component: number;
  value: number;
}

export interface Problem {
  /** The number of unknown functions. */
  size: number;
  order: number;
  /** The entries of C₀, C₁, …, row by row, and then those of f. */
  sample(x: number): ArrayLike<number>;
  conditions: SideCondition[];
  interval: Interval;
  smoothness: number;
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
  ) {
    const { size, order, interval } = problem;
    this.nodes = chebyshevPoints(n, { kind: 1, interval });
    this.values = Array.from({ length: (order + 1) * size * size + size }, () => new Float64Array(n));
    this.nodes.forEach((x, j) => {
      const entries = problem.sample(x);
      for (let k = 0; k < entries.length; k++) this.values[k][j] = entries[k];
    });
    this.series = this.values.map((values) => {
      const coefficients = coefficientsOf(values);
      const floor = Number.EPSILON * largestMagnitude(values);
      let length = plateauCut(coefficients, Number.EPSILON) ?? n;
      while (length > 0 && Math.abs(coefficients[length - 1]) <= floor) length--;
      return coefficients.slice(0, length);
    });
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
