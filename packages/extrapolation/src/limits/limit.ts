/**
 * The limit of a function, from its values on steps that shrink geometrically. Richardson extrapolation serves an
 * expansion in whole powers of the step, Wynn's algorithm any other powers and logarithms, and the bare values a
 * function that is squeezed while it oscillates.
 */
import { counted, maxAbs, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import { checkChoice, checkFinite, checkNumber, readTolerance } from '@abscissa/linalg/internal';
import { Convergence } from '../sequences/convergence.js';
import { RemainderTable } from '../sequences/remainder-table.js';
import { GeometricLimit, SLOW_RATIO } from './geometric.js';
import { roughness } from './roughness.js';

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
/** An error this far below the last move of f shows that the extrapolation fits the way in which f moves. */
const EXPLAINED = 1e-4;
/** The most that an extrapolation is taken to magnify the noise in f. */
const MAX_MAGNIFICATION = 1000;
const MAX_NOISE_PROBES = 12;

class Approach {
  readonly values: number[] = [];
  /** Each extrapolation that was its method's best so far, with the last step that it rests on. */
  private readonly history: { value: number; error: number; magnification: number; step: number }[] = [];
  private readonly table = new RemainderTable('power', 10);
  private readonly whole = new Convergence();
  private readonly general = new GeometricLimit();
  private readonly squeezed = new Convergence();

  /** Takes the next value, and returns the best of the three extrapolations. */
  push(step: number, value: number): Convergence {
    this.values.push(value);
    const methods = [this.whole, this.general.convergence, this.squeezed];
    const before = methods.map((method) => method.value);
    this.general.push(value);
    this.whole.push(this.table.push(step, value, step));
    if (this.values.length >= 2 * SPREAD_WINDOW) {
      const offsets = this.values.slice(-2 * SPREAD_WINDOW).map((entry) => entry - value);
      const [earlier, later] = [maxAbs(offsets, 0, SPREAD_WINDOW), maxAbs(offsets, SPREAD_WINDOW)];
      if (later <= earlier / 8) this.squeezed.push({ value, noise: later + Number.EPSILON * Math.abs(value) });
    }
    methods.forEach((method, k) => {
      if (method.error === Infinity || (method.value === before[k] && method.stalled > 0)) return;
      const magnification = Math.min(MAX_MAGNIFICATION, method.noise / (Number.EPSILON * Math.abs(value)) || 1);
      this.history.push({ value: method.value, error: method.error, magnification, step });
    });
    return methods.reduce((a, b) => (b.error < a.error ? b : a));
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

  /**
   * The error of `best`, with cancellation inside f counted. The tables count only the rounding of the values, and
   * noisier ones can agree by chance. The noise grows on the way in, so an earlier extrapolation may give the bound.
   */
  errorWithNoise(best: Convergence, noiseAt: (step: number) => number): number {
    const bounds = this.history
      .map((entry) => ({ ...entry, error: Math.max(best.error, entry.error + Math.abs(entry.value - best.value)) }))
      .sort((a, b) => a.error - b.error);
    let least = Infinity;
    for (const { error, magnification, step } of bounds.slice(0, MAX_NOISE_PROBES)) {
      if (error < least / 2) least = Math.min(least, error + magnification * noiseAt(step));
    }
    return least;
  }

  /** Whether the later values all move one way, as neither noise nor oscillation does. */
  isDrifting(): boolean {
    const later = this.values.slice(this.values.length >> 1);
    const sign = Math.sign(later[1] - later[0]);
    return later.every((entry, k) => k === 0 || sign * (entry - later[k - 1]) > 0);
  }

  /** Whether the moves shrink ever more slowly, as those of 1/log x do, and the extrapolation has not explained them. */
  isCreeping({ error }: Convergence): boolean {
    const [a, b, c, d] = this.values.slice(-4);
    const [earlier, later] = [(c - b) / (b - a), (d - c) / (c - b)];
    return later > earlier && later > SLOW_RATIO && later < 1 && error > EXPLAINED * Math.abs(d - c);
  }

  /** How far the limit may be from `value` by the bare values alone, even if they creep like a power of 1/log x. */
  reach(value: number): number {
    const n = this.values.length;
    const [early, middle, late] = [n >> 2, n >> 1, n].map((count) => this.values[count - 1]);
    const ratio = Math.abs((late - middle) / (middle - early)) || 0;
    return ratio < 1 ? Math.abs(value - late) + (2 * Math.abs(late - middle) * ratio) / (1 - ratio) : Infinity;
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
  const isFiniteEnd = Number.isFinite(x0);
  const pointAt = (step: number): number => (isFiniteEnd ? x0 + direction * step * scale : Math.sign(x0) / step);
  const stepTo = (x: number): number => (isFiniteEnd ? Math.abs(x - x0) / scale : 1 / Math.abs(x));
  let approach = new Approach();
  let best: Convergence | undefined;
  let latest = NaN;
  let hasSettled = false;
  let fault: [point: number, value: number] | undefined;
  for (let k = 0, step = FIRST_STEP; k < MAX_STEPS && !hasSettled; k++, step /= STEP_RATIO) {
    if (isFiniteEnd && step * scale < 8 * Number.EPSILON * Math.abs(x0)) break;
    const x = pointAt(step);
    const value = sample(x);
    if (!Number.isFinite(value)) {
      // Either f is not defined this far from x0, or it has overflowed on the way there.
      if (best && tolerance.accepts(best.error, approach.size(best))) break;
      fault = [x, value];
      if (approach.values.length > 0) approach = new Approach();
      best = undefined;
      continue;
    }
    latest = value;
    const candidate = approach.push(stepTo(x), value);
    best = candidate.error < Infinity && approach.values.length >= 6 ? candidate : undefined;
    if (!best) continue;
    const size = approach.size(best);
    if (best.error > RESOLVED * size || !approach.hasTravelled(best) || approach.isCreeping(best)) continue;
    hasSettled =
      (best.stalled > 0 && tolerance.suffices(best.error, best.value)) ||
      (best.stalled >= PATIENCE && (tolerance.accepts(best.error, size) || !approach.isClosingIn()));
  }
  if (!best) {
    if (fault && Number.isNaN(latest) && Number.isNaN(fault[1])) checkFinite(`f(${fault[0]})`, fault[1]);
    return { value: latest, error: Infinity, evaluations: sample.evaluations, converged: false };
  }

  const size = approach.size(best);
  let error = approach.errorWithNoise(best, (step) => roughness(sample, pointAt, stepTo, step));
  // An extrapolation that never settled is no better than the bare values.
  const isDoubtful = !hasSettled && (approach.isDrifting() || !tolerance.accepts(error, size));
  if (isDoubtful) error = Math.max(error, approach.reach(best.value));
  const value = error < Infinity ? best.value : latest;
  return { value, error, evaluations: sample.evaluations, converged: tolerance.accepts(error, size) };
}
