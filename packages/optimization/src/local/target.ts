/** The user's function and its derivatives, as a landscape. */
import type { Counted } from '@abscissa/differentiation/internal';
import type { MatrixLike } from '@abscissa/linalg';
import { checkLength } from '@abscissa/linalg/internal';
import type { Box } from '../support/box.js';
import { readMatrix } from '../support/dense.js';
import { differenceGradient } from './differences.js';
import type { Landscape } from './objective.js';
import { survey } from './scales.js';
import { MAX_AXES } from './surroundings.js';

export interface Target {
  f: Counted<Float64Array>;
  gradient?: (x: Float64Array) => ArrayLike<number>;
  hessian?: (x: Float64Array) => MatrixLike;
}

export function givenGradient(gradient: (x: Float64Array) => ArrayLike<number>, x: Float64Array): Float64Array {
  const values = gradient(x.slice());
  checkLength('gradient(x)', values, x.length);
  return new Float64Array(values);
}

export function landscapeOf({ f, gradient, hessian }: Target, box: Box, floors: Float64Array): Landscape {
  const n = floors.length;
  return {
    value: (x) => f(x.slice()),
    gradient: (at, care, scales) =>
      gradient ? givenGradient(gradient, at.x) : differenceGradient(f, box, at, care, scales),
    isExact: gradient !== undefined,
    hessian: hessian && ((x) => readMatrix('hessian(x)', hessian(x.slice()), n, n)),
    scalesAt({ x, value }) {
      // A survey costs as much as a gradient by differences, which is too much beside many exact ones.
      if (gradient && n > MAX_AXES)
        return new Float64Array(n).fill(x.reduce((sum, entry) => sum + Math.abs(entry) / n, 0) || 1);
      return survey((at) => Float64Array.of(f(at)), box, x, Float64Array.of(value), floors).scales;
    },
  };
}
