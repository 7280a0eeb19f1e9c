/**
 * The LU factors of a basis, kept up to date as its columns change (Forrest and Tomlin 1972). A new column becomes the
 * last of U, and its pivot's old row is cleared by one row operation. The entries of that row stay where they are, since
 * neither solve can meet them while they matter. While solutions are sparse, a solve visits only the pivots that it reaches
 * (Hall and McKinnon 2005).
 */
import type { Int } from '@abscissa/linalg/internal';
import { Elimination } from './elimination.js';
import { emptyLines, type Lines, lineTimes, subtractLine, transposeLines } from './lines.js';
import { ListedVector, Pattern } from './pattern.js';
import { Triangles } from './triangles.js';

/** Rounding builds up in the updates, so there are at most this many, or a multiple of the root of the order. */
const MAX_UPDATES = 100;
/** Where recent solutions had more than this share of nonzeros, tracking their pattern costs more than it saves. */
export const DENSE = 0.1;
/** Factoring costs about this many passes over the factors, and is due once the updates have cost the solves as much. */
const FACTORING_PASSES = 15;
/** Smaller results of a solve, in a problem of order 1, are zeros that rounding has disturbed. */
const DROPPED = 1e-30;

export class BasisFactors {
  updates = 0;
  /** The entries of the updates, summed over the steps since the last factoring. */
  private overhead = 0.0;
  readonly triangles: Triangles;
  private readonly elimination: Elimination;
  /** By the number of the pivot: the rows of L, and the columns of U as they were factored. */
  private readonly lowerRows: Lines;
  private readonly upperColumns: Lines;
  /** The pivots that have multipliers. */
  private readonly eliminating: Int32Array;
  private eliminatingCount = 0;
  /** For each update, the new column of U and the row operation. */
  private readonly spikes: Lines;
  private readonly operations: Lines;
  /** For each place, the number of its pivot. A pivot that has been replaced has a diagonal of 0. */
  private readonly pivotOf: Int32Array;
  /** For each row, its pivot now and when it was factored. */
  private readonly pivotOfRow: Int32Array;
  private readonly firstPivotOfRow: Int32Array;
  /** Right sides, by row and by pivot, and the pivots at which they may not be zero. All are empty between solves. */
  private readonly loaded: Float64Array;
  private readonly work: Float64Array;
  private readonly pending: Pattern;
  private readonly reached: Pattern;
  private readonly whole: ListedVector;
  private readonly capacity: Int;
  /** Running means of the nonzeros in a solution, and in a transposed one. */
  private readonly counts = new Float64Array(2);

  constructor(private readonly m: Int) {
    let capacity = MAX_UPDATES;
    while (capacity * capacity < 16 * m) capacity++;
    const most = m + capacity + 1;
    const triangles = new Triangles(most);
    this.capacity = capacity;
    this.triangles = triangles;
    this.elimination = new Elimination(m, triangles);
    this.lowerRows = emptyLines(m);
    this.upperColumns = emptyLines(m);
    this.eliminating = new Int32Array(m);
    this.spikes = emptyLines(capacity);
    this.operations = emptyLines(capacity);
    this.pivotOf = new Int32Array(m);
    this.pivotOfRow = new Int32Array(m);
    this.firstPivotOfRow = new Int32Array(m);
    this.loaded = new Float64Array(m);
    this.work = new Float64Array(most);
    this.pending = new Pattern(most);
    this.reached = new Pattern(m);
    this.whole = new ListedVector(m);
  }

  /** Factors the `columns` that `basis` names, and returns their rank. Past that, `triangles` lists what got no pivot. */
  factor(columns: Lines, basis: Int32Array): Int {
    const { m, pivotOf, eliminating } = this;
    const { rows, places, lower, upper } = this.triangles;
    const rank = this.elimination.factor(columns, basis);
    if (rank < m) return rank;
    for (let k = 0; k < m; k++) {
      pivotOf[places[k]] = k;
      this.pivotOfRow[rows[k]] = k;
    }
    this.firstPivotOfRow.set(this.pivotOfRow);
    for (let k = 0; k < upper.length; k++) upper.indices[k] = pivotOf[upper.indices[k]];
    transposeLines(upper, rows, m, this.upperColumns);
    transposeLines(lower, rows, m, this.lowerRows);
    let count = 0;
    for (let k = 0; k < m; k++) if (lower.starts[k + 1] > lower.starts[k]) eliminating[count++] = k;
    this.eliminatingCount = count;
    this.spikes.clear();
    this.operations.clear();
    this.updates = 0;
    this.overhead = 0;
    return m;
  }

  /** Adds `factor` times a line to the right side of the next `solveLoaded`. */
  load(lines: Lines, line: Int, factor: number): void {
    subtractLine(lines, line, -factor, this.loaded);
    this.pending.addMapped(lines, line, this.pivotOfRow);
  }

  loadVector({ values, places, count }: ListedVector): void {
    const { loaded, pending, pivotOfRow } = this;
    for (let k = 0; k < count; k++) loaded[places[k]] += values[places[k]];
    for (let k = this.counts[0] > DENSE * this.m ? count : 0; k < count; k++) pending.add(pivotOfRow[places[k]]);
  }

  /** Solves B·out = w, where w is by row and `out` by place. */
  solve(w: Float64Array, out: Float64Array): void {
    this.loaded.set(w);
    this.substitute(true, this.whole, null);
    out.set(this.whole.values);
  }

  /** The same for what was loaded. A `spike` gets what `update` needs of a column. */
  solveLoaded(out: ListedVector, spike: ListedVector | null): void {
    this.substitute(this.counts[0] > DENSE * this.m, out, spike);
    this.counts[0] += (out.count - this.counts[0]) / 16;
  }

  private substitute(isDense: boolean, out: ListedVector, spike: ListedVector | null): void {
    const { m, eliminating, operations, spikes, upperColumns, loaded: w, pending, pivotOfRow, updates } = this;
    const { rows, lower } = this.triangles;
    for (let e = 0; e < this.eliminatingCount; e++) {
      const k = eliminating[e];
      if (w[rows[k]] === 0) continue;
      subtractLine(lower, k, w[rows[k]], w);
      if (!isDense) pending.addMapped(lower, k, pivotOfRow);
    }
    for (let e = 0; e < updates; e++) {
      w[rows[m + e]] -= lineTimes(operations, e, w);
      if (w[rows[m + e]] !== 0) pending.add(pivotOfRow[rows[m + e]]);
    }
    if (isDense) pending.reset(m + updates);
    if (spike) {
      if (isDense) spike.gather(w, DROPPED);
      else this.keepSpike(spike);
    }
    out.clear();
    this.backSubstitute(spikes, m, m + updates, isDense, out);
    this.backSubstitute(upperColumns, 0, m, isDense, out);
    for (let e = 0; e < updates; e++) w[rows[m + e]] = 0;
    pending.reset(0);
  }

  private keepSpike(spike: ListedVector): void {
    const { loaded: w, pending } = this;
    const { rows, diagonal } = this.triangles;
    spike.clear();
    for (let k = pending.from(0); k >= 0; k = pending.from(k + 1))
      if (Math.abs(w[rows[k]]) > DROPPED && diagonal[k] !== 0) spike.push(rows[k], w[rows[k]]);
  }

  /** Through the pivots from `last` − 1 down to `first`, whose columns are `lines`. */
  private backSubstitute(lines: Lines, first: Int, last: Int, isDense: boolean, out: ListedVector): void {
    const { loaded: w, pending } = this;
    const { rows, places, diagonal } = this.triangles;
    const { starts, indices, values } = lines;
    for (let k = pending.below(last); k >= first; k = isDense ? k - 1 : pending.below(k)) {
      const entry = w[rows[k]];
      if (entry === 0 || diagonal[k] === 0) continue;
      w[rows[k]] = 0;
      if (Math.abs(entry) < DROPPED) continue;
      const value = entry / diagonal[k];
      out.push(places[k], value);
      for (let at = starts[k - first], end = starts[k - first + 1]; at < end; at++)
        w[indices[at]] -= value * values[at];
      if (!isDense) pending.addMapped(lines, k - first, this.pivotOfRow);
    }
  }

  /** Solves Bᵀ·y = c, where c is by place and y by row. */
  solveTransposed(c: Float64Array, y: Float64Array): void {
    for (let place = 0; place < this.m; place++) this.work[this.pivotOf[place]] = c[place];
    this.substituteTransposed(true, 0, this.whole, null);
    y.set(this.whole.values);
  }

  /** The row of the inverse at a place. `partial` gets what `update` needs of it. */
  solveForRow(place: Int, out: ListedVector, partial: ListedVector): void {
    this.work[this.pivotOf[place]] = 1;
    this.substituteTransposed(this.counts[1] > DENSE * this.m, this.pivotOf[place], out, partial);
    this.counts[1] += (out.count - this.counts[1]) / 16;
  }

  private substituteTransposed(isDense: boolean, first: Int, out: ListedVector, partial: ListedVector | null): void {
    const { m, work, operations, spikes, lowerRows, pending, reached, firstPivotOfRow, updates } = this;
    const { rows, diagonal, upper } = this.triangles;
    const y = out.values;
    out.clear();
    for (let k = first; k >= 0 && k < m; k = isDense ? k + 1 : pending.from(k + 1)) {
      const entry = work[k];
      work[k] = 0;
      if (Math.abs(entry) < DROPPED || diagonal[k] === 0) continue;
      y[rows[k]] = entry / diagonal[k];
      subtractLine(upper, k, y[rows[k]], work);
      if (isDense) continue;
      reached.add(k);
      pending.addLine(upper, k);
    }
    for (let k = Math.max(m, first); k < m + updates; k++) {
      if (diagonal[k] !== 0) y[rows[k]] = (work[k] - lineTimes(spikes, k - m, y)) / diagonal[k];
      if (y[rows[k]] !== 0) reached.add(firstPivotOfRow[rows[k]]);
      work[k] = 0;
    }
    if (partial && isDense) {
      partial.gather(y, DROPPED);
    } else if (partial) {
      partial.clear();
      for (let k = reached.from(0); k >= 0; k = reached.from(k + 1))
        if (Math.abs(y[rows[k]]) > DROPPED) partial.push(rows[k], y[rows[k]]);
    }
    for (let e = updates - 1; e >= 0; e--) {
      if (y[rows[m + e]] === 0) continue;
      subtractLine(operations, e, y[rows[m + e]], y);
      if (!isDense) reached.addMapped(operations, e, firstPivotOfRow);
    }
    for (let k = isDense ? m - 1 : reached.below(m); k >= 0; k = isDense ? k - 1 : reached.below(k)) {
      const row = rows[k];
      if (y[row] === 0) continue;
      out.push(row, y[row]);
      subtractLine(lowerRows, row, y[row], y);
      if (!isDense) reached.addMapped(lowerRows, row, firstPivotOfRow);
    }
    pending.reset(0);
    reached.reset(0);
  }

  /** Replaces the column at a place by one whose solve gave `spike`, and `pivot` at that place. `partial` is from that place's row. */
  update(place: Int, pivot: number, spike: ListedVector, partial: ListedVector): void {
    const { m, spikes, operations } = this;
    const { rows, places, diagonal } = this.triangles;
    const old = this.pivotOf[place];
    const k = m + this.updates++;
    const row = rows[old];
    spikes.reserve(spike.count);
    operations.reserve(partial.count);
    for (let e = 0; e < spike.count; e++)
      if (spike.places[e] !== row) spikes.push(spike.places[e], spike.values[spike.places[e]]);
    for (let e = 0; e < partial.count; e++) {
      const i = partial.places[e];
      if (i !== row) operations.push(i, -partial.values[i] * diagonal[old]);
    }
    this.pivotOfRow[row] = k;
    spikes.endLine();
    operations.endLine();
    rows[k] = row;
    places[k] = place;
    diagonal[k] = pivot * diagonal[old];
    diagonal[old] = 0;
    this.pivotOf[place] = k;
    this.overhead += spikes.length + operations.length + 2 * this.updates;
  }

  isDue(): boolean {
    const { lower, upper } = this.triangles;
    return (
      this.updates >= this.capacity || this.overhead > FACTORING_PASSES * (lower.length + upper.length + 4 * this.m)
    );
  }
}
