/** Solves with ever more accurate steps until the global error is within the tolerance, or no steps can be better. */
import { NumericalError } from '@abscissa/linalg';
import type { Problem } from '../problem/problem.js';
import { LOOSEST, type StepTolerance, TIGHTEST } from '../steps/allowance.js';
import { Comparison } from './comparison.js';
import { Pass } from './pass.js';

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
/** Passes that get stuck within this share of the time of each other have met the same singularity. */
const SAME_PLACE = 1e-3;

export interface Outcome {
  pass: Pass;
  error: number;
  converged: boolean;
}

export function solveOnce(problem: Problem): Outcome {
  const { rtol, atol } = problem.bounds;
  const pass = new Pass(
    problem,
    { relative: rtol, absolute: atol, loosest: LOOSEST, laxity: 1, implicitEase: 1 },
    1,
    'result',
  ).finish();
  return { pass, error: Infinity, converged: pass.isComplete };
}

function areStuckTogether({ start }: Problem, { fine, coarse }: Comparison): boolean {
  const { time } = fine.integrator.front;
  const distance = Math.abs(time.since(coarse.integrator.front.time));
  return fine.status === 'stuck' && distance <= SAME_PLACE * Math.abs(time.high - start);
}

export function solveToTolerance(problem: Problem): Outcome {
  const { rtol, atol } = problem.bounds;
  let share = Math.min(FIRST_SHARE, LOOSEST_STEPS / rtol);
  let expected: Float64Array | undefined;
  let previous: Outcome | undefined;
  for (let round = 1, density = 1; ; round++, density *= STRIDE) {
    const relative = share * rtol;
    const absolute = share * atol;
    const tolerance = (laxity: number): StepTolerance => ({
      relative,
      absolute,
      loosest: share,
      laxity,
      implicitEase: IMPLICIT_EASE,
      expected,
    });
    const fine = new Pass(problem, tolerance(1), STRIDE * density, 'result');
    const coarse = new Pass(problem, tolerance(LAXITY), density, 'check');
    const isLast =
      round === MAX_ROUNDS ||
      (expected?.every((size) => size === 0 || Math.max(relative, absolute / size) <= TIGHTEST) ?? false);
    let comparison: Comparison;
    try {
      comparison = new Comparison(problem, fine, coarse, rtol * (isLast ? 1 : SLIP_SHARE));
    } catch (error) {
      // Tighter steps may be too many to store, where those of the last round were not.
      if (previous && error instanceof NumericalError && error.code === 'LIMIT_EXCEEDED') return previous;
      throw error;
    }
    const excess = comparison.excess();
    const isChecked = fine.status === 'finished' && coarse.status === 'finished';
    const outcome = {
      pass: fine,
      error: isChecked ? comparison.error : Infinity,
      converged: excess <= 1 && fine.isComplete,
    };
    if (fine.status === 'spent' || coarse.status === 'spent') return previous ?? outcome;
    if (excess <= 1 || isLast || areStuckTogether(problem, comparison)) return outcome;
    previous = outcome;
    expected = fine.integrator.allowance.sizes;
    share /= Math.min(Math.max(10, 8 * excess), 1e5);
  }
}
