/**
 * The steps of Levenberg and Marquardt for the model |r + Jp|, measured in z = units·p (Moré 1978). One QR
 * factorization gives the undamped step. The singular values of its triangle, found only on demand, give all others.
 */
import { euclideanNorm, type Int } from '@abscissa/linalg/internal';
import { type DenseHost, Triangle } from './triangle.js';

/** A triangle with a diagonal entry this small beside its column may be singular, and is not solved with directly. */
const SMALL_PIVOT = 1e-9;
/** A step this close to the radius of the trust region is on it. */
const NEAR_RADIUS = 1.1;
const MAX_DAMPING_STEPS = 60;

/** It uses some of the columns of J. The vectors that it takes and fills have an entry for each, and 0 for the others. */
export class LinearModel {
  /** The columns in use. */
  count = 0;
  /** The least sine of the angle between a column and those before it. */
  weakestPivot = 1.0;
  private size = 0.0;
  private readonly triangle: Triangle;
  private readonly places: Int32Array;
  /** By the columns in use. That of r comes last. */
  private readonly units: Float64Array;
  private readonly z: Float64Array;
  private readonly shares: Float64Array;

  constructor(n: Int, m: Int, host: DenseHost) {
    this.triangle = new Triangle(n, m, host);
    this.places = new Int32Array(n);
    this.units = new Float64Array(n + 1);
    this.z = new Float64Array(n);
    this.shares = new Float64Array(n);
  }

  load(columns: Float64Array[], isUsed: Uint8Array, units: Float64Array, residual: Float64Array): void {
    const { triangle, places } = this;
    let n = 0;
    for (let j = 0; j < isUsed.length; j++) {
      if (isUsed[j] === 0) continue;
      places[n] = j;
      this.units[n++] = units[j];
    }
    this.count = n;
    this.size = euclideanNorm(residual);
    this.units[n] = this.size || 1;
    triangle.reduce(columns, places, this.units, n, residual);
    const { R, height } = triangle;
    let least = height < n ? 0.0 : 1.0;
    for (let j = 0; j < height; j++) {
      let square = 0.0;
      for (let i = 0; i <= j; i++) square += R[i * n + j] ** 2;
      least = Math.min(least, Math.abs(R[j * n + j]) / Math.sqrt(square) || 0);
    }
    this.weakestPivot = least;
  }

  /** Descending, in the units. There is one for each column in use, also where there are fewer rows. */
  singularValue(k: Int): number {
    this.triangle.decompose();
    return this.triangle.S[k];
  }

  /** The right singular vector that goes with it. */
  singularVector(k: Int, out: Float64Array): Float64Array {
    const { triangle, places, count } = this;
    triangle.decompose();
    out.fill(0);
    for (let i = 0; i < count; i++) out[places[i]] = triangle.V[i * count + k];
    return out;
  }

  /** The share of |r| that the undamped step would remove, as a norm. */
  reach(): number {
    const { triangle, shares } = this;
    if (this.weakestPivot > SMALL_PIVOT) return euclideanNorm(triangle.top);
    triangle.decompose();
    for (let k = 0; k < shares.length; k++) shares[k] = this.gain(k, 0) > 0 ? triangle.parts[k] : 0;
    return euclideanNorm(shares);
  }

  /** The p that minimizes |r + Jp|² + damping·|z|², and is shortest. */
  step(damping: number, out: Float64Array): Float64Array {
    const { triangle, shares } = this;
    if (damping === 0 && this.weakestPivot > SMALL_PIVOT) {
      this.z.set(triangle.top);
      this.solveUpper();
    } else {
      triangle.decompose();
      for (let k = 0; k < this.count; k++) shares[k] = triangle.parts[k] * triangle.S[k] * this.gain(k, damping);
      this.combine();
    }
    return this.unscaled(this.size, out);
  }

  /** The same step for another residual s, in place of Jᵀs. It has the accuracy of the normal equations. */
  stepFromSlopes(slopes: Float64Array, damping: number): Float64Array {
    const { triangle, count: n, z, shares, places, units } = this;
    const { R, V } = triangle;
    for (let j = 0; j < n; j++) z[j] = slopes[places[j]] / units[j];
    if (damping === 0 && this.weakestPivot > SMALL_PIVOT) {
      for (let i = 0; i < n; i++) {
        z[i] /= R[i * n + i];
        for (let j = i + 1; j < n; j++) z[j] -= R[i * n + j] * z[i];
      }
      this.solveUpper();
    } else {
      triangle.decompose();
      shares.fill(0);
      for (let j = 0; j < n; j++) for (let k = 0; k < n; k++) shares[k] += V[j * n + k] * z[j];
      for (let k = 0; k < n; k++) shares[k] *= this.gain(k, damping);
      this.combine();
    }
    return this.unscaled(1, slopes);
  }

  /** |z| for a step p. */
  lengthOf(step: Float64Array): number {
    const z = this.z.fill(0);
    for (let j = 0; j < this.count; j++) z[j] = step[this.places[j]] * this.units[j];
    return euclideanNorm(z);
  }

  /**
   * The step with the least damping that keeps |z| near or within `radius`. That is found by Newton's method on 1/|z|,
   * which is nearly linear, and is returned.
   */
  stepWithin(radius: number, out: Float64Array): number {
    if (this.lengthOf(this.step(0, out)) <= NEAR_RADIUS * radius) return 0;
    this.triangle.decompose();
    const { S, parts } = this.triangle;
    const target = radius / this.size;
    let damping = 0.0;
    for (let count = 0; count < MAX_DAMPING_STEPS; count++) {
      let square = 0.0;
      let slope = 0.0;
      for (let k = 0; k < this.count; k++) {
        const gain = this.gain(k, damping);
        const share = (parts[k] * S[k] * gain) ** 2;
        square += share;
        slope += share * gain;
      }
      if (!(Math.sqrt(square) > NEAR_RADIUS * target)) break;
      damping += ((Math.sqrt(square) / target - 1) * square) / slope;
    }
    this.step(damping, out);
    return damping;
  }

  /** 1/(s² + damping) for singular value k, or 0 for one that is only rounding. */
  private gain(k: Int, damping: number): number {
    const { S } = this.triangle;
    return S[k] > Number.EPSILON * this.count * S[0] ? 1 / (S[k] * S[k] + damping) : 0;
  }

  /** z = V·shares. */
  private combine(): void {
    const { count: n, shares } = this;
    const { V } = this.triangle;
    const z = this.z.fill(0);
    for (let j = 0; j < n; j++) for (let k = 0; k < n; k++) z[j] += V[j * n + k] * shares[k];
  }

  private solveUpper(): void {
    const { count: n, z } = this;
    const { R } = this.triangle;
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) z[i] -= R[i * n + j] * z[j];
      z[i] /= R[i * n + i];
    }
  }

  private unscaled(size: number, out: Float64Array): Float64Array {
    out.fill(0);
    for (let j = 0; j < this.count; j++) out[this.places[j]] = this.z[j] * (-size / this.units[j]);
    return out;
  }
}
