/**
 * A region whose sides may be infinite or depend on the variables before them, and the integrand as seen from a finite
 * box of new variables.
 */
import { checkArray, checkFunction, checkLength, checkLimit, refuse } from '@abscissa/linalg/internal';
import { checkEnd } from '../support/goal.js';

/** A function of several variables. The array is reused from call to call, so it must not be kept. */
export type MultivariateIntegrand = (x: Float64Array) => number;

/** A limit of one variable: a number, which may be infinite, or a finite function of the variables before it. */
export type Limit = number | ((before: Float64Array) => number);

interface Axis {
  lower: Limit;
  upper: Limit;
  /** The variables before this one, where a limit needs them. */
  before: Float64Array;
  /** 'fixed' is its own new variable. 'finite' is mapped from [−1, 1], and 'infinite' is an offset from its finite end or from 0. */
  kind: 'fixed' | 'finite' | 'infinite';
  /** Whether a later limit may depend on it. Such limits often have a square root at its ends, which a sine takes out. */
  isGraded: boolean;
}

/** An offset on an infinite axis is centre + scale·t/(1 − t²). */
export interface Frame {
  centre: Float64Array;
  scale: Float64Array;
}

/** A value that is not finite is tried again at this relative distance, in case it was an isolated one. */
const NUDGE = 2 ** -44;

export class Domain {
  readonly dimension: number;
  /** The box of the new variables. */
  readonly lo: Float64Array;
  readonly hi: Float64Array;
  readonly isInfinite: boolean[] = [];
  /** 1 or −1 by the order of the limits, and 0 if the box is empty. */
  readonly sign: number = 1;
  frame: Frame;
  evaluations = 0;
  /** The extremes of the finite values that `value` has given. */
  least = Infinity;
  most = -Infinity;
  private readonly axes: Axis[] = [];
  private readonly x: Float64Array;
  private readonly offsets: Float64Array;

  constructor(
    private readonly f: MultivariateIntegrand,
    lower: ArrayLike<Limit>,
    upper: ArrayLike<Limit>,
    maxDimension: number,
  ) {
    checkFunction('f', f);
    this.dimension = checkArray('lower', lower, 1).length;
    checkLength('upper', upper, this.dimension);
    checkLimit('the number of variables', this.dimension, maxDimension);
    const filled = (value: number): Float64Array => new Float64Array(this.dimension).fill(value);
    [this.lo, this.hi, this.x, this.offsets] = [-1, 1, 0, 0].map(filled);
    this.frame = { centre: filled(0), scale: filled(1) };
    let lastCurved = this.dimension - 1;
    while (lastCurved > 0 && typeof lower[lastCurved] !== 'function' && typeof upper[lastCurved] !== 'function')
      lastCurved--;
    for (let i = 0; i < this.dimension; i++) {
      const read = (name: string, limit: Limit): number =>
        typeof limit === 'function' && i > 0 ? NaN : checkEnd(`${name}[${i}]`, limit as number);
      const [a, b] = [read('lower', lower[i]), read('upper', upper[i])];
      const isInfinite = Math.abs(a) === Infinity || Math.abs(b) === Infinity;
      const kind = isInfinite ? 'infinite' : i < lastCurved || Number.isNaN(a + b) ? 'finite' : 'fixed';
      this.axes.push({
        lower: lower[i],
        upper: upper[i],
        before: Number.isNaN(a - b) ? this.x.subarray(0, i) : this.x,
        kind,
        isGraded: i < lastCurved,
      });
      this.isInfinite.push(isInfinite);
      if (a === b) this.sign = 0;
      else if (kind !== 'finite') this.sign *= Math.sign((b || 0) - (a || 0));
      if (kind === 'fixed') [this.lo[i], this.hi[i]] = [Math.min(a, b), Math.max(a, b)];
      if (isInfinite)
        [this.lo[i], this.hi[i]] = [
          a === -Infinity || b === -Infinity ? -1 : 0,
          a === Infinity || b === Infinity ? 1 : 0,
        ];
    }
  }

  private limitOf(name: 'lower' | 'upper', i: number): number {
    const { [name]: limit, before } = this.axes[i];
    if (typeof limit === 'number') return limit;
    const value = limit(before);
    if (Number.isFinite(value)) return value;
    return refuse(
      `${name}[${i}] at (${before.join(', ')})`,
      value,
      'a finite number',
      typeof value === 'number' ? 'NOT_FINITE' : undefined,
    );
  }

  /** The integrand where each infinite axis has the given offset, and each other its new variable. */
  atOffsets(offsets: Float64Array): number {
    const { x, axes, f } = this;
    let jacobian = 1;
    for (let i = 0; i < x.length; i++) {
      const { kind, isGraded } = axes[i];
      x[i] = offsets[i];
      if (kind === 'fixed') continue;
      const [a, b] = [this.limitOf('lower', i), this.limitOf('upper', i)];
      if (kind === 'infinite') {
        x[i] += Number.isFinite(a) ? a : Number.isFinite(b) ? b : 0;
        continue;
      }
      // From the nearer end, so that x neither passes it nor loses its distance from it.
      const gap = 1 - Math.abs(offsets[i]);
      const share = isGraded ? Math.sin((Math.PI / 4) * gap) ** 2 : gap / 2;
      x[i] = offsets[i] < 0 ? a + (b - a) * share : b - (b - a) * share;
      jacobian *= (b - a) * (isGraded ? (Math.PI / 4) * Math.sin((Math.PI / 2) * gap) : 0.5);
    }
    this.evaluations++;
    const y = f(x);
    if (typeof y !== 'number') refuse('the value of f', y, 'a number');
    return y === 0 || jacobian === 0 ? 0 : y * jacobian;
  }

  /** The integrand as it comes, at a point of the box. */
  peek(t: Float64Array): number {
    const { offsets, isInfinite } = this;
    const { centre, scale } = this.frame;
    let jacobian = 1;
    for (let i = 0; i < t.length; i++) {
      offsets[i] = t[i];
      if (!isInfinite[i]) continue;
      const stretch = 1 / ((1 - t[i]) * (1 + t[i]));
      offsets[i] = centre[i] + scale[i] * t[i] * stretch;
      jacobian *= scale[i] * (1 + t[i] * t[i]) * stretch * stretch;
    }
    const y = this.atOffsets(offsets);
    return y === 0 ? 0 : y * jacobian;
  }

  /** The point of the box that has these offsets. */
  pointAt(offsets: Float64Array): Float64Array {
    return offsets.map((offset, i) => {
      const u = (offset - this.frame.centre[i]) / this.frame.scale[i];
      return this.isInfinite[i] ? u / (0.5 + Math.hypot(0.5, u)) : offset;
    });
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
