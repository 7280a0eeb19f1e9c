/** Gauss–Kronrod rules, from the Jacobi–Kronrod matrix of Laurie (1997) for a symmetric weight. */
import { checkSize } from '@abscissa/linalg/internal';
import { legendreNodes } from './legendre.js';
import { MAX_RECURRENCE_NODES, recurrenceNodes } from './recurrence.js';
import { mirror, type Rule, type RuleOptions, readInterval, ruleOn } from './rule.js';

/** A rule with a Gauss rule among its nodes. The difference of their two sums estimates the error of the Gauss rule. */
export interface KronrodRule extends Rule {
  /** The weights of the embedded Gauss rule, with zeros at the nodes that it lacks. */
  readonly gaussWeights: Float64Array;
}

/** The recurrence on [−2, 2], where its coefficients tend to 1 and the mixed moments stay in range. */
function kronrodRecurrence(n: number): Float64Array {
  const beta = new Float64Array(2 * n + 1);
  beta[0] = 2;
  for (let k = 1; k <= Math.ceil((3 * n) / 2); k++) beta[k] = (4 * k * k) / (4 * k * k - 1);
  // With a zero diagonal the mixed moments of odd total degree vanish, so one row of them is enough.
  const moments = new Float64Array((n >> 1) + 3);
  moments[1] = beta[n + 1];
  let m = 1;
  for (; m <= n - 2; m += 2) {
    for (let k = (m + 1) >> 1, sum = 0; k >= 0; k--) {
      sum += beta[k + n + 1] * moments[k] - beta[m - k] * moments[k + 1];
      moments[k + 1] = sum;
    }
  }
  if (n % 2 === 0) moments.copyWithin(1, 0);
  for (; m <= 2 * n - 3; m += 2) {
    let j = 0;
    for (let k = m + 1 - n, sum = 0; k <= (m - 1) >> 1; k++) {
      j = n - 1 - (m - k);
      sum += beta[m - k] * moments[j + 2] - beta[k + n + 1] * moments[j + 1];
      moments[j + 1] = sum;
    }
    beta[((m + 1) >> 1) + n + 1] = moments[j + 1] / moments[j + 2];
  }
  return beta;
}

/**
 * The Kronrod extension of the n-point Gauss–Legendre rule: 2n + 1 nodes, exact to degree 3n + 1.
 * @param n The number of Gauss nodes, from 1 to 10,000.
 * @param options The `interval`, by default [−1, 1].
 * @returns The extended rule, with the Gauss nodes at the odd indices.
 * @throws `INVALID_ARGUMENT` for a fractional or too small n, or an empty interval; `LIMIT_EXCEEDED` for too large an
 *   n.
 * @example gaussKronrod(7).nodes.length // 15
 */
export function gaussKronrod(n: number, options: RuleOptions = {}): KronrodRule {
  const [a, b] = readInterval(options);
  const gauss = legendreNodes(checkSize('n', n, 1, MAX_RECURRENCE_NODES / 2));
  const { nodes, weights } = mirror(recurrenceNodes(new Float64Array(2 * n + 1), kronrodRecurrence(n)));
  const gaussWeights = new Float64Array(2 * n + 1);
  for (let i = 0; i <= 2 * n; i++) {
    nodes[i] = i % 2 === 1 ? gauss.nodes[i >> 1] : nodes[i] / 2;
    if (i % 2 === 1) gaussWeights[i] = gauss.weights[i >> 1] * (b / 2 - a / 2);
  }
  return { ...ruleOn([a, b], { nodes, weights }), gaussWeights };
}
