/** Pieces as polynomials in t = (x − left)/width, whose coefficients have the size of the values at any scale of x. */
import { RunningSum } from '@abscissa/linalg/internal';
import type { Pieces } from './spline.js';

export class PowerForm implements Pieces {
  readonly breakpoints: Float64Array;
  readonly degree: number;
  /** Ascending, one piece after another. */
  private readonly coefficients: Float64Array;
  /** The value at the right end, where the sum of the coefficients would round. */
  private readonly last: number | undefined;

  constructor(breakpoints: Float64Array, degree: number, coefficients: Float64Array, last?: number) {
    this.breakpoints = breakpoints;
    this.degree = degree;
    this.coefficients = coefficients;
    this.last = last;
  }

  at(piece: number, x: number): number {
    const { breakpoints, degree, coefficients } = this;
    if (this.last !== undefined && x === breakpoints[breakpoints.length - 1]) return this.last;
    const t = (x - breakpoints[piece]) / this.width(piece);
    const first = piece * (degree + 1);
    let value = coefficients[first + degree];
    for (let k = degree - 1; k >= 0; k--) value = value * t + coefficients[first + k];
    return value;
  }

  run(piece: number, xs: Float64Array, out: Float64Array, from: number): number {
    const left = this.breakpoints[piece];
    const right = this.breakpoints[piece + 1];
    let i = from;
    if (this.degree !== 3) {
      for (; i < xs.length && xs[i] >= left && xs[i] < right; i++) out[i] = this.at(piece, xs[i]);
      return i;
    }
    const c0 = this.coefficients[4 * piece];
    const c1 = this.coefficients[4 * piece + 1];
    const c2 = this.coefficients[4 * piece + 2];
    const c3 = this.coefficients[4 * piece + 3];
    for (; i < xs.length; i++) {
      const x = xs[i];
      if (!(x >= left && x < right)) break;
      const t = (x - left) / (right - left);
      out[i] = ((c3 * t + c2) * t + c1) * t + c0;
    }
    return i;
  }

  scatter(
    pieces: Int32Array,
    count: number,
    xs: Float64Array,
    out: Float64Array,
    from: number,
    at: (x: number) => number,
  ): void {
    const { breakpoints, degree, coefficients: c } = this;
    for (let i = 0; i < count; i++) {
      const x = xs[from + i];
      const piece = pieces[i];
      const left = breakpoints[piece];
      const right = breakpoints[piece + 1];
      if (!(x >= left && x < right)) {
        out[from + i] = at(x);
      } else if (degree === 3) {
        const t = (x - left) / (right - left);
        out[from + i] = ((c[4 * piece + 3] * t + c[4 * piece + 2]) * t + c[4 * piece + 1]) * t + c[4 * piece];
      } else {
        out[from + i] = this.at(piece, x);
      }
    }
  }

  mayVanish(piece: number): boolean {
    const first = piece * (this.degree + 1);
    let reach = 0;
    for (let k = 1; k <= this.degree; k++) reach += Math.abs(this.coefficients[first + k]);
    return Math.abs(this.coefficients[first]) <= 1.001 * reach;
  }

  differentiate(): PowerForm {
    const { breakpoints, degree, coefficients } = this;
    const result = new Float64Array((breakpoints.length - 1) * Math.max(degree, 1));
    for (let i = 0; i + 1 < breakpoints.length; i++) {
      for (let k = 1; k <= degree; k++)
        result[i * degree + k - 1] = (k * coefficients[i * (degree + 1) + k]) / this.width(i);
    }
    return new PowerForm(breakpoints, Math.max(degree - 1, 0), result);
  }

  antidifferentiate(): PowerForm {
    const { breakpoints, degree, coefficients } = this;
    const result = new Float64Array((breakpoints.length - 1) * (degree + 2));
    const total = new RunningSum();
    for (let i = 0; i + 1 < breakpoints.length; i++) {
      result[i * (degree + 2)] = total.value;
      let area = 0;
      for (let k = degree; k >= 0; k--) {
        const term = (coefficients[i * (degree + 1) + k] / (k + 1)) * this.width(i);
        result[i * (degree + 2) + k + 1] = term;
        area += term;
      }
      total.add(area);
    }
    return new PowerForm(breakpoints, degree + 1, result);
  }

  state(): object {
    const { breakpoints, coefficients } = this;
    const count = breakpoints.length - 1;
    return { form: 'power', count, breakpoints, coefficients, endValue: this.at(count - 1, breakpoints[count]) };
  }

  private width(piece: number): number {
    return this.breakpoints[piece + 1] - this.breakpoints[piece];
  }
}

export function linearPieces(x: Float64Array, y: Float64Array): PowerForm {
  const c = new Float64Array(2 * (x.length - 1));
  for (let i = 0; i + 1 < x.length; i++) {
    c[2 * i] = y[i];
    c[2 * i + 1] = y[i + 1] - y[i];
  }
  return new PowerForm(x, 1, c, y[y.length - 1]);
}

/** The cubics with these values and slopes. The slopes are per `unit` of x. */
export function hermitePieces(x: Float64Array, y: Float64Array, slopes: Float64Array, unit: number): PowerForm {
  const c = new Float64Array(4 * (x.length - 1));
  for (let i = 0; i + 1 < x.length; i++) {
    const width = (x[i + 1] - x[i]) / unit;
    const rise = y[i + 1] - y[i];
    const leftExcess = slopes[i] * width - rise;
    const rightExcess = slopes[i + 1] * width - rise;
    c[4 * i] = y[i];
    c[4 * i + 1] = slopes[i] * width;
    c[4 * i + 2] = -2 * leftExcess - rightExcess;
    c[4 * i + 3] = leftExcess + rightExcess;
  }
  return new PowerForm(x, 3, c, y[y.length - 1]);
}
