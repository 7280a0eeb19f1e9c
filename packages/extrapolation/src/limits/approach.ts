/**
 * The values of a function on its way to a limit. Richardson extrapolation serves an expansion in whole powers of the
 * step, Wynn's algorithm any other powers and logarithms, and the bare values a function that is squeezed while it
 * oscillates.
 */
import { maxAbs } from '@abscissa/differentiation/internal';
import { Convergence } from '../sequences/convergence.js';
import { RemainderTable } from '../sequences/remainder-table.js';
import { GeometricLimit, SLOW_RATIO } from './geometric.js';

const SPREAD_WINDOW = 12;
/** An error this far below the last move of f shows that the extrapolation fits the way in which f moves. */
const EXPLAINED = 1e-4;
/** The most that an extrapolation is taken to magnify the noise in f. */
const MAX_MAGNIFICATION = 1000;
const MAX_NOISE_PROBES = 12;
/** Noise that grows fourfold at each step is all but sure to change direction in this many. */
const COLLAPSE_WINDOW = 12;

export class Approach {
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

  /**
   * Whether cancellation has left f constant, as it leaves (1 − cos x)/x² at 0. Before a true jump or a cap the moves
   * shrink or keep their direction. Before a collapse they grow and change direction, being noise.
   */
  hasCollapsed(): boolean {
    const moves = this.values.slice(1).map((value, k) => value - this.values[k]);
    if (moves.pop() !== 0 || !moves.pop()) return false;
    const late = moves.slice(-COLLAPSE_WINDOW);
    const middle = late.length >> 1;
    return late.some((move) => move * late[0] < 0) && maxAbs(late, middle) > maxAbs(late, 0, middle);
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
