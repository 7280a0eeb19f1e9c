/** Products, sums and transposes, real or complex. */

import { multiplyVector } from '../blas/matrix-vector.js';
import { multiply, transposed } from '../blas/products.js';
import { checkEntries, checkFinite, checkLength, finiteVector } from '../core/checks.js';
import { type Complex, type ComplexVector, complex } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { addMultiple, multiplyEntriesBy } from '../core/vector.js';
import { type AnyMatrix, entriesOf, unreadEntriesOf } from '../storage/any-matrix.js';
import { asUnreadMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { asColumns, asResult, type Operand, ownMatrix, type Result } from '../storage/operand.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  checkSameShape,
  isComplex,
  unpaired,
  widened,
} from '../storage/paired.js';
import { isVector, shapeOf } from '../storage/shape.js';

/** NaN or infinity in a factor spoils a whole row or column of the product, so one of each shows it. */
function hasFiniteEdges({ rows, cols, data }: Matrix): boolean {
  let sum = 0;
  for (let j = 0; j < cols; j++) sum += 0 * data[j];
  for (let i = 0; i < rows; i++) sum += 0 * data[i * cols];
  return sum === 0;
}

/**
 * The matrix product.
 * @param A A dense m × k matrix, real or complex.
 * @param B A dense k × n matrix, real or complex.
 * @returns AB, complex if either is.
 * @throws `SHAPE_MISMATCH` unless A has as many columns as B has rows; `NOT_FINITE` for NaN or infinity.
 * @example matmul([[1, 2]], [[3], [4]]).get(0, 0) // 11
 */
export function matmul(A: MatrixLike, B: MatrixLike): Matrix;
/**
 * The product of two matrices, of which one or both are complex.
 * @param A A dense m × k matrix, real or complex.
 * @param B A dense k × n matrix, real or complex.
 * @returns AB, complex if either is.
 * @throws `SHAPE_MISMATCH` unless A has as many columns as B has rows; `NOT_FINITE` for NaN or infinity.
 */
export function matmul(A: MatrixLike | ComplexMatrixLike, B: MatrixLike | ComplexMatrixLike): ComplexMatrix;
export function matmul(A: MatrixLike | ComplexMatrixLike, B: MatrixLike | ComplexMatrixLike): Matrix | ComplexMatrix {
  const left = asDense('A', A, asUnreadMatrix);
  const right = asDense('B', B, asUnreadMatrix);
  if (left.cols !== right.rows) {
    const found = `${shapeOf(left)} and ${shapeOf(right)}`;
    throw new NumericalError('SHAPE_MISMATCH', `A must have as many columns as B has rows, got ${found}`);
  }
  const product = multiply(left.matrix, widened(right, left.parts), left.parts);
  if (!hasFiniteEdges(product)) {
    asDense('A', A);
    asDense('B', B);
  }
  return unpaired(product, left.parts === 2 ? 2 : right.parts);
}

function realProduct(name: string, A: AnyMatrix, xName: string, x: ArrayLike<number>): Float64Array {
  const entries = unreadEntriesOf(name, A);
  checkLength(xName, x, entries.cols);
  // The entries are searched only to word the message.
  return multiplyVector(entries, x instanceof Float64Array ? x : finiteVector(xName, x), undefined, () => {
    entriesOf(name, A);
    checkEntries(xName, x);
  });
}

/**
 * The product of a matrix with a vector.
 * @param A A dense, banded or sparse matrix, or a complex one.
 * @param x A real or complex vector with an entry for each column.
 * @returns Ax, complex if either is.
 * @throws `SHAPE_MISMATCH` for a vector of another length; `NOT_FINITE` for NaN or infinity.
 * @example matvec([[1, 2], [3, 4]], [1, 1]) // [3, 7]
 */
export function matvec(A: AnyMatrix, x: ArrayLike<number>): Float64Array;
/**
 * The product of a matrix with a vector, of which one or both are complex.
 * @param A A dense, banded or sparse matrix, or a complex one.
 * @param x A real or complex vector with an entry for each column.
 * @returns Ax, complex if either is.
 * @throws `SHAPE_MISMATCH` for a vector of another length; `NOT_FINITE` for NaN or infinity.
 */
export function matvec(A: AnyMatrix | ComplexMatrixLike, x: ArrayLike<number> | ComplexVectorLike): ComplexVector;
export function matvec(
  A: AnyMatrix | ComplexMatrixLike,
  x: ArrayLike<number> | ComplexVectorLike,
): Float64Array | ComplexVector {
  if (!isComplex(A) && !isComplex(x)) return realProduct('A', A, 'x', x);
  const times = (name: string, M: AnyMatrix): ComplexVector => {
    if (isComplex(x)) return { re: realProduct(name, M, 'x.re', x.re), im: realProduct(name, M, 'x.im', x.im) };
    const re = realProduct(name, M, 'x', x);
    return { re, im: new Float64Array(re.length) };
  };
  if (!isComplex(A)) return times('A', A);
  checkSameShape('A.im', unreadEntriesOf('A.im', A.im), 'A.re', unreadEntriesOf('A.re', A.re));
  const [real, imaginary] = [times('A.re', A.re), times('A.im', A.im)];
  return { re: addMultiple(real.re, -1, imaginary.im), im: addMultiple(real.im, 1, imaginary.re) };
}

/**
 * Turns rows into columns. For the conjugate transpose, use `adjoint`.
 * @param A A dense matrix, real or complex.
 * @returns A new matrix.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example transpose([[1, 2]]).rows // 2
 */
export function transpose(A: MatrixLike): Matrix;
/**
 * The transpose of a complex matrix, with no conjugation.
 * @param A A dense matrix, real or complex.
 * @returns A new matrix.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function transpose(A: ComplexMatrixLike): ComplexMatrix;
export function transpose(A: MatrixLike | ComplexMatrixLike): Matrix | ComplexMatrix {
  const { matrix, parts } = asDense('A', A);
  const given = unpaired(matrix, parts);
  return isComplex(given) ? { re: transposed(given.re), im: transposed(given.im) } : transposed(given);
}

/**
 * The conjugate transpose, Aᴴ. Of a real matrix it is the transpose.
 * @param A A dense matrix, real or complex.
 * @returns A new matrix, complex if A is.
 * @throws `SHAPE_MISMATCH` for parts of two shapes; `NOT_FINITE` for NaN or infinity.
 * @example adjoint({ re: [[1, 2]], im: [[3, 4]] }).im.toArray() // [[-3], [-4]]
 */
export function adjoint(A: MatrixLike): Matrix;
/**
 * The conjugate transpose of a complex matrix.
 * @param A A dense matrix, real or complex.
 * @returns A new matrix, complex if A is.
 * @throws `SHAPE_MISMATCH` for parts of two shapes; `NOT_FINITE` for NaN or infinity.
 */
export function adjoint(A: ComplexMatrixLike): ComplexMatrix;
export function adjoint(A: MatrixLike | ComplexMatrixLike): Matrix | ComplexMatrix {
  const { matrix, parts } = asDense('A', A);
  return unpaired(transposed(matrix, parts), parts);
}

function combine(a: Operand, sign: number, b: Operand): Result {
  const left = asColumns('a', a);
  const right = asColumns('b', b, left.vector && isVector(b) ? left.rows : undefined);
  if (left.vector !== right.vector) {
    throw new NumericalError('SHAPE_MISMATCH', 'a and b must be two vectors or two matrices, got one of each');
  }
  checkSameShape('b', right, 'a', left);
  const parts = left.parts === 2 ? 2 : right.parts;
  const result = ownMatrix(a, left, parts);
  addMultiple(result.data, sign, widened(right, parts).data);
  return asResult(result, parts, left.vector);
}

/**
 * The sum of two vectors or two matrices, real or complex.
 * @param a A vector or a dense matrix.
 * @param b Another of the same shape.
 * @returns a + b, complex if either is.
 * @throws `SHAPE_MISMATCH` for shapes that differ; `NOT_FINITE` for NaN or infinity.
 * @example add([1, 2], [3, 4]) // [4, 6]
 */
export function add(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array;
/**
 * The sum of two real matrices of one shape.
 * @param a The first term.
 * @param b The second term.
 * @returns a + b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 */
export function add(a: MatrixLike, b: MatrixLike): Matrix;
/**
 * The sum of two vectors, of which one or both are complex.
 * @param a The first term.
 * @param b The second term.
 * @returns a + b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 */
export function add(a: ArrayLike<number> | ComplexVectorLike, b: ArrayLike<number> | ComplexVectorLike): ComplexVector;
/**
 * The sum of two matrices, of which one or both are complex.
 * @param a The first term.
 * @param b The second term.
 * @returns a + b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 */
export function add(a: MatrixLike | ComplexMatrixLike, b: MatrixLike | ComplexMatrixLike): ComplexMatrix;
export function add(a: Operand, b: Operand): Result {
  return combine(a, 1, b);
}

/**
 * The difference of two vectors or two matrices, real or complex.
 * @param a A vector or a dense matrix.
 * @param b Another of the same shape.
 * @returns a − b, complex if either is.
 * @throws `SHAPE_MISMATCH` for shapes that differ; `NOT_FINITE` for NaN or infinity.
 * @example subtract([3, 4], [1, 1]) // [2, 3]
 */
export function subtract(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array;
/**
 * The difference of two real matrices of one shape.
 * @param a What is subtracted from.
 * @param b What is subtracted.
 * @returns a − b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 */
export function subtract(a: MatrixLike, b: MatrixLike): Matrix;
/**
 * The difference of two vectors, of which one or both are complex.
 * @param a What is subtracted from.
 * @param b What is subtracted.
 * @returns a − b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 */
export function subtract(
  a: ArrayLike<number> | ComplexVectorLike,
  b: ArrayLike<number> | ComplexVectorLike,
): ComplexVector;
/**
 * The difference of two matrices, of which one or both are complex.
 * @param a What is subtracted from.
 * @param b What is subtracted.
 * @returns a − b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 */
export function subtract(a: MatrixLike | ComplexMatrixLike, b: MatrixLike | ComplexMatrixLike): ComplexMatrix;
export function subtract(a: Operand, b: Operand): Result {
  return combine(a, -1, b);
}

/**
 * A vector or a matrix times a number.
 * @param a A vector or a dense matrix, real or complex.
 * @param factor A real number or `{ re, im }`.
 * @returns A new vector or matrix, complex if either is.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example scale([1, 2], 3) // [3, 6]
 */
export function scale(a: ArrayLike<number>, factor: number): Float64Array;
/**
 * A real matrix times a real number.
 * @param a A vector or a dense matrix, real or complex.
 * @param factor A real number or `{ re, im }`.
 * @returns A new vector or matrix, complex if either is.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function scale(a: MatrixLike, factor: number): Matrix;
/**
 * A vector times a number, of which one or both are complex.
 * @param a A vector or a dense matrix, real or complex.
 * @param factor A real number or `{ re, im }`.
 * @returns A new vector or matrix, complex if either is.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function scale(a: ArrayLike<number> | ComplexVectorLike, factor: number | Complex): ComplexVector;
/**
 * A matrix times a number, of which one or both are complex.
 * @param a A vector or a dense matrix, real or complex.
 * @param factor A real number or `{ re, im }`.
 * @returns A new vector or matrix, complex if either is.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function scale(a: MatrixLike | ComplexMatrixLike, factor: number | Complex): ComplexMatrix;
export function scale(a: Operand, factor: number | Complex): Result {
  const given = asColumns('a', a);
  const { re, im } = isComplex(factor)
    ? complex(checkFinite('factor.re', factor.re), checkFinite('factor.im', factor.im))
    : complex(checkFinite('factor', factor));
  const parts = isComplex(factor) ? 2 : given.parts;
  const result = ownMatrix(a, given, parts);
  const { data } = result;
  const { cols } = given;
  if (im === 0) multiplyEntriesBy(data, re);
  for (let row = 0; im !== 0 && row < data.length; row += 2 * cols) {
    for (let k = row; k < row + cols; k++) {
      const held = data[k];
      data[k] = re * held - im * data[k + cols];
      data[k + cols] = re * data[k + cols] + im * held;
    }
  }
  return asResult(result, parts, given.vector);
}
