/**
 * The a with Va = f and the least ‖Da‖, for a diagonal D of any range. One graded factorization serves conditions that
 * are clearly independent. Where it finds them doubtful, Algorithm 1 of Gorman (n.d.) takes over.
 *
 * There, a pivoted LQ of V gives an orthonormal basis Q₁ of the conditions and shows their rank. The columns of Q₁D⁻¹ are
 * then sorted by size, and its left singular vectors turn their bad scaling into a bad scaling of the rows, which a
 * second pivoted LQ takes in its stride. The accuracy is that of V, whatever D is.
 */
import { type Matrix, NumericalError, qr, solveTriangular, svd } from '@abscissa/linalg';
import {
  euclideanNorm,
  identityPermutation,
  innerProduct,
  largestMagnitude,
  matrixOf,
  multiply,
  multiplyTransposed,
  pickRows,
  scaleRows,
  sliceColumns,
  transposed,
  unitScale,
} from '@abscissa/linalg/internal';
import { gradedSolver } from './graded.js';

/** From the values of the conditions to the coefficients. Unless `verify` is false, a contradiction is refused. */
export type Solver = (values: Float64Array, verify?: boolean) => Float64Array;

/** A problem holds eight matrices of its size: 2 GiB at this limit. */
const MAX_ENTRIES = 33554432;
/** Conditions times entries: a few minutes of work. */
const MAX_WORK = 1e11;
/** A condition within this distance of the span of the others depends on them. */
const DEPENDENT = 1e-14;
/** A dependent condition must hold to this fraction of the largest value. */
const CONSISTENT = 1e-9;

/** The graded solution stands if it meets the conditions to this share of its own size, */
const RESIDUAL = 1e-13;
/** and exceeds their values by less than this factor, which only conditions that nearly depend on others can cause. */
const MAX_GROWTH = 1e9;

function fitsDense(conditions: number, unknowns: number): boolean {
  return conditions * unknowns <= MAX_ENTRIES && conditions * conditions * unknowns <= MAX_WORK;
}

/** `remedy` names the fast path. */
export function checkDenseSize(conditions: number, unknowns: number, remedy: string): void {
  if (fitsDense(conditions, unknowns)) return;
  const limits = `at most ${MAX_ENTRIES} entries and ${MAX_WORK.toExponential()} entries times conditions`;
  throw new NumericalError(
    'LIMIT_EXCEEDED',
    `a dense problem must have ${limits}, got ${conditions} conditions on ${unknowns} coefficients; ${remedy}`,
  );
}

/** Rᵀ for the leading square of an upper trapezoid. */
function leadingLower(R: Matrix, rank: number): Matrix {
  return transposed(sliceColumns(matrixOf(rank, R.cols, R.data.subarray(0, rank * R.cols)), 0, rank));
}

/** `V` is scaled in place. `freedom` is the diagonal of D⁻¹. */
export function denseSolver(V: Matrix, freedom: Float64Array): Solver {
  const { rows: count, cols: unknowns } = V;
  const rowOf = (i: number): Float64Array => V.data.subarray(i * unknowns, (i + 1) * unknowns);
  const rowScales = new Float64Array(count).map((_, i) => unitScale(euclideanNorm(rowOf(i))));
  scaleRows(V, rowScales);

  const graded = gradedSolver(V, freedom);
  let thorough: Solver | undefined;
  return (values, verify) => {
    const f = values.map((value, i) => value * rowScales[i]);
    const a = graded?.(f);
    const size = a ? euclideanNorm(a) : NaN;
    const isMet = (value: number, i: number): boolean =>
      Math.abs(innerProduct(rowOf(i), a ?? []) - value) <= RESIDUAL * size;
    if (a && size <= MAX_GROWTH * largestMagnitude(f) && f.every(isMet)) return a;
    thorough ??= rankRevealingSolver(V, freedom);
    return thorough(f, verify);
  };
}

/** Algorithm 1, for a V with rows of about unit length. */
export function rankRevealingSolver(V: Matrix, freedom: Float64Array): Solver {
  const unknowns = V.cols;
  const rowOf = (i: number): Float64Array => V.data.subarray(i * unknowns, (i + 1) * unknowns);
  const first = qr(transposed(V), { pivoting: true });
  let rank = 0;
  while (rank < first.R.rows && Math.abs(first.R.get(rank, rank)) > DEPENDENT) rank++;
  const weighted = scaleRows(sliceColumns(first.Q, 0, rank), freedom);
  const sizes = freedom.map((_, k) => euclideanNorm(weighted.data.subarray(k * rank, (k + 1) * rank)));
  const order = identityPermutation(unknowns).sort((i, j) => sizes[j] - sizes[i] || i - j);
  const sorted = pickRows(weighted, order);
  const U = svd(sorted).V;
  const second = qr(multiply(sorted, U), { pivoting: true });
  const [L1, L2] = [first.R, second.R].map((R) => leadingLower(R, rank));

  return (f, verify = true) => {
    const z = solveTriangular(
      L1,
      Float64Array.from(first.permutation.subarray(0, rank), (i) => f[i]),
      { lower: true },
    );
    const rotated = multiplyTransposed(U, matrixOf(rank, 1, z)).data;
    // y grows as the weights do, so it is scaled to keep it in range.
    const scale = unitScale(largestMagnitude(z));
    const y = solveTriangular(
      L2,
      Float64Array.from(second.permutation, (i) => scale * rotated[i]),
      { lower: true },
    );
    const x = multiply(second.Q, matrixOf(rank, 1, y)).data;
    const a = new Float64Array(unknowns);
    for (let k = 0; k < unknowns; k++) a[order[k]] = (freedom[order[k]] * x[k]) / scale;

    const allowed = CONSISTENT * largestMagnitude(f);
    const broken = first.permutation
      .subarray(rank)
      .find((i) => !(Math.abs(innerProduct(rowOf(i), a) - f[i]) <= allowed));
    if (broken === undefined || !verify) return a;
    throw new NumericalError(
      'SINGULAR',
      'the conditions must be consistent, but they contradict each other, or their nodes are too close for this degree',
    );
  };
}
