/** The last resort of ₁F₁ and ₂F₁ at a complex argument: the series and Taylor steps, at rising precision. */

import { type Complex, cAbs, complex, cScale, cSub, type DoubleDouble, dd, twoSum } from '@abscissa/linalg/internal';
import { timesComplexExp } from '../support/complex-exponential.js';
import { isWellScaled } from '../support/exponential.js';
import { type Arithmetic, DOUBLE_DOUBLE } from './arithmetic.js';
import { bigFloatArithmetic } from './big-float.js';
import { stepToward } from './plain-gauss.js';
import { laterGrowth } from './series.js';

/** The widest arithmetic, and the most terms times bits that the steps may take in it. Beyond them the result is NaN. */
const MAX_BITS = 8192;
const MAX_STEP_WORK = 5e7;

type Pair<T> = [re: T, im: T];

/** Complex operations on an arithmetic. */
function complexOf<T>({ add, sub, mul, div, from, magnitude }: Arithmetic<T>) {
  const times = (u: Pair<T>, v: Pair<T>): Pair<T> => [
    sub(mul(u[0], v[0]), mul(u[1], v[1])),
    add(mul(u[0], v[1]), mul(u[1], v[0])),
  ];
  return {
    times,
    lift: (z: Complex): Pair<T> => [from(z.re), from(z.im)],
    plus: (u: Pair<T>, v: Pair<T>): Pair<T> => [add(u[0], v[0]), add(u[1], v[1])],
    minus: (u: Pair<T>, v: Pair<T>): Pair<T> => [sub(u[0], v[0]), sub(u[1], v[1])],
    scaled: (u: Pair<T>, x: T): Pair<T> => [mul(u[0], x), mul(u[1], x)],
    size: (u: Pair<T>): number => Math.max(magnitude(u[0]), magnitude(u[1])),
    over(u: Pair<T>, v: Pair<T>): Pair<T> {
      const square = add(mul(v[0], v[0]), mul(v[1], v[1]));
      return times(u, [div(v[0], square), div(sub(from(0), v[1]), square)]);
    },
  };
}

/** The series, z times its derivative, and log₂ of its largest term; or undefined if it is too long. */
function series<T>(arithmetic: Arithmetic<T>, upper: readonly T[], lower: T, z: Complex) {
  const { add, mul, div, from, toNumber, sign, bits, maxTerms } = arithmetic;
  const { times, lift, plus, scaled, size } = complexOf(arithmetic);
  const point = lift(z);
  let term = lift(complex(1));
  let [value, slope, largest] = [term, lift(complex(0)), 0];
  for (let k = 0, resume = 0; k < maxTerms && largest < Infinity; k++) {
    const above = upper.reduce((factor, a) => mul(factor, add(a, from(k))), from(1));
    if (sign(above) === 0) return { value, slope, largest };
    term = scaled(times(term, point), div(above, mul(add(lower, from(k)), from(k + 1))));
    value = plus(value, term);
    slope = plus(slope, scaled(term, from(k + 1)));
    largest = Math.max(largest, size(term));
    if (size(term) < largest - bits && k >= resume) {
      if (size(term) + laterGrowth(upper.map(toNumber), [toNumber(lower)], cAbs(z), k + 1, maxTerms) < largest - bits)
        return { value, slope, largest };
      resume = 2 * k;
    }
  }
  return undefined;
}

/** e^shift times the series with one lower parameter, or NaN. */
export function preciseComplexSeries(
  upper: readonly DoubleDouble[],
  lower: number,
  z: Complex,
  shift: Complex,
): Complex {
  for (let bits = 256; bits <= MAX_BITS; bits *= 2) {
    const arithmetic = bigFloatArithmetic(bits);
    const { add, from, exp, toNumber } = arithmetic;
    const { scaled, size } = complexOf(arithmetic);
    const sum = series(
      arithmetic,
      upper.map(({ hi, lo }) => add(from(hi), from(lo))),
      from(lower),
      z,
    );
    if (!sum) break;
    if (size(sum.value) === -Infinity) return complex(0);
    if (sum.largest - bits > size(sum.value) - 56) continue;
    const scale = Math.round(size(sum.value) * Math.LN2);
    const [re, im] = scaled(sum.value, exp(from(-scale))).map(toNumber);
    return timesComplexExp(complex(re, im), { re: twoSum(scale, shift.re), im: dd(shift.im) });
  }
  return complex(NaN, NaN);
}

/** ₂F₁ by Taylor steps of its equation, each this share of the way to a singular point; or undefined if they are too long. */
function gaussBySteps<T>(
  arithmetic: Arithmetic<T>,
  parameters: readonly number[],
  z: Complex,
  share: number,
): Complex | undefined {
  const { add, mul, div, from, toNumber, bits } = arithmetic;
  const { times, lift, plus, minus, scaled, over, size } = complexOf(arithmetic);
  const [a, b, c] = parameters.map(from);
  const one = lift(complex(1));
  // The way passes z = 1 at a distance.
  const corners = z.re > 1 && z.im < 0.75 * z.re ? [complex(1, 0.75), z] : [z];
  let t = cScale(corners[0], Math.min(1, share / cAbs(corners[0])));
  const start = series(arithmetic, [a, b], c, t);
  if (!start) return undefined;
  let { value } = start;
  let slope = over(start.slope, lift(t));
  let work = 0;
  for (const corner of corners) {
    while (t.re !== corner.re || t.im !== corner.im) {
      const next = stepToward(t, corner, share);
      if (next.re === t.re && next.im === t.im) return undefined;
      const point = lift(t);
      const h = minus(lift(next), point);
      const scale = over(over(h, point), minus(one, point));
      const q = times(scale, h);
      const r = times(scale, minus(minus(one, point), point));
      let pull = times(scale, minus([c, from(0)], scaled(point, add(add(a, b), from(1)))));
      let [older, old] = [value, times(slope, h)];
      let largest = Math.max(size(older), size(old));
      value = plus(older, old);
      slope = old;
      for (let k = 0; Math.max(size(older), size(old)) > largest - bits; k++) {
        work += bits;
        if (work > MAX_STEP_WORK) return undefined;
        const weight = div(mul(add(a, from(k)), add(b, from(k))), from(k + 1));
        const rise = minus(scaled(times(q, older), weight), times(pull, old));
        [older, old] = [old, scaled(rise, div(from(1), from(k + 2)))];
        value = plus(value, old);
        slope = plus(slope, rise);
        pull = plus(pull, r);
        largest = Math.max(largest, size(old));
      }
      slope = over(slope, h);
      t = next;
    }
  }
  return complex(toNumber(value[0]), toNumber(value[1]));
}

/** Whether two results are the same to the last bit or two, or have overflowed alike. */
function agree(u: Complex, v: Complex): boolean {
  return (u.re === v.re && u.im === v.im) || cAbs(cSub(u, v)) <= 4e-16 * cAbs(u);
}

/** ₂F₁(a, b; c; z) for Im z ≥ 0, at the first precision in which steps of two lengths agree; or NaN. */
export function preciseComplexGauss(a: number, b: number, c: number, z: Complex): Complex {
  for (let bits = 128; bits <= MAX_BITS; bits *= 2) {
    const run = (share: number): Complex | undefined =>
      bits === 128
        ? gaussBySteps(DOUBLE_DOUBLE, [a, b, c], z, share)
        : gaussBySteps(bigFloatArithmetic(bits), [a, b, c], z, share);
    const first = run(0.4);
    const second = first && run(0.3);
    if (first && second && agree(first, second) && (bits > 128 || (isWellScaled(cAbs(first)) && cAbs(z) < 1e100)))
      return first;
    if (!second && bits > 128) break;
  }
  return complex(NaN, NaN);
}
