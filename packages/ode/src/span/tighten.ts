/** Solves with ever more accurate steps until the global error is within the tolerance, or no steps can be better. */
import { NumericalError } from '@abscissa/linalg';
import { lazyCore } from '@abscissa/linalg/internal';
import { compiled } from '../generated/round.js';
import { Band } from '../linear/band.js';
import { isBlocked } from '../linear/shifted.js';
import type { Problem } from '../problem/problem.js';
import { LOOSEST, type StepTolerance, TIGHTEST } from '../steps/allowance.js';
import { type Arrival, passOnce, passTwice } from './round.core.js';
import type { Trajectory } from './trajectory.js';
import { type OdeOccurrence, Witness } from './witness.js';

/** The steps of the checking pass may be this many times worse, */
const LAXITY = 32;
/** and this many times longer. No ratio of small numbers, so that the two sample f at different times. */
const STRIDE = 1.618;
/** The step tolerance of the first round, as a share of the tolerance. A second round costs more than a tight first. */
const FIRST_SHARE = 3e-4;
/** With looser steps than this, the error does not reliably fall with their tolerance. */
const LOOSEST_STEPS = 1e-8;
/** This leaves the dense output of implicit steps a few hundredths of the tolerance. */
const IMPLICIT_EASE = 60;
const MAX_ROUNDS = 5;
/**
 * In a sudden transition, a solution that is early by 1e-13 of the span may be far off at a given time. So it may slip
 * by this share of `rtol` times the time so far; and by all of it, once the steps can be no better.
 */
const SLIP_SHARE = 1e-2;

/** A pass holds fewer than so many vectors, and what does not grow with them is less than its square. */
const VECTORS = 100;
/** Arrays as long as the Jacobian: itself and M, and then four complex factors whose band is up to twice as wide. */
const MATRICES = 2;
const FACTORS = 16;

export interface Outcome extends Arrival {
  trajectory?: Trajectory;
  occurrences: OdeOccurrence[];
  converged: boolean;
}

const SOURCE = { passOnce, passTwice };
const withCore = /* @__PURE__ */ lazyCore(compiled, SOURCE);

/** A bound on the doubles that a round needs. The host holds views of the core's memory, so that must not grow. */
function storageOf({ initial, lower, upper, method, massValues }: Problem): number {
  const band = new Band(initial.length, lower, upper);
  const matrices = method === 'explicit' ? 0 : MATRICES + (isBlocked(band) ? 0 : FACTORS);
  return 2 * (VECTORS * (initial.length + VECTORS) + matrices * band.length + massValues.length);
}

function runRound(problem: Problem, run: (core: typeof SOURCE, witness: Witness) => Arrival): Outcome {
  const witness = new Witness(problem);
  const work = (core: typeof SOURCE): Arrival => {
    const arrival = run(core, witness);
    return { ...arrival, y: arrival.y.slice(), sizes: arrival.sizes.slice() };
  };
  const arrival = withCore(storageOf(problem), work);
  const { trajectory, occurrences, isThorough } = witness;
  return { ...arrival, trajectory, occurrences, converged: arrival.status === 'finished' && isThorough };
}

export function solveOnce(problem: Problem): Outcome {
  const { rtol: relative, atol: absolute, maxEvaluations } = problem;
  const expected = new Float64Array(0);
  const tolerance = { relative, absolute, loosest: LOOSEST, laxity: 1, implicitEase: 1, expected, density: 1 };
  return runRound(problem, (core, witness) => core.passOnce(problem, witness, maxEvaluations, tolerance));
}

export function solveToTolerance(problem: Problem): Outcome {
  const { rtol, atol, maxEvaluations } = problem;
  let share = Math.min(FIRST_SHARE, LOOSEST_STEPS / rtol);
  let previous: Outcome | undefined;
  for (let round = 1, density = 1; ; round++, density *= STRIDE) {
    const relative = share * rtol;
    const absolute = share * atol;
    const expected = previous?.sizes ?? new Float64Array(0);
    const tolerance = (laxity: number, density: number): StepTolerance => ({
      relative,
      absolute,
      loosest: share,
      laxity,
      implicitEase: IMPLICIT_EASE,
      expected,
      density,
    });
    const isLast =
      round === MAX_ROUNDS ||
      (round > 1 && expected.every((size) => size === 0 || Math.max(relative, absolute / size) <= TIGHTEST));
    const slip = rtol * (isLast ? 1 : SLIP_SHARE);
    const budget = maxEvaluations - problem.f.evaluations;
    let outcome: Outcome;
    try {
      outcome = runRound(problem, (core, witness) =>
        core.passTwice(problem, witness, budget, tolerance(1, STRIDE * density), tolerance(LAXITY, density), slip),
      );
    } catch (error) {
      // Tighter steps may be too many to store, where those of the last round were not.
      if (previous && error instanceof NumericalError && error.code === 'LIMIT_EXCEEDED') return previous;
      throw error;
    }
    const { excess } = outcome;
    outcome.converged &&= excess <= 1;
    if (outcome.isSpent) return previous ?? outcome;
    if (excess <= 1 || isLast || outcome.isSingular) return outcome;
    previous = outcome;
    share /= Math.min(Math.max(10, 8 * excess), 1e5);
  }
}
