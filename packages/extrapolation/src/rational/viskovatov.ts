/** From a power series to its continued fraction, by the modified method of Viskovatov (Slevinsky 2011, §5.B.2). */
import { NumericalError } from '@abscissa/linalg';
import { checkLimit, finiteVector } from '@abscissa/linalg/internal';

const MAX_LENGTH = 10_000;
/** A difference this small beside its two terms is a zero that rounding has disturbed. */
const CANCELLED = 64 * Number.EPSILON;

/**
 * Turns a power series into the continued fraction a₀/(1 + a₁z/(1 + a₂z/(1 + …))).
 * @param coefficients Those of the series, ascending: from 1 to 10,000.
 * @returns The a's: as many as there are coefficients, or fewer where the fraction ends.
 * @throws `SINGULAR` for a series that has no such fraction, as an even one; `NOT_FINITE` for NaN or infinity;
 *   `LIMIT_EXCEEDED` past the limit.
 * @example viskovatov([1, -1, 2, -6, 24]) // [1, 1, 1, 2, 2]
 */
export function viskovatov(coefficients: ArrayLike<number>): Float64Array {
  let upper = finiteVector('coefficients', coefficients, 1);
  const result = new Float64Array(checkLimit('the length of coefficients', upper.length, MAX_LENGTH));
  // What is left to expand is upper/lower, where lower leads with 1.
  let lower: Float64Array = upper.map((_, i) => (i === 0 ? 1 : 0));
  for (let k = 0; k < result.length; k++) {
    if (upper.every((c) => c === 0)) return result.slice(0, Math.max(k, 1));
    const [leading] = upper;
    if (leading === 0 || !Number.isFinite(leading)) {
      throw new NumericalError(
        'SINGULAR',
        `coefficients have no continued fraction of this form: a[${k}] is ${leading}`,
      );
    }
    result[k] = leading;
    const scaled = upper.map((c) => c / leading);
    upper = scaled
      .subarray(1)
      .map((c, i) => (Math.abs(lower[i + 1] - c) <= CANCELLED * Math.abs(c) ? 0 : lower[i + 1] - c));
    lower = scaled;
  }
  return result;
}
