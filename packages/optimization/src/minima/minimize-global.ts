/**
 * A global minimum in a box, by evolutionary search (Slevinsky n.d., §6.1.1) and a
 * local polish. Most children lie in a shrinking box around one parent (Algorithm 6.1.1), some between two parents
 * (Algorithm 6.1.2), and some have one coordinate drawn afresh, which matters with many variables. Independent
 * searches are repeated until several agree.
 */
import { counted } from '@abscissa/differentiation/internal';
import {
  checkLength,
  checkLimit,
  checkObject,
  checkSize,
  createRandom,
  finiteVector,
  type Random,
  refuse,
} from '@abscissa/linalg/internal';
import type { Minimum, Sample } from '../local/objective.js';
import { minimize } from './minimize.js';

/** Options of `minimizeGlobal`. */
export interface GlobalOptions {
  /** Of the random search, which repeats itself exactly for one seed. Default 0. */
  seed?: number;
  /** The members of a generation, each of which has as many children. Default 40. */
  population?: number;
  /** No search or generation starts after this many evaluations of f. Default 2,000,000. */
  maxEvaluations?: number;
}

const MAX_VARIABLES = 200;
const MIN_SEARCHES = 8;
const MAX_SEARCHES = 30;
const AGREEING_SEARCHES = 3;
/** The search ends when children lie this close to their parents, relative to the box. */
const FINAL_RADIUS = 1e-3;

/** A child in the unit cube. */
function breed(parent: Float64Array, mate: Float64Array, radius: number, random: Random): Float64Array {
  const kind = random.uniform();
  const share = random.uniform();
  if (kind < 0.1) return parent.map((entry, i) => entry + share * (mate[i] - entry));
  const child = parent.slice();
  if (kind < (parent.length > 2 ? 0.5 : 0.2)) {
    child[random.uint32() % child.length] = share;
    return child;
  }
  for (let i = 0; i < child.length; i++) {
    child[i] = Math.max(0, Math.min(1, child[i] + radius * (2 * random.uniform() - 1)));
  }
  return child;
}

function evolve(
  f: (u: Float64Array) => number,
  n: number,
  population: number,
  random: Random,
  isSpent: () => boolean,
): Sample {
  const shrinkage = 0.5 ** Math.max(0.1, Math.min(1, 1.5 / n));
  let parents: Sample[] = [];
  for (let radius = 0.5; radius > FINAL_RADIUS && (parents.length === 0 || !isSpent()); radius *= shrinkage) {
    const pool = parents.slice();
    const cutoff = parents[population - 1]?.value ?? Infinity;
    for (let k = 0; k < population * population; k++) {
      const x =
        parents.length === 0
          ? Float64Array.from({ length: n }, random.uniform)
          : breed(parents[k % population].x, parents[Math.floor(k / population)].x, radius, random);
      const value = f(x);
      if (value < cutoff || parents.length === 0) pool.push({ x, value });
    }
    parents = pool.sort((a, b) => (a.value === b.value ? 0 : a.value - b.value)).slice(0, population);
  }
  return parents[0];
}

/** A local minimum in the unit cube. With u = sin²θ, its faces are ordinary points of an unconstrained problem. */
function polish(f: (u: Float64Array) => number, start: Sample): Minimum {
  const inCube = (angles: Float64Array): Float64Array => angles.map((angle) => Math.sin(angle) ** 2);
  const angles = start.x.map((u) => Math.asin(Math.sqrt(u)));
  if (!Number.isFinite(f(inCube(angles)))) return { ...start, evaluations: 0, converged: false };
  const local = minimize((at) => f(inCube(at)), angles, { maxIterations: 200 + 20 * angles.length });
  return { ...local, x: inCube(local.x) };
}

/**
 * The least value of f in the box from `lower` to `upper`, outside which f is not evaluated. `converged` says that
 * independent searches agree on it, which is evidence and not proof.
 * @param f A function of up to 200 variables. It may return NaN in parts of the box.
 * @param lower The least value of each variable, finite.
 * @param upper The greatest of each, finite and at least `lower`.
 * @param options The seed, the size of the search and its budget.
 * @returns The best point of all the searches, polished by `minimize`.
 * @throws `INVALID_ARGUMENT` for crossed bounds; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for an infinite
 * bound or an f that is nowhere finite; `LIMIT_EXCEEDED` for too many variables or a population over 1000.
 * @example minimizeGlobal(([x]) => Math.sin(5 * x) + x * x, [-3], [3]).x // [-0.2908393]
 */
export function minimizeGlobal(
  f: (x: Float64Array) => number,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  options: GlobalOptions = {},
): Minimum {
  const sample = counted('f', f);
  const from = finiteVector('lower', lower, 1);
  checkLength('upper', upper, checkLimit('the length of lower', from.length, MAX_VARIABLES));
  const to = finiteVector('upper', upper);
  const crossed = to.findIndex((bound, i) => bound < from[i]);
  if (crossed >= 0) refuse(`upper[${crossed}]`, to[crossed], `at least lower[${crossed}] = ${from[crossed]}`);
  const { seed = 0, population = 40, maxEvaluations = 2_000_000 } = checkObject('options', options);
  checkSize('population', population, 2, 1000);
  checkSize('maxEvaluations', maxEvaluations, 1, Number.MAX_SAFE_INTEGER);
  const random = createRandom(seed);

  const inBox = (u: Float64Array): Float64Array =>
    u.map((t, i) => Math.max(from[i], Math.min(to[i], from[i] * (1 - t) + to[i] * t)));
  const fitness = (u: Float64Array): number => {
    const value = sample(inBox(u));
    return Number.isNaN(value) ? Infinity : value;
  };
  const isSpent = (): boolean => sample.evaluations >= maxEvaluations;
  const found: Minimum[] = [];
  let converged = false;
  while (found.length < MAX_SEARCHES && !isSpent() && !(converged && found.length >= MIN_SEARCHES)) {
    const rough = evolve(fitness, from.length, population, random, isSpent);
    found.push(polish(fitness, rough));
    found.sort((a, b) => (a.value === b.value ? 0 : a.value - b.value));
    const [best] = found;
    if (best.value === Infinity) refuse('f', f, 'finite somewhere in the box', 'NOT_FINITE');
    // A minimum of zero has no relative error, so it is measured against the gain from polishing.
    const resolution = 1e-9 * Math.abs(rough.value - best.value);
    const agreeing = found.filter(
      ({ x, value }) =>
        value - best.value <= 1e-9 * Math.abs(best.value) + resolution ||
        x.every((u, i) => Math.abs(u - best.x[i]) < 1e-5),
    );
    converged = agreeing.length >= AGREEING_SEARCHES && agreeing.some((result) => result.converged);
  }
  return { x: inBox(found[0].x), value: found[0].value, evaluations: sample.evaluations, converged };
}
