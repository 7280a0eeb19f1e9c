/**
 * Values that a parameter of an unknown model might take, read off the data: a place, a width, a rate, a frequency, a
 * height, or a pure number such as an exponent or a phase.
 */

import { lstsq } from '@abscissa/linalg';
import { euclideanNorm, type Random } from '@abscissa/linalg/internal';

/** The periodogram is sampled this many times to the width of a peak, with at most this many products in all. */
const OVERSAMPLING = 4;
const MAX_PRODUCTS = 3e7;
const PEAKS = 4;
/** Slow change hides a wave from the periodogram, so it is also taken without a polynomial of this degree. */
const TREND_DEGREE = 3;

function withoutTrend(t: Float64Array, y: Float64Array, degree: number): Float64Array {
  const rows = Array.from(t, (place) => Array.from({ length: degree + 1 }, (_, k) => (2 * place - 1) ** k));
  const { solution } = lstsq(rows, y);
  return y.map((value, i) => rows[i].reduce((rest, entry, k) => rest - entry * solution[k], value));
}

/** The angular frequencies of the highest peaks in the periodogram of y, at places t in [0, 1] that need not be even. */
function strongestWaves(t: Float64Array, y: Float64Array): number[] {
  const count = Math.ceil(Math.min((OVERSAMPLING * new Set(t).size) / 2, MAX_PRODUCTS / t.length));
  const step = (2 * Math.PI) / OVERSAMPLING;
  const [re, im] = [new Float64Array(count + 2), new Float64Array(count + 2)];
  const size = euclideanNorm(y) || 1;
  for (let i = 0; i < t.length; i++) {
    const [cos, sin] = [Math.cos(step * t[i]), Math.sin(step * t[i])];
    for (let k = 0, a = y[i] / size, b = 0; k < re.length; k++) {
      re[k] += a;
      im[k] += b;
      const turned = a * cos - b * sin;
      b = a * sin + b * cos;
      a = turned;
    }
  }
  const power = re.map((part, k) => Math.hypot(part, im[k]));
  return Array.from({ length: count }, (_, k) => k + 1)
    .filter((k) => power[k] > power[k - 1] && power[k] >= power[k + 1])
    .sort((k, l) => power[l] - power[k])
    .slice(0, PEAKS)
    .map((k) => step * (k + (power[k + 1] - power[k - 1]) / (2 * (2 * power[k] - power[k - 1] - power[k + 1]))));
}

/** Values that the data single out, and a source of others at random. */
export interface Candidates {
  notable: number[];
  draw(): number;
}

export function candidatesFor(x: Float64Array, y: Float64Array, random: Random): Candidates {
  const [least, most] = [x.reduce((a, b) => Math.min(a, b)), x.reduce((a, b) => Math.max(a, b))];
  const span = most - least || Math.abs(most) || 1;
  const t = x.map((place) => (place - least) / span);
  const remainders = [0, TREND_DEGREE].map((degree) => withoutTrend(t, y, degree));
  const frequencies = remainders.flatMap((rest) => strongestWaves(t, rest)).map((omega) => omega / span);
  const extremes = remainders.flatMap((rest) =>
    [1, -1].map((sign) => x[rest.reduce((best, value, i) => (sign * value > sign * rest[best] ? i : best), 0)]),
  );
  const notable = [
    0,
    1,
    ...extremes,
    ...frequencies.flatMap((omega) => [omega, omega / (2 * Math.PI), (2 * Math.PI) / omega, 1 / omega]),
  ];

  const pick = <T>(list: ArrayLike<T>): T => list[random.uint32() % list.length];
  const sign = (): number => pick([1, -1]);
  const decades = (from: number, to: number): number => 10 ** (from + (to - from) * random.uniform());
  const place = (): number => (random.uniform() < 0.3 ? pick(extremes) : pick(x)) + span * sign() * decades(-4, -1.5);
  const width = (): number => span * decades(random.uniform() < 0.3 ? -1 - Math.log10(x.length) : -1.5, 0.5);
  const kinds = [
    place,
    place,
    width,
    () => sign() * width(),
    () => sign() / width(),
    () => 1 / width(),
    () => width() ** pick([2, -2]),
    () => (sign() * place()) / width(),
    () => sign() * (pick([least, most]) + sign() * width()),
    () => 8 * random.uniform() - 4,
    () => sign() * decades(-2, 3),
    () => Math.exp(sign() / width()),
    () => (pick(y) * decades(-1, 1)) ** pick([1, 1, -1]),
  ];
  return { notable, draw: () => pick(kinds)() };
}
