/**
 * The least eigenpairs of Lu = λwu on n points. The unknowns are the coefficients of u, and the rows are the equation
 * at first-kind points and the conditions (Driscoll and Hale 2016). Of the pencil (A, B) we take the eigenvalues μ of
 * (A − σB)⁻¹B: that matrix is bounded however large A is, and the artefacts of the discretization end up near μ = 0.
 */
import { chebyshevPoints } from '@abscissa/interpolation';
import { createSeries } from '@abscissa/interpolation/internal';
import { eig, Matrix } from '@abscissa/linalg';
import { addMultiple, largestMagnitude, uncheckedDenseInverse, unitScale } from '@abscissa/linalg/internal';
import { basisRow, coefficientsOf, halfWidth } from '../core/chebyshev.js';
import { conditionRow } from '../core/condition.js';
import type { Problem } from './problem.js';
import { sumOfSizes } from './refine.js';

export interface Mode {
  value: number;
  /** The size of the imaginary part, which a self-adjoint problem has only from rounding. */
  imaginary: number;
  coefficients: Float64Array;
}

/** Below the shift, only a mode whose series has decayed to this is real. The artefacts there are all noise. */
const PLAUSIBLE = 1e-3;
/** Eigenvalues this close, relative to their distance from the shift, leave their functions to be made orthogonal. */
const CLUSTER = 1e-7;

/** The share of a series that lies in its last eighth. */
export function tailOf(coefficients: Float64Array): number {
  return sumOfSizes(coefficients.subarray(-(coefficients.length >> 3))) / sumOfSizes(coefficients);
}

/** For a problem whose `sample` ends with the weight, where that of an equation has the right side. */
function shiftedInverse({ order, sample, conditions, interval }: Problem, n: number, shift: number): Matrix {
  const [A, B] = [Matrix.zeros(n, n), Matrix.zeros(n, n)];
  const setRow = (i: number, row: Float64Array, weighted?: Float64Array): void => {
    const scale = unitScale(largestMagnitude(row.map((entry, k) => entry / (1 + k) ** order)));
    addMultiple(A.data.subarray(i * n, (i + 1) * n), scale, row);
    if (weighted) addMultiple(B.data.subarray(i * n, (i + 1) * n), scale, weighted);
  };
  chebyshevPoints(n - conditions.length, { kind: 1, interval }).forEach((x, j) => {
    const entries = sample(x, j);
    const weighted = basisRow(x, 0, n - 1, interval).map((entry) => entries[order + 1] * entry);
    const row = weighted.map((entry) => -shift * entry);
    for (let m = 0; m <= order; m++)
      if (entries[m] !== 0) addMultiple(row, entries[m], basisRow(x, m, n - 1, interval));
    setRow(j, row, weighted);
  });
  conditions.forEach((condition, k) => {
    setRow(n - 1 - k, conditionRow(condition, n - 1, interval));
  });
  return uncheckedDenseInverse(A)(B);
}

/** Ascending. There may be fewer than `count`, and none if the shift is an eigenvalue. */
export function leastModes(problem: Problem, count: number, n: number, shift: number): Mode[] {
  const K = shiftedInverse(problem, n, shift);
  if (!K.data.every(Number.isFinite)) return [];
  const { values, vectors } = eig(K);
  const modes: Mode[] = [];
  for (let k = 0; k < n; k++) {
    const size = Math.hypot(values.re[k], values.im[k]);
    if (size === 0) continue;
    // Rounding may turn two close eigenvalues into a conjugate pair, whose two parts then span their functions.
    const part = values.im[k] < 0 ? vectors.im : vectors.re;
    const coefficients = new Float64Array(n).map((_, i) => part.get(i, k));
    if (values.re[k] <= 0 && !(tailOf(coefficients) < PLAUSIBLE)) continue;
    const value = shift + (values.re[k] > 0 ? 1 : -1) / size;
    modes.push({ value, imaginary: Math.abs(values.im[k]) / size / size, coefficients });
  }
  return modes.sort((a, b) => a.value - b.value).slice(0, count);
}

/** Gives each function unit weighted norm and a positive first lobe, and makes those of a cluster orthogonal. */
export function normalize({ order, sample, interval }: Problem, modes: Mode[], shift: number): void {
  const nodes = chebyshevPoints(3 * modes[0].coefficients.length, { kind: 1, interval });
  const weights = nodes.map((x, j) => sample(x, j)[order + 1]);
  const inner = (u: Float64Array, v: Float64Array): number =>
    coefficientsOf(weights.map((weight, j) => weight * u[j] * v[j])).reduce(
      (sum, c, k) => (k % 2 === 0 ? sum + (2 * c * halfWidth(interval)) / (1 - k * k) : sum),
      0,
    );
  const values: Float64Array[] = [];
  modes.forEach(({ value, coefficients }, k) => {
    const u = createSeries(coefficients.slice(), interval, {}).evaluate(nodes);
    for (let j = k - 1; j >= 0 && value - modes[j].value <= CLUSTER * Math.abs(value - shift); j--) {
      const overlap = inner(u, values[j]);
      addMultiple(u, -overlap, values[j]);
      addMultiple(coefficients, -overlap, modes[j].coefficients);
    }
    const visible = PLAUSIBLE * largestMagnitude(u);
    const factor = Math.sign(u.find((entry) => Math.abs(entry) > visible) ?? 1) / Math.sqrt(inner(u, u));
    for (let i = 0; i < coefficients.length; i++) coefficients[i] *= factor;
    values.push(u.map((entry) => factor * entry));
  });
}
