/**
 * The integral of a panel's polynomial against an oscillating kernel, at a cost that does not grow with the
 * frequency (Filon 1928). Each wave's amplitude is expanded in Legendre polynomials, whose moments are spherical
 * Bessel functions (Bakhvalov and Vasil'eva 1968). Factors that hardly oscillate on the panel join the amplitude.
 */
import { type Complex, cMul, type DoubleDouble, ddMul, twoSum } from '@abscissa/linalg/internal';
import { sphericalBesselJSequence } from '@abscissa/special-functions';
import { blankSamples, type Interpolant, interpolate, POINTS } from '../adaptive/interpolant.js';
import { MOST_NOISE, type Weight, type Weighted } from '../adaptive/panel.js';
import { NODES, TO_LEGENDRE, WEIGHTS } from '../tables/kronrod.js';
import { type Factor, phasor } from './factors.js';
import { type Kernel, type Wave, wavesOf } from './kernel.js';

const MIDDLE = 10;
/** A polynomial of degree 20 with errors of size 1 has errors of at most about this over θ in its moments. */
const DAMPING = 8;
/** Up to this many radians in half a panel, a polynomial resolves J for less than its P and Q would cost by way of Y. */
const DIRECT_RADIANS = 3;

/** Buffers for one call of `apply`, which calls no code of the user's. */
interface Buffers {
  base: Float64Array;
  moments: Float64Array;
  real: number[];
  imaginary: number[];
}

function turn(angle: DoubleDouble): Complex {
  return phasor(angle.hi, angle.lo);
}

/** j₀(θ), …, j₂₀(θ). Where θ is large, its low part matters to the phase. */
function sphericalMoments(theta: DoubleDouble, moments: Float64Array): void {
  if (theta.hi < POINTS) {
    moments.set(sphericalBesselJSequence(POINTS - 1, theta.hi));
    return;
  }
  const { re, im } = turn(theta);
  const inverse = 1 / theta.hi;
  moments[0] = im * inverse;
  moments[1] = (moments[0] - re) * inverse;
  for (let k = 1; k < POINTS - 1; k++) moments[k + 1] = (2 * k + 1) * inverse * moments[k] - moments[k - 1];
}

/** ∫₋₁¹ (real + i·imaginary)·e^(iθt) dt, from ∫ Pₖ·e^(iθt) = 2iᵏ·jₖ(θ). */
function integrateMoments({ real, imaginary, moments }: Buffers): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i <= MIDDLE; i++) {
    // The weight of node i is even + i·odd, and that of its mirror image is the conjugate.
    let [even, odd] = [0, 0];
    for (let k = 0, sign = i < MIDDLE ? 2 : 1; k < POINTS; k += 2, sign = -sign) {
      even += sign * moments[k] * TO_LEGENDRE[k * (MIDDLE + 1) + i];
      if (k + 1 < POINTS) odd += sign * moments[k + 1] * TO_LEGENDRE[(k + 1) * (MIDDLE + 1) + i];
    }
    const j = POINTS - 1 - i;
    re += even * (real[i] + real[j]) - odd * (imaginary[i] - imaginary[j]);
    im += even * (imaginary[i] + imaginary[j]) + odd * (real[i] - real[j]);
  }
  return { re, im };
}

export class FilonWeight implements Weight {
  private readonly buffers: Buffers = {
    base: new Float64Array(POINTS),
    moments: new Float64Array(POINTS),
    real: blankSamples(),
    imaginary: blankSamples(),
  };
  /** P and Q of each factor that is taken apart, at each node. */
  private readonly modulations: Float64Array;
  private readonly wavesByChoice = new Map<string, Wave[]>();
  /** The radians in half a panel from which taking a factor apart is cheaper than more panels. */
  private readonly threshold: number;

  constructor(private readonly kernel: Kernel) {
    const count = kernel.factors.length;
    this.modulations = new Float64Array(2 * POINTS * count);
    this.threshold = Math.max(count === 1 ? 0.5 : 4, kernel.waves.length / count);
  }

  private wavesFor(fast: Factor[]): Wave[] {
    const { factors, waves } = this.kernel;
    if (fast.length === factors.length) return waves;
    const key = fast.map((factor) => factors.indexOf(factor)).join();
    if (!this.wavesByChoice.has(key)) this.wavesByChoice.set(key, wavesOf(fast));
    return this.wavesByChoice.get(key) as Wave[];
  }

  /** Leaves a wave's amplitude in `real` and `imaginary`, and returns the integral of its magnitude. */
  private loadAmplitude({ coefficient, signs }: Wave): number {
    const { modulations } = this;
    const { base, real, imaginary } = this.buffers;
    let size = 0;
    for (let i = 0; i < POINTS; i++) {
      let re = base[i] * coefficient.re;
      let im = base[i] * coefficient.im;
      for (let k = 0, at = 2 * i; k < signs.length; k++, at += 2 * POINTS) {
        const q = signs[k] * modulations[at + 1];
        const next = re * modulations[at] - im * q;
        im = re * q + im * modulations[at];
        re = next;
      }
      real[i] = re;
      imaginary[i] = im;
      size += WEIGHTS[i] * (Math.abs(re) + Math.abs(im));
    }
    return size;
  }

  apply(lo: number, hi: number, samples: Interpolant, noise: number): Weighted {
    const { kernel, modulations, buffers } = this;
    const { base, real, imaginary, moments } = buffers;
    const [center, half] = [twoSum(lo / 2, hi / 2), twoSum(hi / 2, -lo / 2)];
    const fast = kernel.factors.filter(
      (factor) =>
        lo >= factor.onset && factor.scale * half.hi > Math.max(this.threshold, factor.needsY(lo) ? DIRECT_RADIANS : 0),
    );
    const slow = kernel.factors.filter((factor) => !fast.includes(factor));
    let gain = 0;
    for (let i = 0; i < POINTS; i++) {
      const offset = half.hi * NODES[i] + center.lo;
      const x = center.hi + offset;
      let known = kernel.at(center.hi, offset, slow);
      for (let k = 0; k < fast.length; k++) {
        fast[k].modulate(x);
        modulations[2 * (k * POINTS + i)] = fast[k].p;
        modulations[2 * (k * POINTS + i) + 1] = fast[k].q;
        known *= fast[k].envelope(x);
      }
      base[i] = known * samples.values[i];
      gain = Math.max(gain, Math.abs(known));
    }

    // Rounding x moves a Bessel function by its argument, up to where the phase is taken apart.
    const radians = slow.reduce((sum, { scale, onset }) => sum + scale * Math.min(hi, onset + 32 / scale), 0);
    const floor = gain * (noise + (Number.EPSILON * samples.height * (2 + Math.abs(kernel.power) + radians)) / 2);
    const result: Weighted = { value: 0, error: 0, size: 0, gain, span: 0, atFloor: true };
    for (const wave of this.wavesFor(fast)) {
      const size = this.loadAmplitude(wave);
      const theta = ddMul(wave.frequency, half);
      if (theta.hi === 0) {
        for (let i = 0; i < POINTS; i++) result.value += half.hi * WEIGHTS[i] * real[i];
      } else {
        sphericalMoments(theta, moments);
        result.value += half.hi * cMul(integrateMoments(buffers), turn(ddMul(wave.frequency, center))).re;
      }
      const reach = Math.min(half.hi, DAMPING / wave.frequency.hi);
      for (const part of (theta.hi === 0 ? [real] : [real, imaginary]).map(interpolate)) {
        const isNoise = part.residue <= Math.min(floor, MOST_NOISE * gain * samples.height);
        // What is not resolved may keep step with the wave, so only the rest is damped.
        result.error +=
          isNoise && !part.resolved ? 3 * reach * part.residue : (part.resolved ? reach : half.hi) * part.error;
        result.atFloor &&= isNoise;
      }
      result.size += reach * size;
      result.span = Math.max(result.span, reach < half.hi ? reach : Infinity);
    }
    return result;
  }
}
