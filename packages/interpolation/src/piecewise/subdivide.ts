/**
 * Cuts an interval into pieces on which short Chebyshev series resolve a function, and then joins neighbours for as
 * long as one series serves for both (Pachón, Platte and Trefethen 2010, §§3 and 4).
 */
import { allowedError, checkFinite, type Tolerance } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { derivativeOf } from './calculus.js';
import { cutFor, hasPole, isCoarseRounding, looksLikeNoise, staysRough } from './diagnose.js';
import { CANCELLATION_NOISE, type Fit, fitPiece, scaleFor, type Target } from './fit.js';
import { continuedFromRight, type Partition, type Piece, valueAt } from './piece.js';
import { type Curve, doublesIn, finiteSamples, lengthOf, levelOf, missingFrom, type Sample } from './samples.js';
import { SURVEY_POINTS, shapeFor, surveyInterval, surveyTail } from './survey.js';

export interface Job {
  f: Curve;
  /** The error in f(x), where that is known to be more than rounding. */
  noise?: Curve;
  /** Ascending, with the ends of the interval. */
  breakpoints: number[];
  /** Whether those that prove needless may go. */
  mayJoin?: boolean;
  tolerance: Tolerance;
  maxPieces: number;
}

interface Task {
  interval: Interval;
  /** The finite samples that were taken strictly inside the interval. */
  witnesses: Sample[];
}

interface Part extends Task {
  fit: Fit;
  converged: boolean;
}

export const DEFAULT_MAX_PIECES = 2048;
/** Cutting is cheaper than a longer series; joining, which is tried once for each breakpoint, may go further. */
const CUT_DEGREE = 128;
const JOIN_DEGREE = 256;
/** A piece with fewer doubles than this has no room for a series of the first degree on either side of a cut. */
const NARROWEST = 4096;
/** A piece of fewer doubles than this that stopped at the rounding of x may have stopped at a pole. */
const POLE_WIDTH = 2 ** 24;
/** Beyond this, the samples of a tail would overflow. */
export const FARTHEST = 1e260;
/** Values that are not finite on a smaller share of the interval than this are overflow beside a singular point. */
const OVERFLOW_SHARE = 1e-14;
/** The error of a piece at the rounding of x is within this many times the change in f from one double to the next. */
const ERROR_PER_SLIP = 64;

function taskOn(interval: Interval, samples: Sample[]): Task {
  return {
    interval,
    witnesses: samples.filter(({ x, y }) => x > interval[0] && x < interval[1] && Number.isFinite(y)),
  };
}

function fitTask(target: Target, { interval, witnesses }: Task, maxDegree: number): Fit {
  return fitPiece(target, shapeFor(target.f, interval, witnesses), witnesses, maxDegree);
}

function survey({ f, noise, breakpoints, tolerance }: Job): { target: Target; tasks: Task[] } {
  const points = breakpoints.some(Number.isFinite) ? breakpoints : [-Infinity, 0, Infinity];
  const finite = points.filter(Number.isFinite);
  const half = finite[finite.length - 1] / 2 - finite[0] / 2;
  const target: Target = { f, noise, tolerance, extent: Math.min(Number.MAX_VALUE, 2 * half), size: 0, mass: 0 };
  const tasks = points.slice(1).map((b, k) => {
    const interval: Interval = [points[k], b];
    if (interval.every(Number.isFinite)) {
      const count = Math.ceil(SURVEY_POINTS * ((b / 2 - points[k] / 2) / half));
      return taskOn(interval, surveyInterval(f, interval, count));
    }
    const { samples, settled } = surveyTail(target.f, interval);
    target.f = settled;
    const task = taskOn(interval, samples);
    target.extent = Math.max(target.extent, lengthOf(shapeFor(settled, interval, task.witnesses)));
    return task;
  });
  return { target, tasks };
}

/** For a piece that cannot gain from a cut, whether it counts as converged. Undefined for one that is to be cut. */
function outcomeOf(target: Target, fit: Fit, whole: Interval): boolean | undefined {
  const { piece, verdict, grid } = fit;
  if (verdict === 'resolved') return true;
  if (verdict === 'undefined') {
    const [k] = missingFrom(grid).filter((index, i, all) => all[i + 1] === index + 1);
    if (k !== undefined && lengthOf(piece) > OVERFLOW_SHARE * target.extent)
      checkFinite(`f(${grid.xs[k + 1]})`, grid.ys[k + 1]);
    return false;
  }
  if (piece.tail) return verdict === 'rounding' || (piece.tail.scale > FARTHEST ? false : undefined);
  const doubles = doublesIn(piece);
  if (verdict === 'rounding') return doubles > POLE_WIDTH || !hasPole(target.f, fit, whole);
  if (looksLikeNoise(fit)) {
    if (isCoarseRounding(target, fit)) return true;
    if (staysRough(target.f, fit))
      return levelOf(fit.spectrum) <= Math.max(4 * fit.slip, CANCELLATION_NOISE * Math.max(target.size, fit.size));
  }
  return doubles < NARROWEST ? !hasPole(target.f, fit, whole) : undefined;
}

/** Breadth first, so that a spot which cannot be resolved does not use up the pieces of the rest. */
function cutUp(target: Target, tasks: Task[], maxPieces: number): Part[] {
  const whole: Interval = [tasks[0].interval[0], tasks[tasks.length - 1].interval[1]];
  const parts: Part[] = [];
  let count = tasks.length;
  for (let generation = tasks; generation.length > 0; ) {
    const next: Task[] = [];
    for (const task of generation) {
      const fit = fitTask(target, task, CUT_DEGREE);
      const outcome = outcomeOf(target, fit, whole);
      const witnesses = task.witnesses.concat(finiteSamples(fit.grid));
      if (outcome === undefined && count < maxPieces) {
        const cut = cutFor(target.f, fit);
        next.push(taskOn([task.interval[0], cut], witnesses), taskOn([cut, task.interval[1]], witnesses));
        count++;
        continue;
      }
      parts.push({ interval: task.interval, witnesses, fit, converged: outcome === true });
      // Beside a pole, the size of f is no measure for the errors elsewhere.
      if (!outcome && !(fit.piece.error < fit.size && doublesIn(fit.piece) > POLE_WIDTH)) continue;
      target.size = Math.max(target.size, fit.size);
      target.mass += fit.mass;
    }
    generation = next;
  }
  return parts.sort((p, q) => p.interval[0] - q.interval[0]);
}

/** Whether two pieces differ in value or in slope where they meet, by more than any series could smooth over. */
function meetAtEdge(left: Piece, right: Piece, allowed: number): boolean {
  const x = left.interval[1];
  const differ = (p: Piece, q: Piece, slack: number): boolean =>
    Math.abs(valueAt(p, x) - valueAt(q, x)) > 8 * (p.error + q.error + slack);
  const slopeSlack = (allowed * JOIN_DEGREE ** 2) / Math.min(lengthOf(left), lengthOf(right));
  return differ(left, right, allowed) || differ(derivativeOf(left), derivativeOf(right), slopeSlack);
}

function joined(target: Target, left: Part, right: Part): Part | undefined {
  const interval: Interval = [left.interval[0], right.interval[1]];
  if (!(left.converged && right.converged && interval.some(Number.isFinite))) return undefined;
  const [p, q] = [left.fit.piece, right.fit.piece];
  const rounding = 32 * Number.EPSILON;
  if (meetAtEdge(p, q, Math.max(allowedError(target.tolerance, target.size), rounding * target.size))) return undefined;
  const x = left.interval[1];
  const task = taskOn(interval, [...left.witnesses, { x, y: target.f(x) }, ...right.witnesses]);
  const fit = fitTask(target, task, JOIN_DEGREE);
  const scale = scaleFor(target, fit.piece, fit.size);
  // The error of a narrow piece beside a singularity must not spread to a wide one.
  const inherited = 4 * (lengthOf(p) > lengthOf(q) ? p.error : q.error);
  const isAsGood = fit.piece.error <= Math.max(inherited, allowedError(target.tolerance, scale), 2 * rounding * scale);
  return isAsGood && (fit.verdict === 'resolved' || fit.verdict === 'rounding')
    ? { ...task, fit, converged: true }
    : undefined;
}

function joinUp(target: Target, parts: Part[], kept: Set<number>): Part[] {
  const done: Part[] = [];
  for (let part of parts) {
    while (done.length > 0 && !kept.has(part.interval[0])) {
      const wider = joined(target, done[done.length - 1], part);
      if (!wider) break;
      done.pop();
      part = wider;
    }
    done.push(part);
  }
  return done;
}

function meetsTolerance({ tolerance, size }: Target, { fit, converged }: Part): boolean {
  const { error, tail } = fit.piece;
  if (!converged || (tail && tail.power < 0)) return false;
  return tolerance.automatic || tolerance.accepts(error, size) || error <= ERROR_PER_SLIP * fit.slip;
}

export function subdivide(job: Job): Partition & { converged: boolean } {
  const { target, tasks } = survey(job);
  const cut = cutUp(target, tasks, job.maxPieces);
  const parts = cut.every(({ converged }) => converged)
    ? joinUp(target, cut, new Set(job.mayJoin ? [] : job.breakpoints))
    : cut;
  const pieces = parts.map(({ fit: { piece }, converged }) =>
    !converged && !piece.tail && doublesIn(piece) <= POLE_WIDTH ? { ...piece, error: Infinity } : piece,
  );
  const values = continuedFromRight(pieces).values.map((limit, k) => {
    const x = k < pieces.length ? pieces[k].interval[0] : pieces[k - 1].interval[1];
    const value = Number.isFinite(x) ? target.f(x) : NaN;
    return Number.isNaN(value) ? limit : value;
  });
  return { pieces, values, converged: parts.every((part) => meetsTolerance(target, part)) };
}
