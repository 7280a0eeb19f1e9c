/** What the methods that keep a dense matrix share. */
import { type Matrix, type MatrixLike, NumericalError } from '@abscissa/linalg';
import { asMatrix } from '@abscissa/linalg/internal';

/** The side of that matrix. */
export const MAX_VARIABLES = 2000;

export function readMatrix(name: string, value: MatrixLike, rows: number, cols: number): Matrix {
  const matrix = asMatrix(name, value);
  if (matrix.rows === rows && matrix.cols === cols) return matrix;
  throw new NumericalError('SHAPE_MISMATCH', `${name} must be ${rows} × ${cols}, got ${matrix.rows} × ${matrix.cols}`);
}

export function columnsOf({ rows, cols, data }: Matrix): Float64Array[] {
  return Array.from({ length: cols }, (_, j) => {
    const column = new Float64Array(rows);
    for (let i = 0; i < rows; i++) column[i] = data[i * cols + j];
    return column;
  });
}
