/**
 * The rule of degree 7 of Genz and Malik (1980), with its embedded rule of degree 5. Their difference can vanish by
 * chance, so the sixth difference along each axis, out to the faces, counts as error too.
 */
import type { BoxRule } from './box.js';

/** The squares of the distances of the nodes from the center. */
const INNER = 9 / 70;
const OUTER = 9 / 10;
const CORNER = 9 / 19;
/** The share of a sixth difference that a jump or a kink anywhere on the axis may add to the mean. */
const DIFFERENCE_SHARE = 0.5;

export function genzMalikRule(d: number): BoxRule {
  const seventh = [
    (12824 - 9120 * d + 400 * d * d) / 19683,
    980 / 6561,
    (1820 - 400 * d) / 19683,
    200 / 19683,
    6859 / 19683 / 2 ** d,
  ];
  const fifth = [(729 - 950 * d + 50 * d * d) / 729, 245 / 486, (265 - 100 * d) / 1458, 25 / 729, 0];
  const [inner, outer, corner] = [INNER, OUTER, CORNER].map(Math.sqrt);
  const t = new Float64Array(d);

  /** The sum of the two values at ±distance along an axis. */
  const pair = (sample: (t: Float64Array) => number, axis: number, distance: number): number => {
    t[axis] = distance;
    const first = sample(t);
    t[axis] = -distance;
    const sum = first + sample(t);
    t[axis] = 0;
    return sum;
  };

  return {
    points: 2 ** d + 2 * d * d + 4 * d + 1,
    measure(sample, glance) {
      t.fill(0);
      const sums = [sample(t), 0, 0, 0, 0];
      let [axis, steepest, differences] = [-1, 0, 0];
      for (let i = 0; i < d; i++) {
        const [near, far, face] = [pair(sample, i, inner), pair(sample, i, outer), pair(glance, i, 1)];
        sums[1] += near;
        sums[2] += far;
        // Divided differences in t², and what the quartic through the nodes misses at the faces.
        const [nearSlope, farSlope] = [(near - 2 * sums[0]) / INNER, (far - 2 * sums[0]) / OUTER];
        const fourth = (farSlope - nearSlope) / (OUTER - INNER);
        const sixth = Math.abs(face - 2 * sums[0] - farSlope - fourth * (1 - OUTER)) || 0;
        differences += sixth;
        const roughness = sixth + 1e-3 * Math.abs(fourth);
        if (roughness > steepest) [axis, steepest] = [i, roughness];
        for (let j = 0; j < i; j++) {
          for (const distance of [outer, -outer]) {
            t[j] = distance;
            sums[3] += pair(sample, i, outer);
          }
          t[j] = 0;
        }
      }
      let size = 0;
      for (let signs = 0; signs < 2 ** d; signs++) {
        for (let i = 0; i < d; i++) t[i] = (signs >> i) & 1 ? corner : -corner;
        const y = sample(t);
        sums[4] += y;
        size += Math.abs(y) / 2 ** d;
      }
      const [value, lower] = [seventh, fifth].map((weights) =>
        weights.reduce((sum, weight, k) => sum + weight * sums[k], 0),
      );
      const gap = Math.abs(value - lower);
      size = Math.max(
        size,
        seventh.reduce((sum, weight, k) => sum + Math.abs(weight * sums[k]), 0),
      );
      // An error that no axis shows lies in the mixed terms, and then the choice is left to the caller.
      return { value, size, error: 2 * gap + DIFFERENCE_SHARE * differences, axis: steepest > 0.05 * gap ? axis : -1 };
    },
  };
}
