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

  /**
   * The jet with these Taylor coefficients.
   * @param coefficients f⁽ᵏ⁾/k! from k = 0: at least one, and at most 10,001.
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another length.
   */
  static from(coefficients: ArrayLike<number>): Jet {
    return new Jet(readCoefficients('coefficients', coefficients, 1));
  }

  /**
   * The jet whose derivatives are all zero.
   * @param value Any number.
   * @param order The highest derivative to carry, from 0 to 10,000. Default 1.
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another order.
   */
  static constant(value: number, order = 1): Jet {
    return new Jet(constant(checkReal('value', value), checkSize('order', order, 0, MAX_ORDER) + 1));
  }

  /**
   * The independent variable, whose first derivative is 1. A formula applied to it gives that formula's derivatives.
   * @param x The point to expand about.
   * @param order The highest derivative to carry, from 0 to 10,000. Default 1.
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another order.
   */
  static variable(x: number, order = 1): Jet {
    const jet = Jet.constant(x, order);
    if (order > 0) jet.coefficients[1] = 1;
    return jet;
  }

  /** The function itself at the point. */
  get value(): number {
    return this.coefficients[0];
  }

  /** The highest derivative that it carries. */
  get order(): number {
    return this.coefficients.length - 1;
  }

  /**
   * One derivative at the point: a coefficient times its factorial.
   * @param k Which, from 0 to `order`. Default 1.
   * @throws `INVALID_ARGUMENT` for another k.
   */
  derivative(k = 1): number {
    return derivativeFromCoefficient(this.coefficients[checkInteger('k', k, 0, this.order)], k, 1);
  }

  /**
   * The jet of the derivative, one order lower.
   * @throws `INVALID_ARGUMENT` at order 0.
   */
  differentiate(): Jet {
    if (this.order === 0) refuse('the order of the jet', 0, 'at least 1');
    return new Jet(this.coefficients.subarray(1).map((c, k) => (k + 1) * c));
  }

  /**
   * The jet of an antiderivative, one order higher.
   * @param value That of the antiderivative at the point. Default 0.
   */
  integrate(value = 0): Jet {
    const result = Jet.constant(value, this.order + 1);
    for (let k = 0; k <= this.order; k++) result.coefficients[k + 1] = this.coefficients[k] / (k + 1);
    return result;
  }

  /**
   * g of this jet, which lifts a function that jets lack.
   * @param taylorCoefficients g⁽ᵏ⁾/k! at this jet's value, from k = 0 to at least `order`.
   * @throws `INVALID_ARGUMENT` for too few.
   */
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

  /**
   * The sum.
   * @param other A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  add(other: Jet | number): Jet {
    const b = this.operand(other);
    return new Jet(this.coefficients.map((c, k) => c + b[k]));
  }

  /**
   * This minus the other.
   * @param other A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  sub(other: Jet | number): Jet {
    const b = this.operand(other);
    return new Jet(this.coefficients.map((c, k) => c - b[k]));
  }

  /**
   * The product, by Leibniz's rule.
   * @param other A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  mul(other: Jet | number): Jet {
    if (typeof other === 'number') return new Jet(this.coefficients.map((c) => c * other));
    return new Jet(product(this.coefficients, this.operand(other)));
  }

  /**
   * This over the other. It is infinite or NaN where the divisor's value is 0, also for 0/0.
   * @param other A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  div(other: Jet | number): Jet {
    if (typeof other === 'number') return new Jet(this.coefficients.map((c) => c / other));
    return new Jet(quotient(this.coefficients, this.operand(other)));
  }

  /** This with its sign changed. */
  neg(): Jet {
    return this.mul(-1);
  }

  /** 1 over this. It is not finite at a value of 0. */
  reciprocal(): Jet {
    return new Jet(quotient(this.operand(1), this.coefficients));
  }

  /**
   * This to a power. At a negative value, only a constant whole exponent has derivatives.
   * @param exponent A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  pow(exponent: Jet | number): Jet {
    const power = this.operand(exponent);
    const [p] = power;
    if (!isConstant(power)) return new Jet(exponential(this.value ** p, product(this.log().coefficients, power)));
    const value = this.value ** p;
    const bySquaring = Number.isInteger(p) && p >= 0 && (p <= MAX_SQUARED_POWER || value === 0);
    return new Jet(bySquaring ? wholePower(this.coefficients, p) : realPower(value, this.coefficients, p));
  }

  /** The square root. NaN below 0, and at 0 its derivatives are not finite. */
  sqrt(): Jet {
    return new Jet(realPower(Math.sqrt(this.value), this.coefficients, 1 / 2));
  }

  /** The real cube root, of either sign. At 0 its derivatives are not finite. */
  cbrt(): Jet {
    return new Jet(realPower(Math.cbrt(this.value), this.coefficients, 1 / 3));
  }

  /**
   * √(this² + other²), without overflow.
   * @param other A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  hypot(other: Jet | number): Jet {
    const [a, b, unit] = this.scaledWith(other);
    return a.mul(a).add(b.mul(b)).sqrt().mul(unit);
  }

  /** e to the power of this. */
  exp(): Jet {
    return new Jet(exponential(Math.exp(this.value), this.coefficients));
  }

  /** eˣ − 1, which keeps its digits near 0. */
  expm1(): Jet {
    return this.exp().withValue(Math.expm1(this.value));
  }

  /** The natural logarithm. NaN below 0. */
  log(): Jet {
    return this.primitive(Math.log, this);
  }

  /** log(1 + x), which keeps its digits near 0. NaN below −1. */
  log1p(): Jet {
    return this.primitive(Math.log1p, this.add(1));
  }

  /** The logarithm to base 2. NaN below 0. */
  log2(): Jet {
    return this.primitive(Math.log2, this.mul(Math.LN2));
  }

  /** The logarithm to base 10. NaN below 0. */
  log10(): Jet {
    return this.primitive(Math.log10, this.mul(Math.LN10));
  }

  /** The sine of an angle in radians. */
  sin(): Jet {
    return new Jet(sinePair(this.coefficients, -1)[0]);
  }

  /** The cosine of an angle in radians. */
  cos(): Jet {
    return new Jet(sinePair(this.coefficients, -1)[1]);
  }

  /** The tangent of an angle in radians. */
  tan(): Jet {
    return new Jet(tangent(Math.tan(this.value), Math.cos(this.value) ** -2, this.coefficients, 1));
  }

  /** The inverse sine, in [−π/2, π/2]. NaN beyond ±1. */
  asin(): Jet {
    return this.primitive(Math.asin, this.oneMinusSquare().sqrt());
  }

  /** The inverse cosine, in [0, π]. NaN beyond ±1. */
  acos(): Jet {
    return this.asin().neg().withValue(Math.acos(this.value));
  }

  /** The inverse tangent, in [−π/2, π/2]. */
  atan(): Jet {
    return this.atan2(1);
  }

  /**
   * The angle of the point (x, this), as `Math.atan2(this, x)`.
   * @param x A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  atan2(x: Jet | number): Jet {
    const [rise, run] = this.scaledWith(x);
    const angle = Math.atan2(this.value, this.operand(x)[0]);
    // Up to a constant, the angle is atan(rise/run) and also −atan(run/rise). The ratio below 1 is the safe one.
    const ratio = Math.abs(rise.value) <= Math.abs(run.value) ? rise.div(run) : run.div(rise).neg();
    return ratio.primitive(() => angle, ratio.mul(ratio).add(1));
  }

  /** The hyperbolic sine. */
  sinh(): Jet {
    return new Jet(sinePair(this.coefficients, 1)[0]);
  }

  /** The hyperbolic cosine. */
  cosh(): Jet {
    return new Jet(sinePair(this.coefficients, 1)[1]);
  }

  /** The hyperbolic tangent. */
  tanh(): Jet {
    return new Jet(tangent(Math.tanh(this.value), Math.cosh(this.value) ** -2, this.coefficients, -1));
  }

  /** The inverse hyperbolic sine. */
  asinh(): Jet {
    return this.primitive(Math.asinh, this.hypot(1));
  }

  /** The inverse hyperbolic cosine. NaN below 1. */
  acosh(): Jet {
    const unit = powerOfTwoNear(this.value);
    return this.primitive(Math.acosh, this.sub(1).div(unit).mul(this.add(1).div(unit)).sqrt().mul(unit));
  }

  /** The inverse hyperbolic tangent. NaN beyond ±1. */
  atanh(): Jet {
    return this.primitive(Math.atanh, this.oneMinusSquare());
  }

  /** The absolute value. Where the sign changes, the derivatives are NaN from the one that has the kink. */
  abs(): Jet {
    const leading = this.coefficients.findIndex((c) => c !== 0);
    if (leading < 0) return this.withValue(0);
    const result = this.mul(Math.sign(this.coefficients[leading])).withValue(Math.abs(this.value));
    // A zero of odd order is a change of sign, which leaves a kink in that derivative.
    if (leading % 2 === 1) result.coefficients.fill(NaN, leading);
    return result;
  }

  /**
   * The lesser of the two. Where they cross, the derivatives are NaN from the first in which they differ.
   * @param other A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  min(other: Jet | number): Jet {
    return this.neg()
      .max(new Jet(this.operand(other)).neg())
      .neg();
  }

  /**
   * The greater of the two. Where they cross, the derivatives are NaN from the first in which they differ.
   * @param other A number, or a jet in the same variable.
   * @throws `SHAPE_MISMATCH` for a jet of another order.
   */
  max(other: Jet | number): Jet {
    const rival = new Jet(this.operand(other));
    if (this.value > rival.value) return this;
    return rival.value > this.value ? rival : this.add(rival).add(this.sub(rival).abs()).div(2);
  }

  /** −1, 0 or 1. Its derivatives are 0, or NaN at the jump. */
  sign(): Jet {
    return this.staircase(Math.sign(this.value), this.value === 0);
  }

  /** Rounds down. Its derivatives are 0, or NaN at a jump. */
  floor(): Jet {
    return this.staircase(Math.floor(this.value), Number.isInteger(this.value));
  }

  /** Rounds up. Its derivatives are 0, or NaN at a jump. */
  ceil(): Jet {
    return this.staircase(Math.ceil(this.value), Number.isInteger(this.value));
  }

  /** Rounds to the nearest integer, and halves up. Its derivatives are 0, or NaN at a jump. */
  round(): Jet {
    return this.staircase(Math.round(this.value), Math.abs(this.value % 1) === 0.5);
  }

  /** Rounds towards zero. Its derivatives are 0, or NaN at a jump. */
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
