/**
 * A Hankel-type integral as a rational function, built at small ω and valid at all ω (Assoudi et al. 2022, §3.4 and §4).
 * 'pade' takes Padé approximants of the Taylor series at ω = 1.5, and 'rational' fits values at ω ≤ 20, both in units
 * of the decay. Types up to a fixed degree are tried, and direct integrals at other frequencies choose among them.
 */
import { pade } from '@abscissa/extrapolation';
import { chebyshevSum } from '@abscissa/interpolation/internal';
import { Matrix, NumericalError, svd } from '@abscissa/linalg';
import {
  checkArray,
  checkChoice,
  checkLength,
  checkLimit,
  checkNonNegative,
  checkObject,
  checkPositive,
  hypot,
  largestMagnitude,
  refuse,
} from '@abscissa/linalg/internal';
import { type Integrand, numeric } from '../support/goal.js';
import { reducedTaylor, reducedTransform } from './extrapolant-data.js';

/** ∫₀^∞ f(x)·e^(−decay·x)·J_order(ωx) dx as a function of ω ≥ 0. It is NaN for a negative ω. */
export interface HankelExtrapolant {
  /**
   * The integral at one frequency.
   * @param omega Zero or positive. Any other gives NaN.
   */
  (omega: number): number;
  /**
   * The values at many frequencies.
   * @param omegas The frequencies, in any order.
   * @param out Receives the values in place of a new array.
   * @throws `SHAPE_MISMATCH` unless `out` is as long as `omegas`.
   */
  evaluate(omegas: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** An estimate that errs high of the absolute error at any ω. It falls off as decay/√(decay² + ω²). */
  readonly error: number;
}

/** How `hankelExtrapolant` fits the transform, and the exponential that damps its integrand. */
export interface HankelExtrapolantOptions {
  /** `'rational'`, the default, fits the integral at many frequencies. `'pade'` matches its Taylor series at one. */
  method?: 'pade' | 'rational';
  /** The positive rate in the factor e^(−decay·x). Default 1. */
  decay?: number;
}

/** A candidate for the reduced transform, as a function of u in [0, 1]. */
interface Candidate {
  at: (u: number) => number;
  denominator: (u: number) => number;
}

/** Beyond this, tᵛ underflows at the lowest frequencies that are sampled. */
const MAX_ORDER = 100;
/** The sum of the degrees of numerator and denominator. A polynomial f of degree n needs 2n. */
const MAX_DEGREE = 28;
const SAMPLES = 48;
const CHECKS = 31;
const POLE_GRID = 500;
const PADE_CENTER = 1 / Math.sqrt(1 + 1.5 * 1.5);
const LEAST_U = 1 / Math.sqrt(1 + 20 * 20);

/** Polynomials, and types on the diagonal. */
function types(): [number, number][] {
  const degrees = Array.from({ length: MAX_DEGREE + 1 }, (_, degree) => degree);
  return degrees.flatMap((degree): [number, number][] =>
    degree < 2
      ? [[degree, 0]]
      : [
          [degree, 0],
          [degree - (degree >> 1), degree >> 1],
        ],
  );
}

function chebyshevZeros(count: number, least: number): number[] {
  return Array.from(
    { length: count },
    (_, i) => least + (1 - least) * Math.sin((Math.PI * (i + 0.5)) / (2 * count)) ** 2,
  );
}

function padeCandidates(f: Integrand, order: number): Candidate[] {
  const series = reducedTaylor(f, order, PADE_CENTER, MAX_DEGREE + 1);
  return types().map(([m, n]) => {
    const approximant = pade(series, m, n);
    const denominator = (u: number): number =>
      approximant.denominator.reduceRight((sum, entry) => sum * (u / PADE_CENTER - 1) + entry, 0);
    return { at: (u) => approximant(u / PADE_CENTER - 1), denominator };
  });
}

/** Each solves p − G·q = 0 at the samples, in the sense of least squares since there are more than it needs. */
function rationalCandidates(f: Integrand, order: number): Candidate[] {
  const points = chebyshevZeros(SAMPLES, LEAST_U);
  const values = Float64Array.from(points, (u) => reducedTransform(f, order, u).value);
  const unit = largestMagnitude(values) || 1;
  const basis = (k: number, i: number): number => Math.cos(k * Math.acos(2 * points[i] - 1));
  return types().map(([m, n]) => {
    const system = Matrix.generate(SAMPLES, m + n + 2, (i, j) =>
      j <= m ? basis(j, i) : (-values[i] / unit) * basis(j - m - 1, i),
    );
    const { V } = svd(system);
    const solution = new Float64Array(m + n + 2).map((_, j) => V.get(j, m + n + 1));
    const [p, q] = [solution.slice(0, m + 1), solution.slice(m + 1)];
    const denominator = (u: number): number => chebyshevSum(q, 2 * u - 1);
    return { at: (u) => (unit * chebyshevSum(p, 2 * u - 1)) / denominator(u), denominator };
  });
}

function hasPole({ denominator }: Candidate): boolean {
  const first = denominator(0);
  for (let i = 1; i <= POLE_GRID; i++) if (!(denominator(i / POLE_GRID) / first > 0)) return true;
  return false;
}

/**
 * ω ↦ ∫₀^∞ f(x)·e^(−decay·x)·J_order(ωx) dx, as a function that costs almost nothing to call once it is built. It is
 * exact, but for rounding, when f is a polynomial of modest degree. For any other f, read its `error`.
 * @param f A smooth function on the half-line, without the exponential.
 * @param order That of the Bessel function, from 0 to 100.
 * @param options The rate of decay, and the kind of fit.
 * @returns The function of ω, with an `error` that holds at every frequency.
 * @throws `NO_CONVERGENCE` if the integrals that it is built from do not converge; `INVALID_ARGUMENT` or
 *   `LIMIT_EXCEEDED` for another order.
 * @example hankelExtrapolant((x) => x ** 3, 0)(100) // -8.996251e-10
 */
export function hankelExtrapolant(
  f: Integrand,
  order: number,
  options: HankelExtrapolantOptions = {},
): HankelExtrapolant {
  const sample = numeric('f', f);
  checkLimit('order', checkNonNegative('order', order), MAX_ORDER);
  const { method = 'rational', decay = 1 } = checkObject('options', options);
  checkChoice('method', method, ['pade', 'rational']);
  checkPositive('decay', decay);
  const scaled: Integrand = (x) => sample(x / decay);

  const checks = [1e-7, 1e-5, ...chebyshevZeros(CHECKS, 0)].map((u) => ({ u, ...reducedTransform(scaled, order, u) }));
  if (checks.some(({ error }) => error === Infinity)) {
    throw new NumericalError('NO_CONVERGENCE', 'the integrals that the extrapolant is built from do not converge');
  }
  const candidates = (method === 'pade' ? padeCandidates : rationalCandidates)(scaled, order);
  let [best, least] = [candidates[0], Infinity];
  for (const candidate of candidates) {
    const miss = Math.max(...checks.map(({ u, value }) => Math.abs(candidate.at(u) - value)));
    if (miss < least / 2 && !hasPole(candidate)) [best, least] = [candidate, miss];
  }

  const at = (omega: number): number => {
    if (typeof omega !== 'number') refuse('omega', omega, 'a number');
    if (!(omega >= 0)) return NaN;
    if (omega === Infinity) return 0;
    const radius = hypot(decay, omega);
    return (best.at(decay / radius) * (omega / (decay + radius)) ** order) / radius;
  };
  const evaluate = (
    omegas: ArrayLike<number>,
    out = new Float64Array(checkArray('omegas', omegas).length),
  ): Float64Array => {
    checkLength('out', out, checkArray('omegas', omegas).length);
    for (let i = 0; i < out.length; i++) out[i] = at(omegas[i]);
    return out;
  };
  const error = (4 * least + Math.max(...checks.map((check) => check.error))) / decay;
  return Object.freeze(Object.assign(at, { evaluate, error }));
}
