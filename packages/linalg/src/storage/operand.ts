/** Arguments that may be vectors or matrices, real or complex, and results in the same form. */

import { checkArray, finiteVector, refuse } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { allFinite } from '../core/vector.js';
import { asMatrix, copyMatrix, type Matrix, type MatrixLike, matrixOn } from './matrix.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  type Dense,
  isComplex,
  type Parts,
  unpaired,
  widened,
} from './paired.js';
import { isVector } from './shape.js';

export type Operand = ArrayLike<number> | MatrixLike | ComplexVectorLike | ComplexMatrixLike;
export type Result = Float64Array | Matrix | ComplexVector | ComplexMatrix;

/** A checked operand as a matrix. A vector is its one column. */
export interface Columns extends Dense {
  vector: boolean;
}

/** A checked vector as a matrix of one column, not to be changed. */
function asColumn(name: string, x: unknown): Matrix {
  const values = checkArray(name, x as ArrayLike<number>);
  const data = values instanceof Float64Array && allFinite(values) ? values : finiteVector(name, values);
  return matrixOn(data.length, 1, data);
}

/** With `rows`, the operand must have so many rows or entries. */
export function asColumns(name: string, a: Operand, rows?: number): Columns {
  const vector = isVector(isComplex(a) ? a.re : a);
  const found = asDense(name, a as MatrixLike, vector ? asColumn : asMatrix);
  if (rows !== undefined && found.rows !== rows) {
    refuse(`the ${vector ? 'length' : 'number of rows'} of ${name}`, found.rows, String(rows), 'SHAPE_MISMATCH');
  }
  return { matrix: found.matrix, parts: found.parts, rows: found.rows, cols: found.cols, vector };
}

/** The matrix of an operand with so many parts, free to be changed. It is copied only if it is still the caller's. */
export function ownMatrix(given: Operand, a: Columns, parts: Parts): Matrix {
  const matrix = widened(a, parts);
  return matrix === given || matrix.data === given ? copyMatrix(matrix) : matrix;
}

export function asResult(X: Matrix, parts: Parts, vector: boolean): Result {
  const result = unpaired(X, parts);
  if (!vector) return result;
  return isComplex(result) ? { re: result.re.data, im: result.im.data } : result.data;
}
