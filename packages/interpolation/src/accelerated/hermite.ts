/**
 * Hermite trigonometric interpolation on equispaced midpoints, with the Krylov–Lanczos correction (Poghosyan 2011,
 * §§2 and 3). With p derivatives on n points, p frequencies share each discrete one. The FFTs of the p columns give a
 * Vandermonde system for each such family, solved by divided differences.
 */
import { type ComplexVector, fft } from '@abscissa/linalg';
import { checkObject, largestMagnitude, unitScale } from '@abscissa/linalg/internal';
import { readDerivativeRows } from '../approximant/data.js';
import { FourierSum, MAX_TERMS, quarterTurns } from '../trigonometric/fourier-sum.js';
import { differentiatePiece, jumpCorrection, subtractCorrection } from './correction.js';
import { createRepresentation, type FourierApproximant, Frame } from './representation.js';

/** The interval of `trigonometricHermite`, and how far the function is from periodic on it. */
export interface TrigonometricHermiteOptions {
  /** What the grid covers: a finite [a, b] with a < b. Default [−1, 1]. */
  interval?: ArrayLike<number>;
  /**
   * The jumps f⁽ᵏ⁾(b) − f⁽ᵏ⁾(a), from k = 0, and at most 40. By default there are none, which suits a periodic
   * function.
   */
  jumps?: ArrayLike<number>;
}

/** A polynomial correction plus a trigonometric polynomial, with given values and derivatives. */
export interface TrigonometricHermiteInterpolant extends FourierApproximant {
  /** The points of the grid, ascending. */
  readonly nodes: Float64Array;
  /** The datum at each node, without its derivatives. */
  readonly values: Float64Array;
}

/** Overwrites b with the c for which Σⱼ cⱼ·nodes[j]^k = bₖ. */
function solveMoments(nodes: Float64Array, b: Float64Array): void {
  const last = b.length - 1;
  for (let k = 0; k < last; k++) for (let i = last; i > k; i--) b[i] -= nodes[k] * b[i - 1];
  for (let k = last - 1; k >= 0; k--) {
    for (let i = k + 1; i <= last; i++) b[i] /= nodes[i] - nodes[i - k - 1];
    for (let i = k; i < last; i++) b[i] -= b[i + 1];
  }
}

/** The real part of the interpolant in the np frequencies from −⌊np/2⌋, given the FFT of each order's column. */
function hermiteCoefficients(spectra: ComplexVector[]): ComplexVector {
  const [p, n] = [spectra.length, spectra[0].re.length];
  const highest = (n * p) >> 1;
  const coefficients = { re: new Float64Array(highest + 1), im: new Float64Array(highest + 1) };
  const [frequencies, re, im] = [new Float64Array(p), new Float64Array(p), new Float64Array(p)];
  const turns = spectra.map((_, order) => quarterTurns(-order));
  for (let lowest = -highest; lowest < n - highest; lowest++) {
    const alias = ((lowest % n) + n) % n;
    for (let k = 0; k < p; k++) {
      frequencies[k] = (2 * Math.PI * (lowest + k * n)) / n;
      re[k] = (spectra[k].re[alias] * turns[k][0] - spectra[k].im[alias] * turns[k][1]) / n;
      im[k] = (spectra[k].re[alias] * turns[k][1] + spectra[k].im[alias] * turns[k][0]) / n;
    }
    solveMoments(frequencies, re);
    solveMoments(frequencies, im);
    for (let k = 0, r = lowest; k < p; k++, r += n) {
      coefficients.re[Math.abs(r)] += re[k];
      coefficients.im[Math.abs(r)] += Math.sign(r) * im[k];
    }
  }
  return coefficients;
}

/**
 * The trigonometric interpolant of values and derivatives at the midpoints of equal cells. Where the entries are even
 * in number, it is the real part of Poghosyan's complex interpolant.
 * @param rows [f, f′, …] for each cell from left to right, all of one length up to 32. At most 2²² entries in all.
 * @param options The interval, and the jumps between its ends.
 * @returns The interpolant, which also gives Fourier coefficients.
 * @throws `SHAPE_MISMATCH` for rows of unequal length; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past the
 *   limits.
 * @example trigonometricHermite([[1, 3]], { interval: [0, 2], jumps: [8, 12, 12] })(1.5) // 3.375
 */
export function trigonometricHermite(
  rows: ArrayLike<ArrayLike<number>>,
  options: TrigonometricHermiteOptions = {},
): TrigonometricHermiteInterpolant {
  const columns = readDerivativeRows(rows, MAX_TERMS);
  const { interval = [-1, 1], jumps: given = [] } = checkObject('options', options);
  const [values] = columns;
  const frame = new Frame(interval, values.length, unitScale(largestMagnitude(values)));
  const jumps = frame.readDerivatives('jumps', given);
  const correction = jumpCorrection(jumps, frame.steps);
  let pieces = correction;
  const spectra = columns.map((column, order) => {
    if (order > 0) pieces = pieces.map(differentiatePiece);
    const scaled = column.map((derivative) => frame.toWork(derivative, order));
    return fft(subtractCorrection(scaled, pieces, 0.5));
  });
  const sum = new FourierSum(hermiteCoefficients(spectra), 0.5, frame.steps);
  const nodes = values.map((_, k) => frame.fromSteps(k + 0.5));
  return createRepresentation({ correction, sum, jumps }, frame, { nodes, values }, 'trigonometric-hermite');
}
