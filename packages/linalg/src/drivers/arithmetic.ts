/** Products, sums and transposes of dense matrices. */

import { multiply, transposed } from '../blas/products.js';
import { checkFinite, checkLength, checkLimit, finiteVector, MAX_ENTRIES } from '../core/checks.js';
import { NumericalError } from '../core/errors.js';
import { addMultiple } from '../core/vector.js';
import { asMatrix, copyMatrix, Matrix, type MatrixLike } from '../storage/matrix.js';
import { isVector, shapeOf } from '../storage/shape.js';

/**
 * The matrix product AB.
 * @example matmul([[1, 2]], [[3], [4]]).get(0, 0) // 11
 */
export function matmul(A: MatrixLike, B: MatrixLike): Matrix {
  const left = asMatrix('A', A);
  const right = asMatrix('B', B);
  if (left.cols !== right.rows) {
    const found = `${shapeOf(left)} and ${shapeOf(right)}`;
    throw new NumericalError('SHAPE_MISMATCH', `A must have as many columns as B has rows, got ${found}`);
  }
  checkLimit('the number of entries of AB', left.rows * right.cols, MAX_ENTRIES);
  return multiply(left, right);
}

/**
 * The transpose of a matrix.
 * @example transpose([[1, 2]]).rows // 2
 */
export function transpose(A: MatrixLike): Matrix {
  return transposed(asMatrix('A', A));
}

type Operand = ArrayLike<number> | MatrixLike;

function combine(a: Operand, sign: number, b: Operand): Float64Array | Matrix {
  if (isVector(a) !== isVector(b)) {
    throw new NumericalError('SHAPE_MISMATCH', 'a and b must be two vectors or two matrices, got one of each');
  }
  if (isVector(a)) {
    checkLength('b', b as ArrayLike<number>, a.length);
    return addMultiple(finiteVector('a', a), sign, finiteVector('b', b as ArrayLike<number>));
  }
  const result = copyMatrix(asMatrix('a', a));
  const other = asMatrix('b', b as MatrixLike);
  if (result.rows !== other.rows || result.cols !== other.cols) {
    throw new NumericalError('SHAPE_MISMATCH', `b must be ${shapeOf(result)} like a, got ${shapeOf(other)}`);
  }
  addMultiple(result.data, sign, other.data);
  return result;
}

/**
 * The sum of two vectors or two matrices.
 * @example add([1, 2], [3, 4]) // [4, 6]
 */
export function add(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array;
export function add(a: MatrixLike, b: MatrixLike): Matrix;
export function add(a: Operand, b: Operand): Float64Array | Matrix {
  return combine(a, 1, b);
}

/**
 * The difference of two vectors or two matrices.
 * @example subtract([3, 4], [1, 1]) // [2, 3]
 */
export function subtract(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array;
export function subtract(a: MatrixLike, b: MatrixLike): Matrix;
export function subtract(a: Operand, b: Operand): Float64Array | Matrix {
  return combine(a, -1, b);
}

/**
 * A vector or a matrix times a number.
 * @example scale([1, 2], 3) // [3, 6]
 */
export function scale(a: ArrayLike<number>, factor: number): Float64Array;
export function scale(a: MatrixLike, factor: number): Matrix;
export function scale(a: Operand, factor: number): Float64Array | Matrix {
  const result = isVector(a) ? finiteVector('a', a) : copyMatrix(asMatrix('a', a));
  checkFinite('factor', factor);
  const entries = result instanceof Matrix ? result.data : result;
  for (let i = 0; i < entries.length; i++) entries[i] *= factor;
  return result;
}
