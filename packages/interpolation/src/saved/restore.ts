/** Rebuilds an approximant from what its `toJSON` gave. docs/saving.md is the definition of the format. */
import { NumericalError } from '@abscissa/linalg';
import { refuse } from '@abscissa/linalg/internal';
import type { Approximant } from '../approximant/approximant.js';
import { FORMAT_VERSION } from '../approximant/identity.js';
import type { GridInterpolant } from '../grid/interpolant.js';
import { Fields } from './fields.js';
import { corrected, trigonometric } from './fourier.js';
import { newton, piecewise, polynomial, series } from './polynomials.js';
import { aaa, barycentric, classical, floaterHormann, hermite, quotient } from './rationals.js';
import { grid, spline } from './splines.js';

type Restorer = (data: Fields, kind: string) => Approximant | GridInterpolant;

/** The kinds whose derivatives are saved as the function and an order. */
const BY_FORMULA: Record<string, Restorer> = {
  'newton-form': newton,
  barycentric,
  'floater-hormann': floaterHormann,
  aaa,
  'rational-interpolant': classical,
  'rational-hermite': hermite,
  'robust-rational': quotient,
  trigonometric,
  'accelerated-trigonometric': corrected,
  'lanczos-representation': corrected,
  'trigonometric-hermite': corrected,
};

/** The kinds whose derivatives have coefficients of their own. */
const CLOSED: Record<string, Restorer> = {
  'chebyshev-series': series,
  approximation: series,
  minimax: series,
  'polynomial-fit': series,
  'polynomial-interpolant': polynomial,
  piecewise,
  spline,
  'b-spline': spline,
  'spline-interpolant': spline,
  'spline-fit': spline,
  'smoothing-spline': spline,
  grid,
};

function restore(data: Fields, restorers: Record<string, Restorer>): Approximant | GridInterpolant {
  const kind = data.choice('kind', Object.keys(restorers));
  return restorers[kind](data, kind);
}

function derivative(data: Fields): Approximant {
  const of = data.object('of');
  of.integer('version', 1, FORMAT_VERSION);
  return (restore(of, BY_FORMULA) as Approximant).derivative(data.integer('order', 0));
}

/**
 * The approximant that was saved, with all its fields and methods, and with the same values to the last bit. Nothing is
 * fitted again.
 * @param data What `toJSON()` gave, directly or through `JSON.stringify` and `JSON.parse`. It is not kept.
 * @returns An approximant of the kind that was saved.
 * @throws `INVALID_ARGUMENT`, naming the field, for damaged data, an unknown `kind`, or the `version` of a later
 *   release.
 * @typeParam Restored - The type that you know it to have, such as `Spline` or `GridInterpolant`. It is not checked.
 * @example restoreApproximant(JSON.parse(JSON.stringify(chebyshevSeries([0, 0, 1]))))(0.5) // -0.5
 */
export function restoreApproximant<Restored extends Approximant | GridInterpolant = Approximant>(
  data: unknown,
): Restored {
  if (typeof data === 'string') refuse('data', data, 'an object: pass JSON text through JSON.parse first');
  const fields = new Fields('data', data);
  fields.insist('kind', typeof (data as { kind?: unknown }).kind === 'string', 'the kind that toJSON() wrote');
  const isKnown = fields.integer('version', 1) <= FORMAT_VERSION;
  fields.insist('version', isKnown, `at most ${FORMAT_VERSION}: a later release saved this, and is needed to read it`);
  try {
    return restore(fields, { ...CLOSED, ...BY_FORMULA, derivative }) as Restored;
  } catch (error) {
    // No release saves what is beyond its own limits, so any other refusal is damage too.
    if (!(error instanceof NumericalError) || error.code === 'INVALID_ARGUMENT') throw error;
    throw new NumericalError('INVALID_ARGUMENT', `data is damaged: ${error.message}`);
  }
}
