/** Saved rational functions. */
import type { Approximant } from '../approximant/approximant.js';
import { MAX_ROW_LENGTH } from '../approximant/data.js';
import { createFloaterHormann, MAX_BLEND_DEGREE } from '../barycentric/floater-hormann.js';
import { createBarycentric } from '../barycentric/interpolant.js';
import { createAAA } from '../rational/aaa.js';
import { createClassical } from '../rational/classical.js';
import { createRationalHermite } from '../rational/hermite.js';
import { createQuotient } from '../rational/robust.js';
import type { Fields } from './fields.js';
import { coefficientsOf } from './polynomials.js';

function barycentricForm(data: Fields, order: 'distinct' | 'increasing'): [Float64Array, Float64Array, Float64Array] {
  const count = data.integer('count', 1);
  const weights = data.finiteNumbers('weights', count);
  data.insist(
    'weights',
    weights.some((weight) => weight !== 0),
    'not all zero',
  );
  return [data[order]('nodes', count), data.finiteNumbers('values', count), weights];
}

export function barycentric(data: Fields, kind: string): Approximant {
  return createBarycentric(...barycentricForm(data, 'distinct'), {}, { kind, state: () => ({}) });
}

export function floaterHormann(data: Fields): Approximant {
  const form = barycentricForm(data, 'increasing');
  const degree = data.integer('degree', 0, Math.min(form[0].length - 1, MAX_BLEND_DEGREE));
  return createFloaterHormann(...form, degree, data.integer('endBlends', 0, degree));
}

export function aaa(data: Fields): Approximant {
  const form = barycentricForm(data, 'distinct');
  const [a, b] = data.finiteNumbers('interval', 2);
  data.insist(
    'interval',
    form[0].every((x) => x >= a && x <= b),
    'an interval that holds the nodes',
  );
  return createAAA(...form, [a, b], data.magnitude('error'), data.flag('converged'));
}

export function classical(data: Fields): Approximant {
  const form = barycentricForm(data, 'distinct');
  const count = form[0].length;
  const degree = data.integer('denominatorDegree', 0, count - 1);
  const unattainable = data.each('unattainable', data.integer('unattainableCount', 0), (list, k) =>
    list.integer(k, 0, count - 1),
  );
  const poles = data.object('poles');
  const poleCount = poles.integer('count', 0, degree);
  const [re, im] = [poles.numbers('re', poleCount), poles.numbers('im', poleCount)];
  return createClassical(...form, degree, unattainable, () => ({ re: re.slice(), im: im.slice() }));
}

export function hermite(data: Fields): Approximant {
  const [count, width] = [data.integer('count', 1), data.integer('width', 1, MAX_ROW_LENGTH)];
  return createRationalHermite(data.increasing('nodes', count), data.finiteNumbers('values', count), {
    width,
    scale: data.positive('scale'),
    valueScale: data.positive('valueScale'),
    tops: data.numbers('tops', count * width),
    bottoms: data.numbers('bottoms', count * width),
  });
}

export function quotient(data: Fields): Approximant {
  return createQuotient(
    coefficientsOf(data.object('numerator')),
    coefficientsOf(data.object('denominator')),
    data.interval(),
  );
}
