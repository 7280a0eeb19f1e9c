/**
 * The minimum-norm collocation solution in O(n), from the structure in chapter 8 of Gorman (n.d.).
 *
 * With the series of each derivative as unknowns of their own, tied by the tridiagonal integration matrix, the
 * transformed collocation conditions are a band and its mirror image, from aliasing, of the width of the
 * coefficients' series. Only the side conditions are dense rows. Where Gorman goes on with a ULV factorization,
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
import { termsOf } from '../core/condition.js';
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

/** One interval of a problem. Several are adjacent and ascending, and each has the conditions that fall in it. */
interface Piece {
  samples: Samples;
  degree: number;
}

/** The unknowns of a piece, which begin at `first`: for each derivative with respect to the unit variable, a series. */
class PieceUnknowns {
  readonly length: number;
  readonly end: number;

  constructor(
    readonly samples: Samples,
    degree: number,
    readonly first: number,
  ) {
    this.length = degree + 1;
    this.end = this.startOf(samples.problem.order + 1, 0);
  }

  startOf(m: number, component: number): number {
    return this.first + (m * this.samples.problem.size + component) * this.length;
  }

  private relativeWeight(k: number): number {
    return ((1 + k) / (1 + this.samples.n)) ** this.samples.problem.smoothness;
  }

  fillScales(scales: Float64Array): void {
    const { first, length } = this;
    for (let index = 0; first + index < this.end; index++) {
      const k = index % length;
      const m = Math.floor(index / (this.samples.problem.size * length));
      scales[first + index] = (1 + k) ** m / Math.max(1, this.relativeWeight(k));
    }
  }

  /** Adds a multiple of a derivative of one component at x to the condition under way. */
  addDerivative(system: OptimalitySystem, factor: number, derivative: number, component: number, x: number): void {
    const { order, interval } = this.samples.problem;
    const m = Math.min(derivative, order);
    const row = basisRow(x, derivative - m, this.length - 1, interval);
    const scale = factor * halfWidth(interval) ** -m;
    for (let k = 0; k < this.length; k++) system.term(this.startOf(m, component) + k, row[k] * scale);
  }

  /** Adds the norm, the ties between the derivatives, the equation and the conditions. */
  addProblem(system: OptimalitySystem): void {
    const { samples, first, length } = this;
    const { size, order, interval, conditions } = samples.problem;
    const half = halfWidth(interval);
    for (let index = 0; index < size * length; index++)
      system.triplets.add(first + index, first + index, Math.min(1, this.relativeWeight(index % length)) ** 2);
    for (let i = 0; i < size; i++) {
      for (let m = 0; m < order; m++) {
        for (let k = 1; k <= length; k++) {
          if (k < length) system.term(this.startOf(m, i) + k, -2 * k);
          system.term(this.startOf(m + 1, i) + k - 1, k === 1 ? 2 : 1);
          if (k + 1 < length) system.term(this.startOf(m + 1, i) + k + 1, -1);
          system.equals(0);
        }
      }
      const side = coefficientsOf(samples.rightSide(i));
      for (let r = 0; r < samples.n; r++) {
        for (let m = 0; m <= order; m++) {
          for (let j = 0; j < size; j++) {
            const { series } = samples.coefficient(m, i, j);
            addAliasedProduct(system, series, half ** -m, this.startOf(m, j), length, samples.n, r);
          }
        }
        system.equals(side[r]);
      }
    }
    for (const condition of conditions) {
      for (const [m, weight] of termsOf(condition))
        this.addDerivative(system, weight, m, condition.component, condition.x);
      system.equals(condition.value);
    }
  }

  /** Makes the derivatives below the highest continuous with those of the piece before. */
  joinTo(system: OptimalitySystem, before: PieceUnknowns): void {
    const { size, order, interval } = this.samples.problem;
    for (let i = 0; i < size; i++) {
      for (let m = 0; m < order; m++) {
        before.addDerivative(system, 1, m, i, interval[0]);
        this.addDerivative(system, -1, m, i, interval[0]);
        system.equals(0);
      }
    }
  }
}

/** The series come piece by piece, and within a piece by component. */
export function solveBanded(pieces: Piece[]): Collocation {
  const parts: PieceUnknowns[] = [];
  for (const { samples, degree } of pieces) parts.push(new PieceUnknowns(samples, degree, parts.at(-1)?.end ?? 0));
  const scales = new Float64Array(parts[parts.length - 1].end);
  for (const part of parts) part.fillScales(scales);
  const system = new OptimalitySystem(scales);
  parts.forEach((part, k) => {
    part.addProblem(system);
    if (k > 0) part.joinTo(system, parts[k - 1]);
  });

  const total = system.side.length;
  const matrix = system.triplets.toMatrix(total, total);
  const entries = new SparseEntries(matrix);
  const inverse = uncheckedSparseInverse(matrix, planFronts(matrix), true);
  const side = Matrix.generate(total, 1, (i) => system.side[i]);
  const solution = inverse(side);
  const sizeOf = ({ data, cols }: Matrix): number =>
    Math.max(
      ...parts.map((part) =>
        data
          .subarray(part.first * cols, part.startOf(1, 0) * cols)
          .reduce((sum, entry, k) => sum + Math.abs(entry) * scales[part.first + Math.floor(k / cols)], 0),
      ),
    );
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
  const scaled = scales.map((scale, index) => scale * solution.data[index]);
  return {
    coefficients: parts.flatMap((part) =>
      Array.from({ length: part.samples.problem.size }, (_, i) =>
        scaled.slice(part.startOf(0, i), part.startOf(0, i + 1)),
      ),
    ),
    noise: lastCorrection + 2 * sizeOf(inverse(roundings)),
  };
}
