/**
 * The product of 21-point Gauss–Kronrod rules, for two and three variables. Every line of samples is judged as a
 * panel of `integrate` is, and against the values where it meets the faces of the box.
 */
import { blankSamples, interpolate, POINTS, valueAt } from '../adaptive/interpolant.js';
import { NODES, WEIGHTS } from '../tables/kronrod.js';
import type { BoxRule } from './box.js';

const CROSSING_FACTOR = 4;

function isSteepestAtEnd(values: number[]): boolean {
  const step = (i: number): number => Math.abs(values[i] - values[i - 1]) / (NODES[i] - NODES[i - 1]);
  const atEnds = Math.max(step(1), step(POINTS - 1));
  for (let i = 2; i < POINTS - 1; i++) if (step(i) > atEnds) return false;
  return true;
}

export function tensorRule(dimension: number): BoxRule {
  const count = POINTS ** dimension;
  const values = new Float64Array(count);
  const t = new Float64Array(dimension);
  const samples = blankSamples();
  const faceGap = 1 + NODES[0];

  /** Sets t to the node of that index, and returns its share of the volume. */
  const locate = (index: number): number => {
    let weight = 1;
    for (let axis = 0, rest = index; axis < dimension; axis++, rest = Math.floor(rest / POINTS)) {
      t[axis] = NODES[rest % POINTS];
      weight *= WEIGHTS[rest % POINTS] / 2;
    }
    return weight;
  };

  const errorAlong = (axis: number, glance: (t: Float64Array) => number): number => {
    const stride = POINTS ** axis;
    let error = 0;
    for (let n = 0; n < count / POINTS; n++) {
      const first = (n % stride) + Math.floor(n / stride) * stride * POINTS;
      const weight = locate(first) / WEIGHTS[0];
      for (let i = 0; i < POINTS; i++) samples[i] = values[first + i * stride];
      const line = interpolate(samples);
      // Lines that cross a jump err at random, so together they need less margin than one that ends in a singularity.
      error +=
        weight * (isSteepestAtEnd(line.values) ? line.error : Math.min(line.error, CROSSING_FACTOR * line.residue));
      for (t[axis] = -1; t[axis] <= 1; t[axis] += 2)
        error += weight * 2 * faceGap * (Math.abs(glance(t) - valueAt(samples, t[axis])) || 0);
    }
    return error;
  };

  return {
    points: count + (2 * dimension * count) / POINTS,
    measure(sample, glance) {
      let [value, size] = [0, 0];
      for (let first = 0; first < count; first += POINTS) {
        let sum = 0;
        for (let index = first; index < first + POINTS; index++) {
          const weight = locate(index);
          values[index] = sample(t);
          sum += weight * values[index];
          size += weight * Math.abs(values[index]);
        }
        value += sum;
      }
      const errors = Array.from({ length: dimension }, (_, axis) => errorAlong(axis, glance));
      return {
        value,
        size,
        error: errors.reduce((sum, error) => sum + error),
        axis: errors.indexOf(Math.max(...errors)),
      };
    },
  };
}
