/** The coefficients of the monic recurrences of the classical polynomials (DLMF §18.9), each in its variable y. */

import { dd, ddAddNumber, ddDiv, ddDivNumber, ddMul, ddMulNumber, twoSum } from '@abscissa/linalg/internal';
import { MonicFamily } from './monic.js';

/** Cₙ^(λ) in y = 2x, for λ other than 0, −1, −2, …. */
export const gegenbauer = /* @__PURE__ */ new MonicFamily((k, lambda) => {
  const raised = twoSum(k, lambda);
  const weight =
    k < 2
      ? ddDiv(dd(2 * k), twoSum(1, lambda))
      : ddDiv(ddMulNumber(twoSum(k - 1, 2 * lambda), k), ddMul(raised, twoSum(k - 1, lambda)));
  return { shift: dd(0), weight, growth: ddDivNumber(raised, k + 1) };
});

/** Pₙ^(α, β) in y = 2x, for α + β other than −2, −3, …. */
export const jacobi = /* @__PURE__ */ new MonicFamily((k, alpha, beta) => {
  const sum = twoSum(alpha, beta);
  const middle = ddAddNumber(sum, 2 * k);
  const above = ddAddNumber(middle, 1);
  const high = ddAddNumber(middle, 2);
  const tilt = ddDiv(twoSum(2 * beta, -2 * alpha), high);
  if (k === 0) return { shift: tilt, weight: dd(0), growth: ddMulNumber(high, 0.25) };
  const ends = ddDiv(ddMul(twoSum(k, alpha), twoSum(k, beta)), ddMul(ddMul(middle, middle), above));
  // At k = 1 this is 1, also where α + β = −1.
  const share = k === 1 ? dd(1) : ddDiv(ddAddNumber(sum, k), ddAddNumber(middle, -1));
  return {
    shift: ddMul(tilt, ddDiv(sum, middle)),
    weight: ddMulNumber(ddMul(ends, share), 16 * k),
    growth: ddDiv(ddMul(above, high), ddMulNumber(ddAddNumber(sum, k + 1), 4 * (k + 1))),
  };
});

/** Lₙ^(α) in y = −x. */
export const laguerre = /* @__PURE__ */ new MonicFamily((k, alpha) => ({
  shift: twoSum(-2 * k - 1, -alpha),
  weight: ddMulNumber(twoSum(k, alpha), k),
  growth: ddDivNumber(dd(1), k + 1),
}));

/** Hₙ in y = 2x for the parameter 2, and Heₙ in y = x for 1. */
export const hermite = /* @__PURE__ */ new MonicFamily((k, scale) => ({
  shift: dd(0),
  weight: dd(scale * k),
  growth: dd(1),
}));
