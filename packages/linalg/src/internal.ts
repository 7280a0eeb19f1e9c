/** What the other Abscissa packages share. Not part of the public interface. */

export { Block } from './blas/block.js';
export { Workspace } from './blas/workspace.js';
export * from './core/checks.js';
export * from './core/complex.js';
export * from './core/random.js';
export { RunningSum } from './core/sum.js';
export * from './core/tolerance.js';
export { multiply, multiplyTransposed, transposed } from './dense/arithmetic.js';
export { addMultiple, euclideanNorm, innerProduct, largestMagnitude, unitScale } from './dense/vector.js';
export { diagonalizeTridiagonal } from './eigen/implicit-qr.js';
export { ShiftedSystems } from './eigen/shifted.js';
export { DenseEntries, type Entries, forEachNonzero, largestRowSum, multiplyColumns } from './matrix/entries.js';
export { asMatrix, matrixOf } from './matrix/matrix.js';
export * from './matrix/shape.js';
export { checkSymmetric, entriesOf } from './matrix/storage.js';
export * from './precision/double-double.js';
export * from './precision/elementary.js';
export { lazyKernel, scratch, withScalarBackend } from './runtime/runtime.js';
export { planFronts } from './sparse/analysis.js';
export { uncheckedSparseInverse } from './sparse/multifrontal.js';
export { SparseEntries, Triplets } from './sparse/sparse-matrix.js';
