/** Nonlocal diffusion on the torus [0, 2π)^d, where the FFT diagonalizes it. */
import { fftn, ifftn } from '@abscissa/linalg';
import {
  checkEntries,
  checkInteger,
  checkLength,
  checkLimit,
  checkNonNegative,
  MAX_ENTRIES,
} from '@abscissa/linalg/internal';
import { checkKernel, type NonlocalKernel, nonlocalEigenvalue } from './eigenvalue.js';

/** A Map holds fewer than 2²⁴ entries. */
const MAX_REMEMBERED = 16_000_000;

function countPoints(kernel: NonlocalKernel, shape: ArrayLike<number>): number {
  checkKernel(kernel);
  checkLength('shape', shape, kernel.dimension);
  const count = Array.from(shape).reduce((product, n, axis) => product * checkInteger(`shape[${axis}]`, n, 1), 1);
  return checkLimit('the number of lattice points', count, MAX_ENTRIES);
}

/**
 * The eigenvalues on a lattice of the given shape, row-major, with the wavenumbers of each axis in FFT order.
 * @param kernel The dimension, the horizon δ, and either `alpha` or a radial `density`.
 * @param shape The number of points along each axis of [0, 2π)ᵈ.
 * @returns One eigenvalue for each Fourier mode.
 * @throws `SHAPE_MISMATCH` unless there is an axis for each dimension; `LIMIT_EXCEEDED` past 2²⁷ points.
 * @example nonlocalSpectrum({ dimension: 1, delta: 1e-9, alpha: 0 }, [4]) // [0, -1, -4, -1]
 */
export function nonlocalSpectrum(kernel: NonlocalKernel, shape: ArrayLike<number>): Float64Array {
  const spectrum = new Float64Array(countPoints(kernel, shape));
  const longAxes = Array.from(shape).filter((n) => n > 1);
  const known = new Map<number, number>();
  const eigenvalueAt = (square: number): number => {
    const value = known.get(square) ?? nonlocalEigenvalue(kernel, Math.sqrt(square));
    // A single axis repeats nothing but its mirror image, which is copied.
    if (longAxes.length > 1 && known.size < MAX_REMEMBERED) known.set(square, value);
    return value;
  };
  const fill = (axis: number, at: number, size: number, square: number): void => {
    if (axis === longAxes.length) {
      spectrum[at] = eigenvalueAt(square);
      return;
    }
    const n = longAxes[axis];
    const stride = size / n;
    for (let k = 0; 2 * k <= n; k++) {
      fill(axis + 1, at + k * stride, stride, square + k * k);
      if (k > 0) spectrum.copyWithin(at + (n - k) * stride, at + k * stride, at + (k + 1) * stride);
    }
  };
  fill(0, 0, spectrum.length, 0);
  return spectrum;
}

function filterModes(
  kernel: NonlocalKernel,
  shape: ArrayLike<number>,
  values: ArrayLike<number>,
  gain: (eigenvalue: number) => number,
): Float64Array {
  checkLength('values', values, countPoints(kernel, shape));
  checkEntries('values', values);
  const modes = fftn(values, shape);
  nonlocalSpectrum(kernel, shape).forEach((eigenvalue, k) => {
    const factor = gain(eigenvalue);
    modes.re[k] *= factor;
    modes.im[k] *= factor;
  });
  return ifftn(modes, shape).re;
}

/**
 * The operator applied to row-major samples on the lattice.
 * @param kernel The dimension, the horizon δ, and either `alpha` or a radial `density`.
 * @param shape The number of points along each axis of [0, 2π)ᵈ.
 * @param values The samples of u.
 * @returns The samples of Lu, exact for the trigonometric interpolant.
 * @throws `SHAPE_MISMATCH` unless there is a value for each point; `NOT_FINITE` for NaN or infinity.
 * @example applyNonlocal({ dimension: 1, delta: 1e-9, alpha: 0 }, [2], [1, -1]) // [-1, 1]
 */
export function applyNonlocal(
  kernel: NonlocalKernel,
  shape: ArrayLike<number>,
  values: ArrayLike<number>,
): Float64Array {
  return filterModes(kernel, shape, values, (eigenvalue) => eigenvalue);
}

/**
 * The solution of ∂u/∂t = Lu after `time`, from row-major samples on the lattice. There is no time step.
 * @param kernel The dimension, the horizon δ, and either `alpha` or a radial `density`.
 * @param shape The number of points along each axis of [0, 2π)ᵈ.
 * @param values The samples of u at time 0.
 * @param time Zero or positive.
 * @returns The samples of u at that time.
 * @throws `SHAPE_MISMATCH` unless there is a value for each point; `NOT_FINITE` for NaN or infinity.
 * @example diffuseNonlocal({ dimension: 1, delta: 0.5, alpha: 0 }, [2], [2, 0], 100) // [1, 1]
 */
export function diffuseNonlocal(
  kernel: NonlocalKernel,
  shape: ArrayLike<number>,
  values: ArrayLike<number>,
  time: number,
): Float64Array {
  checkNonNegative('time', time);
  return filterModes(kernel, shape, values, (eigenvalue) => Math.exp(time * eigenvalue));
}
