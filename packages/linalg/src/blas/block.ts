/** A view of a matrix in scratch memory. Either its rows or its columns are contiguous. */
export class Block {
  constructor(
    /** The address of entry (0, 0). */
    readonly at: number,
    readonly rows: number,
    readonly cols: number,
    /** The strides to the next row and the next column. */
    readonly down: number,
    readonly right: number,
  ) {}

  index(i: number, j: number): number {
    return this.at + i * this.down + j * this.right;
  }

  /** The block whose first entry is (i, j); by default it reaches to the last row and column. */
  part(i: number, j: number, rows = this.rows - i, cols = this.cols - j): Block {
    return new Block(this.index(i, j), rows, cols, this.down, this.right);
  }

  /** Column j, from row `from` on. */
  column(j: number, from = 0): Block {
    return this.part(from, j, this.rows - from, 1);
  }

  /** Row i, from column `from` on. */
  row(i: number, from = 0): Block {
    return this.part(i, from, 1);
  }

  /** The transpose, on the same memory. */
  get T(): Block {
    return new Block(this.at, this.cols, this.rows, this.right, this.down);
  }
}
