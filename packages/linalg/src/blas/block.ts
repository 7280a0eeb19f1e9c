/** A view of a matrix in scratch memory. Either its rows or its columns are contiguous, in each part. */
export class Block {
  constructor(
    /** The address of entry (0, 0). */
    readonly at: number,
    readonly rows: number,
    readonly cols: number,
    /** The strides to the next row and the next column. */
    readonly down: number,
    readonly right: number,
    /** How far each imaginary part lies behind its real part; 0 in a real block. */
    readonly imag = 0,
    /** −1 where the entries are the conjugates of what is stored. */
    readonly sign = 1,
  ) {}

  index(i: number, j: number): number {
    return this.at + i * this.down + j * this.right;
  }

  /** The block whose first entry is (i, j); by default it reaches to the last row and column. */
  part(i: number, j: number, rows = this.rows - i, cols = this.cols - j): Block {
    return new Block(this.index(i, j), rows, cols, this.down, this.right, this.imag, this.sign);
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
    return new Block(this.at, this.cols, this.rows, this.right, this.down, this.imag, this.sign);
  }

  /** The conjugate transpose, on the same memory. */
  get H(): Block {
    return new Block(this.at, this.cols, this.rows, this.right, this.down, this.imag, -this.sign);
  }

  /** The real block of the stored real parts (0) or imaginary parts (1). */
  plane(part: number): Block {
    return new Block(this.at + part * this.imag, this.rows, this.cols, this.down, this.right);
  }
}

/** Copies in strips of the target, so that a transposing copy stays in cache too. */
// biome-ignore format: source, then target.
export function copyStrided(
  source: Float64Array, at: number, down: number, right: number,
  target: Float64Array, to: Block, factor: number,
): void {
  const { rows, cols, right: step } = to;
  if (rows > 1 && (cols === 1 || step > to.down)) {
    copyStrided(source, at, right, down, target, to.T, factor);
    return;
  }
  const strip = right === 1 ? cols : 16;
  for (let first = 0; first < cols; first += strip) {
    const count = Math.min(strip, cols - first);
    for (let i = 0; i < rows; i++) {
      let p = at + i * down + first * right;
      for (let j = 0, q = to.index(i, first); j < count; j++, p += right, q += step) target[q] = factor * source[p];
    }
  }
}
