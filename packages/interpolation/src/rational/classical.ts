/**
 * Classical rational interpolation by its barycentric weights (Berrut and Mittelmann 1997). The weights are wₖq(xₖ),
 * where wₖ are the polynomial ones and q is the denominator. That meets their conditions (16a), and (16b) becomes a
 * small null-vector problem, posed here in polynomials that are orthonormal for the weights |wₖ|.
 */
import { checkDistinct } from '@abscissa/differentiation/internal';
import { type Complex, type ComplexVector, eig, Matrix, svd } from '@abscissa/linalg';
import {
  addMultiple,
  checkInteger,
  checkLimit,
  checkObject,
  innerProduct,
  largestMagnitude,
  unitScale,
} from '@abscissa/linalg/internal';
import { readColumn, readNodes, spanOf, widened } from '../approximant/data.js';
import { type BarycentricInterpolant, createBarycentric } from '../barycentric/interpolant.js';
import { polynomialWeights } from '../polynomial/lagrange.js';
import { jacobiMatrix, type Orthonormal, orthonormalPolynomials } from './orthonormal.js';
import { sortedRoots, toComplexList, toComplexVector } from './roots.js';

/** The rational function of a given type through given points. */
export interface RationalInterpolant extends BarycentricInterpolant {
  /** The bounds [m, n] on the degrees of the numerator and the denominator under which it is unique. */
  readonly type: readonly [number, number];
  /** The indices of the nodes whose values no function of this type can take. Their weights are zero. */
  readonly unattainable: readonly number[];
  /** By real and then imaginary part. */
  poles(): ComplexVector;
}

const MAX_NODES = 4096;
const MAX_DENOMINATOR_DEGREE = 500;
/** Singular values below this share of the largest datum are rounding. */
const RANK_TOLERANCE = 8 * Number.EPSILON;
/** A value or a leading coefficient of the denominator that is this small beside the largest is zero. */
const VANISHING = 1e-13;

/**
 * The least right singular vector of `conditions(n)`, which has n + 1 columns, at the highest n up to `degree` where
 * at most one direction is null to within `tolerance`.
 */
export function uniqueDenominator(conditions: (n: number) => Matrix, degree: number, tolerance: number): Float64Array {
  for (let n = degree; n > 0; ) {
    const matrix = conditions(n);
    const { S, V } = svd(matrix, { full: matrix.rows < matrix.cols });
    const rank = S.filter((value) => value > tolerance).length;
    if (rank >= n) return Float64Array.from({ length: n + 1 }, (_, j) => V.get(j, n));
    n = rank;
  }
  return Float64Array.of(1);
}

/** Where the numerator qy vanishes with the denominator q. If q alone is small, the node is merely near a pole. */
function commonZeros(q: Float64Array, y: Float64Array): number[] {
  const floor = VANISHING * largestMagnitude(q);
  const numerator = largestMagnitude(q.map((value, k) => (Math.abs(value) > floor ? value * y[k] : 0)));
  const vanishes = (k: number): boolean => numerator === 0 || Math.abs(q[k] * y[k]) <= 1e3 * VANISHING * numerator;
  return Array.from(q.keys()).filter((k) => Math.abs(q[k]) <= floor && vanishes(k));
}

/** The zeros of Σ bⱼpⱼ, from its comrade matrix, without the one nearest to each of `cancelled`. */
function denominatorRoots(basis: Orthonormal, b: Float64Array, cancelled: number[]): Complex[] {
  let n = b.length - 1;
  while (Math.abs(b[n]) <= VANISHING) n--;
  if (n === 0) return [];
  const comrade = jacobiMatrix(basis, n);
  for (let j = 0; j < n; j++) comrade.set(n - 1, j, comrade.get(n - 1, j) - (basis.offDiagonal[n - 1] * b[j]) / b[n]);
  const roots = toComplexList(eig(comrade, { vectors: false }).values);
  for (const node of cancelled)
    roots.sort((p, q) => Math.hypot(p.re - node, p.im) - Math.hypot(q.re - node, q.im)).shift();
  return roots;
}

/** The interpolant that owns these arrays. Nodes of weight zero take no part in its values. */
export function createClassical(
  nodes: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  denominatorDegree: number,
  unattainable: number[],
  poles: () => ComplexVector,
): RationalInterpolant {
  const kept = (all: Float64Array): Float64Array => all.filter((_, k) => weights[k] !== 0);
  const form = { nodes, values, weights, unattainable: Object.freeze(unattainable) };
  const type = Object.freeze([nodes.length - 1 - denominatorDegree, denominatorDegree] as const);
  const state = (): object => {
    const { re, im } = poles();
    const counts = { count: nodes.length, unattainableCount: unattainable.length };
    return { ...counts, ...form, denominatorDegree, poles: { count: re.length, re, im } };
  };
  const identity = { kind: 'rational-interpolant', state };
  return createBarycentric(kept(nodes), kept(values), kept(weights), { ...form, type, poles }, identity, spanOf(nodes));
}

/**
 * The rational function of type (m, n) through m + n + 1 points. Poles may lie between the nodes; `floaterHormann` has
 * none.
 * @param nodes Distinct and in any order, from 1 to 4096.
 * @param values One for each node.
 * @param options The `denominatorDegree`, n.
 * @returns The function, with its type, its poles, and any points that it cannot attain.
 * @throws `INVALID_ARGUMENT` for a repeated node or too high a degree; `SHAPE_MISMATCH` for lengths that differ;
 *   `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past the limits.
 * @example rationalInterpolant([0, 1, 3], [1, 0.5, 0.25], { denominatorDegree: 1 })(4) // 0.2
 */
export function rationalInterpolant(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: {
    /**
     * n, below the count of nodes and at most 500. By default the largest that is at most m. It is lowered, and m
     * raised, until the solution is unique.
     */
    denominatorDegree?: number;
  } = {},
): RationalInterpolant {
  const x = readNodes(nodes, 1, MAX_NODES);
  const y = readColumn('values', values, x);
  checkDistinct('nodes', x);
  const { denominatorDegree: degree = (x.length - 1) >> 1 } = checkObject('options', options);
  checkLimit('denominatorDegree', checkInteger('denominatorDegree', degree, 0, x.length - 1), MAX_DENOMINATOR_DEGREE);

  const [a, b] = widened(spanOf(x));
  const [center, radius] = [a / 2 + b / 2, b / 2 - a / 2];
  const t = x.map((node) => (node - center) / radius);
  const w = polynomialWeights(x);
  const roots = w.map((weight) => Math.sqrt(Math.abs(weight)));
  const basis = orthonormalPolynomials(t, roots, degree);
  const valueScale = unitScale(largestMagnitude(y));
  const weighted = basis.vectors.map((vector) =>
    vector.map((entry, k) => entry * Math.sign(w[k]) * (y[k] * valueScale)),
  );
  const moments = Matrix.generate(degree, degree + 1, (i, j) => innerProduct(basis.vectors[i], weighted[j]));
  const coefficients = uniqueDenominator(
    (n) => Matrix.generate(n, n + 1, (i, j) => moments.get(i, j)),
    degree,
    RANK_TOLERANCE * largestMagnitude(weighted.map(largestMagnitude)),
  );

  const rooted = coefficients.reduce<Float64Array>(
    (sum, coefficient, j) => addMultiple(sum, coefficient, basis.vectors[j]),
    new Float64Array(x.length),
  );
  const q = rooted.map((entry, k) => (roots[k] > 0 ? entry / roots[k] : 0));
  // A polynomial weight that has underflowed says nothing of its node.
  const unattainable = commonZeros(q, y).filter((k) => w[k] !== 0);
  const weights = q.map((value, k) => (unattainable.includes(k) ? 0 : value * w[k]));
  const cancelled = unattainable.map((k) => t[k]);
  const poles = (): ComplexVector =>
    toComplexVector(sortedRoots(denominatorRoots(basis, coefficients, cancelled), center, radius));
  return createClassical(x, y, weights, coefficients.length - 1, unattainable, poles);
}
