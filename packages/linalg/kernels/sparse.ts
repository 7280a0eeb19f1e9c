// A sparse matrix times a vector, and the steps of conjugate gradients. src/blas/sparse-kernels.ts has the contract and the twins.
import { addScaled, lanesSum, pairAt } from './parts/lanes';

export function countRepeats(m: usize, starts: usize, columns: usize, repeats: usize): void {
  let count = 0;
  for (let i = m, below: usize = 0; i > 0; i--) {
    const start = (starts + i - 1) * 4;
    const length = (load<usize>(start, 4) - load<usize>(start)) * 4;
    let column = (columns + load<usize>(start)) * 4;
    const end = column + length;
    while (length === below && column < end && load<i32>(column) + 1 === load<i32>(column + length)) column += 4;
    count = column === end && length === below ? count + 1 : 1;
    store<i32>((repeats + i - 1) * 4, count);
    below = length;
  }
}

/** Rows that repeat the first one's columns, four at a time, up to `last`. Takes bytes. */
export function repeatedRows(length: usize, columns: usize, value: usize, x: usize, y: usize, last: usize): void {
  const down = length * 8;
  const end = columns + (length >> 1) * 8;
  do {
    let upper = f64x2.splat(0);
    let lower = upper;
    for (let column = columns; column !== end; column += 8, value += 16) {
      const first = x + load<usize>(column) * 8;
      const second = x + load<usize>(column, 4) * 8;
      const row0 = v128.load(value);
      const row1 = v128.load(value + down);
      const row2 = v128.load(value + 2 * down);
      const row3 = v128.load(value + 3 * down);
      const high = f64x2.mul(f64x2.shuffle(row0, row1, 0, 2), v128.load(first));
      const low = f64x2.mul(f64x2.shuffle(row2, row3, 0, 2), v128.load(first, 16));
      upper = f64x2.add(upper, addScaled(high, f64x2.shuffle(row0, row1, 1, 3), v128.load(second)));
      lower = f64x2.add(lower, addScaled(low, f64x2.shuffle(row2, row3, 1, 3), v128.load(second, 16)));
    }
    if (length & 1) {
      const first = x + load<usize>(end) * 8;
      upper = addScaled(upper, inline.always(pairAt(value, down)), v128.load(first));
      lower = addScaled(lower, inline.always(pairAt(value + 2 * down, down)), v128.load(first, 16));
      value += 8;
    }
    v128.store(y, upper);
    v128.store(y, lower, 16);
    value += 3 * down;
    x += 32;
    y += 32;
  } while (y !== last);
}

// biome-ignore format: the pattern, then the numbers.
export function multiplyRows(
  m: usize, starts: usize, repeats: usize, columns: usize,
  values: usize, x: usize, y: usize,
): void {
  let column = columns * 4;
  let value = values * 8;
  const apart = (repeats - starts) * 4;
  x *= 8;
  for (let start = starts * 4, to = y * 8, last = to + m * 8; to < last; ) {
    let left = load<usize>(start, 4) - load<usize>(start);
    const alike = load<usize>(start + apart);
    if (alike >= 4 && to + 32 <= last) {
      const rows = min(alike, (last - to) >> 3) & ~3;
      repeatedRows(left, column, value, x, to, to + rows * 8);
      start += rows * 4;
      to += rows * 8;
      column += rows * left * 4;
      value += rows * left * 8;
      continue;
    }
    let sum: f64 = 0;
    for (; left >= 4; left -= 4, column += 16, value += 32) {
      const first = load<f64>(value) * load<f64>(x + load<usize>(column) * 8);
      const second = load<f64>(value, 8) * load<f64>(x + load<usize>(column, 4) * 8);
      const third = load<f64>(value, 16) * load<f64>(x + load<usize>(column, 8) * 8);
      const fourth = load<f64>(value, 24) * load<f64>(x + load<usize>(column, 12) * 8);
      sum += first + second + (third + fourth);
    }
    for (; left > 0; left--, column += 4, value += 8) sum += load<f64>(value) * load<f64>(x + load<usize>(column) * 8);
    store<f64>(to, sum);
    start += 4;
    to += 8;
  }
}

export function scaleAndAdd(n: usize, beta: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(beta);
  for (x *= 8, y *= 8; n >= 4; n -= 4, x += 32, y += 32) {
    v128.store(y, addScaled(v128.load(x), factor, v128.load(y)));
    v128.store(y, addScaled(v128.load(x, 16), factor, v128.load(y, 16)), 16);
  }
  for (; n > 0; n--, x += 8, y += 8) store<f64>(y, load<f64>(x) + beta * load<f64>(y));
}

export function addAndSquare(n: usize, alpha: f64, x: usize, y: usize): f64 {
  const factor = f64x2.splat(alpha);
  let lowSum = f64x2.splat(0);
  let highSum = lowSum;
  for (x *= 8, y *= 8; n >= 4; n -= 4, x += 32, y += 32) {
    const low = addScaled(v128.load(y), factor, v128.load(x));
    const high = addScaled(v128.load(y, 16), factor, v128.load(x, 16));
    v128.store(y, low);
    v128.store(y, high, 16);
    lowSum = addScaled(lowSum, low, low);
    highSum = addScaled(highSum, high, high);
  }
  let sum = lanesSum(f64x2.add(lowSum, highSum));
  for (; n > 0; n--, x += 8, y += 8) {
    const entry = load<f64>(y) + alpha * load<f64>(x);
    store<f64>(y, entry);
    sum += entry * entry;
  }
  return sum;
}
