/**
 * The transformations that need no remainder estimate: the epsilon algorithm of Wynn (1956), and Aitken's Δ²
 * iterated. Rounding errors are measured by a second table, whose input is moved in its last digit.
 */
import { powerOfTwoNear } from '@abscissa/differentiation/internal';
import type { Extrapolant } from './convergence.js';

/** Takes a table's state and the next value, updates the state, and returns the extrapolant of highest order. */
type Update = (state: number[], value: number) => number;

const MAX_COLUMNS = 60;

function agreeToRounding(a: number, b: number): boolean {
  return Math.abs(a - b) <= 2 * Number.EPSILON * Math.abs(a);
}

/** The state is the last rising diagonal. It is cut where a column has converged, since the next would be noise. */
function updateEpsilon(diagonal: number[], value: number): number {
  let entry = value;
  let left = 0;
  let column = 0;
  for (; column < Math.min(diagonal.length, MAX_COLUMNS); column++) {
    const older = diagonal[column];
    const next = left + 1 / (entry - older);
    if (agreeToRounding(entry, older) || !Number.isFinite(next)) break;
    diagonal[column] = entry;
    left = older;
    entry = next;
  }
  diagonal[column] = entry;
  diagonal.length = column + 1;
  return diagonal[column - (column % 2)];
}

/** The state is the last two entries of each column. */
function updateAitken(pairs: number[], value: number): number {
  let entry = value;
  for (let at = 0; at < MAX_COLUMNS; at += 2) {
    const [first = NaN, second = NaN] = [pairs[at], pairs[at + 1]];
    pairs[at] = second;
    pairs[at + 1] = entry;
    if (Number.isNaN(first)) break;
    const step = entry - second;
    const next = entry - step * (step / (step - (second - first)));
    if (!agreeToRounding(entry, second) && Number.isFinite(next)) entry = next;
  }
  return entry;
}

export class NonlinearTable {
  private readonly update: Update;
  private readonly state: number[] = [];
  private readonly perturbed: number[] = [];
  private unit = 0;
  private count = 0;

  constructor(method: 'wynn' | 'aitken') {
    this.update = method === 'wynn' ? updateEpsilon : updateAitken;
  }

  /** Takes the next value of the sequence, with its own error `noise`, and returns the extrapolant. */
  push(value: number, noise = 0): Extrapolant {
    if (value !== 0) this.unit ||= powerOfTwoNear(value);
    const unit = this.unit || 1;
    const uncertainty = Number.EPSILON * Math.abs(value) + noise;
    // The sine of a square has no pattern that the transformations could remove.
    const nudge = 2 * Math.sin(++this.count * this.count) * uncertainty;
    const result = this.update(this.state, value / unit) * unit;
    const twin = this.update(this.perturbed, (value + nudge) / unit) * unit;
    return { value: result, noise: 2 * (Math.abs(result - twin) + uncertainty) };
  }
}
