/**
 * The minimum-norm collocation solution in O(n), from the structure in chapter 8 of Gorman's thesis.
 *
 * With the series of each derivative as unknowns of their own, tied by the tridiagonal integration matrix, the
 * transformed collocation conditions are a band and its mirror image, from aliasing, of the width of the
 * coefficients' series. Only the side conditions are dense rows. Where the thesis goes on with a ULV factorization,
 * the optimality conditions are solved here as one sparse system. With the weights taken relative to that of degree
 * n they lose nothing: the low weights vanish, but those coefficients are fixed by the equation anyway.
 */
import { Matrix } from '@abscissa/linalg';
import {
  addMultiple,
  createRandom,
  forEachNonzero,
  hypot,
  multiplyColumns,
  planFronts,
  SparseEntries,
  scaleRows,
  Triplets,
  uncheckedSparseInverse,
  unitScale,
} from '@abscissa/linalg/internal';
import { basisRow, coefficientsOf, halfWidth } from '../core/chebyshev.js';
import type { Collocation, Samples } from './problem.js';

const REFINEMENTS = 2;
const PROBES = 3;

/** Collects the conditions, each scaled to unit size, as the off-diagonal blocks of the optimality system. */
class OptimalitySystem {
  readonly triplets = new Triplets();
  readonly side: number[];
  private readonly places: number[] = [];
  private readonly entries: number[] = [];

  /** The unknowns are divided by `scales`. */
  constructor(private readonly scales: Float64Array) {
    this.side = new Array<number>(scales.length).fill(0);
  }

  term(unknown: number, factor: number): void {
    if (factor === 0) return;
    this.places.push(unknown);
    this.entries.push(factor * this.scales[unknown]);
  }

  /** Ends a condition: the terms so far add up to `value`. */
  equals(value: number): void {
    const { places, entries } = this;
    const scale = unitScale(entries.reduce((sum, entry) => sum + Math.abs(entry), 0));
    const row = this.side.push(scale * value) - 1;
    places.forEach((place, index) => {
      this.triplets.add(row, place, scale * entries[index]);
      this.triplets.add(place, row, scale * entries[index]);
    });
    places.length = entries.length = 0;
  }
}

/** Adds coefficient r of the interpolant at n points of the product of a known series and the unknown one at `start`. */
function addAliasedProduct(
  system: OptimalitySystem,
  series: Float64Array,
  factor: number,
  start: number,
  length: number,
  n: number,
  r: number,
): void {
  // TₖTⱼ = (Tₖ₊ⱼ + T|ₖ₋ⱼ|)/2, and T_(2qn ± r) is (−1)^q T_r at the points.
  for (let center = 0, sign = 1; center - r < length + series.length; center += 2 * n, sign = -sign) {
    for (const index of center === 0 || r === 0 ? [center + r] : [center - r, center + r]) {
      for (let j = 0; j < series.length; j++) {
        const half = (sign * factor * series[j]) / 2;
        if (index + j < length) system.term(start + index + j, half);
        if (index >= j && index - j < length) system.term(start + index - j, half);
        if (index > 0 && j >= index && j - index < length) system.term(start + j - index, half);
      }
    }
  }
}

export function solveBanded(samples: Samples, degree: number): Collocation {
  const { n, problem } = samples;
  const { size, order, interval, smoothness, conditions } = problem;
  const length = degree + 1;
  const half = halfWidth(interval);
  /** Where the series of the m-th derivative, with respect to the unit variable, of an unknown starts. */
  const startOf = (m: number, component: number): number => (m * size + component) * length;
  const relativeWeight = (k: number): number => ((1 + k) / (1 + n)) ** smoothness;
  const scales = new Float64Array(startOf(order + 1, 0)).map((_, index) => {
    const k = index % length;
    return (1 + k) ** Math.floor(index / (size * length)) / Math.max(1, relativeWeight(k));
  });

  const system = new OptimalitySystem(scales);
  for (let index = 0; index < size * length; index++)
    system.triplets.add(index, index, Math.min(1, relativeWeight(index % length)) ** 2);
  for (let i = 0; i < size; i++) {
    for (let m = 0; m < order; m++) {
      for (let k = 1; k <= length; k++) {
        if (k < length) system.term(startOf(m, i) + k, -2 * k);
        system.term(startOf(m + 1, i) + k - 1, k === 1 ? 2 : 1);
        if (k + 1 < length) system.term(startOf(m + 1, i) + k + 1, -1);
        system.equals(0);
      }
    }
    const side = coefficientsOf(samples.rightSide(i));
    for (let r = 0; r < n; r++) {
      for (let m = 0; m <= order; m++) {
        for (let j = 0; j < size; j++)
          addAliasedProduct(system, samples.coefficient(m, i, j).series, half ** -m, startOf(m, j), length, n, r);
      }
      system.equals(side[r]);
    }
  }
  for (const { x, order: derivative, component, value } of conditions) {
    const m = Math.min(derivative, order);
    const row = basisRow(x, derivative - m, degree, interval);
    for (let k = 0; k < length; k++) system.term(startOf(m, component) + k, row[k] * half ** -m);
    system.equals(value);
  }

  const total = system.side.length;
  const matrix = system.triplets.toMatrix(total, total);
  const entries = new SparseEntries(matrix);
  const inverse = uncheckedSparseInverse(matrix, planFronts(matrix), true);
  const side = Matrix.generate(total, 1, (i) => system.side[i]);
  const solution = inverse(side);
  const sizeOf = ({ data, cols }: Matrix): number =>
    data
      .subarray(0, size * length * cols)
      .reduce((sum, entry, k) => sum + Math.abs(entry) * scales[Math.floor(k / cols)], 0);
  let lastCorrection = 0;
  for (let step = 0; step < REFINEMENTS; step++) {
    const excess = multiplyColumns(entries, solution);
    addMultiple(excess.data, -1, side.data);
    const correction = inverse(excess);
    addMultiple(solution.data, -1, correction.data);
    lastCorrection = sizeOf(correction);
  }

  // Rounding every term at random shows how much the problem amplifies the errors in its data.
  const { normal } = createRandom(0);
  const terms = side.data.map(Math.abs);
  forEachNonzero(entries, (i, j, value) => {
    terms[i] = hypot(terms[i], value * solution.data[j]);
  });
  const roundings = scaleRows(
    Matrix.generate(total, PROBES, () => Number.EPSILON * normal()),
    terms,
  );
  const scaled = solution.data.subarray(0, size * length).map((entry, index) => entry * scales[index]);
  return {
    coefficients: Array.from({ length: size }, (_, i) => scaled.slice(i * length, (i + 1) * length)),
    noise: lastCorrection + 2 * sizeOf(inverse(roundings)),
  };
}
