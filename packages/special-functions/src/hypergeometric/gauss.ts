/**
 * Gauss's function ₂F₁ on the real line. Ordinary arguments take the methods of plain-gauss.ts. Where those lose digits
 * it is the series, Pfaff's transformation for z < 0 (DLMF 15.8.1), and the connection formulas in 1 − z and 1/(1 − z)
 * (DLMF 15.8.4, 15.8.3), at rising precision.
 */

import { dd, ddAddNumber, ddDiv, twoSum } from '@abscissa/linalg/internal';
import { gammaSign, isGammaPole } from '../gamma/gamma.js';
import { isPrecisePole } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { isWellScaled } from '../support/exponential.js';
import { MAX_POWER, running } from '../support/log-product.js';
import type { Arithmetic } from './arithmetic.js';
import { evaluateFormulas, type Formula, seriesFormula, type Term } from './combination.js';
import { plainRealGauss } from './plain-gauss.js';
import { realSeries } from './real-series.js';
import { hitsPole, terminatingDegree } from './series.js';

/** Up to this argument a series is quicker than the gamma functions of a connection formula. */
const SERIES_LIMIT = 0.8;
/** The same for the compensated series. */
const COMPENSATED_LIMIT = 0.975;

function pfaff(a: number, b: number, c: number, z: number): Formula {
  return {
    terms: ({ from, sub, div }) => [
      {
        powers: [[sub(from(1), from(z)), from(-a)]],
        upper: [from(a), sub(from(c), from(b))],
        lower: [from(c)],
        z: div(from(z), sub(from(z), from(1))),
      },
    ],
  };
}

function euler(a: number, b: number, c: number, z: number): Formula {
  return {
    terms: ({ from, sub }) => [
      {
        powers: [[sub(from(1), from(z)), sub(sub(from(c), from(a)), from(b))]],
        upper: [sub(from(c), from(a)), sub(from(c), from(b))],
        lower: [from(c)],
        z: from(z),
      },
    ],
  };
}

function aboutOne(a0: number, b0: number, c0: number, z: number): Formula {
  return {
    singularAt: z === 1 ? [] : [ddAddNumber(twoSum(c0, -a0), -b0)],
    terms<T>({ from, add, sub }: Arithmetic<T>, nudge: T): Term<T>[] {
      const [a, b, c, one] = [from(a0), from(b0), add(from(c0), nudge), from(1)];
      const excess = sub(sub(c, a), b);
      const gap = sub(one, from(z));
      const mirrored = [sub(c, a), sub(c, b)];
      const regular = { above: [c, excess], below: mirrored, upper: [a, b], lower: [sub(one, excess)], z: gap };
      if (z === 1) return [regular];
      const above = [c, sub(from(0), excess)];
      return [
        regular,
        { powers: [[gap, excess]], above, below: [a, b], upper: mirrored, lower: [add(one, excess)], z: gap },
      ];
    },
  };
}

function aboutInfinity(a0: number, b0: number, c0: number, z: number): Formula {
  return {
    singularAt: [twoSum(a0, -b0)],
    terms<T>({ from, add, sub, div }: Arithmetic<T>, nudge: T): Term<T>[] {
      const [c, one] = [from(c0), from(1)];
      const gap = sub(one, from(z));
      const term = (a: T, b: T): Term<T> => ({
        powers: [[gap, sub(from(0), a)]],
        above: [c, sub(b, a)],
        below: [b, sub(c, a)],
        upper: [a, sub(c, b)],
        lower: [add(sub(a, b), one)],
        z: div(one, gap),
      });
      return [term(add(from(a0), nudge), from(b0)), term(from(b0), add(from(a0), nudge))];
    },
  };
}

/** The function in plain double or by a compensated series, or NaN. */
function quickGauss(a: number, b: number, c: number, z: number, terminates: boolean): number {
  const value = terminates || z === 1 ? NaN : plainRealGauss(a, b, c, z);
  if (!Number.isNaN(value)) return value;
  if (terminates || (z > -0.5 && z <= COMPENSATED_LIMIT)) return realSeries([dd(a), dd(b)], [dd(c)], z);
  if (!(z < 0 && z / (z - 1) <= COMPENSATED_LIMIT && Math.abs(a) < MAX_POWER)) return NaN;
  const gap = twoSum(1, -z);
  const { hi, lo } = ddDiv(dd(-z), gap);
  const series = realSeries([dd(a), twoSum(c, -b)], [dd(c)], hi, lo);
  return running
    .start(series)
    .timesPower(gap.hi, -a, 0)
    .timesExp((-a * gap.lo) / gap.hi)
    .value();
}

function formulasFor(a: number, b: number, c: number, z: number): Formula[] {
  const direct = seriesFormula([a, b], [c], z);
  if (isGammaPole(a) || isGammaPole(b)) {
    const [degree, other] = terminatingDegree([a]) < terminatingDegree([b]) ? [a, b] : [b, a];
    return z < 1 && !isGammaPole(c) ? [direct, pfaff(degree, other, c, z), euler(a, b, c, z)] : [direct];
  }
  if (z === 1) return [aboutOne(a, b, c, z)];
  if (isPrecisePole(twoSum(c, -a)) || isPrecisePole(twoSum(c, -b))) return [euler(a, b, c, z)];
  const series = z > 0 ? [direct, euler(a, b, c, z)] : [pfaff(a, b, c, z), pfaff(b, a, c, z)];
  const argument = z > 0 ? z : z / (z - 1);
  if (argument <= SERIES_LIMIT) return series;
  const connection = z > 0 ? aboutOne(a, b, c, z) : aboutInfinity(a, b, c, z);
  // A series is still worth a try if it is not very long, or if a large c makes its terms fall at once.
  return argument < 0.99 || c > 100 ? [connection, ...series] : [connection];
}

/**
 * Gauss's hypergeometric function ₂F₁(a, b; c; z).
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The other upper parameter.
 * @param c The lower parameter. It has poles at 0, −1, −2, …, unless the series ends first.
 * @param z At most 1, or any finite number where the function is a polynomial or rational.
 * @returns NaN on the cut z > 1, at a pole in c, and where the terms cancel by more than 8192 bits.
 * @example hypergeometric2F1(1, 1, 2, 0.5) // 1.3862943611198906
 * @see DLMF §15.2
 */
export function hypergeometric2F1(a: number, b: number, c: number, z: number): number {
  a = real('a', a);
  b = real('b', b);
  c = real('c', c);
  z = real('z', z);
  if (!Number.isFinite(a + b + c + z)) return NaN;
  if (z === 0 || a === 0 || b === 0) return 1;
  if (c <= 0 && hitsPole([a, b], [c])) return NaN;
  const terminates = isGammaPole(a) || isGammaPole(b);
  if (z >= 1 && !terminates) {
    const excess = ddAddNumber(twoSum(c, -a), -b);
    const isRational = Number.isInteger(excess.hi) && (isPrecisePole(twoSum(c, -a)) || isPrecisePole(twoSum(c, -b)));
    // Euler's transformation leaves a polynomial times a whole power of 1 − z, which is real past 1.
    if (z > 1) return isRational ? (1 - z) ** excess.hi * hypergeometric2F1(c - a, c - b, c, z) : NaN;
    if (excess.hi <= 0) return gammaSign(c) * gammaSign(a) * gammaSign(b) * Infinity;
  }
  const plain = quickGauss(a, b, c, z, terminates);
  return isWellScaled(Math.abs(plain)) ? plain : evaluateFormulas(...formulasFor(a, b, c, z));
}
