/**
 * Variable projection (Golub and Pereyra 1973): the parameters that enter a model linearly are solved for, so that a
 * search need only try the others.
 */
import { addMultiple, allFinite, euclideanNorm, type Random } from '@abscissa/linalg/internal';
import { dampedSteps } from '../support/factorizations.js';
import { stepped } from '../support/vectors.js';
import { type Data, type Model, misfit } from './data.js';

/** A model is linear if it misses a straight line by less than this share of its values, in each of several trials. */
const STRAIGHT = 1e-9;
const TRIALS = 12;

/** A largest set of the `open` parameters in which the model is jointly affine. It is judged at modest x and values. */
export function linearParameters(model: Model<number>, base: Float64Array, open: number[], random: Random): number[] {
  const modest = (): number => 0.5 + random.uniform();
  const isAffineIn = (set: number[]): boolean => {
    let evidence = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const [x, from] = [2 * modest(), base.map(modest)];
      const direction = base.map((_, j) => (set.includes(j) ? modest() : 0));
      const [a, b, c] = [-2, 0, 2].map((length) => model(x, stepped(from, length, direction)));
      if (!Number.isFinite(b)) continue;
      if (!(Math.abs(a - 2 * b + c) <= STRAIGHT * (Math.abs(a) + Math.abs(c)))) return false;
      if (a !== c) evidence++;
    }
    return evidence > 0;
  };
  const linear: number[] = [];
  for (const j of open) if (isAffineIn([j]) && isAffineIn([...linear, j])) linear.push(j);
  return linear;
}

/** Fits the `linear` parameters in place, and returns the residuals. They are NaN where the model is. */
export function project(
  model: Model<number>,
  data: Data<number>,
  linear: number[],
  parameters: Float64Array,
): Float64Array {
  for (const j of linear) parameters[j] = 0;
  if (linear.length === 0) return misfit(model, data, parameters.slice());
  const { y, weights } = data;
  // Against the rest of the model and not against y, whose rounding would hide a column in small units.
  const rest = { ...data, y: new Float64Array(y.length) };
  const values = misfit(model, { ...rest, weights: new Float64Array(y.length).fill(1) }, parameters.slice());
  const residuals = values.map((value, i) => (value - y[i]) * weights[i]);
  if (!allFinite(residuals)) return residuals;
  const offset = values.map((value, i) => value * weights[i]);
  const columns = linear.map((j) => {
    const unit = parameters.slice();
    unit[j] = 1;
    return addMultiple(misfit(model, rest, unit), -1, offset);
  });
  if (!columns.every(allFinite)) return residuals.fill(NaN);
  const norms = columns.map((column) => euclideanNorm(column));
  const step = dampedSteps(
    columns,
    norms.map((norm) => norm || 1),
    residuals,
  )(0);
  for (const [k, j] of linear.entries()) {
    parameters[j] = step[k];
    addMultiple(residuals, step[k], columns[k]);
  }
  return residuals;
}
