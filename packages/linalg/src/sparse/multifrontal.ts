/**
 * The multifrontal method (Duff and Reid 1983, 1984): a sparse LU as a tree of small dense ones on the SIMD kernels.
 * Each front adds up entries of A and its children's remainders, eliminates what it can, and passes the rest on.
 */

import { Block } from '../blas/block.js';
import { substitute } from '../blas/triangular.js';
import { copyStrided, Workspace } from '../blas/workspace.js';
import { checkLimit } from '../core/checks.js';
import type { Inertia } from '../factor/ldl.js';
import type { Inverse } from '../factor/solver.js';
import { Matrix } from '../storage/matrix.js';
import type { SparseMatrix } from '../storage/sparse-matrix.js';
import { type FrontPlan, MAX_FILL } from './analysis.js';
import { Front } from './front.js';

/** The Schur complement that a front leaves. Its first `delayed` rows and columns are fully summed. */
interface Remainder {
  rows: Int32Array;
  cols: Int32Array;
  delayed: number;
  values: Float64Array;
}

interface FrontFactors {
  rows: Int32Array;
  cols: Int32Array;
  pivots: number;
  /** The first `pivots` columns of the front, row by row, and then the rest of its first `pivots` rows. */
  values: Float64Array;
}

/** Builds fronts, with a map from variables to places that is reused from one to the next. */
class Assembler {
  private readonly rowPlace: Int32Array;
  private readonly colPlace: Int32Array;
  private readonly listedIn: Int32Array;
  private count = 0;

  constructor(private readonly A: SparseMatrix) {
    this.rowPlace = new Int32Array(A.rows);
    this.colPlace = new Int32Array(A.rows);
    this.listedIn = new Int32Array(A.rows);
  }

  assemble(space: Workspace, { variables, entryRows, entryPlaces }: FrontPlan, children: Remainder[]): Front {
    const { A, rowPlace, colPlace, listedIn } = this;
    const stamp = ++this.count;
    const rows: number[] = [];
    const cols: number[] = [];
    const append = (i: number, j: number): void => {
      rowPlace[i] = rows.push(i) - 1;
      colPlace[j] = cols.push(j) - 1;
    };
    const include = (i: number): void => {
      if (listedIn[i] !== stamp) append(i, i);
      listedIn[i] = stamp;
    };
    variables.forEach(include);
    for (const child of children) for (let k = 0; k < child.delayed; k++) append(child.rows[k], child.cols[k]);
    const summed = rows.length;
    for (const child of children) for (let k = child.delayed; k < child.rows.length; k++) include(child.rows[k]);
    for (let k = 0; k < entryRows.length; k++) {
      include(entryRows[k]);
      include(A.columns[entryPlaces[k]]);
    }

    const F = space.zeros(rows.length, rows.length);
    const { heap } = space;
    for (let k = 0; k < entryRows.length; k++) {
      heap[F.index(rowPlace[entryRows[k]], colPlace[A.columns[entryPlaces[k]]])] = A.values[entryPlaces[k]];
    }
    for (const child of children) {
      for (let i = 0, from = 0; i < child.rows.length; i++) {
        const row = F.index(rowPlace[child.rows[i]], 0);
        for (let j = 0; j < child.cols.length; j++) heap[row + colPlace[child.cols[j]]] += child.values[from++];
      }
    }
    return new Front(space, F, new Int32Array(rows), new Int32Array(cols), summed);
  }
}

/** The entries of the blocks, row by row, one block after another. */
function packBlocks({ heap }: Workspace, blocks: Block[]): Float64Array {
  const values = new Float64Array(blocks.reduce((sum, { rows, cols }) => sum + rows * cols, 0));
  let to = 0;
  for (const { at, rows, cols, down } of blocks) {
    copyStrided(heap, at, down, 1, values, new Block(to, rows, cols, cols, 1), 1);
    to += rows * cols;
  }
  return values;
}

/** Eliminates front after front, and shows each to `visit` while it is in scratch. */
// biome-ignore format: the matrix, then what to do with it.
function eliminateFronts(
  A: SparseMatrix, plans: FrontPlan[],
  inertia?: Inertia, visit?: (space: Workspace, front: Front) => void,
): void {
  const assembler = new Assembler(A);
  const waiting: Remainder[] = [];
  for (const plan of plans) {
    const space = new Workspace();
    const front = assembler.assemble(space, plan, waiting.splice(waiting.length - plan.children));
    front.eliminate(inertia);
    visit?.(space, front);
    const { F, rows, cols, summed, done } = front;
    const values = packBlocks(space, [F.part(done, done)]);
    waiting.push({ rows: rows.slice(done), cols: cols.slice(done), delayed: summed - done, values });
  }
}

/** Copies rows `places[from]`, …, `places[to − 1]` of X to the same rows of a block, or back. */
function moveRows(
  heap: Float64Array,
  local: Block,
  X: Matrix,
  places: Int32Array,
  from: number,
  to: number,
  back: boolean,
): void {
  const { cols, data } = X;
  for (let i = from; i < to; i++) {
    const near = local.index(i, 0);
    const far = places[i] * cols;
    if (back) for (let j = 0; j < cols; j++) data[far + j] = heap[near + j];
    else for (let j = 0; j < cols; j++) heap[near + j] = data[far + j];
  }
}

function applyInverse(fronts: FrontFactors[], largest: number, B: Matrix): Matrix {
  const Y = Matrix.zeros(B.rows, B.cols);
  const X = Matrix.zeros(B.rows, B.cols);
  Y.data.set(B.data);
  const space = new Workspace();
  const local = space.zeros(largest, B.cols);
  const { at } = space.zeros(
    1,
    fronts.reduce((most, { values }) => Math.max(most, values.length), 0),
  );
  const { heap } = space;
  for (const { rows, pivots, values } of fronts) {
    heap.set(values, at);
    const L = new Block(at, rows.length, pivots, pivots, 1);
    const solved = local.part(0, 0, pivots);
    moveRows(heap, local, Y, rows, 0, rows.length, false);
    substitute(space, L.part(0, 0, pivots), 'unit-lower', solved);
    space.addProduct(local.part(pivots, 0, rows.length - pivots), -1, L.part(pivots, 0), solved);
    moveRows(heap, local, Y, rows, 0, rows.length, true);
  }
  for (let index = fronts.length - 1; index >= 0; index--) {
    const { rows, cols, pivots, values } = fronts[index];
    const rest = rows.length - pivots;
    heap.set(values, at);
    const solved = local.part(0, 0, pivots);
    moveRows(heap, local, Y, rows, 0, pivots, false);
    moveRows(heap, local, X, cols, pivots, cols.length, false);
    space.addProduct(
      solved,
      -1,
      new Block(at + rows.length * pivots, pivots, rest, rest, 1),
      local.part(pivots, 0, rest),
    );
    substitute(space, new Block(at, pivots, pivots, pivots, 1), 'upper', solved);
    moveRows(heap, local, X, cols, 0, pivots, true);
  }
  return X;
}

/**
 * The inverse of A with no test for singularity. `plans` may serve every matrix of the same pattern. For a
 * `symmetric` A, symmetric pivots bound the rows of U as well as the columns of L, so that entries grow far less.
 */
export function uncheckedSparseInverse(A: SparseMatrix, plans: FrontPlan[], symmetric = false): Inverse {
  const fronts: FrontFactors[] = [];
  let largest = 0;
  let fill = 0;
  eliminateFronts(
    A,
    plans,
    symmetric ? { positive: 0, negative: 0, zero: 0 } : undefined,
    (space, { F, rows, cols, done }) => {
      if (done === 0) return;
      const values = packBlocks(space, [F.part(0, 0, F.rows, done), F.part(0, done, done)]);
      fill = checkLimit('the number of entries in the factors of A', fill + values.length, MAX_FILL);
      largest = Math.max(largest, F.rows);
      fronts.push({ rows, cols, pivots: done, values });
    },
  );
  return (B) => applyInverse(fronts, largest, B);
}

/** The inertia of a symmetric matrix whose entries are of moderate size. */
export function sparseInertia(A: SparseMatrix, plans: FrontPlan[]): Inertia {
  const inertia = { positive: 0, negative: 0, zero: 0 };
  eliminateFronts(A, plans, inertia);
  return inertia;
}
