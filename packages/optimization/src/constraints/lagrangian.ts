/**
 * The augmented Lagrangian method of Hestenes, Powell and Rockafellar (Nocedal and Wright 2006, chapter 17). Any method
 * minimizes it within the bounds, and the multipliers are then updated. Each function is measured by how much it changes
 * over the scales of the variables, so that their units do not matter.
 */
import { addMultiple, innerProduct } from '@abscissa/linalg/internal';
import { differenceGradient } from '../local/differences.js';
import { type Landscape, type Minimum, Objective, type Sample, type Settings } from '../local/objective.js';
import { survey } from '../local/scales.js';
import { run, search } from '../local/search.js';
import { givenGradient, type Target } from '../local/target.js';
import type { Box } from '../support/box.js';
import { type Constraints, Functions } from './functions.js';
import { type State, settle } from './optimality.js';

/** What `minimize` returns. */
export interface ConstrainedMinimum extends Minimum {
  /**
   * One for each constraint function cᵢ, such that f + Σ λᵢcᵢ is stationary within the bounds. Relaxing cᵢ by δ lowers
   * the minimum by about λᵢδ. Those of inequalities are at least 0.
   */
  multipliers: {
    /** One for each of `inequalities`: at least 0, and 0 where the constraint does not bind. */
    inequalities: Float64Array;
    /** One for each of `equalities`, of either sign. */
    equalities: Float64Array;
  };
  /** The most by which a constraint function fails at x. Bounds always hold. */
  violation: number;
}

/** A violation of one typical change first costs this many typical changes of f. */
const FIRST_PENALTY = 1;
const PENALTY_GROWTH = 10;
/** Past this, the penalty hides f in rounding: there is no feasible point nearby. */
const MAX_PENALTY = 1e14;
/** The penalty grows unless a round cuts the violation by this factor. */
const PROGRESS = 0.1;
/** In typical changes. The last digits come from a Newton step onto the constraints. */
const NEARLY_FEASIBLE = 1e-8;
/** A round may stray by this many typical changes, or twice the violation that it began with, before it is undone. */
const MAX_STRAY = 100;
const MAX_ROUNDS = 100;
/** A point that fails the last check has better multipliers after it, and gets further rounds. */
const MAX_CHECKS = 3;

class Lagrangian implements Landscape {
  readonly isExact = false;
  /** Entry 0 is the 1 that multiplies f. */
  multipliers: Float64Array;
  stiffness: Float64Array;
  scales: Float64Array;
  /** The typical change of each function. */
  changes: Float64Array;
  /** Points that fail by more than this are outside the domain, which stops a run to minus infinity. */
  fence = Infinity;

  constructor(
    private readonly functions: Functions,
    private readonly box: Box,
    private readonly floors: Float64Array,
  ) {
    this.multipliers = functions.initial.map((_, i) => Number(i === 0));
    this.stiffness = functions.initial.map(() => 0);
    this.changes = functions.initial.map(() => 1);
    this.scales = floors;
  }

  /** Takes the scales at x, and sets the stiffness of each constraint to match. */
  measure(x: Float64Array, values: Float64Array, penalty: number): void {
    const { scales, changes } = survey((at) => this.functions.at(at), this.box, x, values, this.floors);
    this.scales = scales;
    this.changes = changes.map((change) => change || 1);
    this.stiffness = this.changes.map((change, i) => (i === 0 ? 0 : (penalty * this.changes[0]) / change / change));
  }

  /** The multipliers that make the gradient of the plain Lagrangian equal this one's. */
  weightsAt(values: Float64Array): Float64Array {
    return this.multipliers.map((multiplier, i) => {
      const weight = multiplier + this.stiffness[i] * values[i];
      return i < this.functions.firstEquality ? Math.max(0, weight) : weight;
    });
  }

  /** The largest violation, in typical changes. With `slack`, that of an inequality which has a multiplier counts too. */
  worst(values: Float64Array, slack = false): number {
    const weights = slack ? this.weightsAt(values) : undefined;
    let most = 0;
    for (let i = 1; i < values.length; i++) {
      const gap = weights && weights[i] > 0 ? Math.abs(values[i]) : this.functions.violation(values, i);
      most = Math.max(most, gap / this.changes[i]);
    }
    return most;
  }

  value(x: Float64Array): number {
    const values = this.functions.at(x);
    let total = 0;
    for (let i = 1; i < values.length; i++) {
      const [multiplier, stiffness] = [this.multipliers[i], this.stiffness[i]];
      const gap = i < this.functions.firstEquality ? Math.max(values[i], -multiplier / stiffness) : values[i];
      total += gap * (multiplier + (stiffness * gap) / 2);
    }
    return this.worst(values) <= this.fence ? values[0] + total : NaN;
  }

  /** With the weights frozen, the differences see neither the stiffness nor the kinks of the inequalities. */
  gradient({ x }: Sample, care: Parameters<Landscape['gradient']>[1], scales: Float64Array): Float64Array {
    const { gradient } = this.functions.target;
    const values = this.functions.at(x, !gradient);
    const weights = this.weightsAt(values);
    const plain = (at: Float64Array): number => innerProduct(weights, this.functions.at(at, !gradient));
    const slopes = differenceGradient(plain, this.box, { x, value: innerProduct(weights, values) }, care, scales);
    return gradient ? addMultiple(slopes, 1, givenGradient(gradient, x)) : slopes;
  }

  scalesAt(): Float64Array {
    return this.scales;
  }
}

export function minimizeLagrangian(
  target: Target,
  constraints: Constraints,
  box: Box,
  settings: Settings,
  start: Sample,
): ConstrainedMinimum {
  const functions = new Functions(target, constraints, start);
  const lagrangian = new Lagrangian(functions, box, settings.floors);
  let [x, values] = [start.x, functions.initial];
  let [penalty, checks, isFinal, converged] = [FIRST_PENALTY, 0, false, false];
  let best: State | undefined;
  for (let round = 0; round < MAX_ROUNDS && penalty <= MAX_PENALTY && settings.iterations > 0; round++) {
    lagrangian.measure(x, values, penalty);
    const before = lagrangian.worst(values, true);
    lagrangian.fence = 2 * Math.max(MAX_STRAY, 2 * before);
    const from = { x, value: lagrangian.value(x) };
    const objective = new Objective(lagrangian, box, settings, start.x);
    const end = isFinal ? search(lagrangian, box, settings, from) : { ...run(objective, from), converged: false };
    const reached = functions.at(end.x);
    const after = lagrangian.worst(reached, true);
    if (lagrangian.worst(reached) > lagrangian.fence / 2) {
      penalty *= PENALTY_GROWTH;
      continue;
    }
    [x, values] = [end.x, reached];
    if (objective.isStopped || end.value === -Infinity) break;
    lagrangian.multipliers = lagrangian.weightsAt(values);
    if (after <= NEARLY_FEASIBLE && isFinal) {
      const settled = settle(functions, box, { x, values, multipliers: lagrangian.multipliers }, lagrangian);
      ({ x, values, multipliers: lagrangian.multipliers } = settled);
      converged = end.converged && settled.isFeasible && (settled.isStationary || settings.method === 'nelder-mead');
      if (converged || !best || values[0] < best.values[0]) best = settled;
      if (converged || ++checks === MAX_CHECKS) break;
    }
    if (after > Math.max(PROGRESS * before, NEARLY_FEASIBLE) && before > 0) penalty *= PENALTY_GROWTH;
    isFinal = after <= NEARLY_FEASIBLE;
  }
  const { multipliers } = best ?? lagrangian;
  if (best) ({ x, values } = best);
  return {
    x,
    value: values[0],
    evaluations: target.f.evaluations,
    converged,
    multipliers: {
      inequalities: multipliers.slice(1, functions.firstEquality),
      equalities: multipliers.slice(functions.firstEquality),
    },
    violation: values.reduce((most, _, i) => (i === 0 ? 0 : Math.max(most, functions.violation(values, i))), 0),
  };
}
