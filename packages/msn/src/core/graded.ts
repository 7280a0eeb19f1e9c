/**
 * The a with Va = f and the least ‖Da‖ from one factorization, for conditions that are clearly independent.
 *
 * The rows of B = D⁻¹Vᵀ differ in size as D does. Householder QR with both its rows and its columns pivoted perturbs
 * each row only relative to itself (Powell and Reid 1969; Cox and Higham 1998), so its accuracy is that of V, as in
 * Algorithm 1. The columns are chosen a panel at a time from a random sketch of what is left (Martinsson,
 * Quintana-Ortí, Heavner and van de Geijn 2017), which makes nearly all the work matrix products.
 */
import type { Matrix } from '@abscissa/linalg';
import {
  addMultiple,
  type Block,
  createRandom,
  identityPermutation,
  innerProduct,
  largestMagnitude,
  PANEL_WIDTH,
  reduceColumn,
  reflectPanel,
  swapEntries,
  unitScale,
  type Workspace,
  withWorkspace,
} from '@abscissa/linalg/internal';

/** A few rows more than a panel has columns keep the last pivots of the sketch near the true ones. */
const SKETCH_ROWS = PANEL_WIDTH + 8;
/** Once its columns have shrunk to this share, a sketch is too much rounding to choose by. */
const SKETCH_DEPTH = 1e-12;
/** A condition of unit size with less than this left of it may depend on the others. */
const DOUBTFUL = 1e-10;

/** Up to a panel of columns of B, as the swaps that bring them to the front in the order of their pivoting. */
function choosePivots(space: Workspace, random: Block, B: Block): number[] {
  const { top } = space;
  const { data } = space.store(space.product(B.T, random.part(0, 0, B.rows)));
  space.top = top;
  const scale = unitScale(largestMagnitude(data));
  for (let k = 0; k < data.length; k++) data[k] *= scale;
  const columns = Array.from({ length: B.cols }, (_, j) => data.subarray(j * SKETCH_ROWS, (j + 1) * SKETCH_ROWS));
  const swaps: number[] = [];
  for (let k = 0, floor = 0; k < Math.min(PANEL_WIDTH, B.cols); k++) {
    let [best, largest] = [k, 0];
    for (let j = k; j < B.cols; j++) {
      const square = innerProduct(columns[j], columns[j]);
      if (square > largest) [best, largest] = [j, square];
    }
    if (k > 0 && largest <= floor) break;
    floor ||= SKETCH_DEPTH ** 2 * largest;
    swaps.push(best);
    const pivot = columns[best];
    columns[best] = columns[k];
    for (let j = k + 1; j < B.cols; j++) addMultiple(columns[j], -innerProduct(pivot, columns[j]) / largest, pivot);
  }
  return swaps;
}

interface Factors {
  /** Row j holds column j of R, and after it the tail of reflector j. */
  packed: Matrix;
  taus: Float64Array;
  /** The condition behind each column, and the coefficient behind each row. */
  conditions: Int32Array;
  unknowns: Int32Array;
}

function factor(space: Workspace, V: Matrix, freedom: Float64Array): Factors | undefined {
  const B = space.load(V).T;
  const { normal } = createRandom(0);
  const random = space.allocate(B.rows, SKETCH_ROWS);
  for (let k = 0, { heap } = space; k < B.rows * SKETCH_ROWS; k++) {
    heap[random.index(Math.floor(k / SKETCH_ROWS), k % SKETCH_ROWS)] = normal();
  }
  for (let j = 0, { heap } = space; j < B.cols; j++) {
    for (let i = 0, at = B.index(0, j); i < B.rows; i++) heap[at + i] *= freedom[i];
  }
  const taus = new Float64Array(B.cols);
  const conditions = identityPermutation(B.cols);
  const unknowns = identityPermutation(B.rows);
  for (let start = 0; start < B.cols; ) {
    const swaps = choosePivots(space, random, B.part(start, start));
    const stop = start + swaps.length;
    swaps.forEach((other, k) => {
      space.swapRows(B.T, start + k, start + other);
      swapEntries(conditions, start + k, start + other);
    });
    for (let k = start; k < stop; k++) {
      let left = 0;
      for (let i = k, { heap } = space, at = B.index(0, k); i < B.rows; i++) {
        left += (heap[at + i] / freedom[unknowns[i]]) ** 2;
      }
      if (!(left > DOUBTFUL ** 2)) return undefined;
      // The reflectors of earlier panels keep their order of rows, so they take the swap too.
      const row = space.largestInColumn(B, k, k);
      space.swapRows(B, k, row);
      swapEntries(unknowns, k, row);
      reduceColumn(space, B, taus, k, stop);
    }
    reflectPanel(
      space,
      B.part(start, start, B.rows - start, stop - start),
      taus.subarray(start, stop),
      B.part(start, stop),
      true,
    );
    start = stop;
  }
  return { packed: space.store(B.T), taus, conditions, unknowns };
}

/** For a V with rows of about unit length. `freedom` is the diagonal of D⁻¹. Undefined if the rank of V is in doubt. */
export function gradedSolver(V: Matrix, freedom: Float64Array): ((f: Float64Array) => Float64Array) | undefined {
  const { rows: count, cols: length } = V;
  const factors = count <= length ? withWorkspace((space) => factor(space, V, freedom)) : undefined;
  if (!factors) return undefined;
  const { packed, taus, conditions, unknowns } = factors;
  const part = (j: number, from: number, to: number): Float64Array =>
    packed.data.subarray(j * length + from, j * length + to);
  return (f) => {
    // x grows as the weights do, so it is scaled to keep it in range.
    const scale = unitScale(largestMagnitude(f));
    const x = new Float64Array(length);
    for (let j = 0; j < count; j++) {
      x[j] = (scale * f[conditions[j]] - innerProduct(part(j, 0, j), x)) / packed.data[j * length + j];
    }
    for (let j = count - 1; j >= 0; j--) {
      const [v, tail] = [part(j, j + 1, length), x.subarray(j + 1)];
      const multiple = taus[j] * (x[j] + innerProduct(v, tail));
      x[j] -= multiple;
      addMultiple(tail, -multiple, v);
    }
    const a = new Float64Array(length);
    for (let k = 0; k < length; k++) a[unknowns[k]] = (freedom[unknowns[k]] * x[k]) / scale;
    return a;
  };
}
