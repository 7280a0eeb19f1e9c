/** A nonlinear equation beside one function, as the linear problem for a correction to that function. */
import { chebyshevPoints } from '@abscissa/interpolation';
import { createSeries } from '@abscissa/interpolation/internal';
import { innerProduct, largestMagnitude, refuse } from '@abscissa/linalg/internal';
import { halfWidth } from '../core/chebyshev.js';
import { conditionRow } from '../core/condition.js';
import { type Problem, Samples } from './problem.js';

export interface NonlinearProblem extends Omit<Problem, 'sample'> {
  residual(x: number, u: Float64Array): number;
}

/** The step of a central difference, relative to the size of that derivative. It balances truncation and rounding. */
const STEP = 2 ** -17;
/** Such differences are rounding below this share of the terms of the equation. Cutting it off keeps the band narrow. */
const DIFFERENCE_NOISE = 1e-10;

/** A function and its derivatives at n nodes, and what the equation and the conditions leave over there. */
export class Iterate {
  /** Minus the residual at each node. */
  readonly defects: Float64Array;
  private readonly nodes: Float64Array;
  private readonly derivatives: Float64Array[];
  private readonly point: Float64Array;

  constructor(
    private readonly problem: NonlinearProblem,
    readonly coefficients: Float64Array,
    n: number,
  ) {
    const { order, interval } = problem;
    const u = createSeries(coefficients, interval, {});
    this.nodes = chebyshevPoints(n, { kind: 1, interval });
    this.derivatives = Array.from({ length: order + 1 }, (_, m) => u.derivative(m).evaluate(this.nodes));
    this.point = new Float64Array(order + 1);
    this.defects = this.nodes.map((_, j) => -this.residualAt(j, 0, 0));
  }

  /** The residual at node j, with derivative m moved by `step`. */
  private residualAt(j: number, m: number, step: number): number {
    const { point, derivatives, nodes } = this;
    for (let k = 0; k < point.length; k++) point[k] = derivatives[k][j];
    point[m] += step;
    const value = this.problem.residual(nodes[j], point);
    return typeof value === 'number' ? value : refuse(`residual(${nodes[j]}, u)`, value, 'a number');
  }

  /** ∂residual/∂u⁽ᵐ⁾ at the nodes. At the edge of the residual's domain, from the side that has values. */
  private partial(m: number, step: number): Float64Array {
    return this.defects.map((defect, j) => {
      const above = (this.residualAt(j, m, step) + defect) / step;
      const below = -(this.residualAt(j, m, -step) + defect) / step;
      return Number.isFinite(above + below) ? (above + below) / 2 : Number.isFinite(above) ? above : below;
    });
  }

  /** The factors of the linearized equation, and for each the level of its rounding. */
  linearization(): { partials: Float64Array[]; floors: number[] } {
    const half = halfWidth(this.problem.interval);
    const unit = largestMagnitude(this.derivatives[0]) || 1;
    const sizes = this.derivatives.map((values, m) => Math.max(largestMagnitude(values), unit / half ** m));
    const defect = largestMagnitude(this.defects);
    const partials = sizes.map((size, m) => this.partial(m, STEP * size));
    const terms = partials.reduce((sum, values, m) => sum + largestMagnitude(values) * sizes[m], defect);
    return { partials, floors: [...sizes, 1].map((size) => (DIFFERENCE_NOISE * terms) / size) };
  }

  /** The problem for the correction, with a linearization that may be another iterate's. Undefined at NaN. */
  correction({ partials, floors } = this.linearization()): Samples | undefined {
    const { problem, coefficients } = this;
    const columns = [...partials, this.defects];
    if (!columns.every((values) => values.every(Number.isFinite))) return undefined;
    const conditions = problem.conditions.map((condition) => {
      const reached = innerProduct(conditionRow(condition, coefficients.length - 1, problem.interval), coefficients);
      return { ...condition, value: condition.value - reached };
    });
    const sample = (_: number, j: number): number[] => columns.map((values) => values[j]);
    return new Samples({ ...problem, conditions, sample }, this.nodes.length, floors);
  }
}
