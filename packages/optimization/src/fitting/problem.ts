/** A nonlinear least-squares problem as its core sees it: the residuals and their slopes, under the loss. */
import { allFinite, euclideanNorm, type Int } from '@abscissa/linalg/internal';
import { type Box, clamp } from '../support/box.js';
import { Columns, type VectorFunction } from '../support/columns.js';
import { LinearModel } from '../support/linear-model.js';
import type { DenseHost } from '../support/triangle.js';
import { stepInto } from '../support/vectors.js';

export interface Settings {
  box: Box;
  /** The start, and F there. */
  x: Float64Array;
  raw: Float64Array;
  rtol: number;
  atol: number;
  /** Whether the caller left `rtol` to us. */
  isAutomatic: boolean;
  maxIterations: number;
  hasJacobian: boolean;
  /** Whether the loss is another than the square. */
  isRobust: boolean;
  /** The norm of any data that F subtracts, which sets its rounding. */
  magnitude: number;
}

export interface FitHost {
  evaluate(x: Float64Array, raw: Float64Array): void;
  differentiate(x: Float64Array, columns: Float64Array[]): void;
  /** Fills in the residuals whose sum of squares is the loss. */
  soften(raw: Float64Array, residual: Float64Array): void;
  /** Turns the columns of F into those of these residuals. */
  softenColumns(raw: Float64Array, columns: Float64Array[]): void;
}

export class Point {
  readonly x: Float64Array;
  readonly raw: Float64Array;
  /** Under the loss. */
  readonly residual: Float64Array;
  /** Its norm; Infinity outside the domain. */
  size = Infinity;

  constructor({ x, raw, isRobust }: Settings) {
    const own = raw.slice();
    this.x = x.slice();
    this.raw = own;
    this.residual = isRobust ? raw.slice() : own;
  }

  copy(other: Point): void {
    this.x.set(other.x);
    this.raw.set(other.raw);
    this.residual.set(other.residual);
    this.size = other.size;
  }
}

class Residuals implements VectorFunction {
  constructor(private readonly host: FitHost) {}

  sample(x: Float64Array, values: Float64Array): void {
    if (allFinite(x)) this.host.evaluate(x, values);
    else values.fill(NaN);
  }
}

export class Problem {
  readonly box: Box;
  readonly start: Point;
  /** Where `tryStep` went. */
  readonly trial: Point;
  readonly differences: Columns;
  /** Each user loads it anew. */
  readonly model: LinearModel;
  private readonly F: Residuals;

  constructor(
    readonly settings: Settings,
    private readonly host: FitHost,
    dense: DenseHost,
  ) {
    const { box, x, raw } = settings;
    const F = new Residuals(host);
    this.box = box;
    this.F = F;
    this.start = new Point(settings);
    this.trial = new Point(settings);
    this.differences = new Columns(F, box, x, raw.length);
    this.model = new LinearModel(x.length, raw.length, dense);
    this.measure(this.start);
  }

  private measure(point: Point): void {
    if (this.settings.isRobust) this.host.soften(point.raw, point.residual);
    const size = euclideanNorm(point.residual);
    point.size = Number.isNaN(size) ? Infinity : size;
  }

  /** The point of the box nearest to x + length·direction. It is good until the next. */
  tryStep(x: Float64Array, length: number, direction: Float64Array): Point {
    const { trial } = this;
    this.F.sample(clamp(this.box, stepInto(x, length, direction, trial.x)), trial.raw);
    this.measure(trial);
    return trial;
  }

  /** Fills in the columns of the residual's Jacobian. Differences have the given order. */
  findColumns({ x, raw }: Point, order: Int, mustWalk: boolean, columns: Float64Array[]): void {
    if (this.settings.hasJacobian) this.host.differentiate(x, columns);
    else for (let j = 0; j < x.length; j++) this.differences.at(x, raw, j, order, mustWalk, columns[j]);
    if (this.settings.isRobust) this.host.softenColumns(raw, columns);
  }
}
