/** Quotients of products of linear functions of k, in double-double: the coefficients of series and of recurrences. */

import { type DoubleDouble, productError, sumError } from '@abscissa/linalg/internal';

/** slope·k + hi + lo, for a small whole slope. */
export interface Factor extends DoubleDouble {
  readonly slope: number;
}

export function factor(slope: number, { hi, lo }: DoubleDouble): Factor {
  return { slope, hi, lo };
}

export interface Quotient {
  readonly above: readonly Factor[];
  /** At least one. */
  readonly below: readonly Factor[];
  /** Whether 0/0 is taken as a limit, as it is by default, and not as 0. */
  readonly cancels?: boolean;
}

/**
 * Writes the two parts of the quotient for each k from `from` up to `to`, at intervals of `stride` from index `at`.
 * At a pole both parts are NaN, and past 1e300 the low part is.
 */
export function tabulateQuotient(
  { above, below, cancels = true }: Quotient,
  from: number,
  to: number,
  table: Float64Array,
  at: number,
  stride: number,
): void {
  for (let k = from; k < to; k++, at += stride) {
    let top = 1;
    let topLow = 0;
    let product = 1;
    let low = 0;
    let zeros = 0;
    for (let j = 0; j < above.length + below.length; j++) {
      if (j === above.length) {
        top = product;
        topLow = low;
        product = 1;
        low = 0;
      }
      const { slope, hi, lo } = j < above.length ? above[j] : below[j - above.length];
      const rough = slope * k + hi;
      const rest = sumError(slope * k, hi, rough) + lo;
      const value = rough + rest;
      if (value === 0) zeros += j >= above.length ? -1 : cancels ? 1 : Infinity;
      else {
        const next = product * value;
        low = productError(product, value, next) + (low * value + product * (rough - value + rest));
        product = next;
      }
    }
    const ratio = zeros < 0 ? NaN : top / product;
    const back = ratio * product;
    const error = (top - back - productError(ratio, product, back) + (topLow - ratio * low)) / product;
    table[at] = zeros > 0 ? 0 : ratio + (error || 0);
    table[at + 1] = zeros > 0 ? 0 : ratio - (ratio + error) + error;
  }
}
