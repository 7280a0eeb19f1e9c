/** Saved Chebyshev series, piecewise approximants and polynomial interpolants. */
import { largestMagnitude } from '@abscissa/linalg/internal';
import type { Approximant, Interval } from '../approximant/approximant.js';
import { createSeries } from '../chebyshev/series.js';
import type { Piece } from '../piecewise/piece.js';
import { createPiecewise } from '../piecewise/piecewise.js';
import { createPolynomial } from '../polynomial/lagrange.js';
import { createNewton, MAX_CONDITIONS } from '../polynomial/newton.js';
import type { Fields } from './fields.js';

/** A fit gives a tail a power within 40 of zero, and each derivative adds 1. */
const MAX_POWER = 1024;

export function coefficientsOf(data: Fields): Float64Array {
  return data.numbers('coefficients', data.integer('degree', 0) + 1);
}

export function series(data: Fields, kind: string): Approximant {
  const c = coefficientsOf(data);
  const fields = {
    ...((kind === 'approximation' || kind === 'minimax') && data.estimate()),
    ...(kind === 'minimax' && { reference: data.finiteNumbers('reference', c.length + 1) }),
    ...(kind === 'polynomial-fit' && { residualNorm: data.magnitude('residualNorm') }),
  };
  return createSeries(c, data.interval(), fields, kind);
}

export function piecewise(data: Fields): Approximant {
  const count = data.integer('count', 1);
  const breakpoints = data.numbers('breakpoints', count + 1);
  const isOrdered = breakpoints.every((x, k) => k === 0 || x > breakpoints[k - 1]);
  data.insist('breakpoints', isOrdered && breakpoints.some(Number.isFinite), 'increasing, and not all infinite');
  const pieces = data.each('pieces', count, (list, k): Piece => {
    const entry = list.object(k);
    const interval: Interval = [breakpoints[k], breakpoints[k + 1]];
    const piece = { interval, coefficients: coefficientsOf(entry), error: entry.magnitude('error') };
    if (interval.every(Number.isFinite)) return piece;
    entry.insist('power', Math.abs(entry.finite('power')) <= MAX_POWER, `at most ${MAX_POWER} in size`);
    return { ...piece, tail: { scale: entry.positive('scale'), power: entry.finite('power') } };
  });
  const [evaluations, converged] = [data.integer('evaluations', 0), data.flag('converged')];
  return createPiecewise({ pieces, values: data.numbers('values', count + 1), evaluations, converged });
}

export function polynomial(data: Fields): Approximant {
  const count = data.integer('count', 1);
  const weights = data.finiteNumbers('weights', count);
  data.insist('weights', Math.abs(Math.log2(largestMagnitude(weights))) <= 1, 'scaled so that the largest is near 1');
  const method = data.choice('method', ['automatic', 'first-form', 'second-form', 'neville'] as const);
  const [nodes, values] = [data.distinct('nodes', count), data.finiteNumbers('values', count)];
  return createPolynomial(nodes, values, weights, method === 'automatic' ? undefined : method);
}

export function newton(data: Fields): Approximant {
  const count = data.integer('count', 1, MAX_CONDITIONS);
  const exponents = data.finiteNumbers('exponents', count + 1);
  data.insist('exponents', exponents.every(Number.isInteger), 'whole numbers');
  return createNewton(data.finiteNumbers('nodes', count), data.numbers('scaled', count), (k) => exponents[k]);
}
