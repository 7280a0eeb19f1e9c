/**
 * The oscillating factors of an integrand. Past its onset each one is envelope·Re[(P + iQ)·e^(i(scale·x − π·lag))],
 * with P + iQ slowly varying: 1 for a sine or cosine, and Hankel's expansion (DLMF 10.17.3) for a Bessel function.
 */
import { type Complex, cMul, type DoubleDouble, dd, productError, twoSum } from '@abscissa/linalg/internal';
import { besselJ, besselY, logGamma } from '@abscissa/special-functions';
import { cosPi, sinPi } from '@abscissa/special-functions/internal';

/** At high orders the finite part takes about as many panels as the order. */
export const MAX_ORDER = 1e5;
/** From here on the least term of Hankel's expansion is below rounding. */
const HANKEL_ARGUMENT = 20;
/** Beyond this argument its rounding would show in the phase, so the phase is taken apart. */
const DIRECT_ARGUMENT = 32;

/** e^(i·(angle + correction)), where the correction is lost if it is added first. */
export function phasor(angle: number, correction: number): Complex {
  const [re, im] = [Math.cos(angle), Math.sin(angle)];
  if (Math.abs(correction) < 1e-8) return { re: re - correction * im, im: im + correction * re };
  return cMul({ re, im }, { re: Math.cos(correction), im: Math.sin(correction) });
}

/** e^(−iπ·lag). */
export function lagPhasor({ hi, lo }: DoubleDouble): Complex {
  return cMul({ re: cosPi(hi), im: -sinPi(hi) }, { re: 1, im: -Math.PI * lo });
}

export class Factor {
  readonly lag: DoubleDouble;
  /** Where Y has become no larger than J, so that the two can be combined without cancellation. */
  readonly onset: number;
  /** P and Q, as `modulate` left them. */
  p = 1;
  q = 0;
  /** 4ν² − 1, the measure of how fast P + iQ varies. */
  readonly dispersion: number;
  private readonly rotation: Complex;
  private readonly bessel: ((order: number, x: number) => number) | undefined;

  /** cos(scale·x), sin(scale·x), J_order(scale·x) or Y_order(scale·x). */
  constructor(
    readonly kind: 'cos' | 'sin' | 'bessel' | 'bessel-y',
    readonly scale: number,
    readonly order = 0,
  ) {
    const isBessel = kind === 'bessel' || kind === 'bessel-y';
    this.bessel = isBessel ? (kind === 'bessel' ? besselJ : besselY) : undefined;
    this.lag = isBessel ? twoSum(order / 2, kind === 'bessel' ? 0.25 : 0.75) : dd(kind === 'sin' ? 0.5 : 0);
    this.onset = isBessel ? (Math.abs(order) + 2 * Math.cbrt(Math.abs(order)) + 2) / scale : 0;
    this.dispersion = isBessel ? (2 * order - 1) * (2 * order + 1) : 0;
    this.rotation = lagPhasor(this.lag);
  }

  envelope(x: number): number {
    return this.bessel ? Math.sqrt(2 / (Math.PI * this.scale * x)) : 1;
  }

  /** About the largest magnitude near x. */
  bound(x: number): number {
    if (!this.bessel) return this.kind === 'sin' ? Math.min(1, this.scale * x) : 1;
    const z = this.scale * x;
    if (!(z < Math.max(1, Math.abs(this.order)))) return this.envelope(x);
    return Math.max(Math.abs(this.bessel(this.order, z)), this.kind === 'bessel' ? 0 : 1);
  }

  /** The logarithm of a value that has underflowed, from the power series. −∞ where that would cancel. */
  logNearZero(x: number): number {
    const { order } = this;
    const half = (this.scale * x) / 2;
    if (!(half * half < order)) return -Infinity;
    let sum = 1;
    for (let k = 1, term = 1; k < 20; k++) {
      term *= (-half * half) / (k * (k + order));
      sum += term;
    }
    return order * Math.log(half) - logGamma(order + 1) + Math.log(sum);
  }

  /** Whether x is too small for Hankel's expansion, so that P and Q come from J and Y. */
  needsY(x: number): boolean {
    return this.dispersion !== 0 && this.scale * x < Math.max(HANKEL_ARGUMENT, (this.order * this.order) / 2);
  }

  /** Sets p and q for x. */
  modulate(x: number): void {
    const { order, dispersion } = this;
    if (dispersion === 0) return;
    const z = this.scale * x;
    if (this.needsY(x)) {
      const carrier = cMul(phasor(z, 0), this.rotation);
      const [first, second] = [besselJ(order, z), besselY(order, z)];
      // Y − iJ is to Y what J + iY is to J.
      const [j, y] = this.kind === 'bessel' ? [first, second] : [second, -first];
      const envelope = this.envelope(x);
      this.p = (j * carrier.re + y * carrier.im) / envelope;
      this.q = (y * carrier.re - j * carrier.im) / envelope;
      return;
    }
    const step = 1 / (8 * z);
    let term = dispersion * step;
    let p = 1;
    let q = term;
    const least = 1e-17 * Math.abs(term);
    for (let k = 2; k < 2 * HANKEL_ARGUMENT && Math.abs(term) > least; k += 2) {
      term *= ((4 * k * (k - 1) - dispersion) * step) / k;
      p += term;
      term *= ((dispersion - 4 * k * (k + 1)) * step) / (k + 1);
      q += term;
    }
    this.p = p;
    this.q = q;
  }

  /** The value at x + offset, with a phase that does not suffer from rounding that sum. */
  at(x: number, offset: number): number {
    const { scale } = this;
    const near = x + offset;
    const z = scale * near;
    if (z < DIRECT_ARGUMENT || near < this.onset) {
      return this.bessel ? this.bessel(this.order, z) : this.kind === 'cos' ? Math.cos(z) : Math.sin(z);
    }
    const angle = scale * x;
    const carrier = cMul(phasor(angle, productError(scale, x, angle) + scale * offset), this.rotation);
    this.modulate(near);
    return this.envelope(near) * (this.p * carrier.re - this.q * carrier.im);
  }
}
