/**
 * The cheap path for a finite piece with a singular end, where the doubles are dense enough to follow it: one double
 * exponential rule (Takahasi and Mori 1974), with nodes no further apart than those of the quick look. It counts only if
 * the spectrum of its terms has fallen to rounding well before the highest frequency of its grid.
 */
import { type Budget, type Goal, isMet, type Part } from '../support/goal.js';
import type { Piece } from './layout.js';
import { ROUNDING, type Witness } from './panel.js';
import { callChecked, NEAREST, ulp } from './sampler.js';

const STEP = 1 / 32;
/** The last node lies 10⁻²⁷⁵ of the range from its end. */
const NODES = 193;
/** Every fourth node is taken first. Unless those already agree to this share, the rest would be wasted. */
const COARSE = 4;
const PROMISING = 1e-6;
/** A side ends with a term below this share of the magnitudes. The terms then fall faster than geometrically. */
const NEGLIGIBLE = 1e-19;
/** Nearer an end than one unit in the last place, f may hold this many times what a constant would. */
const HIDDEN = 2;
/** The most that an end which the doubles cannot follow may hide, as a share of the magnitudes. */
const MOST_HIDDEN = 1e-14;
/** A smaller integral has lost digits to underflow, or is zero and calls for a search. */
const LEAST_SIZE = 1e-280;
/** Samples nearer an end than this share of the range are no witnesses: the probes of the panels know noise there. */
const PROBED = 0.01;

/** For each node, its distance from an end and its weight, on a range of length 2. */
let table: Float64Array | undefined;

function tabulate(): Float64Array {
  const entries = new Float64Array(2 * NODES);
  for (let k = 0; k < NODES; k++) {
    const decay = Math.exp(-Math.PI * Math.sinh(k * STEP));
    entries[2 * k] = (2 * decay) / (1 + decay);
    entries[2 * k + 1] = (STEP * Math.PI * Math.cosh(k * STEP) * entries[2 * k]) / (1 + decay);
  }
  return entries;
}

/** The sums of the terms by their number modulo 8, then of their magnitudes, and what the ends may hide. */
const SIZE = 8;
const HIDES = 9;

/** Adds the nodes `first`, `first + stride` and so on towards one end. Says whether their terms died out. */
function addSide(
  f: Piece['f'],
  end: number,
  half: number,
  first: number,
  stride: number,
  sums: number[],
  seen: number[],
  budget: Budget,
): boolean {
  const nodes = table as Float64Array;
  const length = Math.abs(half);
  const closest = ulp(end) / length;
  const nearest = (NEAREST * Math.min(1, length)) / length;
  for (let k = first, y = 0, isAtEnd = false; k < NODES; k += stride) {
    const distance = nodes[2 * k];
    if (!isAtEnd) {
      isAtEnd = distance <= closest;
      const x = end + half * (isAtEnd ? closest : distance);
      y = callChecked(f, x);
      budget.used++;
      if (distance > 2 * PROBED) seen.push(x, y);
      if (isAtEnd) sums[HIDES] = Math.max(sums[HIDES], HIDDEN * closest * Math.abs(y));
    }
    const term = nodes[2 * k + 1] * y;
    sums[(half > 0 ? -k : k) & 7] += term;
    sums[SIZE] += Math.abs(term);
    if (!(sums[SIZE] < Infinity)) return false;
    if (distance <= nearest && Math.abs(term) <= NEGLIGIBLE * sums[SIZE]) return true;
  }
  return false;
}

/** The integral over a piece, or else the samples that were taken of it. */
export function steepLook({ f, lo, hi }: Piece, goal: Goal, budget: Budget): Part | Witness[] {
  table ??= tabulate();
  const half = hi / 2 - lo / 2;
  const sums: number[] = new Array(HIDES + 1).fill(0);
  const seen: number[] = [];
  let isSound = true;
  for (let stride = COARSE; stride >= 1 && isSound; stride /= 2) {
    const step = stride === COARSE ? stride : 2 * stride;
    isSound =
      addSide(f, lo, half, stride === COARSE ? 0 : stride, step, sums, seen, budget) &&
      addSide(f, hi, -half, stride, step, sums, seen, budget) &&
      sums[HIDES] <= MOST_HIDDEN * sums[SIZE] * stride &&
      (stride < COARSE || Math.abs(sums[0] - sums[4]) <= PROMISING * sums[SIZE]);
  }
  // The spectrum at the highest frequency, and at three quarters of it, so that neither vanishes by chance.
  const even = sums[0] + sums[4] + (sums[2] + sums[6]);
  const odd = sums[1] + sums[5] + (sums[3] + sums[7]);
  const one = Math.SQRT1_2 * (sums[1] - sums[5]);
  const three = Math.SQRT1_2 * (sums[3] - sums[7]);
  const residue =
    Math.abs(even - odd) + Math.abs(sums[0] - sums[4] - one + three) + Math.abs(sums[6] - sums[2] + one + three);
  const error = residue + 2 * sums[HIDES] + 4 * ROUNDING * sums[SIZE];
  const part = { value: half * (even + odd), error: half * error, size: half * sums[SIZE] };
  if (isSound && part.size > LEAST_SIZE && residue <= 4 * ROUNDING * sums[SIZE] && isMet(goal, part)) return part;
  const witnesses: Witness[] = [];
  for (let k = 0; k < seen.length; k += 2) witnesses.push({ x: seen[k], y: seen[k + 1], reach: 0 });
  return witnesses;
}
