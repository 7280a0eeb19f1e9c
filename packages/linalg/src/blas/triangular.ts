/** Triangular solves in scratch: halved recursively, so that nearly all the work is matrix products. */

import { wasm } from '../generated/complex-triangle.js';
import { lazyKernel } from '../runtime/runtime.js';
import type { Matrix } from '../storage/matrix.js';
import type { Parts } from '../storage/paired.js';
import type { Block } from './block.js';
import { type Workspace, withWorkspace } from './workspace.js';

export type Triangle = 'lower' | 'unit-lower' | 'upper' | 'unit-upper';

const LEAF_SIZE = 16;

/** B ← T⁻¹B. Only the named triangle of T is read. */
export function substitute(space: Workspace, T: Block, triangle: Triangle, B: Block): void {
  const n = T.rows;
  if (n <= LEAF_SIZE) {
    substituteRows(space, T, triangle, B);
    return;
  }
  const half = (n >> 3) << 2;
  const first = triangle === 'lower' || triangle === 'unit-lower' ? 0 : half;
  const second = half - first;
  const size = first === 0 ? half : n - half;
  const solved = B.part(first, 0, size);
  const rest = B.part(second, 0, n - size);
  substitute(space, T.part(first, first, size, size), triangle, solved);
  space.addProduct(rest, -1, T.part(second, first, n - size, size), solved);
  substitute(space, T.part(second, second, n - size, n - size), triangle, rest);
}

/** As the real kernel `substitute`, with the distances to the imaginary parts and the sign of those of T. */
// biome-ignore format: the triangle, then the right side.
type ComplexKernel = (
  n: number, t: number, tDown: number, tRight: number, tImag: number, sign: number, unit: boolean,
  cols: number, b: number, down: number, imag: number,
) => void;

const simd = /* @__PURE__ */ lazyKernel<{ substitute: ComplexKernel }>(wasm);

/** The twin of that kernel. */
function substituteComplex(space: Workspace, T: Block, lower: boolean, unit: boolean, B: Block): void {
  for (let done = 0; done < B.rows; done++) {
    const i = lower ? done : B.rows - 1 - done;
    const known = lower ? 0 : i + 1;
    space.addProduct(B.row(i), -1, T.part(i, known, 1, done), B.part(known, 0, done));
    if (!unit) space.divideLine(B.row(i), space.entry(T, i, i));
  }
}

function substituteRows(space: Workspace, T: Block, triangle: Triangle, B: Block): void {
  const { rows: n, cols, down, right } = B;
  const lower = triangle === 'lower' || triangle === 'unit-lower';
  const unit = triangle === 'unit-lower' || triangle === 'unit-upper';
  const kernel = B.imag ? simd() : undefined;
  if (B.imag && !kernel) {
    substituteComplex(space, T, lower, unit, B);
    return;
  }
  const first = lower ? 0 : n - 1;
  const way = lower ? 1 : -1;
  const width = right === 1 ? cols : 1;
  const t = T.index(first, first);
  const tDown = way * T.down;
  const tRight = way * T.right;
  for (let j = 0; j < cols; j += width) {
    const b = B.index(first, j);
    if (kernel) kernel.substitute(n, t, tDown, tRight, T.imag, T.sign * B.sign, unit, width, b, way * down, B.imag);
    else space.kernels.substitute(n, t, tDown, tRight, unit, width, b, way * down);
  }
}

/** T⁻¹B, or T⁻ᴴB, for the named triangle of T. Unchecked. */
export function triangularSolve(T: Matrix, triangle: Triangle, B: Matrix, adjoint = false, parts: Parts = 1): Matrix {
  return withWorkspace((space) => {
    const block = space.load(T);
    const X = space.load(B);
    const mirror = `${triangle.slice(0, -5)}${triangle.endsWith('lower') ? 'upper' : 'lower'}` as Triangle;
    substitute(space, adjoint ? block.H : block, adjoint ? mirror : triangle, X);
    return space.store(X);
  }, parts);
}

/** A copy of the upper triangle of a block, from `below` diagonals under the main one, with contiguous columns. */
export function upperPart(space: Workspace, A: Block, below = 0): Block {
  const R = space.zeros(A.cols, A.rows).T;
  for (let j = 0; j < A.cols; j++) {
    const height = Math.min(A.rows, j + below + 1);
    space.copy(A.part(0, j, height, 1), R.part(0, j, height, 1));
  }
  return R;
}
