/** Of parameters that fit alike, such as ±σ or a phase and its turns, those that one expects. */
import { euclideanNorm } from '@abscissa/linalg/internal';
import { stepped } from '../support/vectors.js';
import { type Data, type Model, misfit } from './data.js';
import type { Found, Search } from './search.js';

/** Norms within this share of each other are alike. A last descent follows, so it can be loose. */
const ALIKE = 1e-4;
/** A share of the gap between two x that is no simple fraction, so that no alias agrees there. */
export const BETWEEN = 0.381966;

export function plainest(
  model: Model<number>,
  search: Search,
  data: Data<number>,
  found: Found[],
  open: number[],
  exact: number,
): Float64Array {
  const least = Math.min(...found.map(({ size }) => size));
  const isAlike = (size: number): boolean => size <= least * (1 + ALIKE) + exact;
  const x = data.x as Float64Array;
  const gap = (x.reduce((a, b) => Math.max(a, b)) - x.reduce((a, b) => Math.min(a, b))) / new Set(x).size;
  const between = { ...data, x: x.map((place) => place + BETWEEN * gap) };
  const equals = found.filter(({ size }) => isAlike(size));
  const bulk = ({ parameters }: Found): number => open.reduce((sum, j) => sum + Math.log1p(Math.abs(parameters[j])), 0);
  let best = equals.reduce((a, b) => (bulk(b) < bulk(a) ? b : a)).parameters;

  const changed = (places: number[], change: (value: number) => number): Float64Array | undefined => {
    const { parameters, size } = search.judge(
      data,
      best.map((value, j) => (places.includes(j) ? change(value) : value)),
    );
    return isAlike(size) ? parameters : undefined;
  };
  const curve = misfit(model, between, best.slice());
  const changeBy = (j: number, shift: number): number => {
    const shifted = best.map((value, k) => (k === j ? value + shift : value));
    return euclideanNorm(stepped(misfit(model, between, shifted), -1, curve));
  };
  const phases = open.filter((j) => changeBy(j, 2 * Math.PI) < ALIKE * changeBy(j, 1));
  const negatives = (values: Float64Array): number =>
    values.reduce(
      (sum, value, j) => sum + (value < 0 && !phases.includes(j) ? (open.includes(j) ? values.length : 1) : 0),
      0,
    );
  const prefer = (trial?: Float64Array): void => {
    if (trial && negatives(trial) < negatives(best)) best = trial;
  };
  for (const j of open) for (const k of open) prefer(changed([j, k], (value) => -value));
  for (const j of phases) {
    prefer(changed([j], (value) => value + Math.PI));
    best = changed([j], (value) => Math.atan2(Math.sin(value), Math.cos(value))) ?? best;
  }
  return best;
}
