/** Calls an integrand, counts the calls, and decides what a value that is not finite means. */
import { refuse } from '@abscissa/linalg/internal';
import type { Budget, Integrand } from '../support/goal.js';

/** Below this share of its peak, an integrand has died out, and a NaN beyond is taken for 0·∞ or ∞/∞. */
const DEAD = 1e-30;
const BORDER_STEPS = 64;

/** A bound on the spacing of the doubles at x, at most twice too large. */
export function ulp(x: number): number {
  return Math.max(Number.EPSILON * Math.abs(x), Number.MIN_VALUE);
}

export function midpoint(a: number, b: number): number {
  return a / 2 + b / 2;
}

/** The largest sample of an integrand so far, which the pieces of its range share. */
export class Peak {
  height = 0;
  at = NaN;
  /** The integrand has died out before these points and is not finite beyond them. */
  deadBelow = -Infinity;
  deadAbove = Infinity;
}

export class Sampler {
  constructor(
    private readonly f: Integrand,
    readonly budget: Budget,
    /** Evaluations of the caller's function in one call of f. */
    readonly cost: number,
    readonly peak: Peak,
  ) {}

  canAfford(calls: number): boolean {
    return this.budget.left >= calls * this.cost;
  }

  /** f(x) as it comes, or NaN if the budget is spent. */
  peek(x: number): number {
    const { budget, peak, f } = this;
    if (budget.left < this.cost) return NaN;
    budget.used += this.cost;
    const y = f(x);
    if (typeof y !== 'number') refuse(`f(${x})`, y, 'a number');
    if (Math.abs(y) > peak.height && Math.abs(y) < Infinity) {
      peak.height = Math.abs(y);
      peak.at = x;
    }
    return y;
  }

  /** A finite value for a node. `inward` is a point on the side to which the node may be moved. */
  value(x: number, inward: number): number {
    const y = this.peek(x);
    return Number.isFinite(y) ? y : this.replacement(x, y, inward);
  }

  private replacement(x: number, y: number, inward: number): number {
    const { peak } = this;
    if (x >= peak.deadAbove || x <= peak.deadBelow) return 0;
    const beside = this.peek(x + (inward < x ? -1 : 1) * Math.max(ulp(x), ulp(inward - x)));
    if (Number.isFinite(beside)) return beside;
    if (peak.height > 0 && Number.isNaN(y) && this.diesOutBefore(x)) return 0;
    if (!this.canAfford(1)) return NaN;
    return refuse(`the integrand at ${x}`, y, 'finite', 'NOT_FINITE');
  }

  /** Finds where the finite values end on the way from the peak to x, and looks just short of there. */
  private diesOutBefore(x: number): boolean {
    const { peak } = this;
    const from = peak.at;
    let [good, bad] = [Math.log(ulp(from)), Math.log(Math.abs(x - from))];
    const at = (logDistance: number): number => from + Math.sign(x - from) * Math.exp(logDistance);
    for (let step = 0; step < BORDER_STEPS && bad - good > 1e-5; step++) {
      const middle = midpoint(good, bad);
      if (Number.isFinite(this.peek(at(middle)))) good = middle;
      else bad = middle;
    }
    if (!(Math.abs(this.peek(at(good - 1e-3))) <= DEAD * peak.height)) return false;
    if (x > from) peak.deadAbove = at(good);
    else peak.deadBelow = at(good);
    return true;
  }
}

/** The samples of a look go this near an end, in units of 1 or of half the range if that is smaller, as a ladder's do. */
export const NEAREST = 2.8e-17;

export function callChecked(f: Integrand, x: number): number {
  const y = f(x);
  return typeof y === 'number' ? y : refuse(`f(${x})`, y, 'a number');
}
