/**
 * Romberg (1955): trapezoidal sums on a dyadic grid, extrapolated in the square of the step. High differences of
 * the samples expose a jump or a kink, and a few points of a far finer grid expose aliasing.
 */

import { RunningSum } from '@abscissa/linalg/internal';
import { ROUNDING } from '../adaptive/panel.js';
import { midpoint, type Sampler } from '../adaptive/sampler.js';
import type { Part } from '../support/goal.js';
import { nextRombergRow } from './romberg-table.js';

const FIRST_INTERVALS = 64;
/** The points of the local polynomials, and the order of the differences. */
const STENCIL = 10;
/** Odd multiples of 2⁻²⁰, spread without pattern. */
const CHECK_POINTS = [0x1e377, 0x61c89, 0x9e379, 0xd413d];
const CHECK_GRID = 2 ** 20;
/** A singularity between two samples holds many times the mass that they show. */
const HIDDEN_MASS = 200;

/** The local polynomial through equally spaced values, at a fractional index. */
function interpolate(values: Float64Array, index: number): number {
  const first = Math.max(0, Math.min(values.length - STENCIL, Math.ceil(index) - STENCIL / 2));
  const column = values.slice(first, first + STENCIL);
  for (let order = 1; order < STENCIL; order++) {
    for (let i = 0; i + order < STENCIL; i++) column[i] += ((column[i + 1] - column[i]) * (index - first - i)) / order;
  }
  return column[0];
}

/** The sum of the high differences that stand above rounding, each halved so that noise does not grow. */
function roughness(values: Float64Array, noise: number): number {
  const differences = values.slice();
  for (let order = 1; order <= STENCIL; order++) {
    for (let i = 0; i + order < values.length; i++) differences[i] = (differences[i + 1] - differences[i]) / 2;
  }
  return differences.subarray(0, -STENCIL).reduce((sum, entry) => sum + Math.max(0, Math.abs(entry) - noise), 0);
}

export function* byRomberg(sampler: Sampler, lo: number, hi: number): Generator<Part, void> {
  if (!sampler.canAfford(FIRST_INTERVALS + CHECK_POINTS.length + 1)) return;
  const width = hi - lo;
  const at = (share: number): number => sampler.value(share === 1 ? hi : lo + share * width, midpoint(lo, hi));
  const checks = CHECK_POINTS.map((point) => at(point / CHECK_GRID));
  let values = Float64Array.of(at(0), at(1));
  const sum = new RunningSum();
  sum.add(values[0] / 2 + values[1] / 2);
  let row = [width * sum.value];
  for (let intervals = 2; sampler.canAfford(intervals / 2); intervals *= 2) {
    const coarse = values;
    values = new Float64Array(intervals + 1).map((_, j) => (j % 2 === 0 ? coarse[j / 2] : at(j / intervals)));
    for (let j = 1; j < intervals; j += 2) sum.add(values[j]);
    const previous = row[row.length - 1];
    row = nextRombergRow(row, (width / intervals) * sum.value);
    if (intervals < FIRST_INTERVALS) continue;

    const value = row[row.length - 1];
    const size = (width / intervals) * values.reduce((total, y) => total + Math.abs(y), 0);
    const steepest = values.reduce((most, y, j) => Math.max(most, Math.abs(y - (values[j - 1] ?? y))), 0);
    const noise = ROUNDING * (sampler.peak.height + steepest * intervals * (Math.max(-lo, hi) / width));
    const misses = checks.map((y, i) => Math.abs(y - interpolate(values, (CHECK_POINTS[i] / CHECK_GRID) * intervals)));
    const unresolved =
      width * (Math.max(0, Math.max(...misses) - 8 * noise) + (HIDDEN_MASS * roughness(values, noise)) / intervals);
    const truncation = Math.abs(value - previous) + unresolved;
    yield { value, error: truncation + 2 * ROUNDING * size + (width * noise) / Math.sqrt(intervals), size };
    if (!(truncation > ROUNDING * size)) return;
  }
}
