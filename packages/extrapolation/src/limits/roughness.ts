/** The noise in a function, from differences over points too close for its smooth part to show (Moré and Wild 2011). */
import { finiteDifferenceWeights } from '@abscissa/differentiation';
import { euclideanNorm, innerProduct } from '@abscissa/linalg/internal';

/** Relative offsets, uneven so that rounding errors do not line up. Their fourth powers are below rounding. */
const OFFSETS = [0, 1.13e-5, 2.71e-5, 3.59e-5, 5.23e-5, 6.47e-5, 8.11e-5];
const ORDER = 4;

/**
 * The size of the noise in f near `pointAt(step)`, or 0 where it cannot be measured. `stepTo` inverts `pointAt`, and
 * gives the step that a rounded point really has.
 */
export function roughness(
  f: (x: number) => number,
  pointAt: (step: number) => number,
  stepTo: (x: number) => number,
  step: number,
): number {
  const points = OFFSETS.map((offset) => pointAt(step * (1 + offset)));
  const offsets = points.map((x) => (stepTo(x) - step) / step);
  if (new Set(offsets).size < offsets.length) return 0;
  const changes = points.map((x) => f(x)).map((value, _, [first]) => value - first);
  let largest = 0;
  for (let from = 0; from + ORDER < points.length; from++) {
    const weights = finiteDifferenceWeights(offsets.slice(from, from + ORDER + 1), 0, { order: ORDER });
    largest = Math.max(largest, Math.abs(innerProduct(weights, changes.slice(from))) / euclideanNorm(weights));
  }
  return Number.isFinite(largest) ? largest : 0;
}
