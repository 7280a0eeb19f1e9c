/**
 * The steps of Levenberg and Marquardt for the model |r + Jp|, measured in z = units·p (Moré 1978). One QR
 * factorization gives the undamped step. The singular values of its triangle, found only on demand, give all others.
 */
import { euclideanNorm } from '@abscissa/linalg/internal';
import { type Spectrum, spectrumOf, triangleOf } from './triangle.js';

/** A triangle with a diagonal entry this small beside its column may be singular, and is not solved with directly. */
const SMALL_PIVOT = 1e-9;
/** A step this close to the radius of the trust region is on it. */
const NEAR_RADIUS = 1.1;
const MAX_DAMPING_STEPS = 60;

export class LinearModel {
  readonly size: number;
  private readonly n: number;
  private readonly height: number;
  /** By rows. */
  private readonly R: Float64Array;
  /** Qᵀr/|r|. */
  private readonly top: Float64Array;
  private readonly isRegular: boolean;
  private known?: Spectrum;

  constructor(
    columns: Float64Array[],
    private readonly units: ArrayLike<number>,
    residual: Float64Array,
  ) {
    this.n = columns.length;
    this.size = euclideanNorm(residual);
    const { R, top } = triangleOf(columns.concat(residual), Array.from(units).concat(this.size || 1));
    this.height = top.length;
    this.R = R;
    this.top = top;
    this.isRegular = this.weakestPivot() > SMALL_PIVOT;
  }

  /** The least sine of the angle between a column and those before it. */
  weakestPivot(): number {
    const { R, n, height } = this;
    let least = height < n ? 0 : 1;
    for (let j = 0; j < height; j++) {
      let square = 0;
      for (let i = 0; i <= j; i++) square += R[i * n + j] ** 2;
      least = Math.min(least, Math.abs(R[j * n + j]) / Math.sqrt(square) || 0);
    }
    return least;
  }

  /** With all n right singular vectors, also where there are fewer rows. */
  spectrum(): Spectrum {
    this.known ??= spectrumOf({ R: this.R, top: this.top }, this.n);
    return this.known;
  }

  /** The share of |r| that the undamped step would remove, as a norm. */
  reach(): number {
    if (this.isRegular) return euclideanNorm(this.top);
    const { S, parts } = this.spectrum();
    return euclideanNorm(parts.filter((_, k) => this.gain(S[k], 0) > 0));
  }

  /** The p that minimizes |r + Jp|² + damping·|z|², and is shortest. */
  step(damping: number): Float64Array {
    if (damping === 0 && this.isRegular) return this.unscaled(this.solveUpper(this.top.slice()), this.size);
    const { S, parts } = this.spectrum();
    return this.unscaled(this.combine(parts.map((part, k) => part * S[k] * this.gain(S[k], damping))), this.size);
  }

  /** The same step for another residual s, from Jᵀs. It has the accuracy of the normal equations. */
  stepFromSlopes(slopes: Float64Array, damping: number): Float64Array {
    const { R, n, units } = this;
    const z = slopes.map((slope, j) => slope / units[j]);
    if (damping === 0 && this.isRegular) {
      for (let i = 0; i < n; i++) {
        z[i] /= R[i * n + i];
        for (let j = i + 1; j < n; j++) z[j] -= R[i * n + j] * z[i];
      }
      return this.unscaled(this.solveUpper(z), 1);
    }
    const { S, V } = this.spectrum();
    const parts = new Float64Array(n);
    for (let j = 0; j < n; j++) for (let k = 0; k < n; k++) parts[k] += V.data[j * n + k] * z[j];
    return this.unscaled(this.combine(parts.map((part, k) => part * this.gain(S[k], damping))), 1);
  }

  /** |z| for a step p. */
  lengthOf(step: Float64Array): number {
    return euclideanNorm(step.map((entry, j) => entry * this.units[j]));
  }

  /** The least damping that keeps |z| near or within `radius`, by Newton's method on 1/|z|, which is nearly linear. */
  dampingFor(radius: number): number {
    if (this.lengthOf(this.step(0)) <= NEAR_RADIUS * radius) return 0;
    const { S, parts } = this.spectrum();
    const target = radius / this.size;
    let damping = 0;
    for (let count = 0; count < MAX_DAMPING_STEPS; count++) {
      let square = 0;
      let slope = 0;
      for (let k = 0; k < S.length; k++) {
        const gain = this.gain(S[k], damping);
        const share = (parts[k] * S[k] * gain) ** 2;
        square += share;
        slope += share * gain;
      }
      if (!(Math.sqrt(square) > NEAR_RADIUS * target)) break;
      damping += ((Math.sqrt(square) / target - 1) * square) / slope;
    }
    return damping;
  }

  /** 1/(s² + damping), or 0 for a singular value that is only rounding. */
  private gain(value: number, damping: number): number {
    return value > this.n * Number.EPSILON * this.spectrum().S[0] ? 1 / (value * value + damping) : 0;
  }

  private combine(parts: Float64Array): Float64Array {
    const { n } = this;
    const { data } = this.spectrum().V;
    const z = new Float64Array(n);
    for (let j = 0; j < n; j++) for (let k = 0; k < n; k++) z[j] += data[j * n + k] * parts[k];
    return z;
  }

  private solveUpper(z: Float64Array): Float64Array {
    const { R, n } = this;
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) z[i] -= R[i * n + j] * z[j];
      z[i] /= R[i * n + i];
    }
    return z;
  }

  private unscaled(z: Float64Array, size: number): Float64Array {
    for (let j = 0; j < z.length; j++) z[j] *= -size / this.units[j];
    return z;
  }
}
