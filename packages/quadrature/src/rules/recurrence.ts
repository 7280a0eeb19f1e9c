/**
 * Gauss rules from a three-term recurrence (Golub and Welsch 1969). The nodes are the eigenvalues of the Jacobi
 * matrix. Each weight comes from a twisted factorization (Dhillon and Parlett 2004), which keeps tiny weights
 * accurate and stays stable where the forward recurrence is not, as with discrete measures.
 */
import {
  checkLength,
  checkLimit,
  diagonalizeTridiagonal,
  finiteVector,
  refuse,
  Workspace,
} from '@abscissa/linalg/internal';
import { type Nodes, type Rule, ruleOf } from './rule.js';

/** The time grows as n², and is some seconds here. */
export const MAX_RECURRENCE_NODES = 20000;

/** Stands in for a pivot of zero, in a matrix whose entries are at most about 1. */
const TINY_PIVOT = 1e-100;
/** Nodes this close, as a share of the matrix's norm, have eigenvectors that rounding mixes. */
const CLUSTER_GAP = 1e-14;

/** The rule for pₖ₊₁ = (x − alpha[k])·pₖ − beta[k]·pₖ₋₁, where beta[0] is the total weight. */
export function recurrenceNodes(alpha: Float64Array, beta: Float64Array): Nodes {
  const n = alpha.length;
  const offDiagonal = beta.subarray(1).map(Math.sqrt);
  const norm = alpha.reduce((most, entry, k) => Math.max(most, Math.abs(entry), offDiagonal[k] ?? 0), 0);
  const unit = norm === 0 ? 1 : 2 ** Math.floor(Math.log2(norm));
  const a = alpha.map((entry) => entry / unit);
  const b = offDiagonal.map((entry) => entry / unit);
  const nodes = a.slice();
  diagonalizeTridiagonal(new Workspace(), { diagonal: nodes, offDiagonal: Float64Array.of(...b, 0) });
  nodes.sort();
  const weights = new Float64Array(n);
  // down[k] is −z[k]/z[k + 1] and up[k] is −z[k + 1]/z[k], for the eigenvector z.
  const down = new Float64Array(n);
  const up = new Float64Array(n);

  const refine = (i: number): void => {
    const x = nodes[i];
    for (let k = 0, j = n - 1, fromTop = 0, fromBottom = 0; j > 0; k++, j--) {
      down[k] = b[k] / (a[k] - x - fromTop || TINY_PIVOT);
      fromTop = b[k] * down[k];
      up[j - 1] = b[j - 1] / (a[j] - x - fromBottom || TINY_PIVOT);
      fromBottom = b[j - 1] * up[j - 1];
    }
    let twist = 0;
    let residual = Infinity;
    for (let k = 0; k < n; k++) {
      const pivot = a[k] - x - (k > 0 ? b[k - 1] * down[k - 1] : 0) - (k < n - 1 ? b[k] * up[k] : 0);
      if (Math.abs(pivot) < Math.abs(residual)) {
        twist = k;
        residual = pivot;
      }
    }
    let squares = 1;
    let first = 1;
    for (let k = twist - 1; k >= 0; k--) {
      first *= down[k];
      squares += first * first;
    }
    for (let k = twist, entry = 1; k < n - 1; k++) {
      entry *= up[k];
      squares += entry * entry;
    }
    nodes[i] = x + residual / squares;
    weights[i] = beta[0] * first * (first / squares);
  };

  for (let i = 0; i < n; i++) {
    refine(i);
    refine(i);
    if (i > 0 && nodes[i] - nodes[i - 1] < CLUSTER_GAP * Math.abs(nodes[i]) && weights[i] > Number.EPSILON * beta[0]) {
      refuse('the gap between two nodes', unit * (nodes[i] - nodes[i - 1]), 'above rounding', 'SINGULAR');
    }
  }
  return { nodes: nodes.map((x) => x * unit), weights };
}

/**
 * The Gauss rule of any weight, from the recurrence of its monic orthogonal polynomials, pₖ₊₁ = (x − alpha[k])·pₖ −
 * beta[k]·pₖ₋₁. It takes O(n²) time.
 * @param alpha One coefficient for each of 1 to 20,000 nodes.
 * @param beta As many positive coefficients, of which `beta[0]` is the integral of the weight.
 * @returns A rule whose weights include the weight function, exact to degree 2n − 1.
 * @throws `SHAPE_MISMATCH` for lengths that differ; `INVALID_ARGUMENT` for a `beta` that is not positive; `SINGULAR`
 *   where rounding cannot tell two nodes apart; `LIMIT_EXCEEDED` past the limit.
 * @example gaussFromRecurrence([0, 0], [2, 1 / 3]).nodes // [-0.5773502691896257, 0.5773502691896257]
 */
export function gaussFromRecurrence(alpha: ArrayLike<number>, beta: ArrayLike<number>): Rule {
  const diagonal = finiteVector('alpha', alpha, 1);
  checkLength('beta', beta, checkLimit('the length of alpha', diagonal.length, MAX_RECURRENCE_NODES));
  const squares = finiteVector('beta', beta);
  const bad = squares.findIndex((entry) => entry <= 0);
  if (bad >= 0) refuse(`beta[${bad}]`, squares[bad], 'positive');
  return ruleOf(recurrenceNodes(diagonal, squares));
}
