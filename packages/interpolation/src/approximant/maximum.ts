/** The largest value of a function that has one peak between neighbouring nodes, such as a Lebesgue function. */
import type { Interval } from './approximant.js';
import { goldenSection } from './golden-section.js';

/** One round of golden sections leaves the peak within this share of the bracket's width from the best point. */
const SECTIONS = 6;
const REACH = 0.022;
/** A smooth peak that is located to 1e-8 has its height to rounding. */
const ROUNDS = 6;
/** After the first round, a peak is seen to within this share of its height. */
const FIRST_DOUBT = 0.02;

/** The maximum on an interval of a function with at most one peak between neighbouring nodes. */
export function maximumBetweenNodes(f: (x: number) => number, nodes: Float64Array, [a, b]: Interval): number {
  const edges = [a, ...nodes.filter((x) => x > a && x < b).sort(), b];
  let brackets = edges.slice(1).map((edge, k) => [edges[k], edge]);
  let largest = Math.max(f(a), f(b));
  // Each round narrows the brackets, and drops those whose peak cannot be the highest.
  for (let round = 0, doubt = FIRST_DOUBT; round < ROUNDS; round++, doubt *= (2 * REACH) ** 2) {
    const peaks = brackets.map(([from, to]) => goldenSection(f, from, to, SECTIONS));
    largest = peaks.reduce((most, { value }) => Math.max(most, value), largest);
    brackets = brackets.flatMap(([from, to], k) => {
      const { x, value } = peaks[k];
      const reach = REACH * (to - from);
      return value > (1 - doubt) * largest ? [[Math.max(from, x - reach), Math.min(to, x + reach)]] : [];
    });
  }
  return largest;
}
