/**
 * The iterative rational Hermite interpolant of Cirillo and Hormann (2018), in their barycentric form (14). Its
 * denominator is the Floater–Hormann one to the power m + 1, so it has no real poles.
 */
import { Jet } from '@abscissa/differentiation';
import { checkIncreasing, derivativeFromCoefficient } from '@abscissa/differentiation/internal';
import { checkLength, checkObject, largestMagnitude, unitScale } from '@abscissa/linalg/internal';
import type { Approximant } from '../approximant/approximant.js';
import { readDerivativeRows, readNodes, spanOf } from '../approximant/data.js';
import { floaterHormannWeights, readDegree } from '../barycentric/floater-hormann.js';
import { addPole, nearestNode, spacingScale, timesPower } from '../barycentric/poles.js';
import { createFromFormula } from '../chebyshev/formula.js';

/** A rational function with given values and derivatives. */
export interface RationalHermiteInterpolant extends Approximant {
  /** Where the data were given, ascending. */
  readonly nodes: Float64Array;
  /** The datum at each node, without its derivatives. */
  readonly values: Float64Array;
}

/** The weights take time quadratic in the count of nodes. */
const MAX_NODES = 2 ** 15;

/** The Taylor series at node i of ((x − xᵢ)·Σ wₖ/(x − xₖ))^(m + 1), whose coefficients are the weights (15). */
function denominatorSeries(nodes: Float64Array, weights: Float64Array, i: number, m: number): Jet {
  const base = new Float64Array(m + 1);
  const others = base.subarray(1);
  base[0] = weights[i];
  for (let k = 0; m > 0 && k < nodes.length; k++) if (k !== i) addPole(others, weights[k], nodes[i] - nodes[k], 1);
  return timesPower(Jet.from(base), Jet.from(base), m);
}

/** The two sums, with x multiplied by `scale` and the values by `valueScale`. */
interface PartialFractions {
  /** The count of conditions at each node. */
  width: number;
  scale: number;
  valueScale: number;
  /** For each node, the coefficients of (x − xᵢ)^−width … (x − xᵢ)^−1 in the numerator and in the denominator. */
  tops: Float64Array;
  bottoms: Float64Array;
}

function partialFractions(nodes: Float64Array, columns: Float64Array[], degree: number): PartialFractions {
  const [width, scale] = [columns.length, spacingScale(nodes)];
  const scaled = nodes.map((x) => x * scale);
  const taylor = columns.map((column, order) =>
    column.map((derivative) => {
      let coefficient = derivative;
      for (let k = 1; k <= order; k++) coefficient /= k * scale;
      return coefficient;
    }),
  );
  const valueScale = unitScale(largestMagnitude(taylor.map(largestMagnitude)));
  const weights = floaterHormannWeights(nodes, degree);
  const [tops, bottoms] = [new Float64Array(nodes.length * width), new Float64Array(nodes.length * width)];
  for (let i = 0; i < nodes.length; i++) {
    const bottom = denominatorSeries(scaled, weights, i, width - 1);
    const data = Jet.from(taylor.map((column) => column[i] * valueScale));
    bottoms.set(bottom.coefficients, i * width);
    tops.set(bottom.mul(data).coefficients, i * width);
  }
  return { width, scale, valueScale, tops, bottoms };
}

class HermiteSum {
  private readonly nodes: Float64Array;
  private readonly scale: number;
  private readonly valueScale: number;
  private readonly width: number;
  private readonly tops: Float64Array;
  private readonly bottoms: Float64Array;

  constructor(nodes: Float64Array, { width, scale, valueScale, tops, bottoms }: PartialFractions) {
    this.nodes = nodes.map((x) => x * scale);
    this.scale = scale;
    this.valueScale = valueScale;
    this.width = width;
    this.tops = tops;
    this.bottoms = bottoms;
  }

  at(x: number): number {
    if (!Number.isFinite(x)) return NaN;
    const { nodes, width, tops, bottoms } = this;
    const t = x * this.scale;
    let top = 0;
    let bottom = 0;
    for (let i = 0; i < nodes.length; i++) {
      const reciprocal = 1 / (t - nodes[i]);
      let upper = 0;
      let lower = 0;
      for (let k = i * width; k < (i + 1) * width; k++) {
        upper = (upper + tops[k]) * reciprocal;
        lower = (lower + bottoms[k]) * reciprocal;
      }
      top += upper;
      bottom += lower;
    }
    return Number.isFinite(top + bottom) ? top / bottom / this.valueScale : this.derivativeAt(x, 0);
  }

  derivativeAt(x: number, order: number): number {
    const t = x * this.scale;
    const near = nearestNode(this.nodes, t);
    const series = this.cleared(this.tops, t, near, order).div(this.cleared(this.bottoms, t, near, order));
    return derivativeFromCoefficient(series.coefficients[order] / this.valueScale, order, 1 / this.scale);
  }

  /** The Taylor series at t of one of the sums, times the power of t − nodes[near] that clears its pole there. */
  private cleared(table: Float64Array, t: number, near: number, order: number): Jet {
    const { nodes, width } = this;
    const others = new Float64Array(order + 1);
    for (let i = 0; i < nodes.length; i++) {
      for (let k = 0; i !== near && k < width; k++) addPole(others, table[i * width + k], t - nodes[i], width - k);
    }
    const distance = Jet.variable(t - nodes[near], order);
    let series = Jet.from(others);
    for (let k = width - 1; k >= 0; k--) series = series.mul(distance).add(table[near * width + k]);
    return series;
  }
}

/** The interpolant that owns these arrays. Nothing is checked or copied. */
export function createRationalHermite(
  nodes: Float64Array,
  values: Float64Array,
  fractions: PartialFractions,
): RationalHermiteInterpolant {
  const identity = { kind: 'rational-hermite', state: () => ({ count: nodes.length, nodes, values, ...fractions }) };
  return createFromFormula(new HermiteSum(nodes, fractions), spanOf(nodes), { nodes, values }, identity);
}

/**
 * A rational function without real poles that has given values and derivatives. With m derivatives it converges as
 * h^((m + 1)(degree + 1)).
 * @param nodes Strictly increasing, from 1 to 2¹⁵.
 * @param rows [f, f′, …] at each node, all of one length up to 32.
 * @param options The `degree` of the blended polynomials.
 * @returns The interpolant, whose interval is the span of the nodes.
 * @throws `INVALID_ARGUMENT` for nodes that do not increase; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for
 *   NaN or infinity; `LIMIT_EXCEEDED` past the limits.
 * @example rationalHermite([0, 1, 2], [[0, 0], [1, 3], [8, 12]])(1.5) // 3.375
 */
export function rationalHermite(
  nodes: ArrayLike<number>,
  rows: ArrayLike<ArrayLike<number>>,
  options: {
    /**
     * That of the blended polynomials, below the count of nodes and at most 200. Default 3, or less on fewer nodes.
     */
    degree?: number;
  } = {},
): RationalHermiteInterpolant {
  const x = readNodes(nodes, 1, MAX_NODES);
  checkLength('rows', rows, x.length);
  const columns = readDerivativeRows(rows);
  checkIncreasing('nodes', x);
  const degree = readDegree(x.length, checkObject('options', options).degree);
  return createRationalHermite(x, columns[0], partialFractions(x, columns, degree));
}
