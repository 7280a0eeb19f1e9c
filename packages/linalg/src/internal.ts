/** What the other Abscissa packages share. Not part of the public interface. */

export { Block } from './blas/block.js';
export { PANEL_WIDTH, reflectPanel } from './blas/householder.js';
export { multiplyInPlace } from './blas/matrix-vector.js';
export { multiply, multiplyTransposed, transposed } from './blas/products.js';
export { Workspace, withWorkspace } from './blas/workspace.js';
export * from './core/checks.js';
export * from './core/complex.js';
export * from './core/complex-elementary.js';
export type { Int } from './core/integer.js';
export * from './core/random.js';
export { RunningSum } from './core/sum.js';
export * from './core/tolerance.js';
export { addMultiple, allFinite, euclideanNorm, innerProduct, largestMagnitude, unitScale } from './core/vector.js';
export { diagonalizeTridiagonal } from './eigen/implicit-qr.js';
export type { TwoDiagonals } from './eigen/reduce.js';
export { notDefinite } from './factor/cholesky.js';
export { applyScaling } from './factor/equilibrate.js';
export { uncheckedDenseInverse } from './factor/lu.js';
export { reduceColumn, reduceToTriangle } from './factor/qr.js';
export * from './precision/double-double.js';
export * from './precision/elementary.js';
export { lazyCore } from './runtime/cores.js';
export { lazyKernel, scratch, withScalarBackend } from './runtime/runtime.js';
export { ShiftedSystems } from './shifted/shifted-systems.js';
export { planFronts } from './sparse/analysis.js';
export { uncheckedSparseInverse } from './sparse/multifrontal.js';
export { checkSymmetric, entriesOf } from './storage/any-matrix.js';
export {
  DenseEntries,
  diagonalOf,
  type Entries,
  forEachNonzero,
  largestRowSum,
  multiplyColumns,
} from './storage/entries.js';
export { asMatrix, isTyped, matrixOf, matrixOn } from './storage/matrix.js';
export { checkSameShape } from './storage/paired.js';
export * from './storage/shape.js';
export { SparseEntries, Triplets, toSparse } from './storage/sparse-matrix.js';
