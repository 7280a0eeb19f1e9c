/**
 * The correction that takes over a function's behaviour at the ends, so that what is left extends smoothly to a
 * periodic function. Lengths are in steps of the grid, so the interval is [0, steps].
 *
 * On a short grid it is the polynomial of the papers: Bernoulli's for given jumps (Lyness 1974), Lidstone's for given
 * even or odd derivatives (Jones and Hardy 1970). That polynomial can exceed the function by (steps/2π)^count, and
 * would cancel as many digits. So on a longer grid, or where it is large, each end's Taylor polynomial is faded out by a Gaussian tail. The
 * two differ by a function with no frequency that the grid cannot carry, so they give the same interpolant.
 */
import { horner } from '@abscissa/linalg';
import { largestMagnitude } from '@abscissa/linalg/internal';
import { type Interval, pointwise } from '../approximant/approximant.js';
import { chebyshevSum } from '../chebyshev/clenshaw.js';
import {
  antidifferentiate,
  coefficientsFromValues,
  differentiate,
  integralOfUnit,
  trimmed,
} from '../chebyshev/coefficients.js';
import { integrateSmooth } from '../chebyshev/integrate.js';
import { chebyshevPoints } from '../chebyshev/points.js';

/** A Chebyshev series in (u − center)/radius that counts for from ≤ u < to. A correction is a sum of them. */
export interface Piece {
  coefficients: Float64Array;
  center: number;
  radius: number;
  from: number;
  to: number;
}

/** The standard deviation of the Gaussian. Its spectrum at the grid's highest frequency is exp(−π²·3.5²/2) = 5e-27. */
const FADE_WIDTH = 3.5;
/** The Gaussian's tail here, 1e-36, is negligible even times a Taylor polynomial. */
const FADE_REACH = 44;
/** A piece starts this far outside the interval, since a Chebyshev series is a poor guide to derivatives at its ends. */
const MARGIN = 4;
const FADE_POINTS = 129;
const MAX_POLYNOMIAL_STEPS = 64;
/** Beside values near 1, a polynomial up to this size costs no digit. */
const MAX_POLYNOMIAL_SIZE = 8;

/** Chebyshev points for a range of distances from an end, and the Gaussian's upper tail there. */
interface Fade {
  range: Interval;
  distances: Float64Array;
  tails: Float64Array;
}

let fades: Fade[] | undefined;

/** The tails are summed from the far side, which keeps their relative accuracy. */
function computeFades(): Fade[] {
  const density = pointwise((y) => Math.exp(-((y / FADE_WIDTH) ** 2) / 2) / (FADE_WIDTH * Math.sqrt(2 * Math.PI)));
  const ranges: Interval[] = [
    [-MARGIN, FADE_REACH],
    [-FADE_REACH, -MARGIN],
  ];
  let total = 0;
  return ranges.map((range) => {
    const distances = chebyshevPoints(FADE_POINTS, { interval: range });
    const tails = new Float64Array(FADE_POINTS).fill(total);
    for (let k = FADE_POINTS - 2; k >= 0; k--) {
      total += integrateSmooth(density, distances[k], distances[k + 1]);
      tails[k] = total;
    }
    return { range, distances, tails };
  });
}

/** factor·Σ derivatives[k]·(u − end)^k/k!, faded out towards the inside of the interval and whole far outside it. */
function fadedTaylor(derivatives: ArrayLike<number>, factor: number, end: number): Piece[] {
  if (largestMagnitude(derivatives) === 0) return [];
  fades ??= computeFades();
  const inward = end <= 0 ? 1 : -1;
  const taylor = new Float64Array(derivatives.length);
  for (let k = 0, share = factor; k < taylor.length; k++, share *= inward / k) taylor[k] = derivatives[k] * share;
  const piece = (coefficients: Float64Array, [near, far]: Interval, limit = near): Piece => ({
    coefficients,
    center: end + (inward * (near + far)) / 2,
    radius: (inward * (far - near)) / 2,
    from: Math.min(end + inward * limit, end + inward * far),
    to: Math.max(end + inward * limit, end + inward * far),
  });
  const faded = fades.map(({ range, distances, tails }) => {
    const c = coefficientsFromValues(distances.map((y, k) => horner(taylor, y) * tails[k]));
    return piece(trimmed(c, (Number.EPSILON / 2) * largestMagnitude(c)), range);
  });
  const outside: Interval = [-2 * FADE_REACH, -FADE_REACH];
  const whole = chebyshevPoints(taylor.length, { interval: outside }).map((y) => horner(taylor, y));
  return [...faded, piece(coefficientsFromValues(whole), outside, -Infinity)];
}

/** The images of a seam, a period apart, that reach the interval. Those to its left count with the factor `left`. */
function fadedImages(derivatives: Float64Array, left: number, seam: number, period: number, steps: number): Piece[] {
  const pieces: Piece[] = [];
  const first = seam - period * Math.floor((seam + FADE_REACH + MARGIN) / period);
  for (let end = first; end <= steps + FADE_REACH + MARGIN; end += period)
    pieces.push(...fadedTaylor(derivatives, end <= 0 ? left : -left, end));
  return pieces;
}

function asPolynomial(coefficients: Float64Array, steps: number): Piece[] | undefined {
  if (steps > MAX_POLYNOMIAL_STEPS || !(largestMagnitude(coefficients) <= MAX_POLYNOMIAL_SIZE)) return undefined;
  return [{ coefficients, center: steps / 2, radius: steps / 2, from: -Infinity, to: Infinity }];
}

/** A correction whose derivative of order k rises by jumps[k] from one end to the other. */
export function jumpCorrection(jumps: Float64Array, steps: number): Piece[] {
  let c: Float64Array = new Float64Array(1);
  for (let k = jumps.length - 1; k >= 0; k--) {
    c[0] += jumps[k] / steps;
    c = antidifferentiate(c, steps / 2);
    c[0] -= integralOfUnit(c) / 2;
  }
  return asPolynomial(c, steps) ?? fadedImages(jumps, -1, 0, steps, steps);
}

/** A correction with the derivatives of even (parity 0) or odd (parity 1) order in these lists of all orders. */
export function lidstoneCorrection(atA: Float64Array, atB: Float64Array, parity: 0 | 1, steps: number): Piece[] {
  let c: Float64Array = new Float64Array(1);
  for (let k = atA.length - 1; k >= 0; k--) {
    c = antidifferentiate(c, steps / 2);
    if (k % 2 !== parity) continue;
    const [left, right] = [atA[k] - chebyshevSum(c, -1), atB[k] - chebyshevSum(c, 1)];
    c[0] += (left + right) / 2;
    c[1] += (right - left) / 2;
  }
  const ofParity = (derivatives: Float64Array): Float64Array => derivatives.map((d, k) => (k % 2 === parity ? d : 0));
  return (
    asPolynomial(c, steps) ?? [
      ...fadedImages(ofParity(atA), 2, 0, 2 * steps, steps),
      ...fadedImages(ofParity(atB), -2, steps, 2 * steps, steps),
    ]
  );
}

export function pieceAt({ coefficients, center, radius }: Piece, u: number): number {
  return chebyshevSum(coefficients, (u - center) / radius);
}

export function correctionAt(pieces: Piece[], u: number): number {
  let sum = 0;
  for (let k = 0; k < pieces.length; k++) if (u >= pieces[k].from && u < pieces[k].to) sum += pieceAt(pieces[k], u);
  return sum;
}

export function differentiatePiece(piece: Piece): Piece {
  return { ...piece, coefficients: differentiate(piece.coefficients, piece.radius) };
}

export function correctionIntegral(pieces: Piece[], from: number, to: number): number {
  return pieces.reduce((sum, piece) => {
    const [low, high] = [Math.max(from, piece.from), Math.min(to, piece.to)];
    if (low >= high) return sum;
    const primitive = { ...piece, coefficients: antidifferentiate(piece.coefficients, piece.radius) };
    return sum + (pieceAt(primitive, high) - pieceAt(primitive, low));
  }, 0);
}

/** values[k] less the correction at first + k. */
export function subtractCorrection(values: Float64Array, pieces: Piece[], first: number): Float64Array {
  const rest = values.slice();
  for (const piece of pieces) {
    const end = Math.min(rest.length, piece.to - first);
    for (let k = Math.max(0, Math.ceil(piece.from - first)); k < end; k++) rest[k] -= pieceAt(piece, first + k);
  }
  return rest;
}
