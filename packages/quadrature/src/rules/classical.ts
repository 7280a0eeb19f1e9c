/** The Gauss rules of the classical weights (DLMF §18.3 and §18.9), in time linear in the number of nodes. */
import {
  checkChoice,
  checkFinite,
  checkLimit,
  checkSize,
  DD_LN2,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddDiv,
  ddExp,
  ddLog,
  ddMul,
  ddMulNumber,
  ddSub,
  refuse,
  twoSum,
} from '@abscissa/linalg/internal';
import { preciseLogGamma } from '@abscissa/special-functions/internal';
import { classicalNodes, type Family, type PreciseNodes } from './families.js';
import { mirror, type Nodes, type Rule, type RuleOptions, readInterval, ruleOf, ruleOn } from './rule.js';

/** Such a rule takes a few seconds. */
const MAX_CLASSICAL_NODES = 2 ** 22;
/** Γ(α + 1), the total weight of a Laguerre rule, overflows beyond this. */
const MAX_LAGUERRE_EXPONENT = 170;
const MAX_JACOBI_EXPONENT = 1e9;
/** The node nearest an end is 1/(1 + exponent) times as sensitive as the others. */
const DELICATE_EXPONENT = -0.999;

export function checkExponent(name: string, value: number): number {
  if (checkFinite(name, value) <= -1) refuse(name, value, 'above −1');
  return value;
}

function jacobiNodes(n: number, alpha: number, beta: number, total: number): PreciseNodes {
  const sum = twoSum(alpha, beta);
  const alphaAt = (k: number): DoubleDouble => {
    const t = ddAddNumber(sum, 2 * k);
    const first = ddDiv(twoSum(beta, -alpha), ddAddNumber(t, 2));
    return k === 0 ? first : ddMul(first, ddDiv(sum, t));
  };
  const betaAt = (k: number): DoubleDouble => {
    const t = ddAddNumber(sum, 2 * k);
    const numerator = ddMulNumber(ddMul(twoSum(k, alpha), twoSum(k, beta)), 4 * k);
    const first = ddDiv(numerator, ddMul(ddMul(t, t), ddAddNumber(t, 1)));
    return k === 1 ? first : ddMul(first, ddDiv(ddAddNumber(sum, k), ddAddNumber(t, -1)));
  };
  const logPower = (x: DoubleDouble, side: number, power: number): DoubleDouble =>
    power === 0 ? dd(0) : ddMulNumber(ddLog(ddAddNumber(ddMulNumber(x, side), 1)), power);
  const family: Family = {
    sigma: [1, 0, -1],
    tau: [twoSum(beta, -alpha), ddMulNumber(ddAddNumber(sum, 2), -1)],
    ends: [-1, 1],
    isDelicate: Math.min(alpha, beta) < DELICATE_EXPONENT,
    logWeight: (x) => ddAdd(logPower(x, -1, alpha), logPower(x, 1, beta)),
    recurrence: alpha === beta ? undefined : { alpha: alphaAt, beta: betaAt },
  };
  return classicalNodes(family, n, total);
}

/**
 * The n-point Gauss–Jacobi rule for the weight (b − x)^alpha·(x − a)^beta on [a, b].
 * @param n The number of nodes, from 1 to 2²².
 * @param alpha The exponent at the upper end, above −1 and at most 10⁹.
 * @param beta The exponent at the lower end, likewise.
 * @param options The `interval`, by default [−1, 1].
 * @returns A rule whose weights include the weight function, exact to degree 2n − 1.
 * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for an argument outside its domain; `NOT_FINITE` if the integral of
 *   the weight overflows.
 * @example gaussJacobi(8, -0.5, -0.5).integrate((x) => x * x) // 1.5707963267948966
 */
export function gaussJacobi(n: number, alpha: number, beta: number, options: RuleOptions = {}): Rule {
  checkSize('n', n, 1, MAX_CLASSICAL_NODES);
  const p = twoSum(checkLimit('alpha', checkExponent('alpha', alpha), MAX_JACOBI_EXPONENT), 1);
  const q = twoSum(checkLimit('beta', checkExponent('beta', beta), MAX_JACOBI_EXPONENT), 1);
  const [a, b] = readInterval(options);
  const logBeta = ddSub(ddAdd(preciseLogGamma(p), preciseLogGamma(q)), preciseLogGamma(ddAdd(p, q)));
  const logWidth = ddAdd(ddLog(twoSum(b / 2, -a / 2)), DD_LN2);
  const total = ddExp(ddAdd(logBeta, ddMul(logWidth, ddAddNumber(ddAdd(p, q), -1)))).hi;
  if (!Number.isFinite(total)) refuse('the integral of the weight', Infinity, 'finite', 'NOT_FINITE');
  return ruleOn([a, b], jacobiNodes(n, alpha, beta, 1), total);
}

/**
 * The n-point Gauss–Laguerre rule for the weight x^alpha·e^(−x) on [0, ∞).
 * @param n The number of nodes, from 1 to 2²².
 * @param alpha The exponent, above −1 and at most 170. Default 0.
 * @returns A rule whose weights include the weight function, exact to degree 2n − 1. Far weights may underflow to 0.
 * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for an argument outside its domain.
 * @example gaussLaguerre(40).integrate(Math.sin) // 0.5
 */
export function gaussLaguerre(n: number, alpha = 0): Rule {
  checkSize('n', n, 1, MAX_CLASSICAL_NODES);
  checkLimit('alpha', checkExponent('alpha', alpha), MAX_LAGUERRE_EXPONENT);
  const total = ddExp(preciseLogGamma(twoSum(alpha, 1))).hi;
  const family: Family = {
    sigma: [0, 1],
    tau: [twoSum(alpha, 1), dd(-1)],
    ends: [0],
    isDelicate: alpha < DELICATE_EXPONENT,
    logWeight: (x) => ddSub(alpha === 0 ? dd(0) : ddMulNumber(ddLog(x), alpha), x),
    recurrence: { alpha: (k) => twoSum(2 * k + 1, alpha), beta: (k) => ddMulNumber(twoSum(k, alpha), k) },
  };
  return ruleOf(classicalNodes(family, n, total));
}

/**
 * The n-point Gauss–Hermite rule for the weight e^(−x²) on the real line.
 * @param n The number of nodes, from 1 to 2²².
 * @returns A rule whose weights include the weight function, exact to degree 2n − 1. Far weights may underflow to 0.
 * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another n.
 * @example gaussHermite(20).integrate(Math.cos) // 1.380388447043143
 */
export function gaussHermite(n: number): Rule {
  checkSize('n', n, 1, MAX_CLASSICAL_NODES);
  const family: Family = { sigma: [1], tau: [dd(0), dd(-2)], ends: [], logWeight: (x) => ddMul(x, dd(-x.hi, -x.lo)) };
  return ruleOf(classicalNodes(family, n, Math.sqrt(Math.PI)));
}

/** The rule with a node at −1, and one at 1 if `bothEnds`. The other nodes are those of a Jacobi rule. */
function withEnds(n: number, bothEnds: boolean): Nodes {
  const rule = { nodes: new Float64Array(n), weights: new Float64Array(n) };
  rule.nodes[0] = -1;
  rule.weights[0] = 2 / (n * (bothEnds ? n - 1 : n));
  const count = n - (bothEnds ? 2 : 1);
  if (count > 0) {
    const { nodes, weights, corrections } = jacobiNodes(count, bothEnds ? 1 : 0, 1, bothEnds ? 4 / 3 : 2);
    rule.nodes.set(nodes, 1);
    for (let i = 0; i < count; i++) {
      rule.weights[i + 1] =
        weights[i] / ((1 + nodes[i] + corrections[i]) * (bothEnds ? 1 - nodes[i] - corrections[i] : 1));
    }
  }
  return bothEnds ? mirror(rule) : rule;
}

/**
 * The n-point Gauss–Lobatto rule, which includes both ends and is exact to degree 2n − 3.
 * @param n The number of nodes with the ends, from 2 to 2²².
 * @param options The `interval`, by default [−1, 1].
 * @returns A rule whose first and last nodes are exactly the ends.
 * @throws `INVALID_ARGUMENT` for a fractional or too small n, or an empty interval; `LIMIT_EXCEEDED` for too large an
 *   n.
 * @example gaussLobatto(3).weights // [1/3, 4/3, 1/3]
 */
export function gaussLobatto(n: number, options: RuleOptions = {}): Rule {
  return ruleOn(readInterval(options), withEnds(checkSize('n', n, 2, MAX_CLASSICAL_NODES), true));
}

/** Which end a Gauss–Radau rule includes, and of what interval. */
export interface RadauOptions extends RuleOptions {
  /** The end that is a node. Default 'left'. */
  end?: 'left' | 'right';
}

/**
 * The n-point Gauss–Radau rule, which includes one end and is exact to degree 2n − 2.
 * @param n The number of nodes with the end, from 1 to 2²².
 * @param options The `end`, by default the left, and the `interval`, by default [−1, 1].
 * @returns A rule whose first or last node is exactly that end.
 * @throws `INVALID_ARGUMENT` for a fractional or too small n, or an empty interval; `LIMIT_EXCEEDED` for too large an
 *   n.
 * @example gaussRadau(2).nodes // [-1, 1/3]
 */
export function gaussRadau(n: number, options: RadauOptions = {}): Rule {
  const interval = readInterval(options);
  const end = checkChoice('end', options.end ?? 'left', ['left', 'right']);
  const { nodes, weights } = withEnds(checkSize('n', n, 1, MAX_CLASSICAL_NODES), false);
  if (end === 'left') return ruleOn(interval, { nodes, weights });
  return ruleOn(interval, { nodes: nodes.reverse().map((x) => -x), weights: weights.reverse() });
}
