/**
 * The ways to sum a series. Each is shown the terms again whenever there are more, and returns its best estimate.
 *
 *   consecutive  a named transformation on successive sums: for alternating and divergent series
 *   sampled      the d⁽¹⁾ transformation on sums at geometrically spaced indices, which is stable for logarithmic
 *                convergence where Levin's loses half the digits (Sidi 2003, chapter 10)
 *   smoothed     sums under a smooth cutoff, which leaves no trace of oscillating terms, extrapolated in the length
 *                of the cutoff: for Fourier series, patterns of signs, logarithms and mixed powers
 */
import { RunningSum } from '@abscissa/linalg/internal';
import { GeometricLimit } from '../limits/geometric.js';
import { type AccelerationMethod, createAccelerator } from '../sequences/accelerator.js';
import { Convergence } from '../sequences/convergence.js';
import { RemainderTable } from '../sequences/remainder-table.js';
import type { Terms } from './terms.js';

export interface Sum {
  value: number;
  error: number;
  /** Set by a strategy that allows for a mean in terms that change sign. */
  hasMean?: boolean;
}

export type Strategy = (terms: Terms) => Sum;

/** The ratio of the sampled indices. A larger one is more stable, and needs more terms. */
const SAMPLING_RATIO = 1.35;
const SAMPLED_DEPTH = 14;
/** A transformation that has not converged on this many successive terms will not. */
const MAX_CONSECUTIVE = 64;

/** Starts afresh on the later terms once the early ones are used up. `first` is the number of the first term. */
export function consecutive(method: AccelerationMethod, first: number): Strategy {
  let accelerator = createAccelerator(method, first);
  let convergence = new Convergence();
  let next = 0;
  return (terms) => {
    if (terms.length > MAX_CONSECUTIVE) {
      const earlier = convergence;
      next = terms.length - MAX_CONSECUTIVE / 2;
      accelerator = createAccelerator(method, first + next);
      convergence = new Convergence();
      for (; next < terms.length; next++) convergence.push(accelerator(terms.sums[next], terms.values[next]));
      // Far out, successive sums of a slow series barely move, which is no proof. The earlier result must agree.
      convergence.error = Math.max(convergence.error, 16 * Math.abs(convergence.value - earlier.value) || 0);
      if (Number.isNaN(earlier.value)) convergence.error = Infinity;
    }
    for (; next < terms.length; next++) convergence.push(accelerator(terms.sums[next], terms.values[next]));
    return convergence;
  };
}

export function sampled(first: number): Strategy {
  const table = new RemainderTable('power', SAMPLED_DEPTH);
  const convergence = new Convergence();
  let count = 1;
  return (terms) => {
    for (; count <= terms.length; count = Math.max(count + 1, Math.floor(count * SAMPLING_RATIO))) {
      const n = first + count - 1;
      convergence.push(table.push(1 / n, terms.sums[count - 1], n * terms.values[count - 1]));
    }
    return convergence;
  };
}

/**
 * `strategy`, with its error raised to what `witness` proves of it. On logarithmic convergence most transformations
 * settle on a wrong value, and their own steps do not show it.
 */
export function witnessed(strategy: Strategy, witness: Strategy): Strategy {
  return (terms) => {
    const { value, error } = strategy(terms);
    const other = witness(terms);
    const gap = Math.abs(value - other.value);
    return { value, error: gap > other.error ? Math.max(error, gap + other.error) : error };
  };
}

/** The sum of the first `count` terms, of which the later three quarters fade out under a C^∞ cutoff. */
function smoothedSum(terms: Terms, count: number): number {
  const from = count / 4;
  const sum = new RunningSum();
  for (let i = count - 1; i >= from; i--) {
    const u = (i + 1 - from) / (count - from);
    sum.add(terms.values[i] / (1 + Math.exp(4 / (1 - u) - 4 / u)));
  }
  return terms.sums[from - 1] + sum.value;
}

export function smoothed(): Strategy {
  const limit = new GeometricLimit();
  const plain = new Convergence();
  let count = 4;
  return (terms) => {
    for (; count <= terms.length; count *= 2) {
      const value = smoothedSum(terms, count);
      limit.push(value, terms.rounding / 4);
      plain.push({ value, noise: terms.rounding });
    }
    const { value, error } = plain.error <= limit.convergence.error ? plain : limit.convergence;
    return { value, error, hasMean: true };
  };
}
