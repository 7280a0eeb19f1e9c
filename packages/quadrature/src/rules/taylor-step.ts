/**
 * One step along σ²v″ + Qv = 0 by a Taylor series. The leading terms are in double-double, so that a million steps
 * lose no digit. Nothing here allocates: a double-double is two places of an array, the high part first.
 */
import { productError, sumError } from '@abscissa/linalg/internal';

const MAX_TERMS = 72;
const MAX_NEWTON_STEPS = 60;
/** Since v″ vanishes with v, Newton's method converges cubically, and a step of this size leaves less than 1e-9. */
const LAST_NEWTON_STEP = 1e-3;

/** Places in the registers. A state is x, v and v′. The three coefficients of σ and of Q ascend. */
export const HERE = 0;
export const ZERO = 6;
export const SIGMA = 12;
export const Q = 18;
const LOCAL_SIGMA = 24;
const INVERSE = 30;
const SCALE = 32;
const SPARE = 34;
/** Three factors from Q and four from σ², in the order in which they meet the earlier terms. */
const FACTORS = 36;
/** Where the series is about. */
const ORIGIN = 50;
/** The terms cₖ and the terms k(k − 1)cₖ of v″, each after places that stay zero. */
const TERMS = 60;
const SECONDS = TERMS + 2 * MAX_TERMS + 8;
const OFFSETS = [-4, -6, -8, SECONDS - TERMS - 2, SECONDS - TERMS - 4, SECONDS - TERMS - 6, SECONDS - TERMS - 8];

/** r[to] = r[a]·(high + low) + (plus + plusLow). */
function multiplyAdd(
  r: Float64Array,
  to: number,
  a: number,
  high: number,
  low: number,
  plus: number,
  plusLow: number,
): void {
  const product = r[a] * high;
  const sum = product + plus;
  const rest =
    sumError(product, plus, sum) + productError(r[a], high, product) + r[a] * low + r[a + 1] * high + plusLow;
  const whole = sum + rest;
  r[to + 1] = sumError(sum, rest, whole);
  r[to] = whole;
}

/** The coefficients in s of the quadratic at `from`, at x + step·s. */
function shift(r: Float64Array, to: number, from: number, step: number): void {
  multiplyAdd(r, to + 2, from + 4, r[HERE], r[HERE + 1], r[from + 2], r[from + 3]);
  multiplyAdd(r, to, to + 2, r[HERE], r[HERE + 1], r[from], r[from + 1]);
  multiplyAdd(r, to + 2, from + 4, r[HERE], r[HERE + 1], r[to + 2], r[to + 3]);
  multiplyAdd(r, to + 2, to + 2, step, 0, 0, 0);
  multiplyAdd(r, to + 4, from + 4, step * step, productError(step, step, step * step), 0, 0);
}

/** The factors of the recurrence for the terms, and how many there are. */
function loadFactors(r: Float64Array, step: number): number {
  shift(r, FACTORS, Q, step);
  r[SCALE] = -step * step;
  r[SCALE + 1] = productError(-step, step, r[SCALE]);
  const isConstant = r[SIGMA + 2] === 0 && r[SIGMA + 4] === 0;
  if (!isConstant) {
    shift(r, LOCAL_SIGMA, SIGMA, step);
    const inverse = 1 / r[LOCAL_SIGMA];
    multiplyAdd(r, SPARE, LOCAL_SIGMA, -inverse, 0, 1, 0);
    r[INVERSE] = inverse;
    r[INVERSE + 1] = inverse * r[SPARE];
    for (let k = 0; k < 2; k++) {
      multiplyAdd(r, SCALE, SCALE, inverse, r[INVERSE + 1], 0, 0);
      multiplyAdd(r, LOCAL_SIGMA + 2 + 2 * k, LOCAL_SIGMA + 2 + 2 * k, -inverse, -r[INVERSE + 1], 0, 0);
    }
    // With σ in proportion to 1 − as − bs², these are the coefficients of 1 − σ².
    const [a, b] = [LOCAL_SIGMA + 2, LOCAL_SIGMA + 4];
    multiplyAdd(r, FACTORS + 6, a, 2, 0, 0, 0);
    multiplyAdd(r, FACTORS + 8, a, -r[a], -r[a + 1], 2 * r[b], 2 * r[b + 1]);
    multiplyAdd(r, FACTORS + 10, a, -2 * r[b], -2 * r[b + 1], 0, 0);
    multiplyAdd(r, FACTORS + 12, b, -r[b], -r[b + 1], 0, 0);
  }
  for (let j = FACTORS; j < FACTORS + 6; j += 2) multiplyAdd(r, j, j, r[SCALE], r[SCALE + 1], 0, 0);
  return isConstant ? 3 : r[SIGMA + 4] === 0 ? 5 : 7;
}

/** The series of v in s, where x + step·s. A constant σ must be 1. */
export class TaylorStep {
  readonly registers: Float64Array = new Float64Array(SECONDS + 2 * MAX_TERMS);
  private step = 0.5;
  private length = 0;
  private precise = 0;

  /** Expands about `HERE`. Terms are in double-double down to the share `precise`, and end at the share `least`. */
  expand(step: number, precise: number, least: number): void {
    const r = this.registers;
    const count = loadFactors(r, step);
    r[ORIGIN] = r[HERE];
    r[ORIGIN + 1] = r[HERE + 1];
    r[TERMS] = r[HERE + 2];
    r[TERMS + 1] = r[HERE + 3];
    multiplyAdd(r, TERMS + 2, HERE + 4, step, 0, 0, 0);
    const size = Math.abs(r[TERMS]) + Math.abs(r[TERMS + 2]);
    let k = 2;
    let recent = size;
    for (; k < MAX_TERMS && recent > size * precise; k++) {
      const at = TERMS + 2 * k;
      let high = 0;
      let low = 0;
      for (let j = 0; j < count; j++) {
        const factor = r[FACTORS + 2 * j];
        const from = at + OFFSETS[j];
        const product = factor * r[from];
        const sum = high + product;
        low +=
          sumError(high, product, sum) +
          productError(factor, r[from], product) +
          factor * r[from + 1] +
          r[FACTORS + 2 * j + 1] * r[from];
        high = sum;
      }
      const divisor = k * (k - 1);
      const quotient = high / divisor;
      const back = quotient * divisor;
      r[SECONDS + 2 * k] = high;
      r[SECONDS + 2 * k + 1] = low;
      r[at] = quotient;
      r[at + 1] = (high - back - productError(quotient, divisor, back) + low) / divisor;
      recent = Math.abs(quotient) + Math.abs(r[at - 2]) + (k < 8 ? Math.abs(r[at - 4]) : 0);
    }
    this.precise = k;
    for (; k < MAX_TERMS && recent > size * least; k++) {
      const at = TERMS + 2 * k;
      let sum = 0;
      for (let j = 0; j < count; j++) sum += r[FACTORS + 2 * j] * r[at + OFFSETS[j]];
      r[SECONDS + 2 * k] = sum;
      r[at] = sum / (k * (k - 1));
      recent = Math.abs(r[at]) + Math.abs(r[at - 2]);
    }
    this.step = step;
    this.length = k;
  }

  /** Writes the state at s to the registers from `to`, by a compensated Horner's rule. */
  evaluate(s: number, to: number): void {
    const { registers: r, step, precise } = this;
    let value = 0;
    let slope = 0;
    let valueLow = 0;
    let slopeLow = 0;
    let k = this.length - 1;
    for (; k >= precise; k--) {
      slope = slope * s + value;
      value = value * s + r[TERMS + 2 * k];
    }
    for (; k >= 0; k--) {
      const slopeTimes = slope * s;
      const valueTimes = value * s;
      const term = r[TERMS + 2 * k];
      slopeLow = slopeLow * s + valueLow + sumError(slopeTimes, value, slopeTimes + value);
      valueLow = valueLow * s + r[TERMS + 2 * k + 1] + sumError(valueTimes, term, valueTimes + term);
      if (s !== 1) {
        slopeLow += productError(slope, s, slopeTimes);
        valueLow += productError(value, s, valueTimes);
      }
      slope = slopeTimes + value;
      value = valueTimes + term;
    }
    r[SPARE] = step;
    r[SPARE + 1] = 0;
    multiplyAdd(r, to, SPARE, s, 0, r[ORIGIN], r[ORIGIN + 1]);
    r[to + 2] = value + valueLow;
    r[to + 3] = sumError(value, valueLow, value + valueLow);
    const quotient = (slope + slopeLow) / step;
    r[to + 4] = quotient;
    r[to + 5] = (slope - quotient * step - productError(quotient, step, quotient * step) + slopeLow) / step;
  }

  /** Whether the step to `HERE` passed a zero. One at its start does not count, and one at its end does. */
  passesZero(): boolean {
    return this.registers[TERMS] !== 0 && Math.sign(this.registers[TERMS]) !== Math.sign(this.registers[HERE + 2]);
  }

  /** The one zero in (0, 1], by Newton's method within a bracket, from where a sine wave would have it. */
  zero(): number {
    const r = this.registers;
    const sign = Math.sign(r[TERMS]);
    const radians = Math.sqrt(Math.abs(r[FACTORS]));
    let low = 0;
    let high = 1;
    let s = Math.min(1, Math.atan2(radians * Math.abs(r[TERMS]), -sign * r[TERMS + 2]) / radians || 0.5);
    for (let iteration = 0; iteration < MAX_NEWTON_STEPS; iteration++) {
      let value = 0;
      let slope = 0;
      for (let k = this.length - 1; k >= 0; k--) {
        slope = slope * s + value;
        value = value * s + r[TERMS + 2 * k];
      }
      const next = s - value / slope;
      if (Math.abs(next - s) < LAST_NEWTON_STEP) return next;
      if (sign * value > 0) low = s;
      else high = s;
      s = next > low && next < high ? next : (low + high) / 2;
    }
    return s;
  }
}
