/**
 * The rational corrections of Poghosyan (2012, §2), which vanish on an odd grid of midpoints and continue the highest
 * Fourier coefficients beyond the band. They are returned as those further terms of the sum, down to rounding.
 */
import type { Complex } from '@abscissa/linalg';
import {
  addMultiple,
  cAbs,
  cAdd,
  checkChoice,
  checkLength,
  checkLimit,
  checkObject,
  checkSize,
  cMul,
  complex,
  cScale,
  finiteVector,
  isArrayLike,
  largestMagnitude,
  refuse,
} from '@abscissa/linalg/internal';
import { FourierSum, MAX_TERMS, rotation } from '../trigonometric/fourier-sum.js';
import { type ParameterRule, rationalParameters } from './rational-parameters.js';

/** The rational terms that speed up a trigonometric interpolant's convergence. */
export interface RationalOptions {
  /** How many corrections, from 0 to 6. By default the length of `parameters` if that is a list, and otherwise 2. */
  order?: number;
  /**
   * The τ that place the poles, or a rule for them: 'l2' for the least error in the mean square, 'pointwise' for the
   * least away from the ends, or 'laguerre', the default, which lies between.
   */
  parameters?: ParameterRule | ArrayLike<number>;
}

/** Each order magnifies rounding by about (N/τ)², so double precision has no use for more. */
const MAX_ORDER = 6;
/** The further terms decay as θʳ times a power of r, and are cut after this many factors of e. */
const DECAY = 44;
const OVERSHOOT = 4;

/** The τ for `count` samples and `jumps` jumps. */
export function readParameters(options: RationalOptions, count: number, jumps: number): Float64Array {
  const { parameters = 'laguerre', order = isArrayLike(parameters) ? parameters.length : 2 } = checkObject(
    'rational',
    options,
  );
  if (checkSize('rational.order', order, 0, MAX_ORDER) === 0) return new Float64Array(0);
  if (typeof parameters !== 'string') checkLength('rational.parameters', parameters, order);
  const tau =
    typeof parameters === 'string'
      ? rationalParameters(
          checkChoice('rational.parameters', parameters, ['laguerre', 'l2', 'pointwise']),
          order,
          jumps,
        )
      : finiteVector('rational.parameters', parameters);
  const stray = tau.findIndex((value) => !(value > 0 && value < count - 1));
  if (stray >= 0)
    refuse(
      `rational.parameters[${stray}]`,
      tau[stray],
      `between 0 and ${count - 1}, one less than the count of values`,
    );
  return tau;
}

/**
 * θₖ·δ_N^(k−1) of the discrete Fourier coefficients. Near the ends these are divided by about (τ/N)^2k, so a part that
 * is only the rounding of the values is left out.
 */
function amplitudes({ coefficients, period }: FourierSum, theta: Float64Array): Complex[] {
  const N = (period - 1) / 2;
  // The paper's coefficients have their phase at the middle sample, and repeat with the count of samples.
  const discrete = (n: number): Complex => {
    const r = n - period * Math.round(n / period);
    const own = complex(coefficients.re[Math.abs(r)], Math.sign(r) * coefficients.im[Math.abs(r)]);
    return cMul(cScale(own, r === 0 ? 1 : 0.5), rotation(((r * N) % period) / period));
  };
  let row = Array.from({ length: 2 * theta.length - 1 }, (_, k) => discrete(N + 1 - theta.length + k));
  // About the error at the ends without corrections, which no correction should far exceed.
  const plausible = OVERSHOOT * N * cAbs(discrete(N));
  let [rounding, gain] = [8 * Number.EPSILON, 1];
  const found: Complex[] = [];
  for (const t of theta) {
    const above = row;
    const { re, im } = above[above.length >> 1];
    gain /= 1 - Math.abs(t);
    // Rounding errors mostly average out over the samples, but those of a regular grid need not.
    const significant = (part: number, peak: number): number => {
      const isRounding =
        Math.abs(part) <= (Math.abs(part) * peak > plausible ? rounding : rounding / Math.sqrt(period));
      return isRounding ? 0 : t * part;
    };
    const amplitude = complex(significant(re, gain ** 2), significant(im, gain ** 2 * (1 - Math.abs(t))));
    if (cAbs(amplitude) === 0) break;
    found.push(amplitude);
    row = above.slice(2).map((next, k) => cAdd(cScale(above[k + 1], 1 + t * t), cScale(cAdd(above[k], next), t)));
    rounding *= (1 + Math.abs(t)) ** 2;
  }
  return found;
}

/** The sum through 2N + 1 values near 1 in size, with the corrections for θ = 1 − τ/N added. */
export function withRationalCorrection(sum: FourierSum, tau: Float64Array): FourierSum {
  if (tau.length === 0) return sum;
  const { origin, period } = sum;
  const N = (period - 1) / 2;
  const theta = tau.map((value) => 1 - value / N);
  const terms = amplitudes(sum, theta);
  if (terms.length === 0) return sum;
  const degree = N + tau.length + Math.ceil(-DECAY / Math.log(largestMagnitude(theta.subarray(0, terms.length))));
  checkLimit('the count of terms that rational corrections this near the interval need', degree, MAX_TERMS / 2);

  const length = 2 ** Math.ceil(Math.log2(2 * degree));
  const samples = new Float64Array(length).map((_, j) => {
    // Steps from the middle sample, and the paper's πx/2.
    const offset = period * (j / length) - N;
    const half = rotation(offset / period / 2);
    let [total, denominator] = [0, 1];
    for (let k = 0; k < terms.length; k++) {
      denominator *= (1 - theta[k]) ** 2 + 4 * theta[k] * half.re ** 2;
      total += (half.re * terms[k].im + half.im * terms[k].re) / denominator;
    }
    return 4 * rotation(offset / 2).im * total;
  });
  const corrected = FourierSum.through(samples, origin, period);
  addMultiple(corrected.coefficients.re.subarray(0, N + 1), 1, sum.coefficients.re);
  addMultiple(corrected.coefficients.im.subarray(0, N + 1), 1, sum.coefficients.im);
  return corrected;
}
