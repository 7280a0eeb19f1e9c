/**
 * The polynomial through 21 samples at the Gauss–Kronrod nodes, and how well it resolves them. The judgement rests
 * on four pairs of null rules (Berntsen and Espelid 1991), where the difference of two rules would be only one.
 */
import { BARYCENTRIC, NODES, NULL_RULES } from '../tables/kronrod.js';

export const POINTS = 21;
const MIDDLE = 10;

/** Pairs of coefficients that fall by this factor belong to a function that is analytic on the panel. */
const FAST_DECAY = 0.3;
/** A singularity |x − c|^(−0.9) hides about this many times the mass that its samples show. */
const HIDDEN_MASS = 40;
/** Coefficients that stall below this share of the samples are noise or a slight flaw in a smooth function. */
const SLIGHT = 1e-10;
/** Under falling coefficients there may be a kink that is just too slight to show. */
const FALLING_FACTOR = 6;
/** Noise moves the integral by about as much as a coefficient, so this many are rarely passed. */
const NOISE_FACTOR = 3;
/** What the rounding of well-computed samples leaves in a coefficient, as a share of the largest. */
const COEFFICIENT_ROUNDING = 4 * Number.EPSILON;
/** The reciprocal of a smaller height might overflow. */
const UNDERFLOWING = 1e-300;

/** A new array for the samples of a panel. It is a plain one, since a typed one takes long to allocate. */
export function blankSamples(): number[] {
  return [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
}

export interface Interpolant {
  /** At the nodes. */
  readonly values: number[];
  /** The largest sample in magnitude. */
  readonly height: number;
  /** The size of the last coefficients. */
  readonly residue: number;
  /** A bound on ∫|f − p| over [−1, 1]. */
  readonly error: number;
  /** Whether the coefficients fall fast or have become slight. */
  readonly resolved: boolean;
  /** Whether the coefficients have stopped falling. */
  readonly stalls: boolean;
}

export function interpolate(values: number[]): Interpolant {
  let height = 0;
  for (let i = 0; i < POINTS; i++) height = Math.max(height, Math.abs(values[i]));
  const unit = height > UNDERFLOWING ? 1 / height : 1;
  let last = 0;
  let largest = 0;
  let previous = 0;
  let decay = 0;
  for (let pair = 0; pair < 4; pair++) {
    const row = 2 * (MIDDLE + 1) * pair;
    let even = NULL_RULES[row + MIDDLE] * values[MIDDLE];
    let odd = 0;
    for (let i = 0; i < MIDDLE; i++) {
      even += NULL_RULES[row + i] * (values[i] + values[POINTS - 1 - i]);
      odd += NULL_RULES[row + MIDDLE + 1 + i] * (values[i] - values[POINTS - 1 - i]);
    }
    const size = Math.sqrt(even * unit * (even * unit) + odd * unit * (odd * unit));
    if (pair === 0) last = size;
    else if (previous > COEFFICIENT_ROUNDING) decay = Math.max(decay, previous / size);
    if (pair < 3) largest = Math.max(largest, size);
    previous = size;
  }
  const falls = decay < FAST_DECAY;
  const residue = (falls ? last : largest) / unit;
  const factor = residue <= COEFFICIENT_ROUNDING * height ? 1 : falls ? FALLING_FACTOR : HIDDEN_MASS;
  return { values, height, residue, error: residue * factor, resolved: falls || largest < SLIGHT, stalls: !falls };
}

/** The same polynomial, with its last coefficients put down to noise. */
export function asNoise({ values, height, residue, error, stalls }: Interpolant): Interpolant {
  return { values, height, residue, error: Math.min(error, NOISE_FACTOR * residue), resolved: true, stalls };
}

/** The polynomial through `values`, at t in [−1, 1]. */
export function valueAt(values: number[], t: number): number {
  let denominator = BARYCENTRIC[MIDDLE] / t;
  let numerator = denominator * values[MIDDLE];
  // Two mirrored nodes share one division.
  for (let i = 0; i < MIDDLE; i++) {
    const below = t - NODES[i];
    const above = t + NODES[i];
    const weight = BARYCENTRIC[i] / (below * above);
    numerator += weight * (values[i] * above + values[POINTS - 1 - i] * below);
    denominator += weight * 2 * t;
  }
  return Number.isFinite(denominator) ? numerator / denominator : values[NODES.indexOf(t)];
}

let slopes: Float64Array | undefined;

/** The slopes at the nodes of the polynomial through `values`. */
export function slopesOf(values: number[]): number[] {
  slopes ??= new Float64Array(POINTS * POINTS).map((_, at) => {
    const [i, j] = [Math.floor(at / POINTS), at % POINTS];
    return i === j ? 0 : BARYCENTRIC[j] / BARYCENTRIC[i] / (NODES[i] - NODES[j]);
  });
  const table = slopes;
  const result = blankSamples();
  for (let i = 0; i < POINTS; i++) {
    let slope = 0;
    for (let j = 0; j < POINTS; j++) slope += table[i * POINTS + j] * (values[j] - values[i]);
    result[i] = slope;
  }
  return result;
}

/**
 * Samples that were `taken` at NODES[i] + offsets[i], moved to the nodes to first order along the slopes of `known`.
 * A second call, with the result as `known`, takes out much of what the first leaves.
 */
export function recenter(taken: number[], offsets: number[], known: number[]): number[] {
  const moved = slopesOf(known);
  for (let i = 0; i < POINTS; i++) moved[i] = taken[i] - offsets[i] * moved[i];
  return moved;
}

let atParentNodes: Float64Array | undefined;

/** The polynomial of a left or a right half, at its parent's node `i` from that side. */
export function valueAtParentNode(values: number[], i: number, isLeft: boolean): number {
  atParentNodes ??= new Float64Array(MIDDLE * POINTS).map((_, at) =>
    valueAt(
      blankSamples().map((_, j) => Number(j === at % POINTS)),
      2 * NODES[Math.floor(at / POINTS)] + 1,
    ),
  );
  const table = atParentNodes;
  let sum = 0;
  if (isLeft) for (let j = 0; j < POINTS; j++) sum += table[i * POINTS + j] * values[j];
  else for (let j = 0; j < POINTS; j++) sum += table[i * POINTS + j] * values[POINTS - 1 - j];
  return sum;
}
