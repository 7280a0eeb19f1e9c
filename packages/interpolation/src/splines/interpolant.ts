/** Spline interpolation: checks the data and picks the method. The cubic methods differ only in their slopes. */
import { checkIncreasing, powerOfTwoNear } from '@abscissa/differentiation/internal';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkLength,
  checkLimit,
  checkObject,
  isArrayLike,
  largestMagnitude,
  refuse,
} from '@abscissa/linalg/internal';
import { readColumn, readNodes, spanOf } from '../approximant/data.js';
import { createBSpline, interpolatingBSpline, MAX_SPLINE_DEGREE } from './b-spline.js';
import { type Chords, cubicSlopes, type EndCondition, periodicSlopes } from './cubic-slopes.js';
import { akimaSlopes, pchipSlopes } from './local-slopes.js';
import { hermitePieces, linearPieces } from './power-form.js';
import { createSpline, type ExtrapolateOption, type Pieces, readOutside, type Spline } from './spline.js';

/** The kinds of interpolating spline. */
const METHODS = ['cubic', 'linear', 'pchip', 'akima', 'makima', 'hermite', 'b-spline'] as const;

/** The kind of spline that `splineInterpolant` builds, and how it ends. */
export interface SplineOptions extends ExtrapolateOption {
  /**
   * `'cubic'` has two continuous derivatives. `'pchip'` never overshoots, and `'akima'` and `'makima'` seldom do; they
   * have one, as does `'hermite'`. Default: `'hermite'` with `slopes`, `'b-spline'` with `degree`, and else `'cubic'`.
   */
  method?: (typeof METHODS)[number];
  /**
   * For `'cubic'`: one condition for both ends, or one for each. `'periodic'` needs the first and the last value equal.
   * Default `'not-a-knot'`.
   */
  boundary?: EndCondition | 'periodic' | readonly [EndCondition, EndCondition];
  /** For 'hermite': the derivative at each node. */
  slopes?: ArrayLike<number>;
  /** For `'b-spline'`: from 1 to 50, and below the count of nodes. Default 3. */
  degree?: number;
}

/** A spline through given points. */
export interface SplineInterpolant extends Spline {
  /** Where the data were given, ascending. */
  readonly nodes: Float64Array;
  /** The datum at each node. */
  readonly values: Float64Array;
}

export function chordsOf(x: Float64Array, y: Float64Array): Chords {
  const unit = powerOfTwoNear(x[x.length - 1] - x[0]);
  const widths = new Float64Array(x.length - 1);
  const slopes = new Float64Array(x.length - 1);
  for (let i = 0; i < widths.length; i++) {
    widths[i] = (x[i + 1] - x[i]) / unit;
    slopes[i] = (y[i + 1] - y[i]) / widths[i];
    if (!Number.isFinite(slopes[i])) checkFinite(`the slope from values[${i}] to values[${i + 1}]`, slopes[i]);
  }
  return { widths, slopes, unit };
}

function readEnd(condition: EndCondition): EndCondition {
  if (condition === 'not-a-knot' || condition === 'natural' || condition === 'clamped') return condition;
  if (typeof condition === 'object' && condition !== null && 'first' in condition !== 'second' in condition) {
    return 'first' in condition
      ? { first: checkFinite('first', condition.first) }
      : { second: checkFinite('second', condition.second) };
  }
  return refuse(
    'boundary',
    condition,
    "'periodic', or for each end 'not-a-knot', 'natural', 'clamped', { first } or { second }",
  );
}

function smoothSlopes(
  chords: Chords,
  y: Float64Array,
  boundary: SplineOptions['boundary'] = 'not-a-knot',
): Float64Array {
  if (boundary === 'periodic') {
    const last = y.length - 1;
    // Samples of a periodic function differ at the two ends by the rounding of the period.
    if (Math.abs(y[last] - y[0]) > 1e-13 * largestMagnitude(y))
      refuse(`values[${last}]`, y[last], `values[0] = ${y[0]} for a periodic spline`);
    return periodicSlopes(chords);
  }
  const ends = (isArrayLike(boundary) ? boundary : [boundary, boundary]) as readonly EndCondition[];
  checkLength('boundary', ends, 2);
  return cubicSlopes(chords, readEnd(ends[0]), readEnd(ends[1]));
}

function piecesFor(method: SplineOptions['method'], x: Float64Array, y: Float64Array, options: SplineOptions): Pieces {
  if (method === 'linear') return linearPieces(x, y);
  if (method === 'hermite') return hermitePieces(x, y, readColumn('slopes', options.slopes as ArrayLike<number>, x), 1);
  const chords = chordsOf(x, y);
  if (method === 'cubic') return hermitePieces(x, y, smoothSlopes(chords, y, options.boundary), chords.unit);
  return hermitePieces(
    x,
    y,
    method === 'pchip' ? pchipSlopes(chords) : akimaSlopes(chords, method === 'makima'),
    chords.unit,
  );
}

/**
 * A spline through points with increasing nodes: by default the cubic with two continuous derivatives.
 * @param nodes Strictly increasing, evenly or not, from 2 to 2²⁴.
 * @param values One for each node.
 * @param options The kind of spline, its ends, and what happens outside the nodes.
 * @returns The spline, with its roots and calculus.
 * @throws `INVALID_ARGUMENT` for nodes that do not increase, or an option of another method; `SHAPE_MISMATCH` for
 *   lengths that differ; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past the limits.
 * @example splineInterpolant([0, 1, 2, 3], [0, 1, 8, 27])(1.5) // 3.375
 */
export function splineInterpolant(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: SplineOptions = {},
): SplineInterpolant {
  const x = readNodes(nodes, 2);
  const y = readColumn('values', values, x);
  checkIncreasing('nodes', x);
  spanOf(Float64Array.of(x[0], x[x.length - 1]));
  const { boundary, slopes, degree } = checkObject('options', options);
  const method = checkChoice(
    'method',
    options.method ?? (slopes ? 'hermite' : degree === undefined ? 'cubic' : 'b-spline'),
    METHODS,
  );
  for (const [name, owner] of [
    ['boundary', 'cubic'],
    ['slopes', 'hermite'],
    ['degree', 'b-spline'],
  ] as const) {
    if (options[name] !== undefined && method !== owner) refuse('method', method, `'${owner}' when ${name} is given`);
  }
  const outside = readOutside(options, boundary === 'periodic' ? 'periodic' : 'extend');
  const data = { nodes: x, values: y };
  if (method !== 'b-spline') return createSpline(piecesFor(method, x, y, options), outside, data, 'spline-interpolant');
  const order = checkLimit('degree', checkInteger('degree', degree ?? 3, 1, x.length - 1), MAX_SPLINE_DEGREE);
  return createBSpline(...interpolatingBSpline(x, y, order), outside, data, 'spline-interpolant');
}
