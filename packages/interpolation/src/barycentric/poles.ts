/** What the barycentric forms with multiple poles share: Taylor series about a point, with the nearest node apart. */
import type { Jet } from '@abscissa/differentiation';
import { unitScale } from '@abscissa/linalg/internal';
import { bisect } from '../approximant/locate.js';

/** A power of two that brings the mean spacing of increasing nodes near 1. */
export function spacingScale(nodes: Float64Array): number {
  return unitScale((nodes[nodes.length - 1] - nodes[0]) / nodes.length);
}

/** The index of the nearest of increasing nodes. */
export function nearestNode(nodes: Float64Array, x: number): number {
  const low = bisect(nodes, x);
  const high = Math.min(low + 1, nodes.length - 1);
  return x - nodes[low] <= nodes[high] - x ? low : high;
}

/** Adds the Taylor series in ε of coefficient/(distance + ε)^power. */
export function addPole(series: Float64Array, coefficient: number, distance: number, power: number): void {
  let term = coefficient / (power === 1 ? distance : distance ** power);
  for (let k = 0; k < series.length; k++) {
    series[k] += term;
    term *= -(power + k) / ((k + 1) * distance);
  }
}

/** series·factor^power, by products, since the factor may be zero. */
export function timesPower(series: Jet, factor: Jet, power: number): Jet {
  let product = series;
  for (let k = 0; k < power; k++) product = product.mul(factor);
  return product;
}
