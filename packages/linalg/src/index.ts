export type { Complex, ComplexVector } from './core/complex.js';
export { type ErrorCode, NumericalError } from './core/errors.js';
export type { Estimate } from './core/estimate.js';
export { dot, horner, sum } from './core/vector.js';
export { add, adjoint, matmul, matvec, scale, subtract, transpose } from './drivers/arithmetic.js';
export {
  type Eigen,
  eig,
  eigHermitian,
  eigSymmetric,
  type HermitianEigen,
  type SymmetricEigen,
} from './drivers/eigenvalues.js';
export {
  type Cholesky,
  type ComplexLU,
  type ComplexQR,
  cholesky,
  type Factorization,
  type LU,
  ldl,
  lu,
  type QR,
  type QROptions,
  qr,
} from './drivers/factorizations.js';
export { type LeastSquares, lstsq } from './drivers/least-squares.js';
export { matrixExp, matrixLog, matrixSqrt } from './drivers/matrix-functions.js';
export { cond, norm, nullSpace, pinv, type RankOptions, rank } from './drivers/rank.js';
export { determinant, inverse, solve } from './drivers/solve.js';
export { solveTriangular, type TriangularOptions } from './drivers/solve-triangular.js';
export { type ComplexSVD, type SVD, type SVDOptions, svd } from './drivers/svd.js';
export type { Inertia, LDL } from './factor/ldl.js';
export type { ComplexSolve, Solve } from './factor/solver.js';
export { fftn, ifftn } from './fft/axes.js';
export { type FFTPlan, fft, fftPlan, ifft } from './fft/complex.js';
export { convolve } from './fft/convolve.js';
export { dct, dst, idct, idst, type TransformOptions } from './fft/cosine.js';
export { irfft, rfft } from './fft/real.js';
export { incompleteCholesky, incompleteLU } from './iterative/incomplete.js';
export { type IterativeOptions, type IterativeSolution, solveIterative } from './iterative/solve-iterative.js';
export { polynomialRoots } from './polynomial/roots.js';
export { type LinearOperator, type LowRank, type LowRankOptions, lowRank } from './randomized/low-rank.js';
export { backend } from './runtime/runtime.js';
export type { AnyMatrix } from './storage/any-matrix.js';
export { BandedMatrix } from './storage/banded-matrix.js';
export { Matrix, type MatrixLike } from './storage/matrix.js';
export type { ComplexMatrix, ComplexMatrixLike, ComplexVectorLike } from './storage/paired.js';
export { SparseMatrix } from './storage/sparse-matrix.js';
