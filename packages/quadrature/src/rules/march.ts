/**
 * The zeros of a classical orthogonal polynomial in linear time, by marching along its differential equation (Glaser,
 * Liu and Rokhlin 2007). The equation is in its normal form σ²v″ + Qv = 0, whose solution neither grows nor decays
 * where it has zeros.
 */
import { NumericalError } from '@abscissa/linalg';
import { type DoubleDouble, twoSum } from '@abscissa/linalg/internal';
import { HERE, Q, SIGMA, TaylorStep, ZERO } from './taylor-step.js';

export interface NormalForm {
  /** Three ascending coefficients each. */
  sigma: DoubleDouble[];
  q: DoubleDouble[];
  /** σ is in size the product of the distances from these. */
  ends: number[];
  /** Whether a zero lies so near an end that it needs all the digits on the way there. */
  isDelicate?: boolean;
}

/** A point, with v and v′ there. */
export interface State {
  x: DoubleDouble;
  value: DoubleDouble;
  slope: DoubleDouble;
}

/** A step spans about this many radians, and at most the second. That is less than π, so it holds at most one zero. */
const STEP_RADIANS = 2.9;
const MOST_RADIANS = 3;
/** It goes at most this share of the way to a singular point, so that the terms fall as fast. */
const END_SHARE = 0.3;
/** Errors add up as the root of the number of steps. Over that, terms need double-double down to the first share, and end at the second. */
const PRECISE = 0.1;
const NEGLIGIBLE = 1e-17;
/** Near a singular end a zero can be very sensitive, so all the digits are kept there. */
const NEGLIGIBLE_AT_END = 1e-31;
/** From one zero to the next, even if that is 1e-30 from an end. */
const MAX_STEPS_PER_ZERO = 1000;

/** The local frequency at `offset` from where the march is, roughly. */
function frequencyAt(r: Float64Array, ends: number[], offset: number): number {
  const x = r[HERE] + offset;
  let sigma = 1;
  for (let k = 0; k < ends.length; k++) sigma *= r[HERE] - ends[k] + r[HERE + 1] + offset;
  // Near an end Q is a small difference of its terms, which adds their rounding.
  const rounding = Number.EPSILON * Math.abs(r[Q]);
  return Math.sqrt(Math.max(0, Math.abs(r[Q] + x * (r[Q + 2] + x * r[Q + 4])) - rounding)) / Math.abs(sigma);
}

/** Visits the next `count` zeros from `start` in a direction, ±1, with the slope of v at each. */
export function march(
  form: NormalForm,
  start: State,
  direction: number,
  count: number,
  visit: (x: DoubleDouble, slope: number) => void,
): void {
  const { ends } = form;
  const series = new TaylorStep();
  const r = series.registers;
  const parts = (values: DoubleDouble[]): number[] => values.flatMap(({ hi, lo }) => [hi, lo]);
  r.set(parts([start.x, start.value, start.slope]), HERE);
  r.set(parts(form.sigma), SIGMA);
  r.set(parts(form.q), Q);
  const spread = Math.sqrt(count);
  let length = 1;
  let frequency = frequencyAt(r, ends, 0);
  for (let found = 0, steps = 0; found < count; steps++) {
    if (steps > MAX_STEPS_PER_ZERO)
      throw new NumericalError('NO_CONVERGENCE', 'a node of the rule is too near an end to be found');
    let room = Infinity;
    for (let k = 0; k < ends.length; k++) room = Math.min(room, END_SHARE * Math.abs(r[HERE] - ends[k] + r[HERE + 1]));
    length = Math.min(2 * length, room, STEP_RADIANS / frequency);
    frequency = frequencyAt(r, ends, direction * length);
    while (length * frequency > MOST_RADIANS) {
      length = Math.max(length / 2, STEP_RADIANS / frequency);
      frequency = frequencyAt(r, ends, direction * length);
    }
    const isFull = length === room || form.isDelicate === true;
    series.expand(
      direction * length,
      isFull ? NEGLIGIBLE_AT_END : PRECISE / spread,
      isFull ? NEGLIGIBLE_AT_END : NEGLIGIBLE / spread,
    );
    series.evaluate(1, HERE);
    if (!series.passesZero()) continue;
    series.evaluate(series.zero(), ZERO);
    visit(twoSum(r[ZERO], r[ZERO + 1] - r[ZERO + 2] / r[ZERO + 4]), r[ZERO + 4]);
    found++;
    steps = 0;
  }
}
