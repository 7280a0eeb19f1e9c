/** Taylor arithmetic. A jet of order 1 is a dual number. */
import { checkArray, checkInteger, checkLimit, checkSize, refuse } from '@abscissa/linalg/internal';
import { derivativeFromCoefficient, powerOfTwoNear } from '../shared/scaling.js';
import {
  constant,
  exponential,
  integrateQuotient,
  isConstant,
  product,
  quotient,
  realPower,
  sinePair,
  tangent,
  wholePower,
} from './series.js';

/** Each operation costs order²/2 multiplications. */
const MAX_ORDER = 10_000;
/** Above this, repeated squaring loses more digits than the recurrence for real powers. */
const MAX_SQUARED_POWER = 64;

function checkReal(name: string, value: number): number {
  return typeof value === 'number' ? value : refuse(name, value, 'a number');
}

function readCoefficients(name: string, values: ArrayLike<number>, minLength: number): Float64Array {
  checkLimit(`the length of ${name}`, checkArray(name, values, minLength).length, MAX_ORDER + 1);
  return Float64Array.from(values, (value, k) => checkReal(`${name}[${k}]`, value));
}

/**
 * A function's Taylor series at a point, cut after a given order. Jets never change: each method returns a new one.
 * As with `Math`, a value outside a function's domain gives NaN, and so does a derivative that does not exist.
 * @example Jet.variable(0, 3).sin().coefficients // [0, 1, 0, -1/6]
 */
export class Jet {
  /** The Taylor coefficients f⁽ᵏ⁾/k!, from k = 0. */
  readonly coefficients: Float64Array;

  private constructor(coefficients: Float64Array) {
    this.coefficients = coefficients;
  }

  /** The jet with these Taylor coefficients. */
  static from(coefficients: ArrayLike<number>): Jet {
    return new Jet(readCoefficients('coefficients', coefficients, 1));
  }

  /** A constant. */
  static constant(value: number, order = 1): Jet {
    return new Jet(constant(checkReal('value', value), checkSize('order', order, 0, MAX_ORDER) + 1));
  }

  /** The independent variable at x. */
  static variable(x: number, order = 1): Jet {
    const jet = Jet.constant(x, order);
    if (order > 0) jet.coefficients[1] = 1;
    return jet;
  }

  get value(): number {
    return this.coefficients[0];
  }

  get order(): number {
    return this.coefficients.length - 1;
  }

  /** The k-th derivative at the point. */
  derivative(k = 1): number {
    return derivativeFromCoefficient(this.coefficients[checkInteger('k', k, 0, this.order)], k, 1);
  }

  /** The jet of the derivative, one order lower. */
  differentiate(): Jet {
    if (this.order === 0) refuse('the order of the jet', 0, 'at least 1');
    return new Jet(this.coefficients.subarray(1).map((c, k) => (k + 1) * c));
  }

  /** The jet of the antiderivative with this value, one order higher. */
  integrate(value = 0): Jet {
    const result = Jet.constant(value, this.order + 1);
    for (let k = 0; k <= this.order; k++) result.coefficients[k + 1] = this.coefficients[k] / (k + 1);
    return result;
  }

  /** g of this jet, from g's Taylor coefficients at this jet's value. It lifts a function that jets lack. */
  compose(taylorCoefficients: ArrayLike<number>): Jet {
    const outer = readCoefficients('taylorCoefficients', taylorCoefficients, this.order + 1);
    const change = this.withValue(0).coefficients;
    const result = constant(0, change.length);
    // Horner's rule. The partial result for k is later multiplied by change^k, so its last k terms are not needed.
    for (let k = this.order; k >= 0; k--) {
      const needed = change.length - k;
      result.set(product(result.subarray(0, needed), change));
      result[0] = outer[k];
    }
    return new Jet(result);
  }

  add(other: Jet | number): Jet {
    const b = this.operand(other);
    return new Jet(this.coefficients.map((c, k) => c + b[k]));
  }

  sub(other: Jet | number): Jet {
    const b = this.operand(other);
    return new Jet(this.coefficients.map((c, k) => c - b[k]));
  }

  mul(other: Jet | number): Jet {
    if (typeof other === 'number') return new Jet(this.coefficients.map((c) => c * other));
    return new Jet(product(this.coefficients, this.operand(other)));
  }

  div(other: Jet | number): Jet {
    if (typeof other === 'number') return new Jet(this.coefficients.map((c) => c / other));
    return new Jet(quotient(this.coefficients, this.operand(other)));
  }

  neg(): Jet {
    return this.mul(-1);
  }

  reciprocal(): Jet {
    return new Jet(quotient(this.operand(1), this.coefficients));
  }

  pow(exponent: Jet | number): Jet {
    const power = this.operand(exponent);
    const [p] = power;
    if (!isConstant(power)) return new Jet(exponential(this.value ** p, product(this.log().coefficients, power)));
    const value = this.value ** p;
    const bySquaring = Number.isInteger(p) && p >= 0 && (p <= MAX_SQUARED_POWER || value === 0);
    return new Jet(bySquaring ? wholePower(this.coefficients, p) : realPower(value, this.coefficients, p));
  }

  sqrt(): Jet {
    return new Jet(realPower(Math.sqrt(this.value), this.coefficients, 1 / 2));
  }

  cbrt(): Jet {
    return new Jet(realPower(Math.cbrt(this.value), this.coefficients, 1 / 3));
  }

  /** √(this² + other²), without overflow. */
  hypot(other: Jet | number): Jet {
    const [a, b, unit] = this.scaledWith(other);
    return a.mul(a).add(b.mul(b)).sqrt().mul(unit);
  }

  exp(): Jet {
    return new Jet(exponential(Math.exp(this.value), this.coefficients));
  }

  expm1(): Jet {
    return this.exp().withValue(Math.expm1(this.value));
  }

  log(): Jet {
    return this.primitive(Math.log, this);
  }

  log1p(): Jet {
    return this.primitive(Math.log1p, this.add(1));
  }

  log2(): Jet {
    return this.primitive(Math.log2, this.mul(Math.LN2));
  }

  log10(): Jet {
    return this.primitive(Math.log10, this.mul(Math.LN10));
  }

  sin(): Jet {
    return new Jet(sinePair(this.coefficients, -1)[0]);
  }

  cos(): Jet {
    return new Jet(sinePair(this.coefficients, -1)[1]);
  }

  tan(): Jet {
    return new Jet(tangent(Math.tan(this.value), Math.cos(this.value) ** -2, this.coefficients, 1));
  }

  asin(): Jet {
    return this.primitive(Math.asin, this.oneMinusSquare().sqrt());
  }

  acos(): Jet {
    return this.asin().neg().withValue(Math.acos(this.value));
  }

  atan(): Jet {
    return this.atan2(1);
  }

  /** The angle of the point (x, this), as `Math.atan2(this, x)`. */
  atan2(x: Jet | number): Jet {
    const [rise, run] = this.scaledWith(x);
    const angle = Math.atan2(this.value, this.operand(x)[0]);
    // Up to a constant, the angle is atan(rise/run) and also −atan(run/rise). The ratio below 1 is the safe one.
    const ratio = Math.abs(rise.value) <= Math.abs(run.value) ? rise.div(run) : run.div(rise).neg();
    return ratio.primitive(() => angle, ratio.mul(ratio).add(1));
  }

  sinh(): Jet {
    return new Jet(sinePair(this.coefficients, 1)[0]);
  }

  cosh(): Jet {
    return new Jet(sinePair(this.coefficients, 1)[1]);
  }

  tanh(): Jet {
    return new Jet(tangent(Math.tanh(this.value), Math.cosh(this.value) ** -2, this.coefficients, -1));
  }

  asinh(): Jet {
    return this.primitive(Math.asinh, this.hypot(1));
  }

  acosh(): Jet {
    const unit = powerOfTwoNear(this.value);
    return this.primitive(Math.acosh, this.sub(1).div(unit).mul(this.add(1).div(unit)).sqrt().mul(unit));
  }

  atanh(): Jet {
    return this.primitive(Math.atanh, this.oneMinusSquare());
  }

  abs(): Jet {
    const leading = this.coefficients.findIndex((c) => c !== 0);
    if (leading < 0) return this.withValue(0);
    const result = this.mul(Math.sign(this.coefficients[leading])).withValue(Math.abs(this.value));
    // A zero of odd order is a change of sign, which leaves a kink in that derivative.
    if (leading % 2 === 1) result.coefficients.fill(NaN, leading);
    return result;
  }

  min(other: Jet | number): Jet {
    return this.neg()
      .max(new Jet(this.operand(other)).neg())
      .neg();
  }

  max(other: Jet | number): Jet {
    const rival = new Jet(this.operand(other));
    if (this.value > rival.value) return this;
    return rival.value > this.value ? rival : this.add(rival).add(this.sub(rival).abs()).div(2);
  }

  sign(): Jet {
    return this.staircase(Math.sign(this.value), this.value === 0);
  }

  floor(): Jet {
    return this.staircase(Math.floor(this.value), Number.isInteger(this.value));
  }

  ceil(): Jet {
    return this.staircase(Math.ceil(this.value), Number.isInteger(this.value));
  }

  round(): Jet {
    return this.staircase(Math.round(this.value), Math.abs(this.value % 1) === 0.5);
  }

  trunc(): Jet {
    return this.staircase(Math.trunc(this.value), Number.isInteger(this.value) && this.value !== 0);
  }

  private operand(other: Jet | number): Float64Array {
    if (typeof other === 'number') return constant(other, this.coefficients.length);
    return coefficientsOf('the operand', other, this.order);
  }

  private withValue(value: number): Jet {
    const result = this.coefficients.slice();
    result[0] = value;
    return new Jet(result);
  }

  /** g of this jet, where g′ = 1/divisor. */
  private primitive(g: (x: number) => number, divisor: Jet): Jet {
    return new Jet(integrateQuotient(g(this.value), this.coefficients, divisor.coefficients));
  }

  /** 1 − this², whose value does not cancel near ±1. */
  private oneMinusSquare(): Jet {
    return this.mul(this)
      .neg()
      .withValue((1 - this.value) * (1 + this.value));
  }

  /** This and the other in units of a power of two near the larger, and that unit. */
  private scaledWith(other: Jet | number): [Jet, Jet, number] {
    const second = new Jet(this.operand(other));
    const unit = powerOfTwoNear(Math.max(Math.abs(this.value), Math.abs(second.value)));
    return [this.div(unit), second.div(unit), unit];
  }

  private staircase(value: number, atJump: boolean): Jet {
    const result = constant(value, this.coefficients.length);
    if (Number.isNaN(value) || (atJump && !isConstant(this.coefficients))) result.fill(NaN, 1);
    return new Jet(result);
  }
}

/** The coefficients of what should be a jet of this order. A plain number counts as a constant. */
export function coefficientsOf(name: string, jet: Jet | number, order: number): Float64Array {
  if (typeof jet === 'number') return constant(jet, order + 1);
  // By shape, not by class: the ESM and the CommonJS build each have their own.
  if (!(jet?.coefficients instanceof Float64Array)) refuse(name, jet, 'a Jet or a number');
  if (jet.order !== order) refuse(`the order of ${name}`, jet.order, String(order), 'SHAPE_MISMATCH');
  return jet.coefficients;
}
