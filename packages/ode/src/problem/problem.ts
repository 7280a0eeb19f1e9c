/** The arguments of `solveOde`, checked and with their defaults. */
import { type AnyMatrix, lu, NumericalError } from '@abscissa/linalg';
import {
  checkArray,
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkLimit,
  checkNumber,
  checkObject,
  checkSameShape,
  checkSize,
  type Entries,
  entriesOf,
  finiteVector,
  forEachNonzero,
  isArrayLike,
  readBounds,
  refuse,
  toSparse,
} from '@abscissa/linalg/internal';
import type { Course } from './course.js';
import type { OdeEvent, OdeFunction, OdeOptions } from './options.js';
import { CheckedSlope } from './slope.js';

/** The stages of two passes in so many equations fill about 2 GiB. */
const MAX_EQUATIONS = 2 ** 21;
/** The most entries of a Jacobian, dense or within its band. Two passes hold about twenty arrays of that length. */
const MAX_JACOBIAN_ENTRIES = 2 ** 23;

export interface Problem extends Course {
  readonly f: CheckedSlope;
  readonly maxEvaluations: number;
  readonly estimateError: boolean;
  readonly jacobian?: (t: number, y: Float64Array) => Entries;
  readonly events: readonly Required<OdeEvent>[];
}

function checkPair(name: string, pair: ArrayLike<number>, form: string): ArrayLike<number> {
  return isArrayLike(pair) && pair.length === 2 ? pair : refuse(name, pair, `a pair ${form}`);
}

function readEvent(event: OdeEvent, index: number): Required<OdeEvent> {
  const name = `events[${index}]`;
  const { when, direction = 0, stop = false } = checkObject(name, event);
  return {
    when: checkFunction(`${name}.when`, when).bind(event),
    direction: checkChoice(`${name}.direction`, direction, [-1, 0, 1] as const),
    stop: checkChoice(`${name}.stop`, stop, [true, false]),
  };
}

function readSquare(name: string, A: AnyMatrix, n: number, lower: number, upper: number): Entries {
  const entries = entriesOf(name, A);
  checkSameShape(name, entries, 'the system', { rows: n, cols: n });
  forEachNonzero(entries, (i, j, value) => {
    if (i - j > lower || j - i > upper) refuse(`${name}[${i}][${j}]`, value, '0, as it lies outside the band');
  });
  return entries;
}

function divisionBy(mass: AnyMatrix, n: number): (slope: Float64Array) => void {
  try {
    const { solve } = lu(mass as number[][]);
    solve(new Float64Array(n));
    return (slope) => (slope.every(Number.isFinite) ? slope.set(solve(slope)) : slope.fill(NaN));
  } catch (error) {
    if ((error as NumericalError).code !== 'SINGULAR') throw error;
    throw new NumericalError('SINGULAR', "mass must be nonsingular for method 'explicit'; leave the method out");
  }
}

export function readProblem(
  f: OdeFunction,
  span: ArrayLike<number>,
  y0: ArrayLike<number>,
  options: OdeOptions,
): Problem {
  checkFunction('f', f);
  const start = checkFinite('t0', checkPair('span', span, '[t0, t1]')[0]);
  const end = checkNumber('t1', span[1]);
  const n = checkLimit('the length of y0', checkArray('y0', y0, 1).length, MAX_EQUATIONS);
  const initial = finiteVector('y0', y0);
  const { rtol, atol, floor } = readBounds(options, 1e-10);
  const { method = 'auto', estimateError = true, keep = 'all', band = [n, n], jacobian, mass } = options;
  const { events: givenEvents = [], maxStep = Infinity, maxEvaluations = 1e7 } = options;
  checkChoice('method', method, ['auto', 'explicit', 'implicit']);
  checkChoice('estimateError', estimateError, [true, false]);
  checkChoice('keep', keep, ['all', 'end']);
  checkSize('maxEvaluations', maxEvaluations, 1, Number.MAX_SAFE_INTEGER);
  if (checkNumber('maxStep', maxStep) <= 0) refuse('maxStep', maxStep, 'positive');
  if (jacobian !== undefined) checkFunction('jacobian', jacobian);
  const events = Array.from(checkArray('events', givenEvents), readEvent);
  const hasStop = events.some(({ stop }) => stop);
  if (!Number.isFinite(end - start) && !hasStop) {
    refuse('t1', end, 'a finite time from t0, unless an event has stop: true', 'NOT_FINITE');
  }

  checkPair('band', band, '[lower, upper]');
  const [lower, upper] = [0, 1].map((k) => Math.min(n - 1, checkInteger(`band[${k}]`, band[k], 0)));
  const entries = n * Math.min(n, lower + upper + 1);
  const mustBeImplicit = method === 'implicit' || (method === 'auto' && mass !== undefined);
  if (mustBeImplicit) checkLimit('the number of entries of the Jacobian (see band)', entries, MAX_JACOBIAN_ENTRIES);
  const massEntries = mass === undefined ? undefined : readSquare('mass', mass, n, lower, upper);
  const divide = mass === undefined || mustBeImplicit ? undefined : divisionBy(mass, n);
  const rows = massEntries && !divide ? toSparse(massEntries) : undefined;
  return {
    f: new CheckedSlope(f, n, divide),
    maxEvaluations,
    start,
    end,
    direction: end < start ? -1 : 1,
    initial,
    rtol,
    atol,
    forgivesNoise: floor > 0,
    hasJacobian: jacobian !== undefined,
    estimateError,
    method: mustBeImplicit ? 'implicit' : entries > MAX_JACOBIAN_ENTRIES ? 'explicit' : method,
    jacobian: jacobian && ((t, y) => readSquare('jacobian(t, y)', jacobian(t, y), n, lower, upper)),
    lower,
    upper,
    hasMass: rows !== undefined,
    massStarts: rows?.rowStarts ?? new Int32Array(0),
    massColumns: rows?.columns ?? new Int32Array(0),
    massValues: rows?.values ?? new Float64Array(0),
    events,
    hasEvents: events.length > 0,
    hasStop,
    maxStep,
    keepsSteps: keep === 'all',
  };
}
