/**
 * The G_n⁽¹⁾ transformation for tail integrals (Slevinsky 2011, Algorithm 3.1.1 and (3.17)). Its operator t²·d/dt
 * is plain differentiation in −1/t, so one Taylor jet in that variable gives every order at once: with
 * D = 1/(t^σ·f) and F = ∫ₓᵗ f, order n is the n-th coefficient of F·D over that of D.
 */
import { Jet } from '@abscissa/differentiation';
import { coefficientsOf, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { Estimate } from '@abscissa/linalg';
import { checkFinite, checkFunction, checkPositive, checkSize, readTolerance, refuse } from '@abscissa/linalg/internal';
import { Convergence, type Extrapolant } from '../sequences/convergence.js';

/** The form of the tail that `gTransform` assumes, and how far it goes. */
export interface GTransformOptions extends ToleranceOptions {
  /** σ₀: the tail is taken to be x^σ₀·f(x) times a series in 1/x. Default 0. */
  sigma?: number;
  /** The n of G_n⁽¹⁾, from 1 to 100. By default it rises until the tolerance is met or the sequence turns unstable. */
  order?: number;
  /** The relative error that counts as converged. Default 1e-10, and then it goes on for as long as it gains digits. */
  rtol?: number;
}

const MAX_ORDER = 100;
/** Rounding errors grow about twofold with each order, and have won by this one. */
const MAX_AUTOMATIC_ORDER = 48;
/** Orders without a gain that show the sequence to be unstable: the test (4.45), made safe against one bad step. */
const PATIENCE = 6;

/** G_n for any n up to `order`. `reach` scales the variable, so that the coefficients stay in range. */
function approximants(
  f: (t: Jet) => Jet,
  x: number,
  sigma: number,
  order: number,
  reach: number,
): (n: number) => Extrapolant {
  const ratio = Jet.variable(0, order).mul(-reach).add(1).reciprocal();
  const values = Jet.from(coefficientsOf('the result of f', f(ratio.mul(x)), order));
  const shape = values.div(values.value);
  const D = ratio.pow(-sigma).div(shape).coefficients;
  const F = shape.mul(ratio.mul(ratio)).integrate().coefficients;
  const unit = values.value * (x * reach);
  return (n) => {
    let [sum, mass] = [0, 0];
    for (let r = 1; r <= n; r++) {
      sum += F[r] * D[n - r];
      mass += Math.abs(F[r] * D[n - r]);
    }
    // The rounding of x moves f by 1/reach units in the last place.
    const noise = Number.EPSILON * (2 * mass + Math.abs(sum) / reach) * Math.abs(unit / D[n]);
    return { value: unit * (sum / D[n]), noise };
  };
}

/**
 * The tail ∫ₓ^∞ f, from the derivatives of f at x alone. It suits an f that decays without oscillating and solves a
 * first-order linear equation, as most probability densities do, and improves as x grows.
 * @param f The integrand, written with the methods of `Jet`.
 * @param x The lower limit, positive and finite.
 * @param options The form of the tail, the order and the tolerance.
 * @returns The integral. A divergent one, or an f that underflows at x, is not converged.
 * @throws `INVALID_ARGUMENT` for an x that is not positive or is a simple zero of f; `NOT_FINITE` if f or f′ is not
 *   finite there.
 * @example gTransform((t) => t.neg().exp().div(t), 20).value // 9.835525290650e-11
 */
export function gTransform(f: (t: Jet) => Jet, x: number, options: GTransformOptions = {}): Estimate {
  checkFunction('f', f);
  checkPositive('x', x);
  const tolerance = readTolerance(options, 1e-10);
  const { sigma = 0, order } = options;
  checkFinite('sigma', sigma);
  const highest = order === undefined ? MAX_AUTOMATIC_ORDER : checkSize('order', order, 1, MAX_ORDER);

  const [height, slope] = coefficientsOf('the result of f', f(Jet.from([x, x])), 1);
  checkFinite(`f(${x})`, height);
  if (height === 0 && slope === 0) return { value: 0, error: Number.MIN_VALUE, evaluations: 1, converged: false };
  if (height === 0) refuse(`f(${x})`, height, 'nonzero');
  const approximant = approximants(f, x, sigma, highest, 1 / (1 + Math.abs(checkFinite(`f′(${x})`, slope) / height)));

  const convergence = new Convergence();
  for (let n = 1; n <= highest; n++) {
    convergence.push(approximant(n));
    const isDone =
      tolerance.suffices(convergence.error, convergence.value) ||
      (convergence.stalled > PATIENCE && approximant(n).noise > convergence.error);
    if (order === undefined && isDone) break;
  }
  const value = order === undefined ? convergence.value : approximant(order).value;
  let error = convergence.error + Math.abs(value - convergence.value);
  // For a divergent integral the transformation finds an antilimit, whose sign is not f's.
  if (!(value / height > 0 && error >= 0)) error = Infinity;
  return { value, error, evaluations: 2, converged: tolerance.accepts(error, value) };
}
