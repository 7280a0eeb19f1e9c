/** An order of the rows that puts nonzeros, and where it can large ones, on the diagonal (Duff 1981). */

import { singular } from '../factor/solver.js';
import { identityPermutation } from '../storage/shape.js';
import type { SparseMatrix } from '../storage/sparse-matrix.js';

/** The column matched to each row, for a matrix that stores no zeros. */
export function matchRows({ rows: n, rowStarts, columns, values }: SparseMatrix): Int32Array {
  const columnOf = new Int32Array(n).fill(-1);
  const rowOf = new Int32Array(n).fill(-1);
  const entryRow = new Int32Array(values.length);
  for (let i = 0; i < n; i++) entryRow.fill(i, rowStarts[i], rowStarts[i + 1]);
  for (const k of identityPermutation(values.length).sort((p, q) => Math.abs(values[q]) - Math.abs(values[p]))) {
    if (columnOf[entryRow[k]] >= 0 || rowOf[columns[k]] >= 0) continue;
    columnOf[entryRow[k]] = columns[k];
    rowOf[columns[k]] = entryRow[k];
  }

  // Each row that is left searches, breadth first, for a chain of reassignments that ends in a free column.
  const reachedFrom = new Int32Array(n);
  const searchedBy = new Int32Array(n).fill(-1);
  const findFreeColumn = (start: number): number => {
    const queue = [start];
    for (const i of queue) {
      for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        const j = columns[k];
        if (searchedBy[j] === start) continue;
        searchedBy[j] = start;
        reachedFrom[j] = i;
        if (rowOf[j] < 0) return j;
        queue.push(rowOf[j]);
      }
    }
    throw singular(`its pattern of zeros makes row ${start} depend on others`);
  };
  for (let start = 0; start < n; start++) {
    for (let j = columnOf[start] < 0 ? findFreeColumn(start) : -1; j >= 0; ) {
      const i = reachedFrom[j];
      rowOf[j] = i;
      [columnOf[i], j] = [j, columnOf[i]];
    }
  }
  return columnOf;
}
