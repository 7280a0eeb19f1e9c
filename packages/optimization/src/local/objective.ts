/** What the minimizers share: the function with its derivatives, and the result. */
import type { Matrix } from '@abscissa/linalg';
import { allFinite, type Tolerance } from '@abscissa/linalg/internal';
import { type Box, clamp } from '../support/box.js';

/** What a minimizer returns. */
export interface Minimum<Location = Float64Array> {
  /** The best point found, also when the search did not converge. */
  x: Location;
  /** f there. */
  value: number;
  /** How many times f was evaluated. */
  evaluations: number;
  /** Whether x is a minimum to the tolerance. A stall, a pole or a run along an asymptote is not. */
  converged: boolean;
}

export interface Sample {
  x: Float64Array;
  value: number;
}

/** How differences are taken: to one side, to both, or with steps that each variable finds for itself. */
export type Care = 'forward' | 'central' | 'adaptive';

/** The function to minimize. None of these may change or keep its argument. */
export interface Landscape {
  value(x: Float64Array): number;
  gradient(at: Sample, care: Care, scales: Float64Array): Float64Array;
  /** Whether the gradient is the user's own, so that `care` makes no difference. */
  isExact: boolean;
  hessian?(x: Float64Array): Matrix;
  /** For each variable, a length over which it changes the function about as much as the others do over theirs. */
  scalesAt(at: Sample): Float64Array;
}

export interface Settings {
  method: 'bfgs' | 'l-bfgs' | 'newton' | 'nelder-mead';
  tolerance: Tolerance;
  /** How many are left. */
  iterations: number;
  /** A variable that goes to zero has no relative error, so it is measured against these. */
  floors: Float64Array;
}

/** A variable that has grown this much is on its way to infinity. */
const RUNAWAY = 1e100;
/** In scales. */
const LONG_WAY = 1e3;
const LEAST_SPAN = 1e-8;

/** A landscape within a box, during one search. */
export class Objective {
  isStopped = false;
  scales: Float64Array;
  private known?: { x: Float64Array; care: Care; gradient: Float64Array };

  constructor(
    readonly landscape: Landscape,
    readonly box: Box,
    readonly settings: Settings,
    readonly start: Float64Array,
  ) {
    this.scales = settings.floors;
  }

  /** f at the point of the box nearest to x, which it takes over. NaN is read as +∞: outside the domain. */
  at(x: Float64Array): Sample {
    const value = allFinite(clamp(this.box, x)) ? this.landscape.value(x) : NaN;
    return { x, value: Number.isNaN(value) ? Infinity : value };
  }

  /** Measures the scales at a point. A gradient whose steps suited very different ones is forgotten. */
  rescale(at: Sample): void {
    const scales = this.landscape.scalesAt(at);
    if (!this.landscape.isExact && scales.some((scale, j) => Math.abs(Math.log10(scale / this.scales[j])) > 1.5))
      this.known = undefined;
    this.scales = scales;
  }

  /** The care that a descent from x begins with: the most that has been taken there. */
  careAt(x: Float64Array): Care {
    return this.landscape.isExact ? 'adaptive' : this.known?.x === x ? this.known.care : 'forward';
  }

  gradient(at: Sample, care: Care): Float64Array {
    if (this.known?.x !== at.x || this.known.care !== care)
      this.known = {
        x: at.x,
        care,
        gradient: this.landscape.gradient({ x: at.x, value: at.value }, care, this.scales),
      };
    return this.known.gradient;
  }

  /** The rounding error of a value, taken to be a sum with a term for each variable. */
  roundingOf(value: number): number {
    return 2 * Number.EPSILON * Math.abs(value) * Math.sqrt(this.start.length);
  }

  /** The size against which variable j is measured at x. */
  sizeOf(x: Float64Array, j: number): number {
    return Math.max(Math.abs(x[j]), this.settings.floors[j]);
  }

  /** The same, but no more than a long way for a variable that is mostly offset, and never lost in its rounding. */
  spanOf(x: Float64Array, j: number): number {
    return Math.max(Math.min(this.sizeOf(x, j), LONG_WAY * this.scales[j]), LEAST_SPAN * Math.abs(x[j]));
  }

  /** Whether the move between two points is too small to matter. */
  isNegligible(from: Float64Array, to: Float64Array): boolean {
    const { tolerance, floors } = this.settings;
    for (let j = 0; j < from.length; j++) {
      const size = Math.max(Math.abs(from[j]), 1e-3 * Math.min(floors[j], this.scales[j]));
      if (!tolerance.accepts(Math.abs(to[j] - from[j]), Math.min(size, LONG_WAY * this.scales[j]))) return false;
    }
    return true;
  }

  /** Counts an iteration, and says whether it is allowed. */
  mayContinue({ x, value }: Sample): boolean {
    this.isStopped ||= this.settings.iterations-- <= 0 || value === -Infinity;
    for (let j = 0; j < x.length; j++) this.isStopped ||= Math.abs(x[j]) > RUNAWAY * (1 + Math.abs(this.start[j]));
    return !this.isStopped;
  }
}
