/**
 * The Gauss rule of a classical weight ρ, whose polynomials satisfy σu″ + τu′ + λu = 0 (DLMF §18.8). With
 * v = u·√(σρ), the weight at a zero is in proportion to ρ/v′².
 */
import {
  type DoubleDouble,
  dd,
  ddAdd,
  ddDiv,
  ddMul,
  ddMulNumber,
  ddSub,
  RunningSum,
  sumError,
} from '@abscissa/linalg/internal';
import { march, type NormalForm, type State } from './march.js';
import { mirror, type Nodes } from './rule.js';

export interface Family extends Pick<NormalForm, 'ends' | 'isDelicate'> {
  /** Ascending coefficients. */
  sigma: number[];
  tau: [DoubleDouble, DoubleDouble];
  /** The logarithm of ρ, but for a constant. */
  logWeight(x: DoubleDouble): DoubleDouble;
  /** Of the monic polynomials, pₖ₊₁ = (x − alpha(k))·pₖ − beta(k)·pₖ₋₁. Left out for a weight that is even. */
  recurrence?: { alpha(k: number): DoubleDouble; beta(k: number): DoubleDouble };
}

/** `corrections` holds what each node lacks of its exact value. */
export type PreciseNodes = Nodes & { corrections: Float64Array };

/** The recurrence is scaled back to about 1 once it is this far from it. */
const RESCALE = 1.6069380442589903e60; // 2²⁰⁰

/** Q = λσ − (τ′σ − τσ′)/2 − τ²/4, where λ = −n·τ′ − n(n − 1)·σ″/2. */
function normalForm({ sigma, tau: [t0, t1], ends, isDelicate }: Family, n: number): NormalForm {
  const [s0, s1 = 0, s2 = 0] = sigma;
  const lead = ddSub(ddMulNumber(t1, -(n + 0.5)), dd(n * (n - 1) * s2));
  const term = (s: number, byT0: number, byT1: number, square: DoubleDouble): DoubleDouble =>
    ddAdd(ddAdd(ddMulNumber(lead, s), ddMulNumber(square, -0.25)), ddAdd(ddMulNumber(t0, byT0), ddMulNumber(t1, byT1)));
  const q = [
    term(s0, s1 / 2, 0, ddMul(t0, t0)),
    term(s1, s2, s1 / 2, ddMulNumber(ddMul(t0, t1), 2)),
    term(s2, 0, s2, ddMul(t1, t1)),
  ];
  return { sigma: [s0, s1, s2].map((each) => dd(each)), q, ends, isDelicate };
}

/** A state among the zeros, and the number of zeros above it, which is that of the recurrence's changes of sign. */
function startOf({ sigma, tau, recurrence }: Family, n: number): { start: State; above: number } {
  if (!recurrence) return { start: { x: dd(0), value: dd(1 - (n % 2)), slope: dd(n % 2) }, above: n >> 1 };
  const x = dd(recurrence.alpha(n - 1).hi);
  let [before, current, slopeBefore, slope] = [dd(0), dd(1), dd(0), dd(0)];
  let above = 0;
  for (let k = 0, sign = 1; k < n; k++) {
    const offset = ddSub(x, recurrence.alpha(k));
    const beta = k > 0 ? recurrence.beta(k) : dd(0);
    const nextSlope = ddAdd(current, ddSub(ddMul(offset, slope), ddMul(beta, slopeBefore)));
    const next = ddSub(ddMul(offset, current), ddMul(beta, before));
    slopeBefore = slope;
    slope = nextSlope;
    before = current;
    current = next;
    if (current.hi * sign < 0) {
      above++;
      sign = -sign;
    }
    const size = Math.abs(current.hi) + Math.abs(before.hi);
    if (size > RESCALE || size < 1 / RESCALE)
      [before, current, slopeBefore, slope] = [before, current, slopeBefore, slope].map((each) =>
        ddMulNumber(each, size > 1 ? 1 / RESCALE : RESCALE),
      );
  }
  const sigmaAt = sigma.reduceRight((sum, each) => ddAdd(ddMul(sum, x), dd(each)), dd(0));
  const drift = ddDiv(ddAdd(tau[0], ddMul(tau[1], x)), ddMulNumber(sigmaAt, 2));
  return { start: { x, value: current, slope: ddAdd(slope, ddMul(drift, current)) }, above };
}

/** The n-point rule whose weights add up to `total`. */
export function classicalNodes(family: Family, n: number, total: number): PreciseNodes {
  const [nodes, corrections, weights, logarithms] = [0, 1, 2, 3].map(() => new Float64Array(n));
  const form = normalForm(family, n);
  const { start, above } = startOf(family, n);
  const [reference, unit] = [family.logWeight(start.x), Math.abs(start.value.hi) + Math.abs(start.slope.hi)];
  const record = (i: number, x: DoubleDouble, slope: number): void => {
    const logarithm = ddSub(family.logWeight(x), reference);
    nodes[i] = x.hi;
    corrections[i] = x.lo;
    logarithms[i] = logarithm.hi;
    weights[i] = (1 + logarithm.lo) * (unit / slope) ** 2;
  };
  let [up, down] = [n - above, n - above - 1];
  if (start.value.hi === 0) record(down--, start.x, start.slope.hi);
  march(form, start, 1, above, (x, slope) => record(up++, x, slope));
  if (family.recurrence) march(form, start, -1, down + 1, (x, slope) => record(down--, x, slope));
  // What is left is the mirror image, for a weight that is even.
  for (let i = 0; i <= down; i++) {
    nodes[i] = -nodes[n - 1 - i];
    corrections[i] = -corrections[n - 1 - i];
    weights[i] = weights[n - 1 - i];
    logarithms[i] = logarithms[n - 1 - i];
  }

  // Each ρ over the largest, as the square of a root, so that a weight underflows no sooner than it must.
  let largest = -Infinity;
  for (let i = 0; i < n; i++) largest = Math.max(largest, logarithms[i]);
  const roots = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const difference = logarithms[i] - largest;
    weights[i] *= 1 + sumError(logarithms[i], -largest, difference);
    roots[i] = Math.exp(difference / 2);
  }
  const sum = new RunningSum();
  for (let i = 0; i < n; i++) sum.add(weights[i] * roots[i] * roots[i]);
  for (let i = 0; i < n; i++) weights[i] = (weights[i] / sum.value) * roots[i] * (roots[i] * total);
  const rule = { nodes, weights, corrections };
  return family.recurrence ? rule : mirror(rule);
}
