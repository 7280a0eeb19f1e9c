/** What a sparse factorization needs to know of the pattern alone: the fronts, their order and their entries. */
import { checkLimit, MAX_ENTRIES } from '../core/checks.js';
import type { SparseMatrix } from '../storage/sparse-matrix.js';
import { minimumDegree, type Supernode } from './minimum-degree.js';

export interface FrontPlan {
  /** The variables that become fully summed here. */
  variables: number[];
  /** How many fronts hand their remainder to this one: the last ones that are still waiting. */
  children: number;
  /** The entries of A that are added in here: their rows, and their places in its storage. */
  entryRows: number[];
  entryPlaces: number[];
}

/** The most numbers in the factors of a sparse matrix: 2 GiB. */
export const MAX_FILL = 2 * MAX_ENTRIES;

/** A front joins its parent if that stores no more than this many extra zeros; tiny fronts are all overhead. */
const CHEAP_ZEROS = 200;

/** The ascending neighbours of each variable in the pattern of A + Aᵀ. */
function neighbourLists({ rows: n, rowStarts, columns }: SparseMatrix): number[][] {
  const lists: number[][] = Array.from({ length: n }, () => []);
  for (let i = 0; i < n; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      if (columns[k] === i) continue;
      lists[i].push(columns[k]);
      lists[columns[k]].push(i);
    }
  }
  return lists.map((list) => list.sort((i, j) => i - j).filter((i, k) => k === 0 || i !== list[k - 1]));
}

/** Joins small fronts to their parents, and returns the children of those that stay, then the roots. */
function amalgamate(nodes: Supernode[]): number[][] {
  const children: number[][] = Array.from({ length: nodes.length + 1 }, () => []);
  const zeros = new Float64Array(nodes.length);
  nodes.forEach(({ variables, boundary, parent }, index) => {
    const host = nodes[parent];
    const extra = host
      ? zeros[index] + variables.length * (host.variables.length + host.boundary - boundary)
      : Infinity;
    if (host && zeros[parent] + extra <= CHEAP_ZEROS + (variables.length * boundary) / 16) {
      zeros[parent] += extra;
      for (const variable of variables) host.variables.push(variable);
      for (const child of children[index]) children[parent].push(child);
    } else {
      children[host ? parent : nodes.length].push(index);
    }
  });
  return children;
}

/** The fronts of a square matrix, each after its children. */
export function planFronts(A: SparseMatrix): FrontPlan[] {
  const nodes = minimumDegree(neighbourLists(A));
  const fill = nodes.reduce(
    (sum, { variables, boundary }) => sum + variables.length * (variables.length + 2 * boundary),
    0,
  );
  checkLimit('the number of entries in the factors of A (solveIterative needs none)', fill, MAX_FILL);
  const children = amalgamate(nodes);

  const fronts: FrontPlan[] = [];
  for (const waiting = children[nodes.length]; waiting.length > 0; ) {
    const index = waiting.pop() as number;
    fronts.push({
      variables: nodes[index].variables,
      children: children[index].length,
      entryRows: [],
      entryPlaces: [],
    });
    for (const child of children[index]) waiting.push(child);
  }
  fronts.reverse();

  const frontOf = new Int32Array(A.rows);
  fronts.forEach(({ variables }, index) => {
    for (const variable of variables) frontOf[variable] = index;
  });
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.rowStarts[i]; k < A.rowStarts[i + 1]; k++) {
      const front = fronts[Math.min(frontOf[i], frontOf[A.columns[k]])];
      front.entryRows.push(i);
      front.entryPlaces.push(k);
    }
  }
  return fronts;
}
