/** A nonlinear least-squares problem as the caller posed it. It checks the options, and calls their functions for the core. */
import {
  checkChoice,
  checkEntries,
  checkLimit,
  checkPositive,
  checkSize,
  lazyCore,
  readTolerance,
} from '@abscissa/linalg/internal';
import { compiled } from '../generated/fit.js';
import { clamp, readBox } from '../support/box.js';
import { BY_LINALG } from '../support/factorizations.js';
import { descend, estimate, type Solution, solve } from './fit.core.js';
import { LOSSES, type Loss, lossFactor, lossSlope } from './loss.js';
import type { FitOptions } from './options.js';
import type { FitHost, Settings } from './problem.js';
import type { Uncertainty } from './uncertainty.js';

/** The Jacobian is dense, and 400 MB at this size. */
const MAX_JACOBIAN_ENTRIES = 50_000_000;
/** Beside the Jacobian, the core holds fewer than so many vectors of residuals, and square matrices. */
const VECTORS = 30;
const MATRICES = 8;

const SOURCE = { descend, estimate, solve };
const withCore = /* @__PURE__ */ lazyCore(compiled, SOURCE);

/** The caller's functions. They may change x. */
export interface Functions {
  /** The residuals, in `out` if there is one. */
  residuals(x: Float64Array, out?: Float64Array): Float64Array;
  jacobian?(x: Float64Array, columns: Float64Array[]): void;
}

function copyOf({ x, raw, converged, noise, lengths }: Solution): Solution {
  return { x: x.slice(), raw: raw.slice(), converged, noise, lengths: lengths.slice() };
}

export class Task implements FitHost {
  evaluations = 1;
  readonly settings: Settings;
  private readonly loss: Loss;
  private readonly lossScale: number;

  /**
   * @param name What a message calls the residuals at the start.
   * @param x0 The start, which it takes over.
   * @param magnitude The norm of any data that the residuals subtract.
   */
  constructor(
    private readonly functions: Functions,
    name: string,
    x0: Float64Array,
    options: FitOptions,
    magnitude = 0,
  ) {
    const { rtol, atol, automatic: isAutomatic } = readTolerance(options, 1e-10);
    const { loss = 'squares', lossScale = 1, maxIterations = 2000 } = options;
    this.loss = checkChoice('loss', loss, LOSSES);
    this.lossScale = checkPositive('lossScale', lossScale);
    checkSize('maxIterations', maxIterations, 0, Number.MAX_SAFE_INTEGER);
    const box = readBox(options, x0.length);
    const x = clamp(box, x0);
    const raw = functions.residuals(x.slice());
    checkEntries(name, raw);
    checkLimit('the number of residuals times parameters', raw.length * x.length, MAX_JACOBIAN_ENTRIES);
    const hasJacobian = functions.jacobian !== undefined;
    const isRobust = loss !== 'squares';
    this.settings = { box, x, raw, rtol, atol, isAutomatic, maxIterations, hasJacobian, isRobust, magnitude };
  }

  evaluate(x: Float64Array, raw: Float64Array): void {
    this.evaluations++;
    this.functions.residuals(x.slice(), raw);
  }

  differentiate(x: Float64Array, columns: Float64Array[]): void {
    this.functions.jacobian?.(x.slice(), columns);
  }

  soften(raw: Float64Array, residual: Float64Array): void {
    const { loss, lossScale } = this;
    for (let i = 0; i < raw.length; i++) residual[i] = raw[i] * lossFactor(loss, Math.abs(raw[i]) / lossScale);
  }

  softenColumns(raw: Float64Array, columns: Float64Array[]): void {
    const slopes = raw.map((r) => lossSlope(this.loss, Math.abs(r) / this.lossScale));
    for (const column of columns) for (let i = 0; i < column.length; i++) column[i] *= slopes[i];
  }

  private run<Result>(work: (core: typeof SOURCE) => Result): Result {
    const n = this.settings.x.length;
    return withCore((n + VECTORS) * this.settings.raw.length + MATRICES * n * n, work);
  }

  descend(): Float64Array {
    return this.run((core) => core.descend(this.settings, this, BY_LINALG).slice());
  }

  solve(): Solution {
    return this.run((core) => copyOf(core.solve(this.settings, this, BY_LINALG)));
  }

  /** With `areErrorsKnown` the residuals have variance 1. */
  estimate(areErrorsKnown: boolean): Solution & Uncertainty {
    return this.run((core) => {
      const { solution, uncertainty } = core.estimate(this.settings, this, BY_LINALG, areErrorsKnown);
      const { norms, axes, blind, deviation } = uncertainty.sight;
      const copies = (vectors: Float64Array[]): Float64Array[] => vectors.map((vector) => vector.slice());
      return {
        ...copyOf(solution),
        sight: { norms: norms.slice(), axes: copies(axes), blind: copies(blind), deviation },
        standardErrors: uncertainty.standardErrors.slice(),
        covariance: uncertainty.covariance.slice(),
      };
    });
  }
}
