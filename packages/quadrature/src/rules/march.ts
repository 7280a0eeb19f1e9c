/**
 * The zeros of a classical orthogonal polynomial in linear time, by marching along its differential equation with
 * Taylor series (Glaser, Liu and Rokhlin 2007). The equation is in its normal form σ²v″ + Qv = 0, whose solution
 * neither grows nor decays where it has zeros. The leading terms are in double-double, so that a million steps lose
 * no digit.
 */
import { NumericalError } from '@abscissa/linalg';
import {
  type DoubleDouble,
  dd,
  ddAdd,
  ddDiv,
  ddMul,
  ddMulNumber,
  productError,
  sumError,
  twoProduct,
} from '@abscissa/linalg/internal';

/** Ascending coefficients in x. */
export interface NormalForm {
  /** Of degree at most 2. */
  sigma: DoubleDouble[];
  q: DoubleDouble[];
  /** The zeros of σ. */
  ends: number[];
}

/** A point, with v and v′ there. */
export interface State {
  x: DoubleDouble;
  value: DoubleDouble;
  slope: DoubleDouble;
}

/** A step spans at most this many radians, which is less than π, so that it holds at most one zero. */
const STEP_RADIANS = 2.8;
/** And at most this share of the way to a singular point, so that the terms fall as fast. */
const END_SHARE = 0.3;
/** Terms are in double-double down to the first of these shares, and end at the second. */
const PRECISE = 1e-5;
const NEGLIGIBLE = 1e-21;
const MAX_TERMS = 72;
/** Near a singular end a zero can be very sensitive, so all the digits are kept there. */
const NEGLIGIBLE_AT_END = 1e-31;
/** From one zero to the next, even if that is 1e-30 from an end. */
const MAX_STEPS_PER_ZERO = 1000;
const MAX_NEWTON_STEPS = 60;

/** The coefficients in s of a polynomial of degree 2 or less at x + step·s. */
function shifted(polynomial: DoubleDouble[], x: DoubleDouble, step: number): DoubleDouble[] {
  const [a, b, c] = polynomial;
  if (!b) return [a];
  if (!c) return [ddAdd(a, ddMul(b, x)), ddMulNumber(b, step)];
  const inner = ddAdd(b, ddMul(c, x));
  return [ddAdd(a, ddMul(inner, x)), ddMulNumber(ddAdd(inner, ddMul(c, x)), step), ddMul(c, twoProduct(step, step))];
}

/** The Taylor series of v in s, where x + step·s. Each array has high parts at even places and low parts at odd ones. */
class Series {
  /** The terms cₖ from place 4, and then the terms k(k − 1)cₖ of v″ likewise. The places before each stay zero. */
  private readonly terms = new Float64Array(4 * (MAX_TERMS + 4));
  /** The next term of v″ is the sum of each factor times the term that lies its offset from the last. */
  private readonly factors = new Float64Array(14);
  private readonly offsets = new Int32Array(7);
  private count = 0;
  private length = 0;
  private precise = 0;

  constructor(private readonly form: NormalForm) {}

  private loadFactors(x: DoubleDouble, step: number): void {
    const [lead, ...rest] = shifted(this.form.sigma, x, step);
    const scale = ddDiv(twoProduct(-step, step), ddMul(lead, lead));
    this.count = 0;
    const add = (factor: DoubleDouble, offset: number): void => {
      this.factors[2 * this.count] = factor.hi;
      this.factors[2 * this.count + 1] = factor.lo;
      this.offsets[this.count++] = offset;
    };
    for (const [j, each] of shifted(this.form.q, x, step).entries()) add(ddMul(each, scale), -2 * (j + 2));
    const [a, b] = rest.map((each) => ddDiv(each, lead));
    if (!a) return;
    // (1 + as + bs²)² − 1
    const square = b
      ? [ddMulNumber(a, 2), ddAdd(ddMul(a, a), ddMulNumber(b, 2)), ddMulNumber(ddMul(a, b), 2), ddMul(b, b)]
      : [ddMulNumber(a, 2), ddMul(a, a)];
    for (const [j, each] of square.entries()) add(dd(-each.hi, -each.lo), 2 * (MAX_TERMS + 4) - 2 * (j + 1));
  }

  expand({ x, value, slope }: State, step: number, isAtEnd: boolean): void {
    this.loadFactors(x, step);
    const { terms, factors, offsets, count } = this;
    const first = ddMulNumber(slope, step);
    terms[4] = value.hi;
    terms[5] = value.lo;
    terms[6] = first.hi;
    terms[7] = first.lo;
    const size = Math.abs(value.hi) + Math.abs(first.hi);
    const least = size * (isAtEnd ? NEGLIGIBLE_AT_END : NEGLIGIBLE);
    const leastPrecise = isAtEnd ? 0 : size * PRECISE;
    let k = 2;
    this.precise = 2;
    for (let recent = size; k < MAX_TERMS && recent > least; k++) {
      const at = 4 + 2 * k;
      const isPrecise = recent > leastPrecise;
      let high = 0;
      let low = 0;
      for (let j = 0; j < count; j++) {
        const factor = factors[2 * j];
        const term = terms[at + offsets[j]];
        const product = factor * term;
        const sum = high + product;
        if (isPrecise)
          low +=
            sumError(high, product, sum) +
            productError(factor, term, product) +
            factor * terms[at + offsets[j] + 1] +
            factors[2 * j + 1] * term;
        high = sum;
      }
      const divisor = k * (k - 1);
      const quotient = high / divisor;
      const back = quotient * divisor;
      terms[at + 2 * (MAX_TERMS + 4)] = high;
      terms[at + 2 * (MAX_TERMS + 4) + 1] = low;
      terms[at] = quotient;
      terms[at + 1] = isPrecise ? (high - back - productError(quotient, divisor, back) + low) / divisor : 0;
      if (isPrecise) this.precise = k + 1;
      recent = Math.abs(quotient) + Math.abs(terms[at - 2]) + Math.abs(terms[at - 4]);
    }
    this.length = k;
  }

  /** The state at s, by a compensated Horner's rule. */
  at({ x }: State, step: number, s: number): State {
    const { terms } = this;
    let [value, valueLow, slope, slopeLow] = [0, 0, 0, 0];
    for (let k = this.length - 1; k >= 0; k--) {
      const slopeTimes = slope * s;
      const nextSlope = slopeTimes + value;
      const valueTimes = value * s;
      const nextValue = valueTimes + terms[4 + 2 * k];
      if (k < this.precise) {
        slopeLow =
          slopeLow * s +
          valueLow +
          sumError(slopeTimes, value, nextSlope) +
          (s === 1 ? 0 : productError(slope, s, slopeTimes));
        valueLow =
          valueLow * s +
          terms[5 + 2 * k] +
          sumError(valueTimes, terms[4 + 2 * k], nextValue) +
          (s === 1 ? 0 : productError(value, s, valueTimes));
      }
      slope = nextSlope;
      value = nextValue;
    }
    return {
      x: ddAdd(x, twoProduct(step, s)),
      value: ddAdd(dd(value), dd(valueLow)),
      slope: ddDiv(ddAdd(dd(slope), dd(slopeLow)), dd(step)),
    };
  }

  /** The one zero in (0, 1], by Newton's method within a bracket. */
  zero(atEnd: number): number {
    const { terms } = this;
    const sign = Math.sign(terms[4]);
    let [low, high, s] = [0, 1, terms[4] / (terms[4] - atEnd)];
    for (let iteration = 0; iteration < MAX_NEWTON_STEPS; iteration++) {
      let [value, slope] = [0, 0];
      for (let k = this.length - 1; k >= 0; k--) {
        slope = slope * s + value;
        value = value * s + terms[4 + 2 * k];
      }
      const next = s - value / slope;
      // Since v″ vanishes with v, the convergence is cubic.
      if (Math.abs(next - s) < 1e-6) return next;
      if (sign * value > 0) low = s;
      else high = s;
      s = next > low && next < high ? next : (low + high) / 2;
    }
    return s;
  }
}

/** The square of the local frequency, roughly. */
function stiffness({ sigma, q }: NormalForm, x: DoubleDouble): number {
  return Math.abs(shifted(q, x, 0)[0].hi) / shifted(sigma, x, 0)[0].hi ** 2;
}

/** Visits the next `count` zeros from `start` in a direction, ±1, with the slope of v at each. */
export function march(
  form: NormalForm,
  start: State,
  direction: number,
  count: number,
  visit: (x: DoubleDouble, slope: number) => void,
): void {
  const series = new Series(form);
  let [state, length, here] = [start, 1, stiffness(form, start.x)];
  for (let found = 0, steps = 0; found < count; steps++) {
    if (steps > MAX_STEPS_PER_ZERO)
      throw new NumericalError('NO_CONVERGENCE', 'a node of the rule is too near an end to be found');
    const { x } = state;
    const room = form.ends.reduce((least, end) => Math.min(least, END_SHARE * Math.abs(x.hi - end + x.lo)), Infinity);
    length = Math.min(2 * length, room, STEP_RADIANS / Math.sqrt(here));
    let there = stiffness(form, ddAdd(x, dd(direction * length)));
    while (length * Math.sqrt(there) > 1.05 * STEP_RADIANS) {
      length = Math.max(length / 2, STEP_RADIANS / Math.sqrt(there));
      there = stiffness(form, ddAdd(x, dd(direction * length)));
    }
    const step = direction * length;
    series.expand(state, step, length === room);
    const next = series.at(state, step, 1);
    if (state.value.hi !== 0 && Math.sign(next.value.hi) !== Math.sign(state.value.hi)) {
      const near = series.at(state, step, series.zero(next.value.hi));
      visit(ddAdd(near.x, dd(-near.value.hi / near.slope.hi)), near.slope.hi);
      [found, steps] = [found + 1, 0];
    }
    [state, here] = [next, there];
  }
}
