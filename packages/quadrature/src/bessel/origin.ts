/** ∫ x^power·∏ J over the first radians, term by term from the power series (DLMF 10.2.2), however singular at 0. */
import { NumericalError } from '@abscissa/linalg';
import {
  dd,
  ddAdd,
  ddAddNumber,
  ddExp,
  ddLog,
  ddMul,
  ddMulNumber,
  ddSub,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { gammaSign } from '@abscissa/special-functions';
import { preciseLogGamma } from '@abscissa/special-functions/internal';
import { ROUNDING } from '../adaptive/panel.js';
import type { Kernel } from '../oscillatory/kernel.js';
import type { Part } from '../support/goal.js';

/** Over four radians the terms fall like 4ᵏ/k!², once k has passed any negative order. */
const TERMS = 18;

/** The kernel has no negative whole order, and `length` spans at most four radians. */
export function originPart({ factors, power }: Kernel, length: number): Part {
  const exponent = factors.reduce((sum, { order }) => ddAddNumber(sum, order), twoSum(power, 1));
  const rounding = factors.reduce((sum, { order }) => sum + Math.abs(order), Math.abs(power)) * Number.EPSILON;
  if (exponent.hi <= rounding / 2) {
    throw new NumericalError(
      'DIVERGENT',
      `the integral diverges at 0, where the integrand goes as x^${exponent.hi - 1}`,
    );
  }
  const series = new Float64Array(TERMS);
  series[0] = 1;
  const own = new Float64Array(TERMS);
  let logLead = ddMul(ddLog(dd(length)), twoSum(power, 1));
  let sign = 1;
  for (const { order, scale } of factors) {
    const argument = twoProduct(scale, length / 2);
    own[0] = 1;
    for (let k = 1; k < TERMS; k++) own[k] = (-own[k - 1] * argument.hi * argument.hi) / (k * (k + order));
    for (let k = TERMS - 1; k > 0; k--) for (let j = 1; j <= k; j++) series[k] += own[j] * series[k - j];
    if (order === 0) continue;
    logLead = ddAdd(logLead, ddSub(ddMulNumber(ddLog(argument), order), preciseLogGamma(twoSum(order, 1))));
    sign *= gammaSign(order + 1);
  }
  let [value, size] = [0, 0];
  for (let k = TERMS - 1; k >= 0; k--) {
    value += series[k] / (exponent.hi + 2 * k);
    size += Math.abs(series[k]) / (exponent.hi + 2 * k);
  }
  const lead = ddExp(logLead).hi;
  return {
    value: sign * lead * value,
    error: lead * (2 * ROUNDING * size + Math.abs(series[TERMS - 1])),
    size: lead * size,
  };
}
