/**
 * Fourier eigenvalues of the nonlocal diffusion operator Lu(x) = ∫ ρ(|y − x|)(u(y) − u(x)) dy over |y − x| < δ
 * (Li and Slevinsky 2018). For the power kernel: the Maclaurin series at small kδ, the asymptotic formula at large
 * kδ, and between them, where a high dimension makes both cancel, the Maclaurin series in double-double.
 */
import { NumericalError } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkFunction,
  checkObject,
  checkPositive,
  checkSize,
  refuse,
} from '@abscissa/linalg/internal';
import { asymptotic } from './asymptotic.js';
import { maclaurin, maclaurinIsStable, preciseMaclaurin } from './maclaurin.js';
import { radialEigenvalue } from './radial-integral.js';

/**
 * A radial kernel with the horizon `delta`. With `alpha` in [0, dimension + 2) it is a multiple of r^(−alpha),
 * scaled so that the operator tends to the Laplacian as `delta` tends to 0. With `density` it is that function.
 */
export type NonlocalKernel =
  | {
      /** That of space, from 1 to 256. */
      dimension: number;
      /** The horizon δ, beyond which points do not interact. Positive. */
      delta: number;
      /** The strength of the singularity r^(−alpha): at least 0, and below dimension + 2. */
      alpha: number;
      /** Left out: a kernel has either `alpha` or a `density`. */
      density?: undefined;
    }
  | {
      /** That of space, from 1 to 256. */
      dimension: number;
      /** The horizon δ, beyond which points do not interact. Positive. */
      delta: number;
      /** The kernel at a distance r between 0 and δ. It is used as it is, with no scaling. */
      density: (r: number) => number;
      /** Left out: a kernel has either `alpha` or a `density`. */
      alpha?: undefined;
    };

/** Which series `nonlocalEigenvalue` sums. */
export interface NonlocalOptions {
  /** For a power kernel. By default it is chosen from kδ; a series that cannot reach the value gives `NO_CONVERGENCE`. */
  method?: 'maclaurin' | 'asymptotic';
}

/** Beyond this, Γ(d/2) nears overflow and the two series leave a gap between them. */
const MAX_DIMENSION = 256;
/** The asymptotic formula may lose a digit where it is chosen, and four where it is asked for. */
const CHOSEN_CANCELLATION = 8;
const FORCED_CANCELLATION = 1e4;

export function checkKernel(kernel: NonlocalKernel): void {
  const { dimension, delta, alpha, density } = checkObject('kernel', kernel);
  checkSize('dimension', dimension, 1, MAX_DIMENSION);
  checkPositive('delta', delta);
  if (density !== undefined) {
    checkFunction('density', density);
    if (alpha !== undefined) refuse('alpha', alpha, 'left out when there is a density');
  } else if (checkFinite('alpha', alpha) < 0 || alpha >= dimension + 2) {
    refuse('alpha', alpha, `at least 0 and below dimension + 2 = ${dimension + 2}`);
  }
}

function powerEigenvalue(
  dimension: number,
  alpha: number,
  delta: number,
  k: number,
  method: NonlocalOptions['method'],
): number {
  const z = checkFinite('k·delta', k * delta);
  if (method === 'asymptotic') return asymptotic(dimension, alpha, z, FORCED_CANCELLATION) / delta / delta;
  if (maclaurinIsStable(dimension, z)) return -k * k * maclaurin(dimension, alpha, z);
  const scaled = method === undefined && z > dimension / 2 ? asymptotic(dimension, alpha, z, CHOSEN_CANCELLATION) : NaN;
  return Number.isNaN(scaled) ? -k * k * preciseMaclaurin(dimension, alpha, z) : scaled / delta / delta;
}

/**
 * The eigenvalue of nonlocal diffusion on the Fourier modes of wavenumber |k|.
 * @param kernel The dimension, the horizon δ, and either `alpha` or a radial `density`.
 * @param k Any finite wavenumber.
 * @param options `method` forces one of the two series for a power kernel.
 * @returns The eigenvalue, which tends to −k² as δ tends to 0.
 * @throws `NO_CONVERGENCE` where a forced method cannot reach kδ, or a density cannot be integrated; `INVALID_ARGUMENT`
 *   for a kernel outside its domain; `LIMIT_EXCEEDED` past kδ = 10⁶ for a density.
 * @example nonlocalEigenvalue({ dimension: 1, delta: 1, alpha: 0 }, Math.PI) // -6
 */
export function nonlocalEigenvalue(kernel: NonlocalKernel, k: number, { method }?: NonlocalOptions): number;
export function nonlocalEigenvalue(kernel: NonlocalKernel, k: number, options: NonlocalOptions = {}): number {
  const { method } = checkObject('options', options);
  checkKernel(kernel);
  const { dimension, delta, alpha, density } = kernel;
  const wavenumber = Math.abs(checkFinite('k', k));
  if (method !== undefined) {
    checkChoice('method', method, ['maclaurin', 'asymptotic']);
    if (density) refuse('method', method, 'left out for a density, which is integrated');
  }
  if (wavenumber === 0) return 0;
  if (density) return radialEigenvalue(dimension, delta, density, wavenumber);
  const value = powerEigenvalue(dimension, alpha, delta, wavenumber, method);
  if (!Number.isNaN(value)) return value;
  throw new NumericalError(
    'NO_CONVERGENCE',
    `the ${method} series cannot reach k·delta = ${wavenumber * delta}; leave method out`,
  );
}
