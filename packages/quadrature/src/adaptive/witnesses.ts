/**
 * Holds a panel's polynomial against its witnesses. What it fails to predict of them counts as error, so that nothing
 * once seen is lost, and a jump cannot hide between the last node and the edge.
 */
import { NODES } from '../tables/kronrod.js';
import { POINTS, valueAt, valueAtParentNode } from './interpolant.js';
import { ROUNDING, type Sampled, SPIKE, type Witness } from './panel.js';
import { midpoint } from './sampler.js';

export interface Hearing {
  /** The integral of what the polynomial does not explain. */
  unexplained: number;
  suspect: boolean;
  /** The witnesses that still have something to say. */
  kept: Witness[];
}

/** What the panel's own verdict so far tells the hearing. */
export interface Standard {
  /** The rounding error in each sample. */
  noise: number;
  /** About ∫|f| over the panel. */
  size: number;
  /** No witness speaks for a longer stretch than this. */
  span: number;
}

/** An error of one residue in the samples can grow to several in the polynomial. */
const GROWTH = 8;
/** A witness is seldom at the top of what it has met, so it counts this many times. */
const OFF_PEAK = 2;
/** Within this share of a panel from its end, a line and a constant have the same integral to rounding. */
const FLAT = 1e-8;
/** Within this share, a polynomial that is not resolved changes by far less than it errs. */
const ROUGHLY_FLAT = 1e-5;
/** A probe that changes the integral by less than this share of its rounding repeats the one before. */
const REPEAT = 1 / 64;

function hasSpike(samples: number[], left: number, right: number): boolean {
  // Beyond an edge with no witness nothing is known, and NaN fails the comparison.
  for (let i = 0; i < POINTS; i++) {
    const before = i >= 2 ? samples[i - 2] : left;
    const after = i < POINTS - 2 ? samples[i + 2] : right;
    if (SPIKE * Math.max(Math.abs(before), Math.abs(after)) < Math.abs(samples[i])) return true;
  }
  return false;
}

/** Counts a witness that the polynomial misses. One that towers over the nodes beside it makes the panel suspect. */
function admit(
  hearing: Hearing,
  { lo, hi, samples }: Sampled,
  { x, y, reach }: Witness,
  miss: number,
  span: number,
): void {
  let length = Math.min(reach, hi - lo);
  if (reach === 0) {
    const half = hi / 2 - lo / 2;
    const t = (x - midpoint(lo, hi)) / half;
    let next = 0;
    while (next < POINTS && NODES[next] < t) next++;
    const beside = Math.max(Math.abs(samples[Math.max(0, next - 1)]), Math.abs(samples[Math.min(next, POINTS - 1)]));
    hearing.suspect ||= Math.abs(y) > SPIKE * beside;
    length = half * ((next < POINTS ? NODES[next] : 1) - (next > 0 ? NODES[next - 1] : -1));
  }
  hearing.unexplained += OFF_PEAK * miss * Math.min(span, length);
}

/** Hears those of `witnesses` that lie in the panel and are finite, and the samples of the `parent` that it is half of. */
export function hear(
  panel: Sampled,
  witnesses: Witness[],
  parent: Sampled | undefined,
  { noise, size, span }: Standard,
): Hearing {
  const { lo, hi, polynomial } = panel;
  const half = hi / 2 - lo / 2;
  const center = midpoint(lo, hi);
  const expected = GROWTH * (polynomial.residue + noise);
  const hearing: Hearing = { unexplained: 0, suspect: false, kept: [] };
  let wasExplained = false;
  const flat = half * (polynomial.resolved ? Number.EPSILON : ROUGHLY_FLAT);
  let lastPlace = NaN;
  let prediction = NaN;
  let left = NaN;
  let right = NaN;
  for (let i = 0; i < witnesses.length; i++) {
    const { x, y, reach } = witnesses[i];
    if (x < lo || x > hi || !Number.isFinite(y)) continue;
    if (x === lo) left = y;
    if (x === hi) right = y;
    // Very near an end the polynomial is flat, so a probe that agrees with the one before it says nothing new.
    const isRepeat = reach > 0 && wasExplained && Math.abs(y - witnesses[i - 1].y) * reach < REPEAT * ROUNDING * size;
    // Near an end, the prediction for one probe serves for the next.
    const isSame = reach > 0 && Math.abs(x - lastPlace) <= flat;
    if (!isRepeat && !isSame) {
      prediction = valueAt(polynomial.values, (x - center) / half);
      lastPlace = x;
    }
    const miss: number = isRepeat ? 0 : Math.abs(y - prediction);
    wasExplained = reach > 0 && reach < FLAT * half && miss <= noise + (GROWTH / 2) * polynomial.residue;
    if (miss > expected) admit(hearing, panel, witnesses[i], miss, span);
    if (miss > expected || reach > 0 || x === lo || x === hi || !polynomial.resolved) hearing.kept.push(witnesses[i]);
  }
  for (let i = 0; parent && i < (POINTS - 1) / 2; i++) {
    const node = parent.lo === lo ? i : POINTS - 1 - i;
    const miss = Math.abs(parent.polynomial.values[node] - valueAtParentNode(polynomial.values, i, parent.lo === lo));
    if (!(miss > expected)) continue;
    const x = midpoint(parent.lo, parent.hi) + (parent.hi / 2 - parent.lo / 2) * NODES[node];
    const witness = { x, y: parent.samples[node], reach: 0 };
    admit(hearing, panel, witness, miss, span);
    hearing.kept.push(witness);
  }
  hearing.suspect ||= !polynomial.resolved && hasSpike(panel.samples, left, right);
  return hearing;
}
