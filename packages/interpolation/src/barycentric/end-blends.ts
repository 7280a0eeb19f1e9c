/**
 * The interpolant r^(d,e) of Mason (2017), equation (11): a Floater–Hormann blend of degree d, and at each end the e
 * polynomials through the outermost d, d − 1, … nodes, confined there by powers of the distance to that end.
 */
import { Jet } from '@abscissa/differentiation';
import { derivativeFromCoefficient, timesPowerOfTwo } from '@abscissa/differentiation/internal';
import { largestMagnitude, unitScale } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { spanOf } from '../approximant/data.js';
import { addPole, nearestNode, spacingScale, timesPower } from './poles.js';
import { nodeProduct } from './scaled-product.js';

/** The terms (x − nodes[end])^−power · Σ weights[k]/(x − nodes[first + k]). */
interface Blend {
  end: number;
  power: number;
  first: number;
  weights: Float64Array;
}

/** The weight of an end node comes from one window alone, so it tells the scale that the weights share. */
function endBlend(nodes: Float64Array, end: number, endWeight: number, degree: number, power: number): Blend {
  const outermost = (count: number): Float64Array => (end === 0 ? nodes.subarray(0, count) : nodes.subarray(-count));
  const full = nodeProduct(outermost(degree + 1), nodes[end], end === 0 ? 0 : degree);
  const window = outermost(degree + 1 - power);
  const weights = window.map((x, k) => {
    const own = nodeProduct(window, x, k);
    return (-1) ** power * endWeight * timesPowerOfTwo(full.mantissa / own.mantissa, full.exponent - own.exponent);
  });
  return { end, power, first: end === 0 ? 0 : nodes.length - window.length, weights };
}

export class EndBlendedSum {
  readonly interval: Interval;
  private readonly nodes: Float64Array;
  private readonly values: Float64Array;
  private readonly scale: number;
  private readonly valueScale: number;
  private readonly endBlends: number;
  private readonly blends: Blend[];
  /** The coefficient of each value at the latest point. */
  private readonly terms: Float64Array;

  constructor(nodes: Float64Array, values: Float64Array, weights: Float64Array, degree: number, endBlends: number) {
    this.interval = spanOf(nodes);
    this.scale = spacingScale(nodes);
    this.valueScale = unitScale(largestMagnitude(values));
    this.nodes = nodes.map((x) => x * this.scale);
    this.values = values.map((y) => y * this.valueScale);
    this.endBlends = endBlends;
    this.terms = new Float64Array(nodes.length);
    this.blends = [{ end: 0, power: 0, first: 0, weights: weights.slice() }];
    for (const end of [0, nodes.length - 1]) {
      for (let power = 1; power <= endBlends; power++)
        this.blends.push(endBlend(this.nodes, end, weights[end], degree, power));
    }
  }

  at(x: number): number {
    if (!Number.isFinite(x)) return NaN;
    const { terms, values } = this;
    const bottom = this.fillTerms(x * this.scale);
    let top = 0;
    for (let k = 0; k < terms.length; k++) top += terms[k] * values[k];
    return Number.isFinite(top + bottom) ? top / bottom / this.valueScale : this.derivativeAt(x, 0);
  }

  lebesgueAt(x: number): number {
    const { terms } = this;
    const bottom = this.fillTerms(x * this.scale);
    let mass = 0;
    for (let k = 0; k < terms.length; k++) mass += Math.abs(terms[k]);
    return mass < Infinity ? mass / Math.abs(bottom) : 1;
  }

  /** Both sums are multiplied by the power of the distance to the nearest node that clears their pole there. */
  derivativeAt(x: number, order: number): number {
    const { nodes, values } = this;
    const t = x * this.scale;
    const near = nearestNode(nodes, t);
    const distance = Jet.variable(t - nodes[near], order);
    const cleared = near === 0 || near === nodes.length - 1 ? this.endBlends : 0;
    let [top, bottom] = [Jet.constant(0, order), Jet.constant(0, order)];
    for (const { end, power, first, weights } of this.blends) {
      const [upper, lower] = [new Float64Array(order + 1), new Float64Array(order + 1)];
      for (let k = first; k < first + weights.length; k++) {
        if (k === near) continue;
        addPole(upper, weights[k - first] * (values[k] - values[near]), t - nodes[k], 1);
        addPole(lower, weights[k - first], t - nodes[k], 1);
      }
      const one = Jet.constant(1, order);
      const damping = end === near ? one : timesPower(one, Jet.variable(t - nodes[end], order).reciprocal(), power);
      const factor = timesPower(damping, distance, end === near ? cleared - power : cleared);
      top = top.add(distance.mul(Jet.from(upper)).mul(factor));
      bottom = bottom.add(
        distance
          .mul(Jet.from(lower))
          .add(weights[near - first] ?? 0)
          .mul(factor),
      );
    }
    const series = top.div(bottom).add(values[near]);
    return derivativeFromCoefficient(series.coefficients[order] / this.valueScale, order, 1 / this.scale);
  }

  /** Returns their sum. */
  private fillTerms(t: number): number {
    const { terms, nodes, blends } = this;
    terms.set(blends[0].weights);
    for (let b = 1, damping = 1; b < blends.length; b++) {
      const { end, power, first, weights } = blends[b];
      damping = (power === 1 ? 1 : damping) / (t - nodes[end]);
      for (let k = 0; k < weights.length; k++) terms[first + k] += damping * weights[k];
    }
    let sum = 0;
    for (let k = 0; k < terms.length; k++) {
      terms[k] /= t - nodes[k];
      sum += terms[k];
    }
    return sum;
  }
}
