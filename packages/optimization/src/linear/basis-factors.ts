/**
 * The LU factors of a basis, kept up to date as its columns change (Forrest and Tomlin 1972). A new column becomes the
 * last of U, and its pivot's old row is cleared by one row operation. The entries of that row stay where they are, since
 * neither solve can meet them while they matter.
 */
import { eliminate, type Triangles } from './elimination.js';
import { Lines, lineTimes, subtractLine, transposeLines } from './lines.js';

const MAX_UPDATES = 100;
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
  private readonly work: Float64Array;

  constructor(private readonly m: number) {
    const most = m + MAX_UPDATES + 1;
    this.triangles = {
      rows: new Int32Array(most),
      places: new Int32Array(most),
      diagonal: new Float64Array(most),
      lower: new Lines(),
      upper: new Lines(),
    };
    this.pivotOf = new Int32Array(m);
    this.work = new Float64Array(most);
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
    for (let k = 0; k < m; k++) pivotOf[places[k]] = k;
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

  /** Solves B·out = w, where w is by row and `out` by place. It leaves w zero. A `spike` gets what `update` needs of a column. */
  solve(w: Float64Array, out: Float64Array, spike?: Float64Array): void {
    const { m, eliminating, operations, spikes, upperColumns } = this;
    const { rows, places, diagonal, lower } = this.triangles;
    for (let e = 0; e < eliminating.length; e++) {
      const k = eliminating[e];
      if (w[rows[k]] !== 0) subtractLine(lower, k, w[rows[k]], w);
    }
    for (let e = 0; e < this.updates; e++) w[rows[m + e]] -= lineTimes(operations, e, w);
    spike?.set(w);
    out.fill(0);
    for (let k = m + this.updates - 1; k >= 0; k--) {
      const entry = w[rows[k]];
      if (entry === 0 || diagonal[k] === 0 || Math.abs(entry) < DROPPED) continue;
      const value = entry / diagonal[k];
      out[places[k]] = value;
      if (k < m) subtractLine(upperColumns, k, value, w);
      else subtractLine(spikes, k - m, value, w);
    }
    w.fill(0);
  }

  /** Solves Bᵀ·y = c, where c is by place, or is the unit vector of that place. `partial` gets what `update` needs of a row. */
  solveTransposed(c: Float64Array | number, y: Float64Array, partial?: Float64Array): void {
    const { m, work, pivotOf, operations, spikes, lowerRows } = this;
    const { rows, diagonal, upper } = this.triangles;
    const first = typeof c === 'number' ? pivotOf[c] : 0;
    if (typeof c === 'number') work[first] = 1;
    else for (let place = 0; place < m; place++) work[pivotOf[place]] = c[place];
    y.fill(0);
    for (let k = first; k < m; k++) {
      const entry = work[k];
      if (entry === 0 || diagonal[k] === 0 || Math.abs(entry) < DROPPED) continue;
      y[rows[k]] = entry / diagonal[k];
      subtractLine(upper, k, y[rows[k]], work);
    }
    for (let k = Math.max(m, first); k < m + this.updates; k++)
      if (diagonal[k] !== 0) y[rows[k]] = (work[k] - lineTimes(spikes, k - m, y)) / diagonal[k];
    work.fill(0);
    partial?.set(y);
    for (let e = this.updates - 1; e >= 0; e--)
      if (y[rows[m + e]] !== 0) subtractLine(operations, e, y[rows[m + e]], y);
    for (let k = m - 1; k >= 0; k--) if (y[rows[k]] !== 0) subtractLine(lowerRows, rows[k], y[rows[k]], y);
  }

  /** Replaces the column at a place by one whose solve gave `spike`, and `pivot` at that place. `partial` is from that place's row. */
  update(place: number, pivot: number, spike: Float64Array, partial: Float64Array): void {
    const { m, spikes, operations } = this;
    const { rows, places, diagonal } = this.triangles;
    const old = this.pivotOf[place];
    const k = m + this.updates++;
    const row = rows[old];
    for (let i = 0; i < m; i++) {
      if (i === row) continue;
      if (Math.abs(spike[i]) > DROPPED) spikes.push(i, spike[i]);
      if (Math.abs(partial[i]) > DROPPED) operations.push(i, -partial[i] * diagonal[old]);
    }
    spikes.endLine();
    operations.endLine();
    rows[k] = row;
    places[k] = place;
    diagonal[k] = pivot * diagonal[old];
    diagonal[old] = 0;
    this.pivotOf[place] = k;
    this.overhead += spikes.length + operations.length;
  }

  isDue(): boolean {
    const { lower, upper } = this.triangles;
    return this.updates >= MAX_UPDATES || this.overhead > FACTORING_PASSES * (lower.length + upper.length + 4 * this.m);
  }
}
