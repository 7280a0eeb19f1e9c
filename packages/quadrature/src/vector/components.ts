/**
 * An integrand with several components, on the one adaptive core. The components take turns on it. They share the
 * samples, so that f is called once at each point, and the mesh, so that a panel which one of them cuts is cut for all.
 */
import type { Estimate } from '@abscissa/linalg';
import { allowedError, checkLimit, euclideanNorm, largestMagnitude } from '@abscissa/linalg/internal';
import { Budget, isMet, type Part, type Plan } from '../support/goal.js';

const MAX_COMPONENTS = 100_000;
/** The samples that are kept: at most 1 GiB, in a map of at most this many points. */
const MAX_VALUES = 2 ** 27;
const MAX_POINTS = 2 ** 23;
/** The first turn, which only finds the sizes of the components, has no goal and at most this many evaluations for each. */
const FIRST_TURN = 3000;
/** Later turns let the earlier components catch up with the mesh. One that has not is still within its own error. */
const MAX_TURNS = 4;
/** One component may take this share of the evaluations, which leaves the others room for probes of their own. */
const OWN_SHARE = 0.75;

/** A component below this share of the largest may be what is left of a cancellation. */
const CANCELLED = 2e-15;

class Spent extends Error {}

class Samples {
  evaluations = 0;
  size = 0;
  private readonly places = new Map<number, number>();
  private readonly roundings: number[] = [];
  private values = new Float64Array(0);

  constructor(
    private readonly f: (x: number) => ArrayLike<number>,
    private readonly limit: number,
  ) {}

  get most(): number {
    return Math.min(this.limit, MAX_POINTS, Math.floor(MAX_VALUES / this.size));
  }

  at(x: number, component: number): number {
    const place = this.places.get(x) ?? this.take(x);
    return this.values[place + component];
  }

  roundingAt(x: number): number {
    return this.roundings[(this.places.get(x) ?? NaN) / this.size] ?? 0;
  }

  private take(x: number): number {
    if (this.evaluations >= this.most) throw new Spent();
    const y = this.f(x);
    this.size ||= checkLimit('the number of components', y.length, MAX_COMPONENTS);
    const place = this.size * this.evaluations++;
    if (place + this.size > this.values.length) {
      const grown = new Float64Array(Math.min(MAX_VALUES, 4 * (place + this.size)));
      grown.set(this.values);
      this.values = grown;
    }
    this.values.set(y, place);
    this.places.set(x, place);
    this.roundings.push(CANCELLED * largestMagnitude(y));
    return place;
  }
}

function normOf(parts: Part[]): Part {
  const norm = (key: keyof Part): number => {
    const entries = Float64Array.from(parts, (part) => part[key]);
    return entries.every(Number.isFinite) ? euclideanNorm(entries) : Infinity;
  };
  return { value: norm('value'), error: norm('error'), size: norm('size') };
}

/** The integral of each component of f, which must return arrays of numbers of one length. `error` is a 2-norm. */
export function integrateComponents(
  f: (x: number) => ArrayLike<number>,
  { goal, run }: Plan,
  start: number,
): Estimate<Float64Array> {
  const samples = new Samples(f, goal.maxEvaluations);
  const mesh = new Set<number>();
  const parts: Part[] = [];
  /** For each component, the size of the mesh when it last finished. */
  const meshSizes: number[] = [];

  const takeTurn = (k: number, evaluations: number, known: Part | undefined, searches: boolean): void => {
    // If each meets this goal, the norm of their errors meets the caller's.
    const atol = known ? allowedError(goal, known.value, known.size) / Math.sqrt(2 * samples.size) : Number.MAX_VALUE;
    const own = { ...goal, rtol: goal.rtol * Math.SQRT1_2, atol, floor: goal.floor * Math.SQRT1_2 };
    try {
      parts[k] = run(
        (x) => samples.at(x, k),
        own,
        new Budget(evaluations, { mesh, searches, roundingAt: (x) => samples.roundingAt(x) }),
      );
    } catch (error) {
      if (!(error instanceof Spent)) throw error;
      parts[k] ??= { value: 0, error: Infinity, size: 0 };
    }
    meshSizes[k] = mesh.size;
  };

  for (let k = 0; k === 0 || k < samples.size; k++)
    takeTurn(k, Math.min(FIRST_TURN, OWN_SHARE * samples.most), undefined, false);
  // An empty range, or too small a budget, has called for no sample. One shows how many components there are.
  if (samples.size === 0) samples.at(start, 0);
  while (parts.length < samples.size) parts.push(parts[0]);
  const order = [...parts.keys()].sort((i, j) => parts[j].size - parts[i].size);
  for (let turn = 1; turn < MAX_TURNS && samples.evaluations > 1; turn++) {
    const whole = normOf(parts);
    const isBlank = turn === 1 && whole.size === 0 && whole.error === 0;
    const mustRefine = isBlank || (turn === 1 && !isMet(goal, whole));
    // Only what is known for certain of the norm may loosen the goal of a component.
    const known = { value: 0, error: 0, size: 0 };
    for (const k of order) {
      if (mustRefine || meshSizes[k] < mesh.size)
        takeTurn(k, OWN_SHARE * samples.most, known, isBlank || whole.size === 0);
      if (!(parts[k].error < parts[k].size)) continue;
      known.value = Math.hypot(known.value, Math.max(0, Math.abs(parts[k].value) - parts[k].error));
      known.size = Math.hypot(known.size, parts[k].size);
    }
    if (isBlank) break;
  }
  const whole = normOf(parts);
  return {
    value: Float64Array.from(parts, ({ value }) => value + 0),
    error: whole.value < Infinity ? whole.error : Infinity,
    evaluations: samples.evaluations,
    converged: isMet(goal, whole),
  };
}
