/** Saved splines, in one variable and on a grid. */
import type { Approximant } from '../approximant/approximant.js';
import { createGrid, GRID_METHODS, type GridInterpolant } from '../grid/interpolant.js';
import { MAX_VARIABLES, sizeOf } from '../grid/table.js';
import { BSplineBasis, bSplinePieces } from '../splines/b-spline.js';
import { PowerForm } from '../splines/power-form.js';
import { createSpline, type Outside, type Pieces } from '../splines/spline.js';
import type { Fields } from './fields.js';

/** Only thousands of antiderivatives in a row could pass this. */
const MAX_DEGREE = 4096;

function powerForm(data: Fields, degree: number): Pieces {
  const count = data.integer('count', 1);
  const coefficients = data.numbers('coefficients', count * (degree + 1));
  return new PowerForm(data.increasing('breakpoints', count + 1), degree, coefficients, data.number('endValue'));
}

function bForm(data: Fields, degree: number): { knots: Float64Array; coefficients: Float64Array } {
  const count = data.integer('count', degree + 1);
  const knots = data.finiteNumbers('knots', count + degree + 1);
  const isOrdered = knots.every((knot, j) => j === 0 || knot >= knots[j - 1]);
  data.insist('knots', isOrdered && knots[degree] < knots[count], 'in order, and spread over an interval');
  return { knots, coefficients: data.numbers('coefficients', count) };
}

function outsideOf(data: Fields): Outside {
  const outside = data.choice('outside', ['extend', 'nan', 'periodic', 'trend'] as const);
  return outside === 'trend' ? data.numbers('trend', data.integer('trendDegree', 1) + 1) : outside;
}

export function spline(data: Fields, kind: string): Approximant {
  const degree = data.integer('degree', 0, MAX_DEGREE);
  const forms = kind === 'b-spline' || kind === 'spline-fit' ? ['b-spline'] : ['power', 'b-spline'];
  const basis = data.choice('form', forms) === 'b-spline' ? bForm(data, degree) : undefined;
  const pieces = basis
    ? bSplinePieces(new BSplineBasis(basis.knots, degree), basis.coefficients)
    : powerForm(data, degree);
  const nodeCount = basis ? basis.coefficients.length : pieces.breakpoints.length;
  const fields = {
    ...(kind === 'spline-interpolant' && {
      nodes: data.increasing('nodes', nodeCount),
      values: data.finiteNumbers('values', nodeCount),
    }),
    ...(kind === 'spline-fit' && { residualNorm: data.magnitude('residualNorm') }),
    ...(kind === 'smoothing-spline' && { lambda: data.magnitude('lambda') }),
  };
  return createSpline(pieces, outsideOf(data), { ...(kind !== 'spline' && basis), ...fields }, kind);
}

export function grid(data: Fields): GridInterpolant {
  const variables = data.integer('variables', 2, MAX_VARIABLES);
  const shape = data.each('shape', variables, (list, k) => list.integer(k, 2));
  return createGrid({
    method: data.choice('method', GRID_METHODS),
    extrapolate: data.flag('extrapolate'),
    orders: data.each('orders', variables, (list, k) => list.integer(k, 0)),
    axes: data.each('axes', variables, (list, k) => list.increasing(k, shape[k])),
    coefficients: data.numbers('coefficients', sizeOf(shape)),
  });
}
