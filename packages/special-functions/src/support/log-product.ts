/**
 * Products of powers and exponentials, through a table-driven logarithm of 21 digits and a table-driven exponential
 * (Tang 1989, 1990). A power costs a third of `**`, and a product such as xᵃe⁻ˣ/Γ(a) keeps every digit although its
 * factors are out of range.
 */

import { productError, sumError, twoSum } from '@abscissa/linalg/internal';
import { LN2_HEAD, LN2_TAIL, LOG_NODES } from '../tables/elementary.js';
import { EXP_RANGE, expOfSum, isWellScaled, timesExp } from './exponential.js';

/** The logarithm errs by 1e-21, so the powers in a product may be this large before the last digit suffers. */
export const MAX_POWER = 50_000;
/** Adding and subtracting this rounds to a multiple of 2⁻²⁰, whose square is exact. */
const SHORTENER = 6442450944;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * factor·e^(head + tail). All work is done in one instance, so that nothing is allocated: between `start` and `value`, call
 * nothing that starts another product.
 */
class LogProduct {
  factor = 0.5;
  head = 0.5;
  /** Small terms of the exponent may be added here directly. */
  tail = 0.5;

  start(factor: number): this {
    this.factor = factor;
    this.head = 0;
    this.tail = 0;
    return this;
  }

  /** Takes on the value of another product. */
  copy(other: LogProduct): this {
    this.factor = other.factor;
    this.head = other.head;
    this.tail = other.tail;
    return this;
  }

  timesExp(x: number): this {
    const sum = this.head + x;
    this.tail += sumError(this.head, x, sum);
    this.head = sum;
    return this;
  }

  /** Multiplies by x^(power + powerLow), for a well scaled x. */
  timesPower(x: number, power: number, powerLow: number): this {
    // x is 2^octave·(centre + offset), and q is offset/centre.
    bits.setFloat64(0, x, true);
    const word = bits.getInt32(4, true);
    const octave = (word >> 20) - 1023;
    const node = ((word & 0xfffff) + 0x4000) >> 15;
    const centre = 1 + node / 32;
    const offset = ((word & 0xfffff) - (node << 15) + bits.getUint32(0, true) / 4294967296) / 1048576;
    const inverse = 1 / centre;
    const q = offset * inverse;
    const short = q + SHORTENER - SHORTENER;
    const rest = (offset - short * centre) * inverse;
    const exact = octave * LN2_HEAD + LOG_NODES[2 * node] + (short - 0.5 * short * short);
    const small = octave * LN2_TAIL + LOG_NODES[2 * node + 1] + (rest - 0.5 * rest * (short + q) + logFromCube(q));
    const leading = power * exact;
    this.tail += productError(power, exact, leading) + (power * small + powerLow * (exact + small));
    return this.timesExp(leading);
  }

  /** The product, which overflows or underflows only if it must. */
  value(): number {
    const { factor, head, tail } = this;
    if (Math.abs(head) < EXP_RANGE) return factor * expOfSum(head, tail);
    return timesExp(factor, twoSum(head, tail));
  }

  /** The logarithm of its size, with an absolute error of a few units of 2⁻⁵² from the factor. */
  log(): number {
    return this.head + (this.tail + Math.log(Math.abs(this.factor)));
  }
}

/** log(1 + q) − q + q²/2, for |q| ≤ 1/64. */
function logFromCube(q: number): number {
  const s = q * q;
  return (
    s *
    q *
    (1 / 3 - q * 0.25 + s * (0.2 - q * (1 / 6) + s * (1 / 7 - q * 0.125 + s * (1 / 9 - q * 0.1 + s * (1 / 11)))))
  );
}

export const running = /* @__PURE__ */ new LogProduct();

/**
 * A product that depends on parameters alone, kept from one call to the next because loops seldom change them.
 * What it holds changes the time of a call and never its result.
 */
export class RememberedProduct {
  private first = NaN;
  private second = NaN;
  private readonly product = new LogProduct();

  /** `form` leaves the product for two parameters in `running`. */
  constructor(private readonly form: (first: number, second: number) => void) {}

  /** Starts the running product at the value for these parameters. */
  start(first: number, second: number): LogProduct {
    if (first === this.first && second === this.second) return running.copy(this.product);
    this.form(first, second);
    this.first = first;
    this.second = second;
    this.product.copy(running);
    return running;
  }
}

/** xᵃ for x ≥ 0. */
export function raise(x: number, a: number): number {
  return isWellScaled(x) && Math.abs(a) < MAX_POWER ? running.start(1).timesPower(x, a, 0).value() : x ** a;
}
