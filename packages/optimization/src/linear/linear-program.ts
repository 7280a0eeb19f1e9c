/** The interface of `linearProgram`. */
import { type MatrixLike, NumericalError, type SparseMatrix } from '@abscissa/linalg';
import {
  checkLimit,
  checkObject,
  entriesOf,
  finiteVector,
  isArrayLike,
  lazyCore,
  RunningSum,
  toSparse,
} from '@abscissa/linalg/internal';
import { compiled } from '../generated/simplex.js';
import { readBound } from '../support/box.js';
import type { Program } from './problem.js';
import { type Status, simplex } from './simplex.core.js';
import type { Host } from './tableau.js';

/** Minimize cost·x under these constraints. */
export interface LinearProgram {
  /** One entry for each variable. Negate it to maximize. */
  cost: ArrayLike<number>;
  /** matrix·x ≤ bounds. */
  inequalities?: {
    /** A row for each constraint, and a column for each variable. */
    matrix: MatrixLike;
    /** The most that each row times x may be. */
    bounds: ArrayLike<number>;
  };
  /** matrix·x = values. */
  equalities?: {
    /** A row for each constraint, and a column for each variable. */
    matrix: MatrixLike;
    /** What each row times x must be. */
    values: ArrayLike<number>;
  };
  /** One bound for all the variables or one for each, possibly −Infinity. Default 0. */
  lower?: number | ArrayLike<number>;
  /** Likewise. Default Infinity. */
  upper?: number | ArrayLike<number>;
}

/** A linear program whose matrices may be sparse. */
export interface SparseLinearProgram extends Omit<LinearProgram, 'inequalities' | 'equalities'> {
  /** matrix·x ≤ bounds. */
  inequalities?: {
    /** A row for each constraint, and a column for each variable. */
    matrix: MatrixLike | SparseMatrix;
    /** The most that each row times x may be. */
    bounds: ArrayLike<number>;
  };
  /** matrix·x = values. */
  equalities?: {
    /** A row for each constraint, and a column for each variable. */
    matrix: MatrixLike | SparseMatrix;
    /** What each row times x must be. */
    values: ArrayLike<number>;
  };
}

/** What `linearProgram` returns. */
export interface LinearSolution {
  /** Each is verified by its certificate. Bounds that cross are 'infeasible'. */
  status: Status;
  /** An optimal point; a feasible one if the problem is unbounded; NaN if it is infeasible. */
  x: Float64Array;
  /** cost·x; −Infinity if the problem is unbounded; NaN if it is infeasible. */
  value: number;
  /** The rate at which `value` changes with each right side, so at most 0 for an inequality. NaN without an optimum. */
  duals: {
    /** One for each inequality: at most 0, and 0 where it does not bind. */
    inequalities: Float64Array;
    /** One for each equality, of either sign. */
    equalities: Float64Array;
  };
}

const MAX_CONSTRAINTS = 200_000;
const MAX_VARIABLES = 2_000_000;

/** In doubles. That is enough unless the factors fill in to several times the matrix, and then the memory grows. */
const ROOM_PER_VARIABLE = 60;
const ROOM_PER_ENTRY = 30;

const withCore = /* @__PURE__ */ lazyCore(compiled, { simplex });

const HOST: Host = {
  giveUp() {
    throw new NumericalError('NO_CONVERGENCE', 'the simplex method did not finish within its limit of pivots');
  },
};

interface Block {
  rows?: SparseMatrix;
  rightSide: Float64Array;
}

function readBlock(
  name: string,
  matrix: MatrixLike | SparseMatrix,
  side: string,
  values: ArrayLike<number>,
  n: number,
): Block {
  const rightSide = finiteVector(`${name}.${side}`, values);
  checkLimit(`the number of ${name}`, rightSide.length, MAX_CONSTRAINTS);
  if (rightSide.length === 0 && isArrayLike(matrix) && matrix.length === 0) return { rightSide };
  const rows = toSparse(entriesOf(`${name}.matrix`, matrix));
  if (rows.rows !== rightSide.length || rows.cols !== n)
    throw new NumericalError(
      'SHAPE_MISMATCH',
      `${name}.matrix must be ${rightSide.length} × ${n}, got ${rows.rows} × ${rows.cols}`,
    );
  return { rows, rightSide };
}

function stacked(blocks: Block[]): Omit<Program, 'cost' | 'lower' | 'upper'> {
  const m = checkLimit(
    'the number of constraints',
    blocks[0].rightSide.length + blocks[1].rightSide.length,
    MAX_CONSTRAINTS,
  );
  const count = blocks.reduce((sum, { rows }) => sum + (rows?.values.length ?? 0), 0);
  const whole = { starts: new Int32Array(m + 1), indices: new Int32Array(count), values: new Float64Array(count) };
  const sides = new Float64Array(m);
  let first = 0;
  for (const { rows, rightSide } of blocks) {
    if (!rows) continue;
    const offset = whole.starts[first];
    whole.indices.set(rows.columns, offset);
    whole.values.set(rows.values, offset);
    sides.set(rightSide, first);
    for (let i = 1; i <= rows.rows; i++) whole.starts[first + i] = offset + rows.rowStarts[i];
    first += rows.rows;
  }
  return { ...whole, loose: blocks[0].rightSide.length, rightSide: sides };
}

function boundsCross(lower: Float64Array, upper: Float64Array): boolean {
  return lower.some((bound, j) => bound > upper[j] || bound === Infinity || upper[j] === -Infinity);
}

/** Fills in as much of the point and the duals as the verdict has. Adding 0 rids them of −0. */
function solveInto(program: Program, x: Float64Array, duals: Float64Array): Status {
  const room = ROOM_PER_VARIABLE * (x.length + duals.length) + ROOM_PER_ENTRY * program.values.length;
  return withCore(room, (core) => {
    const { status, ...found } = core.simplex(program, HOST);
    if (status === 'unverified')
      throw new NumericalError(
        'NO_CONVERGENCE',
        'no verdict on the linear program could be verified: it is too ill-conditioned; shift or rescale its columns',
      );
    if (status !== 'infeasible') for (let j = 0; j < x.length; j++) x[j] = found.x[j] + 0;
    if (status === 'optimal') for (let i = 0; i < duals.length; i++) duals[i] = found.duals[i] + 0;
    return status;
  });
}

/**
 * Minimizes cost·x under linear constraints, with x ≥ 0 unless `lower` says otherwise. Variables are real numbers.
 * @param problem The cost, the constraints and the bounds.
 * @returns Whether there is an optimum, and if so its point, value and duals.
 * @throws `SHAPE_MISMATCH` or `NOT_FINITE` for bad data; `LIMIT_EXCEEDED` past 2·10⁶ variables or 200,000 constraints;
 * `NO_CONVERGENCE` if the problem is too ill-conditioned for any verdict to be verified.
 * @example linearProgram({ cost: [-1, -2], inequalities: { matrix: [[1, 1]], bounds: [4] } }).x // [0, 4]
 */
export function linearProgram(problem: LinearProgram): LinearSolution;
/**
 * Minimizes cost·x under linear constraints whose matrices may be sparse, with x ≥ 0 unless `lower` says otherwise.
 * @param problem The cost, the constraints and the bounds.
 * @returns Whether there is an optimum, and if so its point, value and duals.
 * @throws `SHAPE_MISMATCH` or `NOT_FINITE` for bad data; `LIMIT_EXCEEDED` past 2·10⁶ variables or 200,000 constraints;
 *   `NO_CONVERGENCE` if the problem is too ill-conditioned for any verdict to be verified.
 */
export function linearProgram(problem: SparseLinearProgram): LinearSolution;
export function linearProgram(problem: SparseLinearProgram): LinearSolution {
  const { inequalities, equalities } = checkObject('problem', problem);
  const cost = finiteVector('cost', problem.cost, 1);
  const n = checkLimit('the length of cost', cost.length, MAX_VARIABLES);
  const lower = readBound('lower', problem.lower ?? 0, n);
  const upper = readBound('upper', problem.upper ?? Infinity, n);
  const none = { rightSide: new Float64Array(0) };
  const loose =
    inequalities === undefined
      ? none
      : readBlock('inequalities', checkObject('inequalities', inequalities).matrix, 'bounds', inequalities.bounds, n);
  const tight =
    equalities === undefined
      ? none
      : readBlock('equalities', checkObject('equalities', equalities).matrix, 'values', equalities.values, n);
  const program = { ...stacked([loose, tight]), cost, lower, upper };
  const x = new Float64Array(n).fill(NaN);
  const prices = new Float64Array(program.rightSide.length).fill(NaN);
  const status = boundsCross(lower, upper) ? 'infeasible' : solveInto(program, x, prices);
  const value = new RunningSum();
  for (let j = 0; j < n; j++) value.add(cost[j] * x[j]);
  return {
    status,
    x,
    value: status === 'unbounded' ? -Infinity : value.value,
    duals: { inequalities: prices.slice(0, program.loose), equalities: prices.slice(program.loose) },
  };
}
