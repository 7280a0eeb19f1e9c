/**
 * Dense least squares, real or complex: QR where the rank is clearly full, otherwise the SVD. By default the rank is
 * that of the matrix with evenly scaled columns, so it does not depend on the units of the unknowns.
 */

import type { Block } from '../blas/block.js';
import { columnNorm } from '../blas/householder.js';
import { multiply, multiplyTransposed, transposed } from '../blas/products.js';
import { triangularSolve } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { factorQR, multiplyEachColumn, reduceToTriangle, sizesOfColumns } from '../factor/qr.js';
import { columnFactors, isUniform, type RankRule } from '../factor/rank-rule.js';
import { estimateCondition, type Inverse } from '../factor/solver.js';
import { DenseEntries, largestRowSum } from '../storage/entries.js';
import { copyMatrix, type Matrix } from '../storage/matrix.js';
import { columnSizes, type Parts, pickPairedColumns, scaleColumns } from '../storage/paired.js';
import { identityPermutation, invertPermutation, keepTriangle, pickRows, scaleRows } from '../storage/shape.js';
import { factorSVD, numericalRank, type SVDFactors, singularValues, truncatedInverse } from './svd.js';

/** The condition estimate must clear the rank tolerance by this margin before it is trusted over the SVD. */
const SAFETY = 1e4;

/** The factors that take scaled columns back to their given proportions, with 1 for the largest. */
function proportions(factors: Float64Array): Float64Array {
  const least = factors.reduce((smallest, factor) => Math.min(smallest, factor), Infinity);
  return factors.map((factor) => least / factor);
}

/**
 * Turns the r × n matrix M of rank r into [I C], with its columns in the returned order. What is below `noise` in a
 * dependence is dropped: beside a column of very different units, it would otherwise decide the shortest solution.
 */
function echelonForm(
  M: Matrix,
  factors: Float64Array,
  noise: number,
  parts: Parts,
): { form: Matrix; order: Int32Array; reduce: Inverse } {
  const r = M.rows;
  // Of columns that tie, those that were largest become pivots first, so that their copies depend on them alone.
  const norms = withWorkspace((space) => {
    const block = space.loadColumns(M);
    return factors.map((_, j) => columnNorm(space, block.column(j)));
  }, parts);
  const weights = norms.map((norm, j) => (norm > 0 ? (1 - 1e-9 * Math.log2(factors[j])) / Math.max(norm, 1e-3) : 1));
  const { Q, R, permutation: order } = factorQR(scaleColumns(copyMatrix(M), weights), parts, true);
  scaleColumns(
    R,
    Float64Array.from(order, (j) => 1 / weights[j]),
  );
  const triangle = pickPairedColumns(R, identityPermutation(r), parts);
  const form = withWorkspace((space) => {
    const block = space.load(R);
    for (let i = r - 1; i >= 0; i--) {
      const row = block.row(i, r);
      space.addProduct(row, -1, block.part(i, i + 1, 1, r - i - 1), block.part(i + 1, r));
      for (let j = 0; j < row.cols; j++) if (space.magnitude(row, 0, j) <= noise) space.setEntry(row, 0, j, 0);
      space.divideLine(row, space.entry(block, i, i));
    }
    space.copy(space.identity(r), block.part(0, 0, r, r));
    return space.store(block);
  }, parts);
  return {
    form,
    order,
    reduce: (B) => triangularSolve(triangle, 'upper', multiplyTransposed(Q, B, parts), false, parts),
  };
}

/**
 * The shortest solution in the given units, from the SVD of the scaled matrix. The equations that remain are factored
 * by QR with sorted rows and pivoted columns, which is accurate row by row (Cox and Higham 1998).
 */
function gradedInverse({ U, S, V }: SVDFactors, rank: number, factors: Float64Array, parts: Parts): Inverse {
  const [left, right] = [U, V].map((factor) => pickPairedColumns(factor, identityPermutation(rank), parts));
  const noise = 4 * Number.EPSILON * S[0];
  const { form, order, reduce } = echelonForm(
    scaleRows(transposed(right, parts), S),
    factors,
    Math.min(noise, S[rank - 1] / 4),
    parts,
  );
  // Each equation is scaled so that its own unknown has the coefficient 1.
  const units = Float64Array.from(order, (j) => factors[j]);
  const equations = scaleRows(
    scaleColumns(
      form,
      units.map((unit) => 1 / unit),
    ),
    units,
  );
  const sizes = columnSizes(equations, parts);
  const sorted = identityPermutation(order.length).sort((i, j) => sizes[j] - sizes[i]);
  const { Q, R, permutation } = factorQR(pickRows(transposed(equations, parts), sorted), parts, true);
  const places = invertPermutation(sorted.map((k) => order[k]));
  return (B) => {
    const sides = pickRows(scaleRows(reduce(multiplyTransposed(left, B, parts)), units), permutation);
    return pickRows(multiply(Q, triangularSolve(R, 'upper', sides, true, parts), parts), places);
  };
}

/** The rank and the shortest solution, for a matrix whose columns were multiplied by `factors`. */
// biome-ignore format: the matrix, then the rule.
function scaledLeastSquares(
  M: Matrix, factors: Float64Array, isTriangular: boolean, parts: Parts,
  { rtol, scaled }: RankRule,
): { rank: number; inverse: Inverse } {
  const n = factors.length;
  const unscaled = (inverse: Inverse): Inverse => (B) => scaleRows(inverse(B), factors);
  const bySubstitution: Inverse = (B) => triangularSolve(M, 'upper', B, false, parts);
  if (isTriangular) {
    const condition = estimateCondition(n, largestRowSum(new DenseEntries(M)), bySubstitution, parts);
    const least = scaled ? 1 : proportions(factors).reduce((smallest, share) => Math.min(smallest, share), 1);
    if (condition * SAFETY * Math.max(rtol / least, Number.EPSILON) < 1) return { rank: n, inverse: unscaled(bySubstitution) };
  }
  const isGraded = !isUniform(factors);
  if (!scaled && isGraded) {
    const shares = proportions(factors);
    const given = factorSVD(scaleColumns(copyMatrix(M), shares), parts);
    const rank = numericalRank(given.S, rtol);
    const truncated = truncatedInverse(given, rank, parts);
    const isWhole = rank === given.S.length && numericalRank(singularValues(M, parts), Number.EPSILON) === rank;
    if (!isWhole) return { rank, inverse: (B) => scaleRows(truncated(B), new Float64Array(n).fill(factors[shares.indexOf(1)])) };
  }
  const svd = factorSVD(M, parts);
  const rank = !scaled && isGraded ? svd.S.length : numericalRank(svd.S, rtol);
  const isShortest = rank === n || rank === 0 || !isGraded;
  return { rank, inverse: isShortest ? unscaled(truncatedInverse(svd, rank, parts)) : gradedInverse(svd, rank, factors, parts) };
}

/** As `scaledLeastSquares`, for a matrix as it is given. */
export function leastSquaresInverse(A: Matrix, parts: Parts, rule: RankRule): { rank: number; inverse: Inverse } {
  const factors = columnFactors(columnSizes(A, parts));
  return scaledLeastSquares(scaleColumns(copyMatrix(A), factors), factors, false, parts, rule);
}

/** So many rows of a narrow matrix stay in cache while all the reflectors pass over them. */
const STAGE = 1024;

/** `reduceToTriangle` for its first n rows alone. A very tall matrix joins them a stage at a time (Demmel et al. 2012). */
function reduceByStages(space: Workspace, A: Block, n: number): Block {
  if (A.rows < 2 * STAGE || 16 * A.cols > STAGE) {
    reduceToTriangle(space, A, n);
    return A;
  }
  const stacked = space.zeros(A.cols, n + STAGE).T;
  for (let i = 0; i < A.rows; i += STAGE) {
    const rows = Math.min(STAGE, A.rows - i);
    space.copy(A.part(i, 0, rows), stacked.part(n, 0, rows));
    // Below its diagonal, the triangle and so the reflectors are zero.
    reduceToTriangle(space, stacked.part(0, 0, n + rows), n);
  }
  return stacked;
}

export function denseLeastSquares(A: Matrix, B: Matrix, parts: Parts, rule: RankRule): { X: Matrix; rank: number } {
  const n = A.cols / parts;
  if (A.rows < n) {
    const { rank, inverse } = leastSquaresInverse(A, parts, rule);
    return { X: inverse(B), rank };
  }
  const sideFactor = unitScale(largestMagnitude(B.data));
  const { R, side, factors } = withWorkspace((space) => {
    const joined = space.allocate(n + B.cols / parts, A.rows).T;
    space.write(A, joined.part(0, 0, A.rows, n));
    space.write(B, joined.part(0, n), sideFactor);
    const factors = columnFactors(sizesOfColumns(space, joined.part(0, 0, A.rows, n)));
    multiplyEachColumn(space, joined.part(0, 0, A.rows, n), factors);
    const reduced = reduceByStages(space, joined, n);
    const R = keepTriangle(space.store(reduced.part(0, 0, n, n)), 'upper', parts);
    return { R, side: space.store(reduced.part(0, n, n), 1 / sideFactor), factors };
  }, parts);
  const { rank, inverse } = scaledLeastSquares(R, factors, true, parts, rule);
  return { X: inverse(side), rank };
}
