/** What every fixed rule returns, and the map from [−1, 1] to the caller's interval. */
import { checkInterval, checkObject, RunningSum } from '@abscissa/linalg/internal';
import { type Integrand, numeric } from '../support/goal.js';

/** A quadrature rule: a weighted sum of samples that stands for an integral, with no estimate of its error. */
export interface Rule {
  /** Where the integrand is sampled, ascending. */
  readonly nodes: Float64Array;
  /** What the sample at each node is multiplied by. */
  readonly weights: Float64Array;
  /**
   * Σ weights[i]·f(nodes[i]), summed without drift. Nodes whose weight has underflowed to zero are skipped.
   * @param f The integrand, without the rule's weight function. A NaN or an infinity from it spoils the sum.
   * @throws `INVALID_ARGUMENT` if f returns what is not a number.
   */
  integrate(f: Integrand): number;
}

/** Where a rule lies. */
export interface RuleOptions {
  /** A finite [a, b] with a < b, to which the nodes and weights are scaled. Default [−1, 1]. */
  interval?: ArrayLike<number>;
}

export interface Nodes {
  nodes: Float64Array;
  weights: Float64Array;
}

/** The most nodes of a rule that is built in about linear time. */
export const MAX_NODES = 2 ** 24;

export function readInterval(options: RuleOptions): [number, number] {
  const { interval = [-1, 1] } = checkObject('options', options);
  return checkInterval('interval', interval);
}

export function ruleOf({ nodes, weights }: Nodes): Rule {
  const integrate = (f: Integrand): number => {
    const sample = numeric('f', f);
    const sum = new RunningSum();
    for (let i = 0; i < nodes.length; i++) if (weights[i] !== 0) sum.add(weights[i] * sample(nodes[i]));
    return sum.value;
  };
  return { nodes, weights, integrate };
}

/** Moves a rule from [−1, 1] to [a, b] in place. */
export function ruleOn([a, b]: [number, number], rule: Nodes, weightScale = b / 2 - a / 2): Rule {
  const { nodes, weights } = rule;
  const half = b / 2 - a / 2;
  const center = a / 2 + b / 2;
  for (let i = 0; i < nodes.length; i++) {
    const t = nodes[i];
    // Measured from the nearer end, the ends themselves stay exact.
    nodes[i] = t < -0.5 ? a + half * (1 + t) : t > 0.5 ? b - half * (1 - t) : center + half * t;
    weights[i] *= weightScale;
  }
  return ruleOf(rule);
}

/** Makes a rule exactly symmetric about 0, from its left half. */
export function mirror<Symmetric extends Nodes>(rule: Symmetric): Symmetric {
  const { nodes, weights } = rule;
  for (let i = 0, j = nodes.length - 1; i <= j; i++, j--) {
    nodes[j] = i === j ? 0 : -nodes[i];
    weights[j] = weights[i];
  }
  return rule;
}
