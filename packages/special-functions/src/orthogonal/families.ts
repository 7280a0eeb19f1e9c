/** The coefficients of the monic recurrences of the classical polynomials (DLMF §18.9), each in its variable y. */

import { ddAddNumber, twoSum } from '@abscissa/linalg/internal';
import { type Factor, factor } from '../support/linear-factors.js';
import { MonicFamily } from './monic.js';

/** slope·k + first + second. */
function linear(slope: number, first: number, second = 0): Factor {
  return factor(slope, twoSum(first, second));
}

/** Cₙ^(λ) in y = 2x, for λ other than 0, −1, −2, …. */
export const gegenbauer = /* @__PURE__ */ new MonicFamily((lambda) => ({
  weight: { above: [linear(1, 0), linear(1, 2 * lambda, -1)], below: [linear(1, lambda), linear(1, lambda, -1)] },
  growth: { above: [linear(1, lambda)], below: [linear(1, 1)] },
}));

/** Pₙ^(α, β) in y = 2x, for α + β other than −2, −3, …. */
export const jacobi = /* @__PURE__ */ new MonicFamily((alpha, beta) => {
  const withSum = (slope: number, offset: number): Factor => factor(slope, ddAddNumber(twoSum(alpha, beta), offset));
  return {
    shift: { above: [linear(0, 2 * beta, -2 * alpha), withSum(0, 0)], below: [withSum(2, 0), withSum(2, 2)] },
    weight: {
      above: [linear(16, 0), linear(1, alpha), linear(1, beta), withSum(1, 0)],
      below: [withSum(2, -1), withSum(2, 0), withSum(2, 0), withSum(2, 1)],
    },
    growth: { above: [withSum(2, 1), withSum(2, 2)], below: [linear(4, 4), withSum(1, 1)] },
  };
});

/** Lₙ^(α) in y = −x. */
export const laguerre = /* @__PURE__ */ new MonicFamily((alpha) => ({
  shift: { above: [linear(-2, -1, -alpha)], below: [linear(0, 1)] },
  weight: { above: [linear(1, 0), linear(1, alpha)], below: [linear(0, 1)] },
  growth: { above: [], below: [linear(1, 1)] },
}));

/** Hₙ in y = 2x for the parameter 2, and Heₙ in y = x for 1. */
export const hermite = /* @__PURE__ */ new MonicFamily((scale) => ({
  weight: { above: [linear(scale, 0)], below: [linear(0, 1)] },
  growth: { above: [], below: [linear(0, 1)] },
}));
