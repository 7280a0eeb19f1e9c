/** The layout that a Jacobian and its factors share. A dense matrix is the widest band. */
export class Band {
  /** Entry (i, j) is at `i * stride + offset + j`. */
  readonly stride: number;
  readonly offset: number;
  readonly length: number;

  constructor(
    readonly size: number,
    readonly lower: number,
    readonly upper: number,
  ) {
    const isNarrow = lower + upper + 1 < size;
    this.stride = isNarrow ? lower + upper : size;
    this.offset = isNarrow ? lower : 0;
    this.length = size * (isNarrow ? lower + upper + 1 : size);
  }

  /** Where column 0 of a row would be. */
  origin(row: number): number {
    return row * this.stride + this.offset;
  }

  first(row: number): number {
    return Math.max(0, row - this.lower);
  }

  last(row: number): number {
    return Math.min(this.size - 1, row + this.upper);
  }
}
