/**
 * Gauss–Legendre rules in O(1) time for each node, after Hale and Townsend (2013). Away from the ends, Newton's
 * method runs on the phase of Stieltjes's expansion (DLMF 18.15.11). Near them it runs on the hypergeometric series
 * (DLMF 18.5.7) in double-double.
 */
import { checkSize, dd, ddAdd, ddDivNumber, ddMul, ddMulNumber, twoProduct } from '@abscissa/linalg/internal';
import { MAX_NODES, mirror, type Nodes, type Rule, type RuleOptions, readInterval, ruleOn } from './rule.js';

/** At node k the expansion's least term is about e^(−2πk), and the series cancels by e^(πk). */
const END_NODES = 7;
const MAX_NEWTON_STEPS = 12;

/** Node k from the left, by the series in s = sin²(θ/2). */
function endNode(n: number, k: number, { nodes, weights }: Nodes): void {
  const phase = (k - 0.25) * Math.PI;
  const guess = phase / (n + 0.5);
  let s = Math.sin((guess + 1 / (8 * (n + 0.5) ** 2 * Math.tan(guess))) / 2) ** 2;
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    let term = dd(1);
    let sum = term;
    let moment = dd(0);
    for (let j = 1; j <= n && Math.abs(term.hi) > 1e-22; j++) {
      term = ddDivNumber(ddMul(term, twoProduct((j - 1 - n) * (n + j), s)), j * j);
      sum = ddAdd(sum, term);
      moment = ddAdd(moment, ddMulNumber(term, j));
    }
    const change = (-s * sum.hi) / moment.hi;
    nodes[k - 1] = 2 * s - 1 + 2 * change;
    // The last factor carries the weight from s to the zero itself.
    weights[k - 1] = ((2 * s) / ((1 - s) * moment.hi ** 2)) * (1 + (change * (1 - 2 * s)) / (s * (1 - s)));
    if (Math.abs(change) < 1e-11 * s) return;
    s += change;
  }
}

/** Node k from the left. Pₙ(cos θ) has the phase (n + ½)θ − π/4 + arg Σ hₘzᵐ, with z = (1 − i cot θ)/2. */
function innerNode(n: number, k: number, { nodes, weights }: Nodes): void {
  const rho = n + 0.5;
  const sin0 = Math.sin(((k - 0.25) * Math.PI) / rho);
  const cos0 = Math.sin((((n + 1) / 2 - k) * Math.PI) / rho);
  let shift = cos0 / (8 * rho * rho * sin0);
  let slope = rho;
  let sin = sin0;
  let cos = cos0;
  for (let step = 0, change = 1; step < MAX_NEWTON_STEPS; step++) {
    const sinShift = shift - (shift * shift * shift) / 6;
    const versine = (shift * shift) / 2;
    sin = sin0 + (cos0 * sinShift - sin0 * versine);
    cos = cos0 - (sin0 * sinShift + cos0 * versine);
    if (Math.abs(change) < 1e-13 * sin) break;
    const cot = cos / sin;
    let [re, im, sumRe, sumIm, momentRe, momentIm] = [1, 0, 1, 0, 0, 0];
    for (let m = 1; m < 48 && Math.abs(re) + Math.abs(im) > 1e-18; m++) {
      const ratio = ((m - 0.5) * (m - 0.5)) / (2 * m * (rho + m));
      const next = ratio * (re + im * cot);
      im = ratio * (im - re * cot);
      re = next;
      sumRe += re;
      sumIm += im;
      momentRe += m * re;
      momentIm += m * im;
    }
    const along = momentRe * sumRe + momentIm * sumIm;
    const across = momentIm * sumRe - momentRe * sumIm;
    slope = rho + (along - cot * across) / (sumRe * sumRe + sumIm * sumIm);
    change = -(rho * shift + Math.atan(sumIm / sumRe)) / slope;
    shift += change;
  }
  nodes[k - 1] = -cos;
  weights[k - 1] = (Math.PI * sin) / slope;
}

export function legendreNodes(n: number): Nodes {
  const rule = { nodes: new Float64Array(n), weights: new Float64Array(n) };
  for (let k = 1; 2 * k <= n + 1; k++) (k <= END_NODES ? endNode : innerNode)(n, k, rule);
  return mirror(rule);
}

/**
 * The n-point Gauss–Legendre rule, exact to degree 2n − 1, in O(n) time.
 * @param n The number of nodes, from 1 to 2²⁴.
 * @param options The `interval`, by default [−1, 1].
 * @returns A rule with positive weights and no node at an end.
 * @throws `INVALID_ARGUMENT` for a fractional or too small n, or an empty interval; `LIMIT_EXCEEDED` for too large an
 *   n.
 * @example gaussLegendre(10, { interval: [0, 1] }).integrate(Math.exp) // 1.718281828459045
 */
export function gaussLegendre(n: number, options: RuleOptions = {}): Rule {
  return ruleOn(readInterval(options), legendreNodes(checkSize('n', n, 1, MAX_NODES)));
}
