import type { Int } from '@abscissa/linalg/internal';

/** The layout that a Jacobian and its factors share. A dense matrix is the widest band. */
export class Band {
  /** Entry (i, j) is at `i * stride + offset + j`. */
  readonly stride: Int;
  readonly offset: Int;
  readonly length: Int;

  constructor(
    readonly size: Int,
    readonly lower: Int,
    readonly upper: Int,
  ) {
    const isNarrow = lower + upper + 1 < size;
    this.stride = isNarrow ? lower + upper : size;
    this.offset = isNarrow ? lower : 0;
    this.length = size * (isNarrow ? lower + upper + 1 : size);
  }

  /** Where column 0 of a row would be. */
  origin(row: Int): Int {
    return row * this.stride + this.offset;
  }

  first(row: Int): Int {
    return Math.max(0, row - this.lower);
  }

  last(row: Int): Int {
    return Math.min(this.size - 1, row + this.upper);
  }
}
