/** Saved trigonometric interpolants, plain and corrected. */
import type { Piece } from '../accelerated/correction.js';
import { createRepresentation, Frame, MAX_JUMPS } from '../accelerated/representation.js';
import type { Approximant } from '../approximant/approximant.js';
import { FourierSum, MAX_TERMS } from '../trigonometric/fourier-sum.js';
import { createTrigonometric } from '../trigonometric/interpolant.js';
import type { Fields } from './fields.js';
import { coefficientsOf } from './polynomials.js';

function sumOf(parent: Fields): FourierSum {
  const data = parent.object('sum');
  const count = data.integer('count', 1, 2 * MAX_TERMS);
  const coefficients = { re: data.numbers('re', count), im: data.numbers('im', count) };
  return new FourierSum(coefficients, data.finite('origin'), data.positive('period'));
}

export function trigonometric(data: Fields): Approximant {
  const count = data.integer('count', 1, MAX_TERMS);
  const [nodes, values] = [data.distinct('nodes', count), data.finiteNumbers('values', count)];
  const sum = sumOf(data);
  data.insist('nodes', nodes.includes(sum.origin) && nodes.every((x) => x >= sum.origin), 'led by sum.origin');
  if (data.choice('form', ['barycentric', 'fourier']) === 'fourier')
    return createTrigonometric(nodes, values, sum.period, { sum });
  const weights = data.finiteNumbers('weights', count);
  const cardinals = { weights, mantissa: data.finite('mantissa'), exponent: data.finite('exponent') };
  return createTrigonometric(nodes, values, sum.period, { sum, cardinals });
}

function pieceOf(data: Fields): Piece {
  const [center, radius, from, to] = [
    data.finite('center'),
    data.finite('radius'),
    data.number('from'),
    data.number('to'),
  ];
  data.insist('radius', radius !== 0, 'other than zero');
  data.insist('to', to > from, `above ${data.nameOf('from')}`);
  return { coefficients: coefficientsOf(data), center, radius, from, to };
}

/** An array whose length is stated beside it. */
function shortList(data: Fields, key: string): Float64Array {
  const list = data.object(key);
  return list.numbers('values', list.integer('count', 0, MAX_JUMPS));
}

export function corrected(data: Fields, kind: string): Approximant {
  const count = data.integer('count', 1);
  const [nodes, values] = [data.finiteNumbers('nodes', count), data.finiteNumbers('values', count)];
  const frame = new Frame(
    data.interval(),
    data.integer('steps', Math.max(1, count - 1), count),
    data.positive('valueScale'),
  );
  const representation = {
    correction: data.each('correction', data.integer('correctionCount', 0), (list, k) => pieceOf(list.object(k))),
    sum: sumOf(data),
    jumps: data.flag('reflected') ? undefined : shortList(data, 'scaledJumps'),
  };
  const fields = {
    ...(kind !== 'trigonometric-hermite' && {
      jumps: shortList(data, 'jumps'),
      parameters: shortList(data, 'parameters'),
    }),
    ...(kind === 'lanczos-representation' && data.estimate()),
  };
  return createRepresentation(representation, frame, { nodes, values, ...fields }, kind);
}
