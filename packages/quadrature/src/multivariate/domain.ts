/** A box whose sides may be infinite, and the integrand as seen from a finite box of new variables. */
import { checkArray, checkFunction, checkLength, checkLimit, refuse } from '@abscissa/linalg/internal';
import { checkEnd } from '../support/goal.js';

/** A function of several variables. The array is reused from call to call, so it must not be kept. */
export type MultivariateIntegrand = (x: Float64Array) => number;

/** A value that is not finite is tried again at this relative distance, in case it was an isolated one. */
const NUDGE = 2 ** -44;

export class Domain {
  readonly dimension: number;
  /** The box of the new variables. */
  readonly lo: Float64Array;
  readonly hi: Float64Array;
  /** 1 or −1 by the order of the limits, and 0 if the box is empty. */
  readonly sign: number = 1;
  evaluations = 0;
  /** The extremes of the finite values that `value` has given. */
  least = Infinity;
  most = -Infinity;
  /** For each infinite axis, its finite end, or 0 if it has none. NaN for a finite axis. */
  private readonly anchors: Float64Array;
  private readonly x: Float64Array;

  constructor(
    private readonly f: MultivariateIntegrand,
    lower: ArrayLike<number>,
    upper: ArrayLike<number>,
    maxDimension: number,
  ) {
    checkFunction('f', f);
    this.dimension = checkArray('lower', lower, 1).length;
    checkLength('upper', upper, this.dimension);
    checkLimit('the number of variables', this.dimension, maxDimension);
    [this.lo, this.hi, this.anchors, this.x] = [0, 0, NaN, 0].map((fill) =>
      new Float64Array(this.dimension).fill(fill),
    );
    for (let i = 0; i < this.dimension; i++) {
      const [a, b] = [checkEnd(`lower[${i}]`, lower[i]), checkEnd(`upper[${i}]`, upper[i])];
      const [lo, hi] = [Math.min(a, b), Math.max(a, b)];
      this.sign *= a === b ? 0 : Math.sign(b - a);
      if (lo > -Infinity && hi < Infinity) {
        [this.lo[i], this.hi[i]] = [lo, hi];
      } else {
        this.anchors[i] = lo > -Infinity ? lo : hi < Infinity ? hi : 0;
        [this.lo[i], this.hi[i]] = [lo > -Infinity ? 0 : -1, hi < Infinity ? 0 : 1];
      }
    }
  }

  /** The integrand as it comes, with x = anchor + t/(1 − t²) on each infinite axis. */
  peek(t: Float64Array): number {
    const { x, anchors, f } = this;
    let jacobian = 1;
    for (let i = 0; i < x.length; i++) {
      if (Number.isNaN(anchors[i])) {
        x[i] = t[i];
      } else {
        const stretch = 1 / ((1 - t[i]) * (1 + t[i]));
        x[i] = anchors[i] + t[i] * stretch;
        jacobian *= (1 + t[i] * t[i]) * stretch * stretch;
      }
    }
    this.evaluations++;
    const y = f(x);
    if (typeof y !== 'number') refuse('the value of f', y, 'a number');
    return y === 0 ? 0 : y * jacobian;
  }

  /** A finite value of the integrand. */
  value(t: Float64Array): number {
    let y = this.peek(t);
    if (!Number.isFinite(y)) y = this.replacement(t, y);
    this.least = Math.min(this.least, y);
    this.most = Math.max(this.most, y);
    return y;
  }

  private replacement(t: Float64Array, y: number): number {
    // Each variable moves by a different amount, to leave a diagonal too.
    const moved = t.map((entry, i) => {
      const step = (NUDGE * (Math.abs(entry) || this.hi[i] - this.lo[i])) / (i + 1);
      return entry + step < this.hi[i] ? entry + step : entry - step;
    });
    const beside = this.peek(moved);
    return Number.isFinite(beside)
      ? beside
      : refuse(`the integrand at (${this.x.slice(0, 8).join(', ')})`, y, 'finite', 'NOT_FINITE');
  }
}
