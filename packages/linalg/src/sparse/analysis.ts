/** Plans a sparse factorization, on the compiled core or on its source. */

import { checkLimit } from '../core/checks.js';
import { compiled } from '../generated/analysis.js';
import { lazyCore } from '../runtime/cores.js';
import type { SparseMatrix } from '../storage/sparse-matrix.js';
import { completePlan, type FrontPlan, frontTree } from './analysis.core.js';
import { MAX_FILL } from './minimum-degree.js';

export type { FrontPlan };

/** In doubles, for either half of the work. The second also needs one for each variable of a border. */
const ROOM_PER_ROW = 20;
const ROOM_PER_ENTRY = 5;

const withCore = /* @__PURE__ */ lazyCore(compiled, { frontTree, completePlan });

export function checkFill(fill: number): number {
  return checkLimit('the number of entries in the factors of A (solveIterative needs none)', fill, MAX_FILL);
}

/** A record of arrays, and of such records, that outlives the core's memory. */
function copied<Record extends object>(record: Record): Record {
  const copies = Object.entries(record).map(([key, part]) => [
    key,
    part instanceof Int32Array ? part.slice() : copied(part),
  ]);
  return Object.fromEntries(copies);
}

/** The fronts of a square matrix. They serve every matrix of the same pattern, which may be known to be symmetric. */
export function planFronts(A: SparseMatrix, isSymmetric = false): FrontPlan {
  const room = ROOM_PER_ROW * A.rows + ROOM_PER_ENTRY * A.columns.length;
  const tree = withCore(room, (core) => copied(core.frontTree(A, isSymmetric, { refuse: checkFill })));
  return withCore(room + tree.borderStarts[tree.parents.length], (core) => copied(core.completePlan(A, tree)));
}
