/**
 * A real trigonometric polynomial, Re Σ cᵣ·exp(2πir(x − origin)/period) from r = 0. A short one is summed by Horner's
 * rule. A long one is deconvolved by a Gaussian and put on a finer grid by one FFT, after which any point costs the
 * same thirty terms.
 */
import { type Complex, type ComplexVector, irfft, rfft } from '@abscissa/linalg';
import { largestMagnitude, unitScale } from '@abscissa/linalg/internal';

/** The finer grid of this many terms is still within the limit of the FFT. */
export const MAX_TERMS = 2 ** 22;
const MAX_HORNER_TERMS = 48;
/** Grid points for each term. The Gaussian's aliases are then exp(−2π²·VARIANCE·2/3), which is rounding. */
const OVERSAMPLING = 6;
const VARIANCE = 2.85;
/** The Gaussian is below rounding from this many grid steps on. */
const REACH = 15;

export class FourierSum {
  readonly coefficients: ComplexVector;
  readonly origin: number;
  readonly period: number;
  private gridded: ((offset: number) => number) | undefined;
  private primitive: FourierSum | undefined;

  constructor(coefficients: ComplexVector, origin: number, period: number) {
    this.coefficients = coefficients;
    this.origin = origin;
    this.period = period;
  }

  /** The interpolant of equispaced values that start at the origin. For an even count, its last term is a cosine. */
  static through(values: Float64Array, origin: number, period: number): FourierSum {
    const n = values.length;
    const scale = unitScale(largestMagnitude(values));
    const { re, im } = rfft(values.map((value) => value * scale));
    for (let r = 0; r < re.length; r++) {
      const share = (r === 0 || 2 * r === n ? 1 : 2) / n;
      re[r] = (re[r] * share) / scale;
      im[r] = (im[r] * share) / scale;
    }
    return new FourierSum({ re, im }, origin, period);
  }

  at(x: number): number {
    const { re, im } = this.coefficients;
    const offset = (x - this.origin) % this.period;
    if (re.length > MAX_HORNER_TERMS) {
      this.gridded ??= griddedSum(this.coefficients, this.period);
      return Number.isNaN(offset) ? NaN : this.gridded(offset);
    }
    const turns = (offset - Math.round(offset / this.period) * this.period) / this.period;
    const cos = Math.cos(2 * Math.PI * turns);
    const sin = Math.sin(2 * Math.PI * turns);
    let real = 0;
    let imaginary = 0;
    for (let r = re.length - 1; r >= 0; r--) {
      const next = real * cos - imaginary * sin + re[r];
      imaginary = real * sin + imaginary * cos + im[r];
      real = next;
    }
    return real;
  }

  /** The fields that save it. */
  state(): object {
    const { origin, period, coefficients } = this;
    return { origin, period, count: coefficients.re.length, re: coefficients.re, im: coefficients.im };
  }

  /** The inverse of `through`, for a sum of ⌊n/2⌋ + 1 terms. */
  onGrid(n: number): Float64Array {
    const unshared = (part: number, r: number): number => part * (r === 0 || 2 * r === n ? n : n / 2);
    return irfft({ re: this.coefficients.re.map(unshared), im: this.coefficients.im.map(unshared) }, { length: n });
  }

  /** For order −1, the antiderivative of all but the constant term. */
  derivative(order: number): FourierSum {
    const { re, im } = this.coefficients;
    const result = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
    const [cos, sin] = quarterTurns(order);
    for (let r = order === 0 ? 0 : 1; r < re.length; r++) {
      const factor = ((2 * Math.PI * r) / this.period) ** order;
      result.re[r] = factor * (re[r] * cos - im[r] * sin);
      result.im[r] = factor * (re[r] * sin + im[r] * cos);
    }
    return new FourierSum(result, this.origin, this.period);
  }

  integral(from: number, to: number): number {
    if (to - from === this.period || to === from + this.period) return this.coefficients.re[0] * this.period;
    this.primitive ??= this.derivative(-1);
    return this.coefficients.re[0] * (to - from) + (this.primitive.at(to) - this.primitive.at(from));
  }
}

/** exp(2πi·turns). */
export function rotation(turns: number): Complex {
  const angle = 2 * Math.PI * (turns - Math.round(turns));
  return { re: Math.cos(angle), im: Math.sin(angle) };
}

/** The real and imaginary parts of iⁿ. */
export function quarterTurns(n: number): [number, number] {
  const quarter = ((n % 4) + 4) % 4;
  return [[1, 0, -1, 0][quarter], [0, 1, 0, -1][quarter]];
}

function griddedSum({ re, im }: ComplexVector, period: number): (offset: number) => number {
  const length = 2 ** Math.ceil(Math.log2(OVERSAMPLING * re.length));
  const size = Math.max(largestMagnitude(re), largestMagnitude(im));
  if (!(size < Infinity)) return () => NaN;
  const scale = unitScale(size);
  const spectrum = { re: new Float64Array(length / 2 + 1), im: new Float64Array(length / 2 + 1) };
  for (let r = 1; r < re.length; r++) {
    const factor = (length / 2) * Math.exp(2 * VARIANCE * ((Math.PI * r) / length) ** 2);
    spectrum.re[r] = re[r] * scale * factor;
    spectrum.im[r] = im[r] * scale * factor;
  }
  const grid = irfft(spectrum, { length });
  const bell = Float64Array.from({ length: REACH + 1 }, (_, k) => Math.exp(-(k * k) / (2 * VARIANCE)));
  const [constant, mask] = [re[0], length - 1];
  const spacing = period / length;
  return (offset) => {
    // For a period that is a whole number, the distance from the nearest grid point is exact.
    const center = Math.round(offset / spacing);
    // The Gaussian at the grid point k steps on is bell[k]·ratio^k, up to a factor that the division removes.
    const ratio = Math.exp((offset - center * spacing) / spacing / VARIANCE);
    const inverse = 1 / ratio;
    let sum = grid[center & mask];
    let mass = 1;
    for (let k = 1, ahead = ratio, behind = inverse; k <= REACH; k++, ahead *= ratio, behind *= inverse) {
      sum += bell[k] * (ahead * grid[(center + k) & mask] + behind * grid[(center - k) & mask]);
      mass += bell[k] * (ahead + behind);
    }
    return constant + sum / mass / scale;
  };
}
