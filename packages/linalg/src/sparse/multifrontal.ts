/**
 * The multifrontal method (Duff and Reid 1983, 1984): a sparse factorization as a tree of small dense ones on the SIMD
 * kernels. Each front adds up entries of A and its children's remainders, eliminates what it can, and passes the rest
 * on. The remainders wait on a stack in scratch.
 */

import { Block } from '../blas/block.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import type { Inertia } from '../factor/ldl.js';
import type { Inverse } from '../factor/solver.js';
import type { SparseMatrix } from '../storage/sparse-matrix.js';
import { checkFill, type FrontPlan } from './analysis.js';
import { type Front, GeneralFront, SymmetricFront } from './front.js';
import { frontKernels } from './front-kernels.js';
import { type FrontFactors, factorBlocks, solveByFronts } from './substitution.js';
import { vectorSolver } from './vector-solve.js';

/** The Schur complement that a front leaves. Its first `delayed` rows and columns are fully summed. */
interface Remainder {
  /** The number of that front in the plan. */
  source: number;
  front: Front;
  delayed: number;
  block: Block;
}

/** The numbers of a matrix, in the order of the pattern that was planned for. */
interface Numbers {
  re: Float64Array;
  im?: Float64Array;
}

/** From this many right sides on, matrix products are faster than a solve for each. */
const MIN_BLOCK_COLUMNS = 8;

/** The most entries that are set aside at a time for the arrays of small fronts. */
const CHUNK = 262144;

/** Hands out pieces of larger arrays, since an array of its own would cost more than a small front's arithmetic. */
function pool<Items extends Int32Array | Float64Array>(create: (length: number) => Items): (length: number) => Items {
  let chunk = create(0);
  let used = 0;
  return (length) => {
    if (8 * length > CHUNK) return create(length);
    if (used + length > chunk.length) {
      chunk = create(Math.min(CHUNK, 2 * (chunk.length + length)));
      used = 0;
    }
    used += length;
    return chunk.subarray(used - length, used) as Items;
  };
}

/** Goes through the fronts. A front lists its children's delayed pivots, then what the plan lists. */
class Assembly {
  private readonly waiting: Remainder[] = [];
  private readonly indices = pool((length) => new Int32Array(length));
  private readonly kernels = frontKernels();
  /** The address of a child's places in its parent, and scratch as the integers that they are. */
  private readonly places: number;
  private integers: Int32Array = new Int32Array(0);

  /** Given `inertia`, the fronts are symmetric, and the signs of their pivots are counted. */
  // biome-ignore format: the matrix, then its kind.
  constructor(
    private readonly space: Workspace, private readonly plan: FrontPlan, private readonly numbers: Numbers,
    private readonly inertia?: Inertia, private readonly definite = false,
  ) {
    this.places = 2 * space.allocate(1, (plan.variables.length >> 1) + 1, 1).at;
  }

  /** Eliminates front after front, and shows each to `visit` while it is in scratch. */
  run(visit?: (front: Front) => void): void {
    const { space, plan, waiting } = this;
    for (let index = 0; index < plan.children.length; index++) {
      const children = waiting.splice(waiting.length - plan.children[index]);
      const bottom = children.length > 0 ? children[0].block.at : space.top;
      const front = this.assemble(index, children);
      front.eliminate();
      if (front.done > 0) visit?.(front);
      const { F, done, summed } = front;
      space.top = bottom;
      // The remainder moves down over its children. It is no wider than the front, so it never overtakes itself.
      const order = F.rows - done;
      const block = new Block(bottom, order, order, space.parts * order, 1, (space.parts - 1) * order);
      if (F.imag) this.moveComplex(F.part(done, done), block);
      else this.kernels.moveDown(order, order, !!this.inertia, F.index(done, done), F.down, bottom, order);
      space.top += order * block.down;
      waiting.push({ source: index, front, delayed: summed - done, block });
    }
  }

  private moveComplex(from: Block, to: Block): void {
    const { rows } = to;
    for (let i = 0; i < rows; i++)
      this.kernels.moveDown(2, rows, false, from.index(i, 0), from.imag, to.index(i, 0), rows);
  }

  private assemble(index: number, children: Remainder[]): Front {
    const { space, inertia } = this;
    const { variableStarts, variables, borderStarts, borders } = this.plan;
    let delayed = 0;
    for (const child of children) delayed += child.delayed;
    const summed = delayed + variableStarts[index + 1] - variableStarts[index];
    const order = summed + borderStarts[index + 1] - borderStarts[index];
    const rows = this.indices(order);
    for (let k = delayed, from = variableStarts[index]; k < summed; k++) rows[k] = variables[from++];
    for (let k = summed, from = borderStarts[index]; k < order; k++) rows[k] = borders[from++];
    const cols = inertia ? rows : this.indices(order);
    if (!inertia) cols.set(rows);

    const F = space.zeros(order, order);
    this.addEntries(index, F.part(delayed, delayed));
    let offset = 0;
    for (const child of children) {
      this.addRemainder(child, F, offset, delayed);
      for (let k = child.front.done; k < child.front.summed; k++, offset++) {
        rows[offset] = child.front.rows[k];
        cols[offset] = child.front.cols[k];
      }
    }
    return inertia
      ? new SymmetricFront(space, F, rows, summed, inertia, this.definite)
      : new GeneralFront(space, F, rows, cols, summed);
  }

  /** A symmetric front takes the mean of each entry and its mirror image. */
  private addEntries(index: number, F: Block): void {
    const { heap } = this.space;
    const { entryStarts, entries } = this.plan;
    const { re, im } = this.numbers;
    for (let k = entryStarts[index]; k < entryStarts[index + 1]; k += 3) {
      const i = entries[k + 1];
      const j = entries[k + 2];
      if (this.inertia && i !== j) heap[F.index(Math.min(i, j), Math.max(i, j))] += re[entries[k]] / 2;
      else heap[F.index(i, j)] = re[entries[k]];
      if (im) heap[F.index(i, j) + F.imag] = im[entries[k]];
    }
  }

  /** The child's delayed pivots go to the places from `offset` on, and the plan's places start at `shift`. */
  private addRemainder({ source, delayed, block }: Remainder, F: Block, offset: number, shift: number): void {
    const { heap, parts } = this.space;
    if (this.integers.length !== 2 * heap.length) this.integers = new Int32Array(heap.buffer);
    const { places, integers } = this;
    const { inParent, borderStarts } = this.plan;
    const { at, rows: order, down } = block;
    for (let k = 0; k < delayed; k++) integers[places + k] = offset + k;
    for (let k = delayed, from = borderStarts[source]; k < order; k++) integers[places + k] = shift + inParent[from++];
    for (let part = 0; part < parts; part++) {
      this.kernels.extendAdd(order, !!this.inertia, at + part * order, down, places, F.at + part * F.imag, F.down);
    }
  }
}

/** Factors a matrix and keeps the factors. */
function factorFronts(plan: FrontPlan, numbers: Numbers, inertia?: Inertia, definite = false): FrontFactors[] {
  const fronts: FrontFactors[] = [];
  const take = pool((length) => new Float64Array(length));
  let fill = 0;
  withWorkspace(
    (space) =>
      new Assembly(space, plan, numbers, inertia, definite).run(({ F, rows, cols, done }) => {
        const { top } = space;
        const { length } = rows;
        const count = space.parts * done * (inertia ? length : 2 * length - done);
        fill = checkFill(fill + count);
        const { at } = space.allocate(1, count, 1);
        const { upper, lower } = factorBlocks(at, done, length, space.parts, !!inertia);
        space.copy(F.part(0, 0, done), upper);
        if (!inertia) space.copy(F.part(done, 0, length - done, done), lower);
        const values = take(count);
        values.set(space.heap.subarray(at, at + count));
        fronts.push({ rows, cols, pivots: done, values });
        space.top = top;
      }),
    numbers.im ? 2 : 1,
  );
  return fronts;
}

/** The factors of a symmetric matrix. */
export interface SymmetricFactors {
  inertia: Inertia;
  inverse: Inverse;
  /** x ← A⁻¹x for contiguous columns of a workspace. */
  solveInPlace(space: Workspace, x: Block): void;
}

/** LDLᵀ of a symmetric matrix whose entries are of moderate size, with no test for singularity. */
export function factorSymmetric(plan: FrontPlan, values: Float64Array, definite = false): SymmetricFactors {
  const inertia = { positive: 0, negative: 0, zero: 0 };
  const fronts = factorFronts(plan, { re: values }, inertia, definite);
  const solveInPlace = vectorSolver(fronts);
  const solveByColumns: Inverse = (B) =>
    withWorkspace((space) => {
      const X = space.loadColumns(B);
      solveInPlace(space, X);
      return space.store(X);
    });
  return {
    inertia,
    solveInPlace,
    inverse: (B) => (B.cols < MIN_BLOCK_COLUMNS ? solveByColumns(B) : solveByFronts(fronts, B, 1, true)),
  };
}

/**
 * The inverse of A with no test for singularity. For a `symmetric` A, symmetric pivots bound the rows of U as well as
 * the columns of L, so that entries grow far less.
 */
export function uncheckedSparseInverse(A: SparseMatrix, plan: FrontPlan, symmetric = false): Inverse {
  if (symmetric) return factorSymmetric(plan, A.values).inverse;
  const fronts = factorFronts(plan, { re: A.values });
  return (B) => solveByFronts(fronts, B, 1, false);
}

/** The inverse of a complex matrix, on paired columns, with no test for singularity. */
export function complexSparseInverse(plan: FrontPlan, re: Float64Array, im: Float64Array): Inverse {
  const fronts = factorFronts(plan, { re, im });
  return (B) => solveByFronts(fronts, B, 2, false);
}

/** The inertia of a symmetric matrix whose entries are of moderate size. */
export function sparseInertia(plan: FrontPlan, values: Float64Array): Inertia {
  const inertia = { positive: 0, negative: 0, zero: 0 };
  withWorkspace((space) => new Assembly(space, plan, { re: values }, inertia).run());
  return inertia;
}
