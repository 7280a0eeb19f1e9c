/**
 * The gamma function: a polynomial for 1/Γ near 1 and the recurrence for |x| < 24; above, the nearest factorial times a
 * quotient of Stirling's series (DLMF 5.11.1); and below, the reflection formula (DLMF 5.5.3).
 */

import { real } from '../support/arguments.js';
import { expOfSum } from '../support/exponential.js';
import { polynomial8, polynomial12 } from '../support/polynomial.js';
import { parity, sinPi } from '../support/trigonometric.js';
import { FOURTH_FACTORIALS, RECIPROCAL_GAMMA, STIRLING } from '../tables/gamma.js';

/** Up to here the recurrence is quicker than Stirling's series, and exact wherever (x − 1)! is a double. */
const RECURRENCE_LIMIT = 24;
/** From here eight terms of Stirling's series give full precision. */
export const STIRLING_MIN = 10;
/** Past this, Γ(x) and 1/Γ(−x) overflow and their reciprocals underflow. */
const OUT_OF_RANGE = 200;

/** (1/Γ(1 + z) − 1)/z for |z| ≤ ½. */
export function reciprocalGammaSlope(z: number): number {
  const square = z * z;
  const fourth = square * square;
  const last =
    RECIPROCAL_GAMMA[12] + z * RECIPROCAL_GAMMA[13] + square * (RECIPROCAL_GAMMA[14] + z * RECIPROCAL_GAMMA[15]);
  return polynomial12(RECIPROCAL_GAMMA, 0, z) + fourth * fourth * fourth * last;
}

/** log Γ(x) − (x − ½) log x + x − log √(2π), for x ≥ STIRLING_MIN. */
export function stirlingCorrection(x: number): number {
  const inverse = 1 / x;
  return polynomial8(STIRLING, inverse * inverse) * inverse;
}

/** Γ(x)^power for a power of 1 or −1 and |x| < RECURRENCE_LIMIT. */
export function gammaByRecurrence(x: number, power: number): number {
  const nearest = Math.floor(x + 0.5);
  const z = x - nearest;
  let above = 1;
  let below = 1 + z * reciprocalGammaSlope(z);
  // Two factors at a time halves the chain of dependent products.
  let factor = x - 1;
  for (; factor >= 1.5; factor -= 2) above *= factor * (factor - 1);
  if (factor >= 0.5) above *= factor;
  for (let k = 0; k >= nearest; k--) below *= z + k;
  return power > 0 ? above / below : below / above;
}

/** log(Γ(n + z)/Γ(n)) less z log n, plus the correction to Stirling's formula at n. */
function stepRest(n: number, z: number): number {
  const x = n + z;
  const s = z / (x + n);
  const square = s * s;
  // log(x/n) is 2s + s·excess, and (x − ½)·2s − z is (z − 1)s.
  const excess = square * (2 / 3 + square * (0.4 + square * (2 / 7 + square * (2 / 9 + square * (2 / 11)))));
  return s * (z - 1 + (x - 0.5) * excess) + stirlingCorrection(x);
}

/** log(Γ(n + z)/Γ(n)) for |z| ≤ ½ and n + z ≥ STIRLING_MIN. Its absolute error is about log(n)/4 units. */
export function logGammaStep(n: number, z: number): number {
  return z * Math.log(n) + (stepRest(n, z) - stirlingCorrection(n));
}

/** For each whole n: log n, the correction at n, and Γ(n) as two factors, since it may overflow. */
let wholeNumbers: Float64Array | undefined;

function tabulateWholeNumbers(): Float64Array {
  const table = new Float64Array(4 * OUT_OF_RANGE + 4);
  for (let n = RECURRENCE_LIMIT; n <= OUT_OF_RANGE; n++) {
    const index = Math.min((n - 1) >> 2, FOURTH_FACTORIALS.length - 1);
    let rest = 1;
    for (let k = 4 * index + 1; k < n; k++) rest *= k;
    table.set([Math.log(n), stirlingCorrection(n), rest, FOURTH_FACTORIALS[index]], 4 * n);
  }
  return table;
}

/** Γ(x)^power for a power of 1 or −1 and |x| ≥ RECURRENCE_LIMIT. */
function gammaFromFactorial(x: number, power: number): number {
  const size = Math.min(Math.abs(x), OUT_OF_RANGE);
  if (Number.isNaN(size)) return NaN;
  wholeNumbers ??= tabulateWholeNumbers();
  const table = wholeNumbers;
  const n = (size + 0.5) | 0;
  const at = 4 * (n & 255);
  let rest = table[at + 2] * expOfSum((size - n) * table[at], stepRest(n, size - n) - table[at + 1]);
  if (x < 0) rest *= (size * sinPi(x)) / Math.PI;
  return x * power > 0 ? rest * table[at + 3] : 1 / rest / table[at + 3];
}

/** Whether x is one of 0, −1, −2, …, where Γ has its poles. */
export function isGammaPole(x: number): boolean {
  return x <= 0 && Number.isInteger(x);
}

/**
 * The gamma function Γ(x), which extends the factorial: Γ(n + 1) = n!.
 * @param x Any real number.
 * @returns ±∞ at ±0, and +∞ from 171.7 on. NaN at the negative integers, where the sign of the pole is undecided.
 * @example gamma(0.5) // 1.772453850905516
 * @see DLMF §5.2
 */
export function gamma(x: number): number {
  x = real('x', x);
  if (x < 0 && Number.isInteger(x)) return NaN;
  if (x === 0) return 1 / x;
  return Math.abs(x) < RECURRENCE_LIMIT ? gammaByRecurrence(x, 1) : gammaFromFactorial(x, 1);
}

/**
 * The reciprocal of the gamma function, 1/Γ(x), which has no poles.
 * @param x Any real number.
 * @returns Zero at 0, −1, −2, …, and NaN at −∞.
 * @example reciprocalGamma(-3) // 0
 */
export function reciprocalGamma(x: number): number {
  x = real('x', x);
  if (isGammaPole(x)) return 0;
  return Math.abs(x) < RECURRENCE_LIMIT ? gammaByRecurrence(x, -1) : gammaFromFactorial(x, -1);
}

/**
 * The sign of the gamma function, to go with `logGamma`.
 * @param x Any real number.
 * @returns 1 or −1, and the sign of the zero at ±0. NaN at the negative integers.
 * @example gammaSign(-0.5) // -1
 */
export function gammaSign(x: number): number {
  x = real('x', x);
  if (x === 0) return Math.sign(1 / x);
  if (x > 0) return 1;
  return Number.isFinite(x) && !Number.isInteger(x) ? parity(Math.floor(x)) : NaN;
}

/** Γ(1 + x) for x ≥ −½, without rounding 1 + x. */
export function gammaOnePlus(x: number): number {
  return x <= 0.5 ? 1 / (1 + x * reciprocalGammaSlope(x)) : x * gamma(x);
}
