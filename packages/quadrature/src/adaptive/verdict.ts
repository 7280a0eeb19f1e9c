/** The value and the error of a panel, from its samples and its witnesses. Nothing here calls the integrand. */
import { WEIGHTS } from '../tables/kronrod.js';
import { asNoise, type Interpolant, POINTS } from './interpolant.js';
import { roundingNoise, variationOf } from './noise.js';
import {
  MIN_WIDTH,
  MOST_NOISE,
  type Panel,
  ROUNDING,
  type Sampled,
  type Weight,
  type Weighted,
  type Witness,
} from './panel.js';
import { ulp } from './sampler.js';
import { hear } from './witnesses.js';

/** What a panel is judged by, besides its samples. */
export interface Evidence {
  witnesses: Witness[];
  /** The panel that it is half of. */
  parent: Panel | undefined;
  /** Whether f was seen to have noise of its own, as large as the last coefficients. */
  isNoisy: boolean;
  /** Whether a spike still makes a panel suspect. */
  heedsSpikes: boolean;
}

/** A panel is not split below this many units in the last place. */
const MIN_ULPS = 8;
/** What is still unresolved among so few doubles may be a stronger singularity than the null rules allow for. */
const UNSPLIT_FACTOR = 4;

/** Whether the last coefficients stall above the rounding of a well-computed f, but low enough to be noise. */
export function mayBeNoise({ lo, hi, samples, polynomial }: Sampled): boolean {
  const { residue, height, stalls } = polynomial;
  return stalls && residue < MOST_NOISE * height && residue > roundingNoise(height, variationOf(samples), lo, hi);
}

/** The Kronrod rule itself, in the form that a weight gives. */
function unweighted(half: number, { values, error }: Interpolant): Weighted {
  let value = 0;
  let size = 0;
  for (let i = 0; i < POINTS; i++) {
    value += WEIGHTS[i] * values[i];
    size += WEIGHTS[i] * Math.abs(values[i]);
  }
  return { value: half * value, error: half * error, size: half * size, gain: 1, span: Infinity, atFloor: true };
}

export function judge(sampled: Sampled, evidence: Evidence, weight: Weight | undefined): Panel {
  const { lo, hi, samples } = sampled;
  const { residue, height } = sampled.polynomial;
  const half = hi / 2 - lo / 2;
  const variation = variationOf(samples);
  const isDoubtful = mayBeNoise(sampled);
  const noise = isDoubtful && evidence.isNoisy ? 2 * residue : roundingNoise(height, variation, lo, hi);
  const polynomial =
    residue <= noise && residue < MOST_NOISE * height ? asNoise(sampled.polynomial) : sampled.polynomial;
  const { resolved } = polynomial;

  const own = weight ? weight.apply(lo, hi, polynomial, noise) : unweighted(half, polynomial);
  const { value, size, gain, span } = own;
  const hearing = hear({ lo, hi, samples, polynomial }, evidence.witnesses, evidence.parent, { noise, size, span });
  const suspect = hearing.suspect && evidence.heedsSpikes;
  const atFloor = resolved && residue <= noise && hearing.unexplained === 0;

  const spacing = ulp(Math.max(-lo, hi));
  const isTiny = half < Math.max(MIN_ULPS * spacing, MIN_WIDTH);
  // Moving the samples to the nodes leaves a bias of second order.
  const bias = ((variation * spacing * Math.min(1, spacing / half)) / 2) * Math.min(1, span / half);
  return {
    lo,
    hi,
    samples,
    polynomial,
    value,
    error:
      own.error * (isTiny && !resolved ? UNSPLIT_FACTOR : 1) + (hearing.unexplained + bias) * gain + ROUNDING * size,
    size,
    gain,
    isDamped: span < Infinity,
    scatter: atFloor && !weight ? own.error : 0,
    suspect,
    settled: (atFloor && own.atFloor && !suspect) || isTiny,
    resolved,
    mayBeNoise: isDoubtful,
    witnesses: hearing.kept,
  };
}
