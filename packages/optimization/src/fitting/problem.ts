/** A nonlinear least-squares problem: its options, and its residuals and their slopes under the loss. */
import type { MatrixLike } from '@abscissa/linalg';
import {
  allFinite,
  checkChoice,
  checkEntries,
  checkLimit,
  checkPositive,
  checkSize,
  euclideanNorm,
  finiteVector,
  readTolerance,
  type Tolerance,
} from '@abscissa/linalg/internal';
import { type BoundOptions, type Box, clamp, readBox } from '../support/box.js';
import { Columns } from '../support/columns.js';
import { MAX_VARIABLES } from '../support/dense.js';
import { LOSSES, type Loss, lossFactor, lossSlope } from './loss.js';

/** What `nonlinearLeastSquares` and `curveFit` both take. */
export interface FitOptions extends BoundOptions {
  /** Default 'squares'. The others are SciPy's, and give outliers less weight. */
  loss?: Loss;
  /** The size of residual, after division by any `sigma`, from which `loss` takes it for an outlier. Default 1. */
  lossScale?: number;
  /** It stops once the next step would change no parameter by more than this share of it. Default 1e-10. */
  rtol?: number;
  /** Or by more than this much. Default 0. */
  atol?: number;
  /** The most Jacobians to form. Default 2000. */
  maxIterations?: number;
}

/** Options of `nonlinearLeastSquares`. */
export interface LeastSquaresOptions extends FitOptions {
  /** The matrix of ∂Fᵢ/∂xⱼ. Without it, differences stand in. */
  jacobian?: (x: Float64Array) => MatrixLike;
}

export interface Point {
  x: Float64Array;
  raw: Float64Array;
  /** Under the loss. */
  residual: Float64Array;
  /** Its norm; Infinity outside the domain. */
  size: number;
}

/** The Jacobian is dense, and 400 MB at this size. */
const MAX_JACOBIAN_ENTRIES = 50_000_000;

export function readStart(name: string, values: ArrayLike<number>): Float64Array {
  const start = finiteVector(name, values, 1);
  checkLimit(`the length of ${name}`, start.length, MAX_VARIABLES);
  return start;
}

export class Problem {
  evaluations = 0;
  readonly box: Box;
  readonly tolerance: Tolerance;
  readonly maxIterations: number;
  readonly differences: Columns;
  readonly start: Point;
  private readonly loss: Loss;
  private readonly lossScale: number;

  /**
   * @param F Gives a new vector each time, and may change its argument.
   * @param name What a message calls F at the start.
   * @param magnitude The norm of any data that F subtracts, which sets its rounding.
   */
  constructor(
    private readonly F: (x: Float64Array) => Float64Array,
    name: string,
    x0: Float64Array,
    options: FitOptions,
    readonly jacobian?: (x: Float64Array) => Float64Array[],
    readonly magnitude = 0,
  ) {
    this.tolerance = readTolerance(options, 1e-10);
    const { loss = 'squares', lossScale = 1, maxIterations = 2000 } = options;
    this.loss = checkChoice('loss', loss, LOSSES);
    this.lossScale = checkPositive('lossScale', lossScale);
    this.maxIterations = checkSize('maxIterations', maxIterations, 0, Number.MAX_SAFE_INTEGER);
    this.box = readBox(options, x0.length);
    this.start = this.at(x0);
    checkEntries(name, this.start.raw);
    checkLimit('the number of residuals times parameters', this.start.raw.length * x0.length, MAX_JACOBIAN_ENTRIES);
    this.differences = new Columns((x) => this.sample(x), this.box, this.start.x);
  }

  /** The point of the box nearest to x, which it takes over. */
  at(x: Float64Array): Point {
    const raw = this.sample(clamp(this.box, x).slice());
    const { loss, lossScale } = this;
    const residual = loss === 'squares' ? raw : raw.map((r) => r * lossFactor(loss, Math.abs(r) / lossScale));
    const size = euclideanNorm(residual);
    return { x, raw, residual, size: Number.isNaN(size) ? Infinity : size };
  }

  /** The columns of the residual's Jacobian. Differences have the given order. */
  columnsAt({ x, raw }: Point, order: number, mustWalk = false): Float64Array[] {
    const columns =
      this.jacobian?.(x.slice()) ?? Array.from(x, (_, j) => this.differences.at(x, raw, j, order, mustWalk));
    const { loss, lossScale } = this;
    if (loss === 'squares') return columns;
    const slopes = raw.map((r) => lossSlope(loss, Math.abs(r) / lossScale));
    for (const column of columns) for (let i = 0; i < column.length; i++) column[i] *= slopes[i];
    return columns;
  }

  private sample(x: Float64Array): Float64Array {
    if (!allFinite(x)) return this.start.raw.map(() => NaN);
    this.evaluations++;
    return this.F(x);
  }
}
