/** Derivatives and integrals of single pieces. */
import { NumericalError } from '@abscissa/linalg';
import { addMultiple } from '@abscissa/linalg/internal';
import { pointwise } from '../approximant/approximant.js';
import { chebyshevSum } from '../chebyshev/clenshaw.js';
import { absoluteSum, antidifferentiate, differentiate, multiply } from '../chebyshev/coefficients.js';
import { integrateSmooth } from '../chebyshev/integrate.js';
import { type Piece, rayOf, type Tail, toUnit, valueAt } from './piece.js';

/** u = (1 − t)/2. */
function timesU(c: Float64Array): Float64Array {
  return multiply(c, Float64Array.of(0.5, -0.5));
}

/** The quotient by u of the series less its value at u = 0. */
function overU(c: Float64Array): Float64Array {
  const q = new Float64Array(c.length + 1);
  for (let k = c.length - 1; k >= 1; k--) q[k - 1] = 2 * q[k] - q[k + 1] - 4 * c[k];
  q[0] /= 2;
  return q.slice(0, Math.max(1, c.length - 1));
}

/** How much a derivative can magnify the error of a series on [−1, 1], by Markov's inequality. */
function magnification(c: Float64Array): number {
  return c.length ** 2;
}

export function derivativeOf(piece: Piece): Piece {
  const { interval, coefficients: c, tail } = piece;
  const error = piece.error * magnification(c);
  if (!tail) {
    const radius = interval[1] / 2 - interval[0] / 2;
    return { interval, coefficients: differentiate(c, radius), error: error / radius };
  }
  // d/dx = ∓(u²/scale)·d/du, and d/du = −2·d/dt.
  const { scale, power } = tail;
  const length = -rayOf(interval)[1] * scale;
  const inU = differentiate(c, -0.5);
  const sum = power === 0 ? inU : addMultiple(timesU(inU).slice(0, c.length), power, c);
  return {
    interval,
    tail: { scale, power: power === 0 ? 2 : power + 1 },
    coefficients: sum.map((entry) => entry / length),
    error: (2 * error + Math.abs(power) * piece.error) / scale,
  };
}

/** The same tail with a power above 1, where its series vanishes at infinity to within its error; else undefined. */
function integrable(piece: Piece): Piece | undefined {
  const { coefficients: c, error } = piece;
  const { scale, power } = piece.tail as Tail;
  if (power > 1) return piece;
  if (!(Math.abs(chebyshevSum(c, 1)) <= error && error < Infinity)) return undefined;
  const tail = { scale, power: power + 1 };
  return integrable({ ...piece, tail, coefficients: overU(c), error: error * magnification(c) });
}

/** The antiderivative of a tail that is zero at infinity: u^(power − 1)·h, where (power − 1)·h + u·dh/du = ∓scale·g. */
export function tailPrimitive(given: Piece): Piece {
  const { interval } = given;
  const direction = rayOf(interval)[1];
  const piece = integrable(given);
  if (!piece) {
    throw new NumericalError(
      'DIVERGENT',
      `the approximant must decay faster than 1/|x| for an integral to ${direction * Infinity}`,
    );
  }
  const { scale, power } = piece.tail as Tail;
  const g = piece.coefficients;
  const h = new Float64Array(g.length);
  // u·dTₖ/du = k·Tₖ + 2k·Σ (−1)^(k − j)·Tⱼ over j < k, with half the weight at j = 0.
  for (let j = g.length - 1, above = 0; j >= 0; j--) {
    h[j] = (-direction * scale * g[j] - (j === 0 ? above : 2 * above)) / (power - 1 + j);
    above = -above - j * h[j];
  }
  const error = (piece.error * scale) / (power - 1) + Number.EPSILON * absoluteSum(h);
  return { interval, tail: { scale, power: power - 1 }, coefficients: h, error };
}

/** A tail of a whole power plus a constant. */
export function raisedTail(piece: Piece, constant: number): Piece {
  const { scale, power } = piece.tail as Tail;
  let c: Float64Array = piece.coefficients.slice();
  for (let k = 0; k < power; k++) c = timesU(c);
  c[0] += constant;
  return { ...piece, tail: { scale, power: 0 }, coefficients: c };
}

/** The antiderivative of a finite piece that is zero at its left end, which the rounded midpoint may put off t = −1. */
export function finitePrimitive(piece: Piece): Piece {
  const { interval } = piece;
  const radius = interval[1] / 2 - interval[0] / 2;
  const c = antidifferentiate(piece.coefficients, radius);
  c[0] -= chebyshevSum(c, toUnit(piece, interval[0]));
  return { interval, coefficients: c, error: 2 * piece.error * radius };
}

/** The integral from a to b > a. */
export function integralOf(piece: Piece, a: number, b: number): number {
  const { tail } = piece;
  if (tail && tail.power <= 1 && b - a < Infinity) {
    // There is no antiderivative of the same form, but the integrand is smooth in −log u.
    const [start, direction] = rayOf(piece.interval);
    const [near, far] = [a, b].map((x) => Math.log1p((direction * (x - start)) / tail.scale)).sort((p, q) => p - q);
    const integrand = (v: number): number =>
      valueAt(piece, start + direction * tail.scale * Math.expm1(v)) * tail.scale * Math.exp(v);
    return integrateSmooth(pointwise(integrand), near, far);
  }
  const primitive = tail ? tailPrimitive(piece) : finitePrimitive(piece);
  return valueAt(primitive, b) - valueAt(primitive, a);
}
