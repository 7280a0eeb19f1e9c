/**
 * A singularity as people type it is blurred: π/2 misses the pole of tan x by a rounding, and cos x − cos 1 cancels.
 * Either bends the power law of the masses more and more, just as a singularity off the end does. Here the two are
 * told apart. A bend that a few units in the last place of the limit or the measured noise of f accounts for is blur,
 * and then the singularity is taken to lie on the limit.
 */
import { type Ladder, SLOWEST_DECAY } from './ladder.js';
import { LEAST_BEND } from './masses.js';
import { ulp } from './sampler.js';

export interface Blur {
  /** The rung from which the masses settle into a falling power law, but for blur. Infinite if they do not, or have none. */
  from: number;
  /** The share of noise in f at each rung, for as far as it has digits. */
  noises?: number[];
}

/** A singularity this many units in the last place from a limit lies on it. */
const NEAR_ULPS = 4;
/** Nearer than this many times that distance, the bend is no longer in proportion to it. */
const LINEAR = 4;
/**
 * The noise is measured on this many points, at these shares of the distance, where a power has no fourth difference.
 * One step alone may be a multiple of the step of the rounding, and see none.
 */
const NOISE_POINTS = 6;
const NOISE_STEPS = [1.0713e-4, 1.4689e-4];
/** Noise bends the law by at most about its largest fourth difference. This allows for a low draw. */
const NOISE_MARGIN = 2;
/** A well-computed f has far less noise than this share, and the first rungs have too little to matter. */
const CANCELLING = 1e-13;
const FIRST_NOISY_RUNG = 8;
/** A shift shows at the last rungs if it is more than this fraction of the largest that counts as blur. */
const FAINT_SHIFT = 4096;
const GROWING = 1.5;
/** With this share of noise, f has nothing more to show. */
const DROWNED = 1e-5;

/** The relative noise in f near a rung, or 0 if the doubles there are too far apart to measure it. */
function noiseAt(ladder: Ladder, k: number): number {
  const { anchor, sampler } = ladder;
  const x = ladder.rung(k);
  if (NOISE_STEPS[0] * Math.abs(x - anchor) < ulp(x)) return 0;
  const differences = NOISE_STEPS.flatMap((share) => {
    // Steps that are exact, so that the rounding of x adds nothing.
    const step = x + share * (x - anchor) - x;
    const ys = Array.from({ length: NOISE_POINTS }, (_, j) => sampler.peek(x + (j + 1) * step));
    return ys.slice(4).map((y, j) => Math.abs(y + ys[j] - 4 * (ys[j + 1] + ys[j + 3]) + 6 * ys[j + 2]));
  });
  return Math.max(...differences) / Math.abs(ladder.height(k));
}

/** How much the law of the masses bends at rung k, and how much a shift of the singularity by 1 would bend it. */
function bendAt(ladder: Ladder, k: number): { ratio: number; bend: number; byShift: number } {
  const ratio = ladder.mass(k) / ladder.mass(k - 1);
  const bend = Math.log(ratio * (ladder.mass(k - 2) / ladder.mass(k - 1)));
  return { ratio, bend, byShift: Math.abs(Math.log2(2 * ratio) / (4 * ladder.distance(k))) };
}

export function blurOf(ladder: Ladder): Blur {
  const most = NEAR_ULPS * Number.EPSILON * Math.abs(ladder.anchor);
  const last = Math.min(ladder.depth, Math.floor(Math.log2(Math.abs(ladder.offset) / (LINEAR * most))));
  if (last < 4) return { from: Infinity };
  // Only the blur that is seen is allowed for, so that an exact singularity excuses nothing.
  const [first, second, deepest] = [2, 1, 0].map((back) => bendAt(ladder, last - back));
  // The bend of a shift doubles from rung to rung, where that of a logarithm hardly changes.
  const growth = Math.abs(deepest.bend - second.bend);
  const isShifted =
    most > 0 && growth > Math.max(GROWING * Math.abs(second.bend - first.bend), (deepest.byShift * most) / FAINT_SHIFT);
  const isNoisy = [-1, 0, 1].some((k) => noiseAt(ladder, Math.ceil(last / 2) + k) > CANCELLING);
  if (!isShifted && !isNoisy) return { from: Infinity };
  let [from, allowed, previous, noise, decay] = [0, Infinity, Infinity, 0, NaN];
  const noises = [0, 0];
  for (let k = 2; k <= last && noise < DROWNED; k++) {
    const { ratio, bend: signed, byShift } = bendAt(ladder, k);
    const bend = Math.abs(signed);
    if (isNoisy && k >= FIRST_NOISY_RUNG) noise = Math.max(noise, noiseAt(ladder, k) || 2 * noise);
    noises.push(noise);
    const isBlur = bend <= allowed + LEAST_BEND + byShift * most + NOISE_MARGIN * noise;
    if (!isBlur) from = k;
    allowed = isBlur ? Math.min(allowed, Math.max(bend, previous)) : bend || Infinity;
    [previous, decay] = [bend || 0, ratio];
  }
  return { from: decay < SLOWEST_DECAY - 2 * noise ? from : Infinity, noises: noise < DROWNED ? undefined : noises };
}
