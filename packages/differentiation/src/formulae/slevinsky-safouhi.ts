/**
 * The Slevinsky–Safouhi formulae (Slevinsky 2011, Theorem 2.1), which trade one differential operator for another:
 *
 *   (d/(x^μ dx))^k (x^−ν G) = Σᵢ A[k][i] · x^(n − ν + i(m + 1) − k(μ + 1)) · (d/(x^m dx))^i (x^−n G).
 *
 * Formula II is the default, (μ, ν, m, n) = (0, 0, 1, 0). The coefficients come from the recurrence (2.7), since
 * the explicit sum (2.8) cancels.
 */
import { checkFinite, checkLimit, checkObject, checkSize, finiteVector } from '@abscissa/linalg/internal';

/** The exponents of two differential operators: the wanted one, and the one whose results are known. All are finite. */
export interface OperatorOptions {
  /** μ in the wanted operator d/(x^μ dx). Default 0. */
  mu?: number;
  /** ν in the wanted operand x^−ν G. Default 0. */
  nu?: number;
  /** m in the known operator d/(x^m dx). Default 1. */
  m?: number;
  /** n in the known operand x^−n G. Default 0. */
  n?: number;
}

const MAX_ORDER = 10_000;

function readOperators(options: OperatorOptions): Required<OperatorOptions> {
  const { mu = 0, nu = 0, m = 1, n = 0 } = checkObject('options', options);
  return { mu: checkFinite('mu', mu), nu: checkFinite('nu', nu), m: checkFinite('m', m), n: checkFinite('n', n) };
}

/**
 * The coefficients with which `higherDerivative` writes the k-th power of one operator in powers of another (Slevinsky
 * 2011).
 * @param k The order, from 0 to 10,000.
 * @param options The exponents of the two operators. By default they turn d/(x dx) into d/dx.
 * @returns A[k][0] to A[k][k]. Entries too large for a double are not finite.
 * @throws `INVALID_ARGUMENT` unless k is a whole number; `LIMIT_EXCEEDED` past the limit.
 * @example higherDerivativeCoefficients(4) // [0, 0, 3, 6, 1]
 */
export function higherDerivativeCoefficients(k: number, options: OperatorOptions = {}): Float64Array {
  checkSize('k', k, 0, MAX_ORDER);
  const { mu, nu, m, n } = readOperators(options);
  const row = new Float64Array(k + 1).fill(1);
  for (let level = 1; level <= k; level++) {
    for (let i = level - 1; i >= 0; i--) {
      const factor = n - nu + i * (m + 1) - (level - 1) * (mu + 1);
      row[i] = (factor === 0 ? 0 : factor * row[i]) + (i > 0 ? row[i - 1] : 0);
    }
  }
  return row;
}

/**
 * (d/(x^μ dx))^k (x^−ν G) at x, from `known[i]` = (d/(x^m dx))^i (x^−n G) for i from 0 to k. With the defaults, that is
 * the k-th derivative of G from the results of the operator d/(x dx).
 * @param known The k + 1 results of the known operator at x, from the function itself. At most 10,001.
 * @param x The point at which they were taken.
 * @param options The exponents of the two operators. By default they turn d/(x dx) into d/dx.
 * @returns The k-th result of the wanted operator. NaN or infinite where a power of x in the formula is.
 * @throws `NOT_FINITE` for NaN or infinity in an argument; `LIMIT_EXCEEDED` past the limit.
 * @example higherDerivative([1, -1, 1, -1, 1], 0) // 3, the fourth derivative of exp(−x²/2) at 0
 */
export function higherDerivative(known: ArrayLike<number>, x: number, options: OperatorOptions = {}): number {
  const values = finiteVector('known', known, 1);
  const k = checkLimit('the length of known', values.length, MAX_ORDER + 1) - 1;
  checkFinite('x', x);
  const { mu, nu, m, n } = readOperators(options);
  const row = higherDerivativeCoefficients(k, options);
  let sum = 0;
  for (let i = 0; i <= k; i++) {
    if (row[i] === 0 || values[i] === 0) continue;
    sum += row[i] * values[i] * x ** (n - nu + i * (m + 1) - k * (mu + 1));
  }
  return sum;
}
