/** Where a Krylov method keeps its vectors: in scratch beside the matrix, on the kernels, or in arrays of its own. */

import { multiplyPlaced, patternRoom, placePattern } from '../blas/matrix-vector.js';
import { sparseKernels } from '../blas/sparse-kernels.js';
import { withWorkspace } from '../blas/workspace.js';
import { addMultiple, innerProduct, multiplyEntriesBy } from '../core/vector.js';
import type { Entries } from '../storage/entries.js';
import { SparseEntries, toSparse } from '../storage/sparse-matrix.js';

/** Writes the image of x into y, which is another array. */
export type LinearMap = (x: Float64Array, y: Float64Array) => void;

/** Vectors of one length with their operations, none of which allocates. */
interface Vectors {
  /** Vector k, with any contents at first. */
  vector(k: number): Float64Array;
  multiply: LinearMap;
  dot(x: Float64Array, y: Float64Array): number;
  /** y += αx */
  axpy(y: Float64Array, alpha: number, x: Float64Array): void;
  scale(x: Float64Array, factor: number): void;
  /** y ← x + βy */
  scaleAndAdd(y: Float64Array, beta: number, x: Float64Array): void;
  /** y += αx, and returns y·y. */
  addAndSquare(y: Float64Array, alpha: number, x: Float64Array): number;
}

/** Runs one cycle, which uses at most `count` vectors. */
export type Arena = (count: number, cycle: (vectors: Vectors) => number) => number;

/** Scratch is never given back, so a problem of more doubles than this (512 MiB) keeps out of it. */
const MAX_IN_SCRATCH = 67108864;

/** For a product or a preconditioner that may itself use scratch, as a user's function may. */
export function privateArena(n: number, multiply: LinearMap): Arena {
  const arrays: Float64Array[] = [];
  const vectors: Vectors = {
    vector(k) {
      arrays[k] ??= new Float64Array(n);
      return arrays[k];
    },
    multiply,
    dot: innerProduct,
    axpy: addMultiple,
    scale: multiplyEntriesBy,
    scaleAndAdd: (y, beta, x) => addMultiple(multiplyEntriesBy(y, beta), 1, x),
    addAndSquare: (y, alpha, x) => innerProduct(addMultiple(y, alpha, x), y),
  };
  return (_, cycle) => cycle(vectors);
}

/** For a banded or sparse matrix. */
export function scratchArena(entries: Entries, fallback: Arena): Arena {
  const n = entries.rows;
  const A = entries instanceof SparseEntries ? entries : new SparseEntries(toSparse(entries));
  const room = patternRoom(A) + A.values.length;
  return (count, cycle) => {
    if (room + count * n > MAX_IN_SCRATCH) return fallback(count, cycle);
    return withWorkspace((space) => {
      const [block, { at }] = [space.allocate(count, n), space.allocate(1, room)];
      const { heap, kernels } = space;
      const { scaleAndAdd, addAndSquare } = sparseKernels();
      const values = at + patternRoom(A);
      placePattern(heap, at, A);
      heap.set(A.values, values);
      const address = (x: Float64Array): number => x.byteOffset / 8;
      return cycle({
        vector: (k) => heap.subarray(block.index(k, 0), block.index(k, n)),
        multiply: (x, y) => multiplyPlaced(A, at, 0, n, values, address(x), address(y)),
        dot: (x, y) => kernels.dot(n, address(x), address(y)),
        axpy: (y, alpha, x) => kernels.axpy(n, alpha, address(x), address(y)),
        scale: (x, factor) => kernels.copy(1, n, factor, address(x), 0, 1, address(x), 0, 1),
        scaleAndAdd: (y, beta, x) => scaleAndAdd(n, beta, address(x), address(y)),
        addAndSquare: (y, alpha, x) => addAndSquare(n, alpha, address(x), address(y)),
      });
    });
  };
}
