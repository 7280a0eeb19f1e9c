/** Newton–Cotes rules. The weights are the integrals of the Lagrange polynomials, taken in exact integers. */
import { checkChoice, checkLimit, checkSize } from '@abscissa/linalg/internal';
import { MAX_NODES, mirror, type Rule, type RuleOptions, readInterval, ruleOn } from './rule.js';

/** Whether a Newton–Cotes rule is open or closed, and how often it repeats on what interval. */
export interface NewtonCotesOptions extends RuleOptions {
  /** Leave out the ends of each panel. Default false. */
  open?: boolean;
  /** Repeat the rule on this many equal panels. Default 1. */
  panels?: number;
}

/** Here the weights pass 10¹³ with alternating signs, and a sum with them has hardly a digit left. */
const MAX_POINTS = 64;

/** The mean over [0, steps] of the Lagrange polynomial that is 1 at `own` and 0 at the other positions. */
function lagrangeMean(positions: bigint[], own: bigint, steps: bigint): number {
  let coefficients = [1n];
  let denominator = 1n;
  for (const other of positions.filter((position) => position !== own)) {
    const previous = coefficients;
    coefficients = [...previous, 0n].map((entry, k) => (previous[k - 1] ?? 0n) - other * entry);
    denominator *= own - other;
  }
  const common = coefficients.reduce((product, _, k) => product * BigInt(k + 1), 1n);
  const numerator = coefficients.reduce(
    (sum, entry, k) => sum + (entry * common * steps ** BigInt(k)) / BigInt(k + 1),
    0n,
  );
  return Number((numerator << 128n) / (denominator * common)) / 2 ** 128;
}

/**
 * The Newton–Cotes rule with n equally spaced points on each panel: 2 is the trapezoidal rule and 3 is Simpson's.
 * @param n The points on a panel, from 2 to 64, or from 1 for an open rule. Large n give huge weights of both signs.
 * @param options Whether the rule is open, the number of panels, and the `interval`, by default [−1, 1].
 * @returns The composite rule, in which closed panels share their ends.
 * @throws `INVALID_ARGUMENT` for a fractional or too small n, or an empty interval; `LIMIT_EXCEEDED` past 64 points, or
 *   2²⁴ nodes in all.
 * @example newtonCotes(3, { panels: 4 }).integrate(Math.exp) // 2.3504530172422795
 */
export function newtonCotes(n: number, options: NewtonCotesOptions = {}): Rule {
  const interval = readInterval(options);
  const { open = false, panels = 1 } = options;
  const first = checkChoice('open', open, [false, true]) ? 1 : 0;
  const steps = checkSize('n', n, 2 - first, MAX_POINTS) - 1 + 2 * first;
  const stride = n - 1 + first;
  const count = checkLimit(
    'the number of nodes',
    checkSize('panels', panels, 1, MAX_NODES) * stride + 1 - first,
    MAX_NODES,
  );
  const positions = Array.from({ length: n }, (_, k) => BigInt(k + first));
  const means = positions.map((own) => lagrangeMean(positions, own, BigInt(steps)));
  const rule = { nodes: new Float64Array(count), weights: new Float64Array(count) };
  for (let panel = 0; panel < panels; panel++) {
    for (let k = 0; k < n; k++) {
      rule.nodes[panel * stride + k] = (2 * (panel * steps + k + first) - panels * steps) / (panels * steps);
      rule.weights[panel * stride + k] += (2 * means[k]) / panels;
    }
  }
  return ruleOn(interval, mirror(rule));
}
