/** LU with partial pivoting, recursive in the columns (Toledo 1997), and what follows from it. Real or complex. */

import type { Block } from '../blas/block.js';
import { multiplyTransposed, putRows } from '../blas/products.js';
import { substitute, triangularSolve } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { type Complex, cMul, complex, cScale } from '../core/complex.js';
import { unitScale } from '../core/vector.js';
import { wasm } from '../generated/panel.js';
import { lazyKernel } from '../runtime/runtime.js';
import { DenseEntries } from '../storage/entries.js';
import { Matrix } from '../storage/matrix.js';
import { type Parts, pairedIdentity, scaleColumns } from '../storage/paired.js';
import { checkSquare, identityPermutation, scaleRows, swapEntries } from '../storage/shape.js';
import { evenlyScaled, findScaling, isEvenBlock, type Scaling, unscaledInverse } from './equilibrate.js';
import { factorQR } from './qr.js';
import { type ComplexSolve, checkNonsingular, type Inverse, type Solve, solveMethod } from './solver.js';

export interface PackedLU {
  /** L below the diagonal, U on and above it. */
  packed: Matrix;
  permutation: Int32Array;
  sign: number;
  /** Whether the entries grew too much for solves to be accurate. */
  grown: boolean;
}

type Pivoting = Omit<PackedLU, 'packed'>;

const LEAF_WIDTH = 16;
/** Random matrices grow by about √n; some from boundary value problems grow exponentially (Wright 1993). */
const MAX_GROWTH = 1000;
/** The inverse of L is found in strips this wide, each from its own diagonal down. */
const INVERSE_STRIP = 64;

/** Turns column k below the diagonal into multipliers, and updates the columns after it, up to `end`. */
export function eliminateColumn(space: Workspace, A: Block, k: number, end: number): void {
  const pivot = space.entry(A, k, k);
  if (pivot.re === 0 && pivot.im === 0) return;
  const multipliers = A.column(k, k + 1);
  space.divideLine(multipliers, pivot);
  space.addProduct(
    A.part(k + 1, k + 1, multipliers.rows, end - k - 1),
    -1,
    multipliers,
    A.part(k, k + 1, 1, end - k - 1),
  );
}

/** Carries the eliminations of columns [from, to) over to the columns [next, end). */
export function updateColumns(space: Workspace, A: Block, from: number, to: number, next: number, end: number): void {
  const width = to - from;
  const upper = A.part(from, next, width, end - next);
  substitute(space, A.part(from, from, width, width), 'unit-lower', upper);
  space.addProduct(A.part(to, next, A.rows - to, end - next), -1, A.part(to, from, A.rows - to, width), upper);
}

/** The kernel takes the panel and the rows of its matrix by their shapes, addresses and strides. */
// biome-ignore format: the panel, the rows of its matrix, the result.
type PanelKernel = (
  rows: number, cols: number, at: number, right: number, imag: number,
  width: number, home: number, homeDown: number, homeImag: number,
  pivots: number,
) => void;

const simd = /* @__PURE__ */ lazyKernel<{ factorPanel: PanelKernel }>(wasm);

/** Factors a panel with contiguous columns, swaps the rows of `home` along with its own, and lists them at `pivots`. */
function factorPanel(space: Workspace, panel: Block, home: Block, pivots: number): void {
  const kernel = simd();
  if (kernel) {
    const { rows, cols, at, right, imag } = panel;
    kernel.factorPanel(rows, cols, at, right, imag, home.cols, home.at, home.down, home.imag, pivots);
    return;
  }
  for (let k = 0; k < panel.cols; k++) {
    const row = Math.max(k, space.largestInColumn(panel, k, k));
    space.heap[pivots + k] = row;
    space.swapRows(panel, k, row);
    space.swapRows(home, k, row);
    eliminateColumn(space, panel, k, panel.cols);
  }
}

/** Overwrites a block with contiguous rows with its factors. */
function eliminate(space: Workspace, A: Block): Pivoting {
  const permutation = identityPermutation(A.rows);
  const limit = MAX_GROWTH * space.largest(A);
  let sign = 1;
  const factorColumns = (from: number, to: number): void => {
    if (to - from > LEAF_WIDTH) {
      const middle = from + (((to - from) >> 3) << 2);
      factorColumns(from, middle);
      updateColumns(space, A, from, middle, middle, to);
      factorColumns(middle, to);
      return;
    }
    // The search for pivots and the updates run down the columns, so a copy has those contiguous.
    const { top } = space;
    const home = A.part(from, from, A.rows - from, to - from);
    const panel = space.clone(home.T).T;
    const pivots = space.allocate(1, panel.cols, 1).at;
    factorPanel(space, panel, A.part(from, 0), pivots);
    for (let k = 0; k < panel.cols; k++) {
      const row = space.heap[pivots + k] | 0;
      if (row !== k) sign = -sign;
      swapEntries(permutation, from + k, from + row);
    }
    space.copy(panel, home);
    space.top = top;
  };
  const steps = Math.min(A.rows, A.cols);
  factorColumns(0, steps);
  updateColumns(space, A, 0, steps, steps, A.cols);
  const exceeds = (at: number): boolean => space.kernels.largestInRows(steps, A.cols, at, A.down, 1) > limit;
  const grown = exceeds(A.at) || (A.imag > 0 && exceeds(A.at + A.imag));
  return { permutation, sign, grown };
}

export function factorLU(A: Matrix, parts: Parts): PackedLU {
  return withWorkspace((space) => {
    const block = space.load(A);
    const { permutation, sign, grown } = eliminate(space, block);
    return { packed: space.store(block), permutation, sign, grown };
  }, parts);
}

function solveInScratch(space: Workspace, factors: Block, permutation: Int32Array, B: Matrix): Matrix {
  const X = B.cols === space.parts ? space.allocate(1, B.rows).T : space.allocate(B.rows, B.cols / space.parts);
  const { heap } = space;
  for (let part = 0; part < space.parts; part++) {
    for (let i = 0; i < B.rows; i++) {
      const from = permutation[i] * B.cols + part * X.cols;
      for (let j = 0, to = X.index(i, 0) + part * X.imag; j < X.cols; j++) heap[to + j] = B.data[from + j];
    }
  }
  substitute(space, factors, 'unit-lower', X);
  substitute(space, factors, 'upper', X);
  return space.store(X);
}

/** B ← A⁻¹B for blocks with contiguous rows, where A is known to be well conditioned, and is used up. */
export function divideInScratch(space: Workspace, A: Block, B: Block): void {
  const { top } = space;
  const { permutation } = eliminate(space, A);
  const given = space.clone(B);
  for (let i = 0; i < B.rows; i++) if (permutation[i] !== i) space.copy(given.row(permutation[i]), B.row(i));
  substitute(space, A, 'unit-lower', B);
  substitute(space, A, 'upper', B);
  space.top = top;
}

/** From the factors of A; or, in the rare case that their entries grew too much to be accurate, from QR. */
export function inverseFromLU(A: Matrix, { packed, permutation, grown }: PackedLU, parts: Parts): Inverse {
  if (!grown) return (B) => withWorkspace((space) => solveInScratch(space, space.load(packed), permutation, B), parts);
  const { Q, R } = factorQR(A, parts);
  return (B) => triangularSolve(R, 'upper', multiplyTransposed(Q, B, parts), false, parts);
}

/** The inverse of a square matrix with no test for singularity, as inverse iteration wants it. */
export function uncheckedDenseInverse(A: Matrix, parts: Parts = 1): Inverse {
  return inverseFromLU(A, factorLU(A, parts), parts);
}

function denseInverse(A: Matrix, parts: Parts): Inverse {
  const { scaled, scaling, size } = evenlyScaled(A);
  return unscaledInverse(checkNonsingular(A.rows, size, uncheckedDenseInverse(scaled, parts), parts), scaling);
}

/** Lets `use` have the checked factors of the scaled matrix while they are in scratch. Undefined if they grew. */
function withFactors(
  A: Matrix,
  parts: Parts,
  use: (space: Workspace, factors: Block, permutation: Int32Array, scaling?: Scaling) => Matrix,
): Matrix | undefined {
  return withWorkspace((space) => {
    const factors = space.load(A);
    const uneven = isEvenBlock(space, factors) ? undefined : evenlyScaled(A);
    if (uneven) putRows(space.heap, factors.at, factors.down, uneven.scaled);
    const size = space.largestRowSum(factors);
    const { permutation, grown } = eliminate(space, factors);
    if (grown) return undefined;
    checkNonsingular(A.rows, size, (B) => solveInScratch(space, factors, permutation, B), parts);
    return use(space, factors, permutation, uneven?.scaling);
  }, parts);
}

/** A⁻¹B for one B, with the test for singularity. The factors never leave scratch. */
export function solveDense(A: Matrix, B: Matrix, parts: Parts): Matrix {
  const X = withFactors(A, parts, (space, factors, permutation, scaling) =>
    unscaledInverse((Y) => solveInScratch(space, factors, permutation, Y), scaling)(B),
  );
  return X ?? denseInverse(A, parts)(B);
}

/** A⁻¹, with the test for singularity. */
export function invertDense(A: Matrix, parts: Parts): Matrix {
  const n = A.rows;
  const found = withFactors(A, parts, (space, factors, permutation, scaling) => {
    const X = space.identity(n).T;
    for (let j = 0; j < n; j += INVERSE_STRIP) {
      substitute(space, factors.part(j, j), 'unit-lower', X.part(j, j, n - j, Math.min(INVERSE_STRIP, n - j)));
    }
    substitute(space, factors, 'upper', X);
    const inverse = Matrix.zeros(n, parts * n);
    const { heap } = space;
    for (let line = 0; line < parts * n; line++) {
      const from = X.index(Math.floor(line / parts), 0) + (line % parts) * n;
      for (let j = 0; j < n; j++) inverse.data[line * n + permutation[j]] = heap[from + j];
    }
    return scaling ? scaleRows(scaleColumns(inverse, scaling.rows), scaling.cols) : inverse;
  });
  return found ?? denseInverse(A, parts)(pairedIdentity(n, parts));
}

/** The `solve` of a pivoted factorization of A. In a badly scaled A its pivots are not safe, and scaled LU takes over. */
export function solveWithFactors(A: Matrix, fromFactors: () => Inverse, parts: Parts = 1): Solve & ComplexSolve {
  const prepare = (): Inverse => {
    checkSquare('A', { rows: A.rows, cols: A.cols / parts });
    const { scaling, size } = findScaling(new DenseEntries(A));
    return scaling ? denseInverse(A, parts) : checkNonsingular(A.rows, size, fromFactors(), parts);
  };
  return solveMethod(A.rows, prepare, parts);
}

/** The determinant, with its power of two kept apart until the end. */
export function determinantOf(A: Matrix, parts: Parts): Complex {
  const { scaled, scaling } = evenlyScaled(A);
  const { packed, sign } = factorLU(scaled, parts);
  let mantissa = complex(sign);
  let exponent = 0;
  for (let i = 0; i < A.rows; i++) {
    const at = i * packed.cols + i;
    mantissa = cMul(mantissa, complex(packed.data[at], parts === 2 ? packed.data[at + A.rows] : 0));
    const size = Math.abs(mantissa.re) + Math.abs(mantissa.im);
    if (size === 0) return complex(0);
    if (size > 1e-20 && size < 1e20) continue;
    const factor = unitScale(size);
    mantissa = cScale(mantissa, factor);
    exponent -= Math.round(Math.log2(factor));
  }
  for (const factor of scaling ? [...scaling.rows, ...scaling.cols] : []) exponent -= Math.round(Math.log2(factor));
  if (exponent === 0) return mantissa;
  const half = Math.max(-1000, Math.min(1000, Math.trunc(exponent / 2)));
  return cScale(cScale(mantissa, 2 ** half), 2 ** Math.min(1000, exponent - half));
}
