/**
 * The Riemann zeta function of a complex argument: Euler–Maclaurin summation (DLMF 25.2.9) for Re s ≥ ½, with the phase
 * of each term to 21 digits, and the functional equation (DLMF 25.4.2) to the left.
 */

import {
  type Complex,
  cAbs,
  cAdd,
  cDiv,
  cExp,
  cMul,
  complex,
  cScale,
  DD_PI,
  type DoubleDouble,
  ddAdd,
  ddMul,
  ddMulNumber,
  ddSub,
  hypot,
  productError,
  RunningSum,
  twoSum,
} from '@abscissa/linalg/internal';
import { gammaInParts } from '../gamma/complex-gamma.js';
import { complexArgument } from '../support/arguments.js';
import { conjugated, scaledSinPi } from '../support/complex.js';
import { MAX_PHASE, timesComplexExp } from '../support/complex-exponential.js';
import { EXP_RANGE, expOfSum, HUGE, preciseLog } from '../support/exponential.js';
import { raise, running } from '../support/log-product.js';
import { EVEN_BERNOULLI } from '../tables/bernoulli.js';
import { LOG_SQRT_TWO_PI } from '../tables/constants.js';
import { zeta } from './hurwitz.js';

/** The sum has |s|/4 terms, which takes a tenth of a second at this height. */
const MAX_HEIGHT = 1e7;
/** From this real part the series itself has under a thousand terms, at any height. */
const SHORT_SERIES = 7;
/** Beyond this height the phases need double-double. */
const TABLED_HEIGHT = 3e6;

/** n^(−s) for s = sigma + it. */
function term(n: number, sigma: DoubleDouble, t: number): Complex {
  let log: DoubleDouble;
  if (t < TABLED_HEIGHT || (t <= MAX_HEIGHT && n > 1000)) {
    running.start(1).timesPower(n, 1, 0);
    log = twoSum(running.head, running.tail);
  } else log = preciseLog(n);
  const size = -sigma.hi * log.hi;
  const phase = -t * log.hi;
  const sizeLow = productError(-sigma.hi, log.hi, size) - sigma.hi * log.lo - sigma.lo * log.hi;
  const phaseLow = productError(-t, log.hi, phase) - t * log.lo;
  const scale = size > -EXP_RANGE ? expOfSum(size, sizeLow) : 0;
  const [cosine, sine] = [Math.cos(phase), Math.sin(phase)];
  if (Math.abs(phaseLow) < 1e-8) return complex(scale * (cosine - phaseLow * sine), scale * (sine + phaseLow * cosine));
  return cMul(complex(scale * cosine, scale * sine), cExp(complex(0, phaseLow)));
}

/** ζ(sigma + it) for sigma ≥ ½ and t ≥ 0, where `pole` is sigma − 1 without rounding. */
function bySummation(sigma: DoubleDouble, t: number, pole: number): Complex {
  if (sigma.hi > EXP_RANGE) return complex(1);
  if (t > (sigma.hi < SHORT_SERIES ? MAX_HEIGHT : MAX_PHASE)) return complex(NaN, NaN);
  // From here the Bernoulli terms fall until they are negligible.
  const count = Math.ceil(8 + hypot(sigma.hi, t) / 4);
  const enough = pole > 1 ? raise(1e17, 1 / pole) + 1 : Infinity;
  const [re, im] = [new RunningSum(), new RunningSum()];
  re.add(1);
  for (let n = 2; n < count; n++) {
    const value = term(n, sigma, t);
    re.add(value.re);
    im.add(value.im);
    if (n > enough) return complex(re.value, im.value);
  }
  const last = term(count, sigma, t);
  const negligible = 1e-18 / cAbs(last);
  let tail = complex(0.5);
  let factor = complex(sigma.hi / (2 * count), t / (2 * count));
  for (let k = 1; cAbs(factor) * Math.abs(EVEN_BERNOULLI[k]) > negligible; k++) {
    tail = cAdd(tail, cScale(factor, EVEN_BERNOULLI[k]));
    const growth = cMul(complex(sigma.hi + 2 * k - 1, t), complex(sigma.hi + 2 * k, t));
    factor = cScale(cMul(factor, growth), 1 / ((2 * k + 1) * (2 * k + 2) * count * count));
  }
  const rest = cMul(last, cAdd(tail, cDiv(complex(count), complex(pole, t))));
  return complex(re.value + rest.re, im.value + rest.im);
}

/** ζ(s) = 2 (2π)^(s − 1) sin(πs/2) Γ(1 − s) ζ(1 − s), for t ≥ 0. */
function byReflection(sigma: number, t: number): Complex {
  const mirror = twoSum(1, -sigma);
  const { log, divisor } = gammaInParts(mirror, -t);
  const factor = cDiv(
    cMul(cScale(scaledSinPi(sigma / 2, t / 2), 2), conjugated(bySummation(mirror, t, -sigma))),
    divisor,
  );
  const logTwoPi = ddMulNumber(LOG_SQRT_TWO_PI, 2);
  return timesComplexExp(factor, {
    re: ddAdd(ddSub(log.re, ddMul(mirror, logTwoPi)), ddMulNumber(DD_PI, t / 2)),
    im: ddAdd(log.im, ddMulNumber(logTwoPi, t)),
  });
}

/**
 * The Riemann zeta function ζ(s) of a complex argument. In and near the critical strip its time grows as |Im s|.
 * @param s A complex number. For a real part between −6 and 7, |Im s| is at most 10⁷.
 * @returns A real part of +∞ at the pole s = 1, and NaN past the limit of height.
 * @example zetaComplex({ re: 0.5, im: 10 }).re // 1.5448952202967528
 * @see DLMF §25.2
 */
export function zetaComplex(s: Complex | number): Complex {
  s = complexArgument('s', s);
  const { re: sigma, im } = s;
  if (im === 0) return complex(zeta(sigma), im);
  if (!(Number.isFinite(im) && sigma > -HUGE)) return complex(NaN, NaN);
  if (hypot(sigma, im) < 1e-9) return complex(-0.5 - LOG_SQRT_TWO_PI.hi * sigma, -LOG_SQRT_TWO_PI.hi * im);
  const t = Math.abs(im);
  const value = sigma >= 0.5 ? bySummation({ hi: sigma, lo: 0 }, t, sigma - 1) : byReflection(sigma, t);
  return im < 0 ? conjugated(value) : value;
}
