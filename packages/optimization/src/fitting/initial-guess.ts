/** The interface of `initialGuess`: searches on a sample of the data, repeated until several agree. */
import { NumericalError } from '@abscissa/linalg';
import {
  checkFinite,
  checkFunction,
  checkLength,
  checkObject,
  checkSize,
  createRandom,
  euclideanNorm,
  finiteVector,
  type Random,
} from '@abscissa/linalg/internal';
import { candidatesFor } from './candidates.js';
import { type Data, readData } from './data.js';
import { BETWEEN, plainest } from './plainest.js';
import { linearParameters } from './projection.js';
import { type Found, Search } from './search.js';

/** Options of `initialGuess`. */
export interface GuessOptions {
  /** One entry for each parameter: a value to start it from, or `undefined` to search for one. */
  known?: ArrayLike<number | undefined>;
  /** The standard deviations of y, as in `curveFit`. Default 1. */
  sigma?: number | ArrayLike<number>;
  /** Of the random search. Default 0. */
  seed?: number;
}

const MAX_PARAMETERS = 50;
/** The search sees this many points at random, and the points of the extremes; the periodogram sees `MAX_SURVEYED`. */
const MAX_SAMPLED = 250;
const MAX_SURVEYED = 5000;
const INTERPOLATED_SHARE = 0.25;
const INTERPOLATED_WEIGHT = 0.5;
const MAX_SEARCHES = 60;
const AGREEING_SEARCHES = 4;
/** For each searched parameter but the first. */
const MIN_SEARCHES = 8;
/** How many of the best are refined on more of the data. */
const MAX_LEADERS = 12;
/** Residual norms within this share of each other are the same fit. */
const SAME = 1e-6;
/** No search starts after this many values of the model, which is a few seconds. */
const MAX_VALUES = 6e7;

/** One point at random from each of `count` even runs of the data, so that no wave is in step with the sample. */
function sampleOf(data: Data<number>, count: number, random: Random): Data<number> {
  const m = data.y.length;
  if (m <= count) return data;
  const chosen = Array.from({ length: count }, (_, k) => Math.floor(((k + random.uniform()) * m) / count));
  // A narrow peak would otherwise be missed.
  const order = Array.from(data.y.keys()).sort((i, j) => data.y[i] - data.y[j]);
  const rows = [...new Set([...chosen, ...order.slice(0, count / 25), ...order.slice(-count / 25)])];
  const take = (values: ArrayLike<number>): Float64Array => Float64Array.from(rows, (i) => values[i]);
  return { x: take(data.x), y: take(data.y), weights: take(data.weights) };
}

/** Adds faint points on the lines between neighbours of `data`. On even x, only they tell a wave from its aliases. */
function withInterpolated(sample: Data<number>, { x, y, weights }: Data<number>): Data<number> {
  const order = Array.from(y.keys()).sort((i, j) => x[i] - x[j]);
  const count = Math.min(y.length - 1, Math.ceil(sample.y.length * INTERPOLATED_SHARE));
  const between = (values: ArrayLike<number>, factor = 1): number[] =>
    Array.from({ length: count }, (_, k) => {
      const place = Math.floor((k * (y.length - 1)) / count);
      const share = (BETWEEN * (k + 1)) % 1;
      return factor * (values[order[place]] * (1 - share) + values[order[place + 1]] * share);
    });
  return {
    x: Float64Array.from([...Array.from(sample.x), ...between(x)]),
    y: Float64Array.from([...sample.y, ...between(y)]),
    weights: Float64Array.from([...sample.weights, ...between(weights, INTERPOLATED_WEIGHT)]),
  };
}

/**
 * Searches for a start for `curveFit`, for a model of one variable. Parameters that enter linearly are solved for. The
 * others try places, widths, rates and frequencies that suit the data. It finds exponentials, peaks, logistic curves,
 * powers and waves in any units, but it is a search and may miss: look at the residuals.
 * @param model Its value at one x. It is also called at other x, and at parameters that make no sense.
 * @param x Where the data were taken.
 * @param y One measurement for each x.
 * @param count How many parameters the model has, up to 50.
 * @param options Starts that are known already, the errors of y, and the seed.
 * @returns The best parameters found. Of those that fit alike, such as ±σ, it prefers positive and small ones.
 * @throws `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN in the data; `NO_CONVERGENCE` if no parameters
 * were found at which the model is finite for every x.
 * @example initialGuess((x, [a, b]) => a * Math.exp(b * x), [0, 1, 2], [3, 6, 12], 2) // [3.00000, 0.69315]
 */
export function initialGuess(
  model: (x: number, parameters: Float64Array) => number,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  count: number,
  options: GuessOptions = {},
): Float64Array {
  checkFunction('model', model);
  checkSize('count', count, 1, MAX_PARAMETERS);
  const { known = new Array(count), sigma, seed = 0 } = checkObject('options', options);
  checkLength('known', known, count);
  const data = readData<number>(finiteVector('x', x, 1), y, sigma);
  const random = createRandom(seed);
  const base = Float64Array.from({ length: count }, (_, j) =>
    known[j] === undefined ? 1 : checkFinite(`known[${j}]`, known[j]),
  );
  const all = Array.from(base.keys());
  const unknown = all.filter((j) => known[j] === undefined);
  const linear = linearParameters(model, base, unknown, random);
  const open = unknown.filter((j) => !linear.includes(j));
  const search = new Search(
    model,
    linear,
    all.filter((j) => !linear.includes(j)),
  );
  const surveyed = sampleOf(data, MAX_SURVEYED, random);
  const candidates = candidatesFor(surveyed.x as Float64Array, surveyed.y, random);
  const sample = withInterpolated(sampleOf(surveyed, MAX_SAMPLED, random), surveyed);
  const exact = SAME ** 2 * euclideanNorm(surveyed.y.map((value, i) => value * surveyed.weights[i]));

  const found: Found[] = [];
  const agreeing = (): number =>
    found.filter(({ size }) => size < Infinity && size <= found[0].size * (1 + SAME) + exact).length;
  const isSettled = (): boolean => found.length >= MIN_SEARCHES * (open.length - 1) && agreeing() >= AGREEING_SEARCHES;
  while (open.length > 0 && !isSettled() && found.length < MAX_SEARCHES && search.values < MAX_VALUES) {
    found.push(search.refine(sample, search.scan(sample, base, open, candidates, random)));
    found.sort((a, b) => (a.size === b.size ? 0 : a.size - b.size));
  }
  const leaders = found
    .slice(0, Math.min(MAX_LEADERS, Math.max(AGREEING_SEARCHES, agreeing())))
    .map(({ parameters }) => search.refine(surveyed, search.judge(surveyed, parameters)))
    .filter(({ size }) => size < Infinity);
  const best = search.judge(data, leaders.length > 0 ? plainest(model, search, surveyed, leaders, open, exact) : base);
  if (best.size < Infinity) return best.parameters;
  throw new NumericalError('NO_CONVERGENCE', 'no parameters were found at which the model is finite for every x');
}
