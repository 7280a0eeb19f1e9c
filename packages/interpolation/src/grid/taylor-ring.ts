/** Arithmetic on Taylor polynomials in several variables, each cut after its own order, with the last variable fastest. */
import { sizeOf } from './table.js';

export class TaylorRing {
  readonly size: number;
  private readonly orders: number[];
  private readonly strides: number[];
  /** For each term, those that divide it. The index of a product of terms is the sum of theirs. */
  private readonly divisors: Int32Array[];
  private readonly factorials: number;

  constructor(orders: number[]) {
    const lengths = orders.map((order) => order + 1);
    this.orders = orders;
    this.size = sizeOf(lengths);
    this.strides = lengths.map((_, k) => sizeOf(lengths.slice(k + 1)));
    this.divisors = Array.from({ length: this.size }, (_, term) =>
      Int32Array.from({ length: term + 1 }, (_, other) => other).filter((other) =>
        orders.every((_, k) => this.power(other, k) <= this.power(term, k)),
      ),
    );
    this.factorials = sizeOf(orders.flatMap((order) => Array.from({ length: order }, (_, k) => k + 1)));
  }

  /** out = α·p + β·q */
  combine(out: Float64Array, alpha: number, p: Float64Array, beta: number, q: Float64Array): void {
    for (let i = 0; i < this.size; i++) out[i] = alpha * p[i] + beta * q[i];
  }

  multiply(out: Float64Array, p: Float64Array, q: Float64Array): void {
    for (let i = 0; i < this.size; i++) {
      const divisors = this.divisors[i];
      let sum = 0;
      for (let k = 0; k < divisors.length; k++) sum += p[divisors[k]] * q[i - divisors[k]];
      out[i] = sum;
    }
  }

  divide(out: Float64Array, p: Float64Array, q: Float64Array): void {
    for (let i = 0; i < this.size; i++) {
      const divisors = this.divisors[i];
      let rest = p[i];
      for (let k = 1; k < divisors.length; k++) rest -= q[divisors[k]] * out[i - divisors[k]];
      out[i] = rest / q[0];
    }
  }

  /** p ← p·(t + slope·ε) + q, where ε is the step in this variable. */
  hornerStep(p: Float64Array, variable: number, t: number, slope: number, q: Float64Array): void {
    for (let i = this.size - 1; i > 0; i--)
      p[i] = p[i] * t + q[i] + (this.power(i, variable) > 0 ? slope * p[i - this.strides[variable]] : 0);
    p[0] = p[0] * t + q[0];
  }

  /** The derivative whose orders are those of the ring. */
  highestDerivative(p: Float64Array): number {
    return p[this.size - 1] * this.factorials;
  }

  private power(term: number, variable: number): number {
    return Math.floor(term / this.strides[variable]) % (this.orders[variable] + 1);
  }
}
