/**
 * The LU factors of a basis, kept up to date as its columns change (Forrest and Tomlin 1972). A new column becomes the
 * last of U, and its pivot's old row is cleared by one row operation. The entries of that row stay where they are, since
 * neither solve can meet them while they matter. While solutions are sparse, a solve visits only the pivots that it reaches
 * (Hall and McKinnon 2005).
 */
import { eliminate, type Triangles } from './elimination.js';
import { Lines, lineTimes, subtractLine, transposeLines } from './lines.js';
import { ListedVector, Pattern } from './pattern.js';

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
  private overhead = 0;
  private readonly triangles: Triangles;
  private readonly gathered = new Lines();
  /** By the number of the pivot: the rows of L, and the columns of U as they were factored. */
  private lowerRows: Lines;
  private upperColumns: Lines;
  /** The pivots that have multipliers. */
  private eliminating: Int32Array;
  /** For each update, the new column of U and the row operation. */
  private readonly spikes = new Lines();
  private readonly operations = new Lines();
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
  private readonly capacity: number;
  /** Running means of the nonzeros in a solution, and in a transposed one. */
  private readonly counts = new Float64Array(2);

  constructor(private readonly m: number) {
    this.capacity = Math.max(MAX_UPDATES, Math.ceil(4 * Math.sqrt(m)));
    const most = m + this.capacity + 1;
    this.triangles = {
      rows: new Int32Array(most),
      places: new Int32Array(most),
      diagonal: new Float64Array(most),
      lower: new Lines(),
      upper: new Lines(),
    };
    this.pivotOf = new Int32Array(m);
    this.pivotOfRow = new Int32Array(m);
    this.firstPivotOfRow = new Int32Array(m);
    this.loaded = new Float64Array(m);
    this.work = new Float64Array(most);
    this.pending = new Pattern(most);
    this.reached = new Pattern(m);
    this.whole = new ListedVector(m);
    this.lowerRows = this.upperColumns = this.gathered;
    this.eliminating = this.pivotOf;
  }

  /** Factors the `columns` that `basis` names. Returns pairs of a place and a row that got no pivot, if it is singular. */
  factor({ starts, indices, values }: Lines, basis: Int32Array): [place: number, row: number][] {
    const { m, gathered, triangles, pivotOf } = this;
    const { rows, places, lower, upper } = triangles;
    gathered.clear();
    for (let place = 0; place < m; place++) {
      for (let k = starts[basis[place]]; k < starts[basis[place] + 1]; k++) gathered.push(indices[k], values[k]);
      gathered.endLine();
    }
    const count = eliminate(gathered, m, triangles);
    if (count < m) {
      const missing = (taken: Int32Array): number[] => {
        const isTaken = new Set(taken.subarray(0, count));
        return Array.from(basis.keys()).filter((each) => !isTaken.has(each));
      };
      const freeRows = missing(rows);
      return missing(places).map((place, k) => [place, freeRows[k]]);
    }
    for (let k = 0; k < m; k++) {
      pivotOf[places[k]] = k;
      this.pivotOfRow[rows[k]] = k;
    }
    this.firstPivotOfRow.set(this.pivotOfRow);
    for (let k = 0; k < upper.length; k++) upper.indices[k] = pivotOf[upper.indices[k]];
    this.upperColumns = transposeLines(upper, m, m);
    this.lowerRows = transposeLines(lower, m, m);
    for (const { indices: pivots } of [this.upperColumns, this.lowerRows])
      for (let k = 0; k < pivots.length; k++) pivots[k] = rows[pivots[k]];
    const eliminating = new Int32Array(m);
    let length = 0;
    for (let k = 0; k < m; k++) if (lower.starts[k + 1] > lower.starts[k]) eliminating[length++] = k;
    this.eliminating = eliminating.subarray(0, length);
    this.spikes.clear();
    this.operations.clear();
    this.updates = 0;
    this.overhead = 0;
    return [];
  }

  /** Adds `factor` times a line to the right side of the next `solveLoaded`. */
  load(lines: Lines, line: number, factor: number): void {
    subtractLine(lines, line, -factor, this.loaded);
    this.pending.addLine(lines, line, this.pivotOfRow);
  }

  loadVector({ values, places, count }: ListedVector): void {
    const { loaded, pending, pivotOfRow } = this;
    for (let k = 0; k < count; k++) loaded[places[k]] += values[places[k]];
    for (let k = this.counts[0] > DENSE * this.m ? count : 0; k < count; k++) pending.add(pivotOfRow[places[k]]);
  }

  /** Solves B·out = w, where w is by row and `out` by place. It leaves w zero. */
  solve(w: Float64Array, out: Float64Array): void {
    this.loaded.set(w);
    w.fill(0);
    this.substitute(true, this.whole);
    out.set(this.whole.values);
  }

  /** The same for what was loaded. A `spike` gets what `update` needs of a column. */
  solveLoaded(out: ListedVector, spike?: ListedVector): void {
    this.substitute(this.counts[0] > DENSE * this.m, out, spike);
    this.counts[0] += (out.count - this.counts[0]) / 16;
  }

  private substitute(isDense: boolean, out: ListedVector, spike?: ListedVector): void {
    const { m, eliminating, operations, spikes, upperColumns, loaded: w, pending, pivotOfRow, updates } = this;
    const { rows, diagonal, lower } = this.triangles;
    for (let e = 0; e < eliminating.length; e++) {
      const k = eliminating[e];
      if (w[rows[k]] === 0) continue;
      subtractLine(lower, k, w[rows[k]], w);
      if (!isDense) pending.addLine(lower, k, pivotOfRow);
    }
    for (let e = 0; e < updates; e++) {
      w[rows[m + e]] -= lineTimes(operations, e, w);
      if (w[rows[m + e]] !== 0) pending.add(pivotOfRow[rows[m + e]]);
    }
    if (isDense) pending.reset(m + updates);
    spike?.clear();
    for (let k = spike ? pending.from(0) : -1; k >= 0 && k < m + updates; k = isDense ? k + 1 : pending.from(k + 1))
      if (Math.abs(w[rows[k]]) > DROPPED && diagonal[k] !== 0) spike?.push(rows[k], w[rows[k]]);
    out.clear();
    this.backSubstitute(spikes, m, m + updates, isDense, out);
    this.backSubstitute(upperColumns, 0, m, isDense, out);
    for (let e = 0; e < updates; e++) w[rows[m + e]] = 0;
    pending.reset(0);
  }

  /** Through the pivots from `last` − 1 down to `first`, whose columns are `lines`. */
  private backSubstitute(lines: Lines, first: number, last: number, isDense: boolean, out: ListedVector): void {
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
      if (!isDense) pending.addLine(lines, k - first, this.pivotOfRow);
    }
  }

  /** Solves Bᵀ·y = c, where c is by place and y by row. */
  solveTransposed(c: Float64Array, y: Float64Array): void {
    for (let place = 0; place < this.m; place++) this.work[this.pivotOf[place]] = c[place];
    this.substituteTransposed(true, 0, this.whole);
    y.set(this.whole.values);
  }

  /** The row of the inverse at a place. `partial` gets what `update` needs of it. */
  solveForRow(place: number, out: ListedVector, partial: ListedVector): void {
    this.work[this.pivotOf[place]] = 1;
    this.substituteTransposed(this.counts[1] > DENSE * this.m, this.pivotOf[place], out, partial);
    this.counts[1] += (out.count - this.counts[1]) / 16;
  }

  private substituteTransposed(isDense: boolean, first: number, out: ListedVector, partial?: ListedVector): void {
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
    partial?.clear();
    for (let k = partial ? 0 : -1; k >= 0 && k < m; k = isDense ? k + 1 : reached.from(k + 1))
      if (Math.abs(y[rows[k]]) > DROPPED) partial?.push(rows[k], y[rows[k]]);
    for (let e = updates - 1; e >= 0; e--) {
      if (y[rows[m + e]] === 0) continue;
      subtractLine(operations, e, y[rows[m + e]], y);
      if (!isDense) reached.addLine(operations, e, firstPivotOfRow);
    }
    for (let k = isDense ? m - 1 : reached.below(m); k >= 0; k = isDense ? k - 1 : reached.below(k)) {
      const row = rows[k];
      if (y[row] === 0) continue;
      out.push(row, y[row]);
      subtractLine(lowerRows, row, y[row], y);
      if (!isDense) reached.addLine(lowerRows, row, firstPivotOfRow);
    }
    pending.reset(0);
    reached.reset(0);
  }

  /** Replaces the column at a place by one whose solve gave `spike`, and `pivot` at that place. `partial` is from that place's row. */
  update(place: number, pivot: number, spike: ListedVector, partial: ListedVector): void {
    const { m, spikes, operations } = this;
    const { rows, places, diagonal } = this.triangles;
    const old = this.pivotOf[place];
    const k = m + this.updates++;
    const row = rows[old];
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
