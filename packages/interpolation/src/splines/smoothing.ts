/**
 * The cubic smoothing spline (Reinsch 1967), with λ by generalized cross-validation (Craven and Wahba 1979). The
 * penalty enters as further rows of a least-squares problem in the B-spline basis, since the usual normal equations
 * have a condition number that grows as n⁴.
 */
import { powerOfTwoNear } from '@abscissa/differentiation/internal';
import { checkNumber, checkObject, innerProduct, largestMagnitude, refuse } from '@abscissa/linalg/internal';
import { readColumn, readNodes, readWeights } from '../approximant/data.js';
import { goldenSection } from '../approximant/golden-section.js';
import { polynomialFit } from '../polynomial/fit.js';
import { type BSplineBasis, clampedBasis } from './b-spline.js';
import { cubicSlopes } from './cubic-slopes.js';
import { chordsOf } from './interpolant.js';
import { hermitePieces } from './power-form.js';
import { createSpline, type ExtrapolateOption, readOutside, type Spline } from './spline.js';
import { Staircase } from './staircase.js';

/** How smooth `smoothingSpline` is, and how much each datum counts. */
export interface SmoothingOptions extends ExtrapolateOption {
  /** 0 interpolates, and Infinity gives the regression line. By default it is chosen by cross-validation. */
  lambda?: number;
  /**
   * Positive. Each multiplies its squared residual, so it is 1/σ², as in SciPy's `make_smoothing_spline`. Default 1.
   */
  weights?: ArrayLike<number>;
}

/** A smoothing spline. */
export interface SmoothingSpline extends Spline {
  /** The λ that was used. */
  readonly lambda: number;
}

const MAX_NODES = 2 ** 21;

/** For each piece, two rows of four whose squares add up to ∫s″², with x measured in `unit`. */
function penaltyRows({ knots, breakpoints }: BSplineBasis, unit: number): Float64Array {
  const gap = (from: number, to: number): number => (knots[to] - knots[from]) / unit;
  // s″ at node i, in terms of the coefficients i, i + 1 and i + 2.
  const curvature = (i: number): number[] => {
    const [before, after] = [6 / gap(i + 1, i + 4) / gap(i + 2, i + 4), 6 / gap(i + 2, i + 5) / gap(i + 2, i + 4)];
    return [before, -before - after, after];
  };
  const rows = new Float64Array(8 * (breakpoints.length - 1));
  for (let i = 0; i + 1 < breakpoints.length; i++) {
    const [left, right] = [
      [...curvature(i), 0],
      [0, ...curvature(i + 1)],
    ];
    // A linear function from u to v has ∫ of its square = h·((u + v)²/4 + (u − v)²/12).
    for (let k = 0; k < 4; k++) {
      rows[8 * i + k] = Math.sqrt(gap(i + 3, i + 4) / 4) * (left[k] + right[k]);
      rows[8 * i + 4 + k] = Math.sqrt(gap(i + 3, i + 4) / 12) * (left[k] - right[k]);
    }
  }
  return rows;
}

/** The equations of the smoother. Row i of `design` has the four B-splines of the piece at node i, times √weight. */
interface Equations {
  design: Float64Array;
  penalty: Float64Array;
  rightSide: Float64Array;
}

function triangulate({ design, penalty, rightSide }: Equations, lambda: number): Staircase {
  const n = rightSide.length;
  const root = Math.sqrt(lambda);
  const system = new Staircase(n + 2, 4);
  for (let i = 0; i < n - 1; i++) {
    system.add(i, penalty, 8 * i, 0, root);
    system.add(i, penalty, 8 * i + 4, 0, root);
    system.add(i, design, 4 * i, rightSide[i], 1);
  }
  system.add(n - 2, design, 4 * (n - 1), rightSide[n - 1], 1);
  return system;
}

/** Generalized cross-validation: the sum of squared residuals over the square of the degrees of freedom left. */
function scoreOf({ design, rightSide }: Equations, c: Float64Array, covariance: Float64Array): number {
  const n = rightSide.length;
  let squares = 0;
  let trace = 0;
  for (let i = 0; i < n; i++) {
    // Three B-splines are nonzero at a node: the first three of its piece, or at the last node the last three.
    const at = i < n - 1 ? 4 * i : 4 * i + 1;
    const u = design[at];
    const v = design[at + 1];
    const w = design[at + 2];
    const residual = u * c[i] + v * c[i + 1] + w * c[i + 2] - rightSide[i];
    squares += residual * residual;
    trace +=
      u * (u * covariance[4 * i] + 2 * (v * covariance[4 * i + 1] + w * covariance[4 * i + 2])) +
      v * (v * covariance[4 * i + 4] + 2 * w * covariance[4 * i + 5]) +
      w * w * covariance[4 * i + 8];
  }
  // The trace lies between 2 and n. Outside that, rounding has taken over.
  return trace > 1.9 && trace < n ? squares / (n - trace) ** 2 : Infinity;
}

/** The smoother for any positive λ: its values at the nodes, and its cross-validation score. */
function smoother(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  unit: number,
): { fitted(lambda: number): Float64Array; score(lambda: number): number } {
  const n = x.length;
  const basis = clampedBasis(x[0], x.subarray(1, -1), x[n - 1], 3);
  const pieceOf = (i: number): number => Math.min(i, n - 2);
  const size = powerOfTwoNear(largestMagnitude(y));
  const design = new Float64Array(4 * n);
  for (let i = 0; i < n; i++) {
    const row = basis.at(pieceOf(i), x[i]);
    for (let k = 0; k < 4; k++) design[4 * i + k] = Math.sqrt(weights[i]) * row[k];
  }
  const rightSide = y.map((value, i) => Math.sqrt(weights[i]) * (value / size));
  const equations = { design, penalty: penaltyRows(basis, unit), rightSide };
  return {
    fitted(lambda) {
      const c = triangulate(equations, lambda).solve();
      return x.map((node, i) => size * innerProduct(basis.at(pieceOf(i), node), c.subarray(pieceOf(i))));
    },
    score(lambda) {
      const system = triangulate(equations, lambda);
      return scoreOf(equations, system.solve(), system.covariance());
    },
  };
}

/** Scans the decades from near interpolation to near a line, since the score can have several minima, then refines. */
function crossValidate(score: (lambda: number) => number, n: number): number {
  const merit = (decade: number): number => -score(10 ** decade);
  let best = { x: 0, value: -Infinity };
  for (let decade = Math.log10(n) + 2; decade > -3 * Math.log10(n) - 5; decade--) {
    const value = merit(decade);
    if (value > best.value) best = { x: decade, value };
  }
  const refined = goldenSection(merit, best.x - 1, best.x + 1, 20);
  return 10 ** (refined.value > best.value ? refined : best).x;
}

/** The data by increasing nodes. Values at one node become their weighted mean, which leaves the minimizer as it is. */
function pooled(x: Float64Array, y: Float64Array, weights: Float64Array): Float64Array[] {
  if (x.every((node, i) => i === 0 || x[i - 1] < node)) return [x, y, weights];
  const [nodes, means, totals] = [x, y, weights].map(({ length }) => new Float64Array(length));
  let last = -1;
  for (const i of Uint32Array.from(x.keys()).sort((p, q) => x[p] - x[q])) {
    if (x[i] !== nodes[last]) nodes[++last] = x[i];
    totals[last] += weights[i];
    means[last] += (weights[i] / totals[last]) * (y[i] - means[last]);
  }
  if (last === 0) refuse('nodes', x, 'not all equal');
  return [nodes, means, totals].map((column) => column.slice(0, last + 1));
}

/**
 * The function s that minimizes Σ weights[i]·(s(nodes[i]) − values[i])² + λ∫s″². It is a natural cubic spline.
 * @param nodes In any order, and they may repeat. At least two must differ, and there may be 2²¹.
 * @param values One for each node. Cross-validation takes those at one node as a single, heavier one.
 * @param options λ, the weights, and what happens outside the nodes.
 * @returns The spline, with the λ that was used.
 * @throws `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE`; `INVALID_ARGUMENT` for a bad option;
 *   `LIMIT_EXCEEDED`.
 * @example smoothingSpline([0, 1, 2], [0, 3, 0], { lambda: Infinity })(1) // 1
 */
export function smoothingSpline(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: SmoothingOptions = {},
): SmoothingSpline {
  const given = readNodes(nodes, 2, MAX_NODES);
  const observed = readColumn('values', values, given);
  const { lambda } = checkObject('options', options);
  if (lambda !== undefined && checkNumber('lambda', lambda) < 0) refuse('lambda', lambda, 'zero or positive');
  const shares = readWeights(options.weights, given);
  if (shares.includes(0)) refuse(`weights[${shares.indexOf(0)}]`, 0, 'positive');
  const [x, y, weights] = pooled(given, observed, shares);
  const outside = readOutside(options);

  // In units of the span and of the mean weight, the useful range of λ depends on n alone.
  const n = x.length;
  const span = x[n - 1] - x[0];
  const meanWeight = weights.reduce((sum, weight) => sum + weight / n, 0);
  // A line passes through the smoother unchanged, so it is taken off first, and rounding cannot touch it.
  const line = polynomialFit(x, y, 1, { weights }).evaluate(x);
  const smooth = smoother(
    x,
    y.map((value, i) => value - line[i]),
    weights.map((weight) => weight / meanWeight),
    span,
  );
  const scaled = lambda === undefined ? crossValidate(smooth.score, n) : lambda / meanWeight / span / span / span;
  // Beyond this λ the fit is the line, to within the rounding of the penalty.
  const straight = 0.05 / (Number.EPSILON * Math.sqrt(n));
  let fitted = scaled === 0 ? y : line;
  if (scaled > 0 && scaled < straight) fitted = smooth.fitted(scaled).map((value, i) => value + line[i]);
  const chords = chordsOf(x, fitted);
  const pieces = hermitePieces(x, fitted, cubicSlopes(chords, 'natural', 'natural'), chords.unit);
  return createSpline(pieces, outside, { lambda: lambda ?? scaled * meanWeight * span ** 3 }, 'smoothing-spline');
}
