/**
 * The double exponential rules of Takahasi and Mori (1974): tanh-sinh on a finite piece and exp-sinh on a half
 * line. The error is judged by the transformed integrand's spectrum near the highest frequency of the grid, since
 * the difference of two sums, which is that spectrum at one frequency, can vanish by chance.
 */
import { rfft } from '@abscissa/linalg';
import { RunningSum } from '@abscissa/linalg/internal';
import { ROUNDING } from '../adaptive/panel.js';
import { midpoint, type Sampler, ulp } from '../adaptive/sampler.js';
import type { Part } from '../support/goal.js';

/** At |t| = 6.75 the nodes of exp-sinh are near 10^±291. */
const REACH = 6.75;
const FIRST_STEPS = 256;
/** A spike in one sample may be a singularity, which holds many times the mass that it shows. */
const HIDDEN_MASS = 40;

/** The node for t and its weight dx/dt, or undefined where the node cannot be told from an end. */
function nodeAt(t: number, lo: number, hi: number): { x: number; weight: number } | undefined {
  const growth = (Math.PI / 2) * Math.cosh(t);
  if (hi === Infinity || lo === -Infinity) {
    const end = hi === Infinity ? lo : hi;
    const distance = Math.max(1, Math.abs(end)) * Math.exp((Math.PI / 2) * Math.sinh(t));
    if (distance < ulp(end) || distance > 1e300) return undefined;
    return { x: hi === Infinity ? end + distance : end - distance, weight: distance * growth };
  }
  const decay = Math.exp(-Math.PI * Math.sinh(Math.abs(t)));
  const distance = (hi / 2 - lo / 2) * ((2 * decay) / (1 + decay));
  if (distance < Math.max(ulp(t < 0 ? lo : hi) / 2, 1e-300)) return undefined;
  return { x: t < 0 ? lo + distance : hi - distance, weight: (2 * distance * growth) / (1 + decay) };
}

/** A bound on the terms that are missing beyond the outermost one, if they go on falling as they do there. */
function cutOff(terms: Float64Array, outermost: number, inward: number): number {
  const last = Math.abs(terms[outermost]);
  if (last === 0) return 0;
  const lag = terms.length / FIRST_STEPS;
  const decay = (last / Math.abs(terms[outermost + inward * lag])) ** (1 / lag);
  return decay < 1 ? (4 * last) / (1 - decay) : Infinity;
}

export function* byTanhSinh(sampler: Sampler, lo: number, hi: number): Generator<Part, void> {
  const inward = Number.isFinite(lo + hi)
    ? midpoint(lo, hi)
    : hi === Infinity
      ? lo + Math.max(1, Math.abs(lo))
      : hi - Math.max(1, Math.abs(hi));
  let terms = new Float64Array(0);
  for (let steps = FIRST_STEPS; sampler.canAfford(steps - terms.length); steps *= 2) {
    const step = (2 * REACH) / steps;
    const coarse = terms;
    terms = new Float64Array(steps);
    const sum = new RunningSum();
    let [size, first, last] = [0, steps, 0];
    // From the middle outwards, so that a NaN far out is met after the values that it is judged by.
    for (let count = 1; count < steps; count++) {
      const j = steps / 2 + (count % 2 === 0 ? count / 2 : (1 - count) / 2);
      const node = nodeAt(j * step - REACH, lo, hi);
      if (!node) continue;
      terms[j] = j % 2 === 0 && coarse.length > 0 ? coarse[j / 2] : node.weight * sampler.value(node.x, inward);
      sum.add(terms[j]);
      size += Math.abs(terms[j]);
      [first, last] = [Math.min(first, j), Math.max(last, j)];
    }
    if (!Number.isFinite(size) || first > last) return;
    const { re, im } = rfft(terms);
    let tail = 0;
    for (let k = (7 * steps) / 16; k <= steps / 2; k++) tail = Math.max(tail, Math.abs(re[k]) + Math.abs(im[k]));
    const ends = cutOff(terms, first, 1) + cutOff(terms, last, -1);
    const atFloor = tail <= 2 * ROUNDING * size;
    const error = (atFloor ? tail : HIDDEN_MASS * tail) + ends + 2 * ROUNDING * size;

    yield { value: step * sum.value, error: step * error, size: step * size };
    if (atFloor || (steps > 4 * FIRST_STEPS && HIDDEN_MASS * tail < ends)) return;
  }
}
