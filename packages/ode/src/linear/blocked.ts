/** Shifted systems that are large and dense, on the blocked LU of `linalg`. */
import type { Matrix } from '@abscissa/linalg';
import { matrixOn, uncheckedDenseInverse } from '@abscissa/linalg/internal';
import type { ShiftedSystem } from './shifted.js';

export class BlockedSystem implements ShiftedSystem {
  private inverse!: (b: Matrix) => Matrix;
  private parts: 1 | 2 = 1;

  constructor(private readonly size: number) {}

  factor(shiftRe: number, shiftIm: number, mass: Float64Array, jacobian: Float64Array): void {
    const n = this.size;
    const parts = shiftIm === 0 ? 1 : 2;
    const paired = new Float64Array(parts * n * n);
    for (let i = 0, from = 0; i < n; i++) {
      for (let j = 0, to = parts * n * i; j < n; j++, from++) {
        paired[to + j] = shiftRe * mass[from] - jacobian[from];
        if (parts === 2) paired[to + n + j] = shiftIm * mass[from];
      }
    }
    this.parts = parts;
    this.inverse = uncheckedDenseInverse(matrixOn(n, parts * n, paired), parts);
  }

  solve(x: Float64Array, re: number, im: number): void {
    const { size, parts } = this;
    const place = (k: number): number => (parts === 1 ? re + k : (k & 1 ? im : re) + (k >> 1));
    const b = new Float64Array(parts * size).map((_, k) => x[place(k)]);
    const { data } = this.inverse(matrixOn(size, parts, b));
    for (let k = 0; k < data.length; k++) x[place(k)] = data[k];
  }
}
