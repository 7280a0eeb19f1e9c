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
  type ErrorBounds,
  entriesOf,
  finiteVector,
  forEachNonzero,
  isArrayLike,
  readBounds,
  refuse,
} from '@abscissa/linalg/internal';
import type { OdeEvent, OdeFunction, OdeOptions } from './options.js';
import { RightSide } from './right-side.js';

/** The stages of two passes in so many equations fill about 2 GiB. */
const MAX_EQUATIONS = 2 ** 21;
/** The most entries of a Jacobian, dense or within its band. Two passes hold about twenty arrays of that length. */
const MAX_JACOBIAN_ENTRIES = 2 ** 23;

export interface Problem {
  readonly f: RightSide;
  readonly start: number;
  readonly end: number;
  /** 1 if time runs forwards, else −1. */
  readonly direction: number;
  readonly initial: Float64Array;
  readonly bounds: ErrorBounds;
  readonly estimateError: boolean;
  readonly method: 'auto' | 'explicit' | 'implicit';
  readonly jacobian?: (t: number, y: Float64Array) => Entries;
  /** The diagonals of the Jacobian below and above the main one; all of them if it is dense. */
  readonly lower: number;
  readonly upper: number;
  /** For implicit steps only. With explicit ones, `f` has divided by it. */
  readonly mass?: Entries;
  readonly events: readonly Required<OdeEvent>[];
  readonly maxStep: number;
  readonly keepsSteps: boolean;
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
  const bounds = readBounds(options, 1e-10);
  const { method = 'auto', estimateError = true, keep = 'all', band = [n, n], jacobian, mass } = options;
  const { events: givenEvents = [], maxStep = Infinity, maxEvaluations = 1e7 } = options;
  checkChoice('method', method, ['auto', 'explicit', 'implicit']);
  checkChoice('estimateError', estimateError, [true, false]);
  checkChoice('keep', keep, ['all', 'end']);
  checkSize('maxEvaluations', maxEvaluations, 1, Number.MAX_SAFE_INTEGER);
  if (checkNumber('maxStep', maxStep) <= 0) refuse('maxStep', maxStep, 'positive');
  if (jacobian !== undefined) checkFunction('jacobian', jacobian);
  const events = Array.from(checkArray('events', givenEvents), readEvent);
  if (!Number.isFinite(end - start) && !events.some(({ stop }) => stop)) {
    refuse('t1', end, 'a finite time from t0, unless an event has stop: true', 'NOT_FINITE');
  }

  checkPair('band', band, '[lower, upper]');
  const [lower, upper] = [0, 1].map((k) => Math.min(n - 1, checkInteger(`band[${k}]`, band[k], 0)));
  const entries = n * Math.min(n, lower + upper + 1);
  const mustBeImplicit = method === 'implicit' || (method === 'auto' && mass !== undefined);
  if (mustBeImplicit) checkLimit('the number of entries of the Jacobian (see band)', entries, MAX_JACOBIAN_ENTRIES);
  const massEntries = mass === undefined ? undefined : readSquare('mass', mass, n, lower, upper);
  const divide = mass === undefined || mustBeImplicit ? undefined : divisionBy(mass, n);
  return {
    f: new RightSide(f, n, Math.min(start, end), Math.max(start, end), maxEvaluations, divide),
    start,
    end,
    direction: end < start ? -1 : 1,
    initial,
    bounds,
    estimateError,
    method: mustBeImplicit ? 'implicit' : entries > MAX_JACOBIAN_ENTRIES ? 'explicit' : method,
    jacobian: jacobian && ((t, y) => readSquare('jacobian(t, y)', jacobian(t, y), n, lower, upper)),
    lower,
    upper,
    mass: divide ? undefined : massEntries,
    events,
    maxStep,
    keepsSteps: keep === 'all',
  };
}
