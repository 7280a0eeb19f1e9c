/**
 * The cheap path, for an integrand that is one polynomial to rounding over a finite piece. It takes 62 nodes, no
 * further apart than those of the first four panels, and probes towards both ends. Anything that it cannot explain, at
 * whatever tolerance, sends the piece to the panels, with these samples as witnesses.
 */
import type { Budget, Goal, Part } from '../support/goal.js';
import { LOOK_ENDS, LOOK_NODES, LOOK_NULL_RULES, LOOK_PROBES, LOOK_WEIGHTS } from '../tables/quick-look.js';
import type { Piece } from './layout.js';
import { roundingNoise } from './noise.js';
import { NARROW, ROUNDING, type Witness } from './panel.js';
import { callChecked, midpoint, NEAREST, ulp } from './sampler.js';
import { steepLook } from './steep-look.js';

/** Pairs of mirrored nodes. */
const PAIRS = 31;
const NULL_PAIRS = 3;
/** The outermost are no witnesses, since the probes of the panels go there and know noise from a feature. */
const PROBED_PAIRS = 3;
/** The first probes have rows of their own in the table. At the rest, the polynomial is a line. */
const TABULATED = 4;
/** Beyond the table, each probe is this much nearer the end than the one before. */
const PROBE_RATIO = 0.001953125;
/** With a smaller budget, the panels should have all of it. */
const LEAST_BUDGET = 2000;
/** Rounding in the samples grows by at most this much in the polynomial at an end. */
const END_GROWTH = 8;
/** The first step from an end is half the second for a line, and as long for √x. Steps below `LEVEL` tell nothing. */
const STEEP = 0.8;
const LEVEL = 1e-4;
/** Heights outside these would overflow or lose digits in the sums. */
const LEAST_HEIGHT = 1e-280;
const MOST_HEIGHT = 1e280;

/** Buffers that no call is using. Several may be under way, since the integrand may integrate too. */
const spare: Float64Array[] = [];

/** Whether f keeps to the polynomial near one end. `known` has its values at the tabulated probes and at the end. */
function keepsTo(
  f: Piece['f'],
  end: number,
  half: number,
  known: Float64Array,
  at: number,
  allowed: number,
  budget: Budget,
): boolean {
  const nearest = Math.max(2 * ulp(end), NEAREST * Math.min(1, Math.abs(half)));
  const last = LOOK_PROBES[TABULATED - 1];
  for (let k = 0, share = 0, isLast = false; !isLast; k++) {
    share = k < TABULATED ? LOOK_PROBES[k] : share * PROBE_RATIO;
    isLast = k >= TABULATED && share * Math.abs(half) <= nearest;
    if (isLast) share = nearest / Math.abs(half);
    const atEnd = known[at + TABULATED];
    const expected = k < TABULATED ? known[at + k] : atEnd + (known[at + TABULATED - 1] - atEnd) * (share / last);
    budget.used++;
    if (!(Math.abs(callChecked(f, end + half * share) - expected) <= allowed)) return false;
  }
  return true;
}

/** `samples` holds the left nodes from the end inwards, then the right ones, and has room for the sums of this. */
function assess({ f, lo, hi }: Piece, samples: Float64Array, budget: Budget): Part | undefined {
  const half = hi / 2 - lo / 2;
  const EVEN = 2 * PAIRS;
  const ODD = 3 * PAIRS;
  const KNOWN = 4 * PAIRS;
  let size = 0;
  let height = 0;
  let variation = 0;
  for (let i = 0; i < PAIRS; i++) {
    const left = samples[i];
    const right = samples[PAIRS + i];
    samples[EVEN + i] = left + right;
    samples[ODD + i] = left - right;
    size += LOOK_WEIGHTS[i] * (Math.abs(left) + Math.abs(right));
    if (Math.abs(left) > height) height = Math.abs(left);
    if (Math.abs(right) > height) height = Math.abs(right);
    if (i > 0) variation += Math.abs(left - samples[i - 1]) + Math.abs(right - samples[PAIRS + i - 1]);
  }
  if (!(height > LEAST_HEIGHT && size < MOST_HEIGHT)) return undefined;
  const noise = roundingNoise(height, variation, lo, hi);
  let residue = 0;
  for (let row = 0; row < NULL_PAIRS + TABULATED + 1; row++) {
    const isNull = row < NULL_PAIRS;
    const table = isNull ? LOOK_NULL_RULES : LOOK_ENDS;
    const at = 2 * PAIRS * (isNull ? row : row - NULL_PAIRS);
    let even = 0;
    let odd = 0;
    for (let i = 0; i < PAIRS; i++) {
      even += table[at + i] * samples[EVEN + i];
      odd += table[at + PAIRS + i] * samples[ODD + i];
    }
    if (isNull) residue = Math.max(residue, Math.abs(even) + Math.abs(odd));
    if (residue > noise) return undefined;
    samples[KNOWN + row] = even + odd;
    samples[KNOWN + PAIRS + row] = even - odd;
  }
  const allowed = END_GROWTH * noise;
  if (!keepsTo(f, lo, half, samples, KNOWN + NULL_PAIRS, allowed, budget)) return undefined;
  if (!keepsTo(f, hi, -half, samples, KNOWN + PAIRS + NULL_PAIRS, allowed, budget)) return undefined;
  // About the middle sample, so that a constant has its exact integral and the sum rounds less.
  const base = samples[EVEN + PAIRS - 1];
  let sum = 0;
  for (let i = 0; i < PAIRS; i++) sum += LOOK_WEIGHTS[i] * (samples[EVEN + i] - base);
  return {
    value: half * (base + sum),
    error: half * (2 * residue + ROUNDING * (size + Math.abs(base))),
    size: half * size,
  };
}

/** Whether the three samples nearest an end show a singularity there, so that the rest need not be taken. */
function isSteep(samples: Float64Array, at: number): boolean {
  return (
    Math.abs(samples[at + 1] - samples[at]) >
    STEEP * Math.abs(samples[at + 2] - samples[at + 1]) + LEVEL * Math.abs(samples[at])
  );
}

function witnessesOf(samples: Float64Array, center: number, half: number): Witness[] {
  const witnesses: Witness[] = [];
  for (let i = PROBED_PAIRS; i < PAIRS; i++) {
    const offset = half * LOOK_NODES[i];
    witnesses.push(
      { x: center - offset, y: samples[i], reach: 0 },
      { x: center + offset, y: samples[PAIRS + i], reach: 0 },
    );
  }
  return witnesses;
}

/** The integral over a piece, or else the samples that were taken of it. */
export function quickLook(piece: Piece, goal: Goal, budget: Budget): Part | Witness[] {
  const { f, lo, hi, cost = 1 } = piece;
  const half = hi / 2 - lo / 2;
  const center = midpoint(lo, hi);
  const isPlain =
    cost === 1 && !piece.weight && !piece.cuts && budget.left >= LEAST_BUDGET && !budget.shared?.mesh.size;
  if (!(isPlain && half > LEAST_HEIGHT && half < MOST_HEIGHT && Math.abs(center) <= NARROW * half)) return [];
  const samples = spare.pop() ?? new Float64Array(6 * PAIRS);
  let taken = 0;
  for (; taken < PAIRS && !(taken === PROBED_PAIRS && (isSteep(samples, 0) || isSteep(samples, PAIRS))); taken++) {
    samples[taken] = callChecked(f, center - half * LOOK_NODES[taken]);
    samples[PAIRS + taken] = callChecked(f, center + half * LOOK_NODES[taken]);
  }
  budget.used += 2 * taken;
  const result = taken < PAIRS ? undefined : (assess(piece, samples, budget) ?? witnessesOf(samples, center, half));
  spare.push(samples);
  return result ?? steepLook(piece, goal, budget);
}
