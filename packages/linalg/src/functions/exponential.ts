/**
 * The matrix exponential by scaling and squaring (Al-Mohy and Higham 2009). The degree of the Padé approximant and the
 * scaling follow from the norms of powers of A, which for a far from normal A are much smaller than powers of its norm.
 */
import type { Block } from '../blas/block.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { type Complex, cAbs, cAdd, cExp, cMul, complex, cScale, cSub } from '../core/complex.js';
import { cQuotient, cSinh } from '../core/complex-elementary.js';
import { divideInScratch } from '../factor/lu.js';
import type { Matrix } from '../storage/matrix.js';
import { isUpperTriangular, type Parts } from '../storage/paired.js';

/** The degrees, each with the largest size of A at which its backward error is below rounding (their Table 3.1). */
const DEGREES = [3, 5, 7, 9];
const REACHES = [1.495585217958292e-2, 2.53939833006323e-1, 9.504178996162932e-1, 2.097847961257068];
const TOP_DEGREE = 13;
const TOP_REACH = 4.25;
/** Beyond this norm the tenth power may overflow, so A is halved first. */
const MAX_NORM = 2 ** 100;

const numerators: number[][] = [];

/** The numerator of the diagonal Padé approximant, ascending. */
function padeCoefficients(m: number): number[] {
  if (numerators[m]) return numerators[m];
  const b = [1];
  for (let j = 1; j <= m; j++) b.push((b[j - 1] * (m - j + 1)) / (j * (2 * m - j + 1)));
  numerators[m] = b;
  return b;
}

/** Square blocks with contiguous rows, and the even powers of one of them. */
class Powers {
  private readonly even: Block[] = [];

  constructor(
    private readonly space: Workspace,
    readonly A: Block,
  ) {}

  power(k: number): Block {
    this.even[k] ??=
      k === 2 ? this.space.product(this.A, this.A) : this.space.product(this.power(k - 2), this.power(2));
    return this.even[k];
  }

  /** ‖Aᵏ‖^(1/k) */
  size(k: number): number {
    return this.space.largestRowSum(this.power(k)) ** (1 / k);
  }

  /** Halves A so many times. */
  halve(times: number): void {
    if (times === 0) return;
    this.space.copy(this.A, this.A, 2 ** -times);
    this.even.forEach((block, k) => {
      this.space.copy(block, block, 2 ** (-k * times));
    });
  }

  /** How many more halvings keep rounding in the evaluation of degree m below the backward error (their ℓ). */
  extraHalvings(m: number): number {
    const { space, A } = this;
    const norm = space.largestRowSum(A);
    const leading = padeCoefficients(m)[m] ** 2 / (2 * m + 1);
    const halvingsFor = (logError: number): number =>
      Math.max(0, Math.ceil((logError + Math.log2(leading) + 53) / (2 * m)));
    let logError = 2 * m * Math.log2(norm);
    if (halvingsFor(logError) === 0) return 0;
    // The norm of a power of |A| is that of its product with ones.
    const { top } = space;
    const n = A.rows;
    const sizes = space.allocate(n, n, 1);
    // Each product has a row of its own.
    const vectors = space.zeros(2 * m + 2, n, 1);
    const { heap, kernels } = space;
    kernels.magnitudes(n, n, A.at, A.down, A.imag, norm, sizes.at, sizes.down);
    heap.fill(1, vectors.at, vectors.at + n);
    for (let k = 0, x = vectors.at, length = 1; k <= 2 * m && length > 0; k++, x += vectors.down) {
      kernels.dotRows(n, n, 1 / length, sizes.at, sizes.down, x, x + vectors.down);
      length = kernels.largest(n, x + vectors.down);
      logError += Math.log2(length);
    }
    space.top = top;
    return logError > -Infinity ? halvingsFor(logError) : 0;
  }

  /** target += Σ weights[from + 2k]·A²ᵏ, for k from `first` to `last`. */
  private addTerms(target: Block, weights: number[], from: number, first: number, last: number): Block {
    const { space } = this;
    for (let k = Math.max(1, first); k <= last; k++) {
      const { at, rows, down } = this.power(2 * k);
      space.kernels.axpy(rows * down, weights[from + 2 * k], at, target.at);
    }
    for (let i = 0; first === 0 && i < target.rows; i++) space.heap[target.index(i, i)] += weights[from];
    return target;
  }

  /** The approximant of degree m. */
  pade(m: number): Block {
    const { space, A } = this;
    const b = padeCoefficients(m);
    const n = A.rows;
    const half = (from: number): Block => {
      if (m < TOP_DEGREE) return this.addTerms(space.zeros(n, n), b, from, 0, m >> 1);
      const upper = this.addTerms(space.zeros(n, n), b, from + 6, 1, 3);
      return this.addTerms(space.product(this.power(6), upper), b, from, 0, 3);
    };
    const odd = space.product(A, half(1));
    const denominator = half(0);
    // (V + U)/(V − U) = I + 2U/(V − U), which keeps the digits of a small A.
    space.kernels.axpy(n * odd.down, -1, odd.at, denominator.at);
    space.copy(odd, odd, 2);
    divideInScratch(space, denominator, odd);
    for (let i = 0; i < n; i++) space.heap[odd.index(i, i)] += 1;
    return odd;
  }
}

/** An approximation to the exponential of A/2ˢ, with s. A is used up. */
function scaledExponential(space: Workspace, A: Block): { X: Block; halvings: number } {
  const powers = new Powers(space, A);
  const first = Math.max(0, Math.ceil(Math.log2((space.largest(A) / MAX_NORM) * A.rows)));
  powers.halve(first);
  // ‖A²‖ bounds the size of every higher even power, and spares forming those where it is small enough.
  let size = powers.size(2);
  for (let k = 0; k < DEGREES.length; k++) {
    const m = DEGREES[k];
    if (size > REACHES[k] && m > 3)
      size = Math.min(
        size,
        m === 5 ? Math.max(powers.size(4), powers.size(6)) : Math.max(powers.size(6), powers.size(8)),
      );
    if (size <= REACHES[k] && powers.extraHalvings(m) === 0) return { X: powers.pade(m), halvings: first };
  }
  if (size > TOP_REACH) size = Math.min(size, Math.max(powers.size(8), powers.size(10)));
  const second = Math.max(0, Math.ceil(Math.log2(size / TOP_REACH)));
  powers.halve(second);
  const third = powers.extraHalvings(TOP_DEGREE);
  powers.halve(third);
  return { X: powers.pade(TOP_DEGREE), halvings: first + second + third };
}

/** (eᵇ − eᵃ)/(b − a), without cancellation. */
function exponentialSlope(a: Complex, b: Complex): Complex {
  const half = cScale(cSub(b, a), 0.5);
  if (Math.abs(half.re) > 1) return cQuotient(cSub(cExp(b), cExp(a)), cSub(b, a));
  return cMul(cExp(cAdd(a, half)), cAbs(half) === 0 ? complex(1) : cQuotient(cSinh(half), half));
}

/** Writes the exact diagonal and superdiagonal of the exponential of `factor` times a triangle T. */
function restoreBand(space: Workspace, X: Block, T: Block, factor: number): void {
  const at = (i: number, j: number): Complex => cScale(space.entry(T, i, j), factor);
  for (let i = 0; i < T.rows; i++) {
    const value = cExp(at(i, i));
    space.setEntry(X, i, i, value.re, value.im);
    if (i === 0) continue;
    const { re, im } = cMul(at(i - 1, i), exponentialSlope(at(i - 1, i - 1), at(i, i)));
    space.setEntry(X, i - 1, i, re, im);
  }
}

export function exponential(A: Matrix, parts: Parts): Matrix {
  const isUpper = isUpperTriangular(A);
  return withWorkspace((space) => {
    const T = space.load(A);
    let { X, halvings } = scaledExponential(space, space.clone(T));
    let spare = space.allocate(A.rows, A.rows);
    for (; halvings >= 0; halvings--) {
      if (isUpper) restoreBand(space, X, T, 2 ** -halvings);
      if (halvings === 0) break;
      space.heap.fill(0, spare.at, spare.at + spare.rows * spare.down);
      space.addProduct(spare, 1, X, X);
      const square = spare;
      spare = X;
      X = square;
    }
    return space.store(X);
  }, parts);
}
