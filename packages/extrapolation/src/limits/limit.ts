/**
 * The limit of a function, from its values on steps that shrink geometrically. Richardson extrapolation serves an
 * expansion in whole powers of the step, Wynn's algorithm any other powers and logarithms, and the bare values a
 * function that is squeezed while it oscillates.
 */
import { counted, maxAbs, readTolerance, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import { checkChoice, checkFinite, checkNumber } from '@abscissa/linalg/internal';
import { Convergence } from '../sequences/convergence.js';
import { RemainderTable } from '../sequences/remainder-table.js';
import { GeometricLimit } from './geometric.js';

export interface LimitOptions extends ToleranceOptions {
  /** 1 to come from above, the default, or −1 from below. An infinite x0 has only one side. */
  direction?: 1 | -1;
}

/** Neither is near a round number, with which periodic functions alias. */
const FIRST_STEP = 0.8743;
const STEP_RATIO = 1.87;
const MAX_STEPS = 160;
/** Steps without a gain, after which cancellation in f is taken to have won. */
const PATIENCE = 5;
/** A relative error that chance agreement does not reach. */
const RESOLVED = 1e-5;
const SPREAD_WINDOW = 12;

class Approach {
  readonly values: number[] = [];
  private readonly table = new RemainderTable('power', 10);
  private readonly whole = new Convergence();
  private readonly general = new GeometricLimit();
  private readonly squeezed = new Convergence();

  /** Takes the next value, and returns the best of the three extrapolations. */
  push(step: number, value: number): Convergence {
    this.values.push(value);
    this.general.push(value);
    this.whole.push(this.table.push(step, value, step));
    if (this.values.length >= 2 * SPREAD_WINDOW) {
      const offsets = this.values.slice(-2 * SPREAD_WINDOW).map((entry) => entry - value);
      const [earlier, later] = [maxAbs(offsets, 0, SPREAD_WINDOW), maxAbs(offsets, SPREAD_WINDOW)];
      if (later <= earlier / 8) this.squeezed.push({ value, noise: later + Number.EPSILON * Math.abs(value) });
    }
    return [this.general.convergence, this.squeezed].reduce((a, b) => (b.error < a.error ? b : a), this.whole);
  }

  /** What the error is measured against: the limit, or for a limit of zero the first values. */
  size({ value, error }: Convergence): number {
    return Math.abs(value) > 4 * error
      ? Math.abs(value)
      : Math.min(maxAbs(this.values.slice(0, 3)), maxAbs(this.values.slice(3, 6))) || maxAbs(this.values);
  }

  /** Whether f has moved by far more than the error. tanh(x − 100) has not, early on its way to infinity. */
  hasTravelled({ value, error }: Convergence): boolean {
    return this.distance(value, 0, 3) > 1000 * error + 1e-9 * Math.abs(value);
  }

  /** Whether the bare values are still closing in, so that cancellation has not yet set in. */
  isClosingIn(): boolean {
    const value = this.values[this.values.length - 1];
    return this.distance(value, -4) < this.distance(value, -8, -4) / 2;
  }

  private distance(value: number, from: number, to?: number): number {
    return maxAbs(this.values.slice(from, to).map((entry) => entry - value));
  }
}

/**
 * The one-sided limit of f at x0, which may be infinite. f is not evaluated at x0. Where there is no finite limit,
 * the result has not converged.
 * @example limit((x) => (1 + 1 / x) ** x, Infinity).value // 2.71828182845
 */
export function limit(f: (x: number) => number, x0: number, options: LimitOptions = {}): Estimate {
  const sample = counted('f', f);
  checkNumber('x0', x0);
  const tolerance = readTolerance(options, 1e-8);
  const { direction = 1 } = options;
  checkChoice('direction', direction, [1, -1]);

  const scale = Math.max(Math.abs(x0), 1);
  let approach = new Approach();
  let result = { value: NaN, error: Infinity, converged: false };
  let fault: [point: number, value: number] | undefined;
  for (let k = 0, step = FIRST_STEP; k < MAX_STEPS; k++, step /= STEP_RATIO) {
    const x = Number.isFinite(x0) ? x0 + direction * step * scale : Math.sign(x0) / step;
    if (Number.isFinite(x0) && step * scale < 8 * Number.EPSILON * Math.abs(x0)) break;
    const value = sample(x);
    if (!Number.isFinite(value)) {
      // Either f is not defined this far from x0, or it has overflowed on the way there.
      if (result.converged) break;
      fault = [x, value];
      if (approach.values.length > 0) approach = new Approach();
      continue;
    }
    const best = approach.push(Number.isFinite(x0) ? Math.abs(x - x0) : step, value);
    const size = approach.size(best);
    const isResolved = best.error <= RESOLVED * size;
    const hasEstimate = best.error < Infinity && approach.values.length >= 6;
    result = {
      value: hasEstimate ? best.value : value,
      error: hasEstimate ? best.error : Infinity,
      converged: hasEstimate && tolerance.accepts(best.error, size),
    };
    if (!hasEstimate || !isResolved || !approach.hasTravelled(best)) continue;
    if (best.stalled > 0 && tolerance.suffices(best.error, best.value)) break;
    if (best.stalled >= PATIENCE && (result.converged || !approach.isClosingIn())) break;
  }
  if (fault && Number.isNaN(result.value) && Number.isNaN(fault[1])) checkFinite(`f(${fault[0]})`, fault[1]);
  return { value: result.value, error: result.error, evaluations: sample.evaluations, converged: result.converged };
}
