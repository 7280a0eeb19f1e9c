/** Floating point of any precision on BigInt: the last resort of a series that cancels beyond double-double. */

import { dd, ddTimesPowerOfTwo } from '@abscissa/linalg/internal';
import type { Arithmetic } from './arithmetic.js';

/** mantissa·2^exponent. A mantissa is short until an operation makes it long, so exact inputs are cheap factors. */
export interface BigFloat {
  readonly mantissa: bigint;
  readonly exponent: number;
  /** The length of the mantissa in bits, to within 1. */
  readonly length: number;
}

const ZERO: BigFloat = { mantissa: 0n, exponent: 0, length: 0 };
/** Terms times bits: this bounds one series to a fraction of a second. */
const WORK_LIMIT = 1e8;

/** The length of a non-zero mantissa that has at most `bound` bits. */
function lengthOf(mantissa: bigint, bound: number): number {
  for (let skip = Math.max(0, bound - 1000); ; skip = Math.max(0, skip - 900)) {
    const top = Math.abs(Number(skip === 0 ? mantissa : mantissa >> BigInt(skip)));
    if (top > 2 || skip === 0) return skip + Math.floor(Math.log2(top)) + 1;
  }
}

function from(x: number): BigFloat {
  if (x === 0) return ZERO;
  const exponent = Number.isSafeInteger(x) ? 0 : Math.max(-1074, Math.floor(Math.log2(Math.abs(x))) - 53);
  const mantissa = BigInt(x / 2 ** exponent);
  return { mantissa, exponent, length: lengthOf(mantissa, 64) };
}

function toNumber({ mantissa, exponent, length }: BigFloat): number {
  const skip = Math.max(0, length - 100);
  const top = Number(mantissa >> BigInt(skip));
  return ddTimesPowerOfTwo(dd(top), Math.max(-2000, Math.min(2000, exponent + skip))).hi;
}

function magnitude(x: BigFloat): number {
  return x.mantissa === 0n ? -Infinity : x.exponent + x.length;
}

function sign(x: BigFloat): number {
  return x.mantissa > 0n ? 1 : x.mantissa < 0n ? -1 : 0;
}

function negate(x: BigFloat): BigFloat {
  return { mantissa: -x.mantissa, exponent: x.exponent, length: x.length };
}

function shifted(x: BigFloat, places: number): BigFloat {
  return { mantissa: x.mantissa, exponent: x.exponent + places, length: x.length };
}

/** The arithmetic with mantissas of `bits` bits. */
export function bigFloatArithmetic(bits: number): Arithmetic<BigFloat> {
  // The guard bits cover the squarings of `exp` and the length of a series.
  const kept = bits + 64;
  const one = from(1);

  function rounded(mantissa: bigint, exponent: number, bound: number): BigFloat {
    if (mantissa === 0n) return ZERO;
    const length = lengthOf(mantissa, bound);
    if (length <= kept) return { mantissa, exponent, length };
    return { mantissa: mantissa >> BigInt(length - kept), exponent: exponent + length - kept, length: kept };
  }

  function add(x: BigFloat, y: BigFloat): BigFloat {
    if (y.mantissa === 0n || magnitude(x) - magnitude(y) > kept) return x;
    if (magnitude(y) - magnitude(x) > kept) return y;
    const exponent = Math.min(x.exponent, y.exponent);
    const sum = (x.mantissa << BigInt(x.exponent - exponent)) + (y.mantissa << BigInt(y.exponent - exponent));
    return rounded(sum, exponent, Math.max(magnitude(x), magnitude(y)) - exponent + 3);
  }

  function mul(x: BigFloat, y: BigFloat): BigFloat {
    return rounded(x.mantissa * y.mantissa, x.exponent + y.exponent, x.length + y.length + 2);
  }

  function div(x: BigFloat, y: BigFloat): BigFloat {
    const places = kept + y.length - x.length;
    return rounded((x.mantissa << BigInt(places)) / y.mantissa, x.exponent - y.exponent - places, kept + 4);
  }

  function exp(x: BigFloat): BigFloat {
    const halvings = Math.max(0, magnitude(x) + 16);
    const reduced = shifted(x, -halvings);
    let sum = one;
    for (let k = 1, term = one; magnitude(term) > -kept; k++) {
      term = div(mul(term, reduced), from(k));
      sum = add(sum, term);
    }
    for (let k = 0; k < halvings; k++) sum = mul(sum, sum);
    return sum;
  }

  /** A double's guess, and the atanh series for what it leaves. */
  function log(x: BigFloat): BigFloat {
    const guess = from(Math.log(toNumber(shifted(x, -magnitude(x)))) + magnitude(x) * Math.LN2);
    const power = exp(guess);
    const s = div(add(x, negate(power)), add(x, power));
    const square = mul(s, s);
    let sum = ZERO;
    for (let k = 1, term = s; magnitude(term) > -kept; k += 2, term = mul(term, square))
      sum = add(sum, div(term, from(k)));
    return add(guess, shifted(sum, 1));
  }

  /** Γ(x) is γ(x, N) = Nˣ e⁻ᴺ Σ Nᵏ/(x)ₖ₊₁ to the working precision, once N is far enough out. */
  function logGamma(x: BigFloat): { log: BigFloat; sign: number } {
    const value = toNumber(x);
    if (Math.abs(value) > 1e5) return { log: ZERO, sign: NaN };
    const far = Math.ceil(Math.abs(value) + 0.7 * kept + Math.sqrt(1.5 * kept * Math.abs(value)));
    const end = from(far);
    let term = div(one, x);
    let sum = term;
    for (let k = 1; k + value < far || magnitude(term) > magnitude(sum) - kept; k++) {
      term = div(mul(term, end), add(x, from(k)));
      sum = add(sum, term);
    }
    const size = sign(sum) < 0 ? negate(sum) : sum;
    return { log: add(add(mul(x, log(end)), negate(end)), log(size)), sign: sign(sum) };
  }

  const sub = (x: BigFloat, y: BigFloat): BigFloat => add(x, negate(y));
  const maxTerms = Math.min(100_000, WORK_LIMIT / bits);
  return { bits, maxTerms, from, toNumber, magnitude, sign, add, sub, mul, div, log, exp, logGamma };
}
