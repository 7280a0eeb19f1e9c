/** What the minimizers share: the function with its derivatives, and the result. */
import { gradient as differenceGradient } from '@abscissa/differentiation';
import { type Matrix, type MatrixLike, NumericalError } from '@abscissa/linalg';
import { asMatrix, checkLength } from '@abscissa/linalg/internal';

/** What a minimizer returns. */
export interface Minimum<Location = Float64Array> {
  /** The best point found, also when the search did not converge. */
  x: Location;
  /** f there. */
  value: number;
  /** How many times f was evaluated. */
  evaluations: number;
  converged: boolean;
}

export interface Sample {
  x: Float64Array;
  value: number;
}

export interface Objective {
  /** f at x, with NaN read as +∞: outside the domain. */
  at(x: Float64Array): Sample;
  /** `careful` asks for differences that find their own step, where no gradient was given. */
  gradient(x: Float64Array, careful: boolean): Float64Array;
  /** Whether the move between two points is too small to matter. */
  isNegligible(from: Float64Array, to: Float64Array): boolean;
  /** Counts an iteration, and says whether it is allowed. */
  mayContinue(current: Sample): boolean;
}

/** The methods keep a dense square matrix of this size. */
export const MAX_VARIABLES = 2000;

/** x + length·direction. */
export function stepped(x: Float64Array, length: number, direction: Float64Array): Float64Array {
  return x.map((entry, i) => entry + length * direction[i]);
}

export function readMatrix(name: string, value: MatrixLike, rows: number, cols: number): Matrix {
  const matrix = asMatrix(name, value);
  if (matrix.rows === rows && matrix.cols === cols) return matrix;
  throw new NumericalError('SHAPE_MISMATCH', `${name} must be ${rows} × ${cols}, got ${matrix.rows} × ${matrix.cols}`);
}

export function gradientOf(
  f: (x: Float64Array) => number,
  given?: (x: Float64Array) => ArrayLike<number>,
): Objective['gradient'] {
  return (x, careful) => {
    if (given) {
      const values = given(x.slice());
      checkLength('gradient(x)', values, x.length);
      return new Float64Array(values);
    }
    const quick = careful ? undefined : differenceGradient(f, x, { adaptive: false }).value;
    return quick?.every(Number.isFinite) ? quick : differenceGradient(f, x, { maxEvaluations: 120 }).value;
  };
}
