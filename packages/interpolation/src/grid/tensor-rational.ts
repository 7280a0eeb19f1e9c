/** Tensor products of Floater–Hormann interpolants, by the cardinal functions of each axis. */
import { derivativeFromCoefficient } from '@abscissa/differentiation/internal';
import { addMultiple, checkLimit } from '@abscissa/linalg/internal';
import { floaterHormannWeights } from '../barycentric/floater-hormann.js';
import { addPole, nearestNode, spacingScale } from '../barycentric/poles.js';
import { coefficientsFromValues, integralOfUnit } from '../chebyshev/coefficients.js';
import { MAX_DERIVATIVE_ORDER } from '../chebyshev/formula.js';
import { chebyshevPoints } from '../chebyshev/points.js';
import { type AxisBasis, productSurface, type Surface } from './product.js';

const DEGREE = 3;
/** The poles lie about a cell's width from the axis, so on each cell a rule of this many points is exact to rounding. */
const RULE_POINTS = 33;
/** A cell is cut into panels that double in length from that of its neighbour, since the poles follow the nodes. */
const PANEL_GROWTH = 2;

/** The ends of panels that cover the nodes' span. */
function panelEnds(nodes: Float64Array): number[] {
  const ends = Array.from(nodes);
  for (let i = 1; i < nodes.length; i++) {
    const half = (nodes[i] - nodes[i - 1]) / 2;
    for (let reach = nodes[i - 1] - nodes[i - 2]; reach < half; reach *= PANEL_GROWTH) ends.push(nodes[i - 1] + reach);
    for (let reach = nodes[i + 1] - nodes[i]; reach < half; reach *= PANEL_GROWTH) ends.push(nodes[i] - reach);
  }
  return ends.sort((p, q) => p - q);
}

class RationalAxis implements AxisBasis {
  readonly count: number;
  readonly width: number;
  private readonly axis: Float64Array;
  private readonly order: number;
  /** In units of about their mean spacing. */
  private readonly nodes: Float64Array;
  private readonly scale: number;
  private readonly weights: Float64Array;

  constructor(axis: Float64Array, order: number) {
    this.axis = axis;
    this.order = checkLimit('each order', order, MAX_DERIVATIVE_ORDER);
    this.count = axis.length;
    this.width = axis.length;
    this.scale = spacingScale(axis);
    this.nodes = axis.map((x) => x * this.scale);
    this.weights = floaterHormannWeights(axis, Math.min(DEGREE, axis.length - 1));
  }

  fill(xs: Float64Array, count: number, rows: Float64Array): void {
    for (let p = 0; p < count; p++) {
      const t = xs[p] * this.scale;
      const near = nearestNode(this.nodes, t);
      this.fillNear(near, t - this.nodes[near], rows.subarray(p * this.width));
    }
  }

  integrals(): Float64Array {
    const { nodes, count, order, scale } = this;
    const [total, row] = [new Float64Array(count), new Float64Array(count)];
    if (order > 0) {
      const lower = new RationalAxis(this.axis, order - 1);
      lower.fillNear(count - 1, 0, total);
      lower.fillNear(0, 0, row);
      return addMultiple(total, -1, row);
    }
    const points = chebyshevPoints(RULE_POINTS, { interval: [0, 1] });
    const rule = points.map((_, j) => integralOfUnit(coefficientsFromValues(points.map((_, k) => +(k === j)))) / 2);
    const ends = panelEnds(nodes);
    for (let i = 1; i < ends.length; i++) {
      const length = ends[i] - ends[i - 1];
      points.forEach((share, j) => {
        // Measured from the nearer end, so that no point is rounded to the doubles of a distant axis.
        const [end, offset] = share > 0.5 ? [ends[i], (share - 1) * length] : [ends[i - 1], share * length];
        const near = nearestNode(nodes, end);
        this.fillNear(near, end - nodes[near] + offset, row);
        addMultiple(total, (rule[j] * length) / scale, row);
      });
    }
    return total;
  }

  /**
   * At `distance` from the nearest node. Cardinal function k is wₖ·d/(t − tₖ) over the sum of such terms, in which d is
   * that distance, so nothing is singular at the node. Derivatives come from the Taylor series of the quotient.
   */
  private fillNear(near: number, distance: number, row: Float64Array): void {
    const { nodes, weights, order, count } = this;
    if (order === 0) {
      let sum = 0;
      for (let k = 0; k < count; k++) {
        row[k] = k === near ? weights[k] : (weights[k] * distance) / (nodes[near] - nodes[k] + distance);
        sum += row[k];
      }
      for (let k = 0; k < count; k++) row[k] /= sum;
      return;
    }
    const poles = new Float64Array(order + 1);
    for (let k = 0; k < count; k++) if (k !== near) addPole(poles, weights[k], nodes[near] - nodes[k] + distance, 1);
    const bottom = poles.map((term, j) => distance * term + (j === 0 ? weights[near] : poles[j - 1]));
    const share = new Float64Array(order + 1);
    for (let j = 0; j <= order; j++) {
      let rest = j === 0 ? distance : +(j === 1);
      for (let i = 1; i <= j; i++) rest -= bottom[i] * share[j - i];
      share[j] = rest / bottom[0];
    }
    let others = 0;
    for (let k = 0; k < count; k++) {
      if (k === near) continue;
      const away = nodes[near] - nodes[k] + distance;
      const coefficient = share.reduce((sum, term) => (term - sum) / away, 0);
      row[k] = derivativeFromCoefficient(weights[k] * coefficient, order, 1 / this.scale);
      others += row[k];
    }
    // The cardinal functions sum to 1.
    row[near] = -others;
  }
}

export function rationalSurface(axes: Float64Array[], values: Float64Array, orders: number[]): Surface {
  return productSurface(
    axes.map((axis, k) => new RationalAxis(axis, orders[k])),
    values,
  );
}
