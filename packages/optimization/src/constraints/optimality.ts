/**
 * The end of a constrained search, on the slopes of the constraints that bind: a Newton step onto them, the multipliers
 * that fit the gradient best, and the test that it then vanishes.
 */
import { addMultiple, allFinite, euclideanNorm, largestMagnitude } from '@abscissa/linalg/internal';
import { differenceGradient, STEP } from '../local/differences.js';
import { givenGradient } from '../local/target.js';
import { type Box, clamp, isBlocked, nudged, slopeThrough, stepsWithin } from '../support/box.js';
import { dampedSteps } from '../support/factorizations.js';
import type { Functions } from './functions.js';

export interface State {
  x: Float64Array;
  values: Float64Array;
  multipliers: Float64Array;
}

interface Units {
  scales: Float64Array;
  changes: Float64Array;
}

/** Constraints whose slopes are dependent to within the square root of this share their load, and do not fight. */
const DAMPING = 1e-14;
/** The slope of the Lagrangian that passes for 0, in typical changes of f over a scale. */
const STATIONARY = 1e-4;
/** A constraint holds if changing the variables by this share would make it, or within `LEAST_VIOLATION` of a typical change. */
const FEASIBLE = 1e-10;
const LEAST_VIOLATION = 1e-14;

export function settle(
  functions: Functions,
  box: Box,
  state: State,
  { scales, changes }: Units,
): State & { isFeasible: boolean; isStationary: boolean } {
  const { x, values } = state;
  const { f, gradient } = functions.target;
  const binding = Array.from(values.keys()).filter(
    (i) => i > 0 && (i >= functions.firstEquality || state.multipliers[i] > 0),
  );
  // One for each variable, in typical changes over its scale.
  const columns = Array.from(x, (_, j) => {
    const { a, b } = stepsWithin(box, x, j, STEP.central * scales[j]);
    if (a === 0 || a === b) return new Float64Array(binding.length);
    const [first, second] = [a, b].map((step) => functions.at(nudged(box, x, j, step), false));
    return Float64Array.from(
      binding,
      (i) => (slopeThrough(a, first[i] - values[i], b, second[i] - values[i]) * scales[j]) / changes[i],
    );
  });
  const slopes = gradient
    ? givenGradient(gradient, x)
    : differenceGradient(f, box, { x, value: values[0] }, 'adaptive', scales);
  if (!allFinite(slopes) || !columns.every(allFinite)) return { ...state, isFeasible: false, isStationary: false };
  const imbalance = (multipliers: Float64Array): Float64Array =>
    slopes.map(
      (slope, j) =>
        binding.reduce((sum, i, k) => sum + multipliers[i] * changes[i] * columns[j][k], slope * scales[j]) /
        changes[0],
    );
  const inner = Array.from(x.keys()).filter((j) => x[j] > box.lower[j] && x[j] < box.upper[j]);
  const multipliers = state.multipliers.slice();
  let best = state;
  if (binding.length > 0 && inner.length > 0) {
    const rest = imbalance(multipliers);
    const rows = binding.map((_, k) => Float64Array.from(inner, (j) => columns[j][k]));
    const change = dampedSteps(
      rows,
      rows.map((row) => euclideanNorm(row) || 1),
      Float64Array.from(inner, (j) => rest[j]),
    )(DAMPING);
    for (const [k, i] of binding.entries())
      multipliers[i] = Math.max(
        i < functions.firstEquality ? 0 : -Infinity,
        multipliers[i] + (change[k] * changes[0]) / changes[i],
      );

    const gaps = (at: Float64Array): Float64Array =>
      at.map((value, i) => (binding.includes(i) ? value : i && functions.violation(at, i)) / changes[i]);
    const step = dampedSteps(
      inner.map((j) => columns[j]),
      inner.map(() => 1),
      Float64Array.from(binding, (i) => values[i] / changes[i]),
    )(DAMPING);
    const move = new Float64Array(x.length);
    for (const [k, j] of inner.entries()) move[j] = step[k] * scales[j];
    const onto = clamp(box, addMultiple(move, 1, x));
    const there = functions.at(onto);
    if (allFinite(there) && largestMagnitude(gaps(there)) < largestMagnitude(gaps(values)))
      best = { ...state, x: onto, values: there };
  }
  const isStationary = imbalance(multipliers).every(
    (slope, j) => Math.abs(slope) <= STATIONARY || isBlocked(box, x, j, -slope),
  );
  const isFeasible = best.values.every((_, i) => {
    const k = binding.indexOf(i);
    const terms = k < 0 ? 1 : columns.reduce((sum, column, j) => sum + Math.abs((column[k] * x[j]) / scales[j]), 0);
    return i === 0 || functions.violation(best.values, i) <= (FEASIBLE * terms + LEAST_VIOLATION) * changes[i];
  });
  return { ...best, multipliers, isFeasible, isStationary };
}
