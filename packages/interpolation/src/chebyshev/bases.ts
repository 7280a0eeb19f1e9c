/**
 * Changes of basis. Legendre and Chebyshev series convert by the explicit matrices of Alpert and Rokhlin (1991),
 * and monomials by each basis's recurrence, both in O(n²). The two kinds of Chebyshev series convert in O(n).
 */
import { checkChoice, checkLimit, finiteVector, refuse } from '@abscissa/linalg/internal';

/**
 * A basis of the polynomials on [−1, 1]: Chebyshev's Tₖ, his Uₖ of the second kind, Legendre's Pₖ, or the powers xᵏ.
 */
export type Basis = 'chebyshev' | 'chebyshev-u' | 'legendre' | 'monomial';

const MAX_LEGENDRE_LENGTH = 2 ** 16 + 1;
/** The monomial coefficients of a Chebyshev polynomial overflow soon after this degree. */
const MAX_MONOMIAL_LENGTH = 801;

/** [α, γ] in x·pₖ = α·pₖ₊₁ + γ·pₖ₋₁. */
function recurrence(basis: Basis, k: number): [number, number] {
  if (basis === 'legendre') return [(k + 1) / (2 * k + 1), k / (2 * k + 1)];
  if (basis === 'monomial' || (basis === 'chebyshev' && k === 0)) return [1, 0];
  return [0.5, 0.5];
}

/** Clenshaw's recurrence for the basis `from`, on polynomials held in the basis `to`. */
function byRecurrence(c: Float64Array, from: Basis, to: Basis): Float64Array {
  checkLimit('the length of coefficients', c.length, MAX_MONOMIAL_LENGTH);
  const steps = Array.from(c, (_, j) => recurrence(to, j));
  let next: Float64Array = new Float64Array(c.length);
  let afterNext = next;
  for (let k = c.length - 1; k >= 0; k--) {
    const [alpha] = recurrence(from, k);
    const [alphaAbove, gammaAbove] = recurrence(from, k + 1);
    const current = afterNext.map((entry) => (-gammaAbove / alphaAbove) * entry + 0);
    for (let j = 0; j < c.length - 1 - k; j++) {
      current[j + 1] += (steps[j][0] * next[j]) / alpha;
      if (j > 0) current[j - 1] += (steps[j][1] * next[j]) / alpha;
    }
    current[0] += c[k];
    [afterNext, next] = [next, current];
  }
  return next;
}

/** C(2m, m)/4^m for m below `length`. */
function centralBinomials(length: number): Float64Array {
  const table = new Float64Array(checkLimit('the length of coefficients', length, MAX_LEGENDRE_LENGTH)).fill(1);
  for (let m = 1; m < length; m++) table[m] = table[m - 1] * (1 - 0.5 / m);
  return table;
}

function toChebyshev(c: Float64Array, from: Basis): Float64Array {
  if (from === 'chebyshev') return c;
  const result = new Float64Array(c.length);
  if (from === 'chebyshev-u') {
    for (let k = c.length - 1; k >= 0; k--) result[k] = 2 * c[k] + (result[k + 2] ?? 0);
  } else {
    const a = centralBinomials(c.length);
    for (let j = 0; j < c.length; j++) {
      let sum = 0;
      for (let d = (c.length - 1 - j) >> 1; d >= 0; d--) sum += a[d] * a[j + d] * c[j + 2 * d];
      result[j] = 2 * sum;
    }
  }
  result[0] /= 2;
  return result;
}

function fromChebyshev(c: Float64Array, to: Basis): Float64Array {
  if (to === 'chebyshev') return c;
  if (to === 'chebyshev-u') return c.map((entry, k) => (k === 0 ? entry : entry / 2) - (c[k + 2] ?? 0) / 2);
  const a = centralBinomials(c.length);
  const byDifference = a.map((_, d) => (d === 0 ? 0 : a[d - 1] / (2 * d)));
  const bySum = a.map((entry, m) => 1 / (m * (2 * m + 1) * entry));
  return c.map((entry, j) => {
    let sum = 0;
    for (let d = (c.length - 1 - j) >> 1; d >= 1; d--)
      sum += byDifference[d] * bySum[j + d] * (j + 2 * d) * c[j + 2 * d];
    return (j === 0 ? entry : entry / (2 * a[j])) - (j + 0.5) * sum;
  });
}

/**
 * Writes a polynomial in another basis.
 * @param coefficients Ascending. At most 801 to or from `'monomial'`, and 65,537 to or from `'legendre'`.
 * @param from The basis that they are in.
 * @param to The basis that is wanted.
 * @returns As many ascending coefficients. Monomial ones cancel, and so lose digits, at a high degree.
 * @throws `NOT_FINITE` for NaN, infinity or overflow; `LIMIT_EXCEEDED` past the limits.
 * @example convertBasis([0, 0, 1], 'chebyshev', 'monomial') // [-1, 0, 2]
 */
export function convertBasis(coefficients: ArrayLike<number>, from: Basis, to: Basis): Float64Array {
  const c = finiteVector('coefficients', coefficients, 1);
  const bases: Basis[] = ['chebyshev', 'chebyshev-u', 'legendre', 'monomial'];
  if (checkChoice('from', from, bases) === checkChoice('to', to, bases)) return c;
  const result =
    from === 'monomial' || to === 'monomial' ? byRecurrence(c, from, to) : fromChebyshev(toChebyshev(c, from), to);
  if (!result.every(Number.isFinite))
    refuse('coefficients', c, `small enough not to overflow in the basis '${to}'`, 'NOT_FINITE');
  return result;
}
