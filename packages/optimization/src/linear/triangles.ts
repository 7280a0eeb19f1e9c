import type { Int } from '@abscissa/linalg/internal';
import { emptyLines, type Lines } from './lines.js';

/**
 * The factors of a basis. Pivot k is at a row and at a place of the basis. Line k of `lower` has its multipliers by
 * row, and of `upper` the rest of its row by place.
 */
export class Triangles {
  readonly rows: Int32Array;
  readonly places: Int32Array;
  readonly diagonal: Float64Array;
  readonly lower: Lines;
  readonly upper: Lines;

  constructor(pivots: Int) {
    this.rows = new Int32Array(pivots);
    this.places = new Int32Array(pivots);
    this.diagonal = new Float64Array(pivots);
    this.lower = emptyLines(pivots);
    this.upper = emptyLines(pivots);
  }

  /** After the entries of its two lines have been pushed. */
  addPivot(row: Int, place: Int, value: number): void {
    const k = this.lower.lines;
    this.rows[k] = row;
    this.places[k] = place;
    this.diagonal[k] = value;
    this.lower.endLine();
    this.upper.endLine();
  }
}
