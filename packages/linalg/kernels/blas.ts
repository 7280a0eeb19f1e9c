// Matrix kernels. Addresses and strides count doubles. src/blas/kernels.ts has the contract and the twins.

const TILE: usize = 4;
const PANEL_ROWS: usize = 64;
const PANEL_DEPTH: usize = 256;
const PANEL_COLS: usize = 256;
// The packed panels fill the first PACKING_SIZE doubles of memory.
const PACKED_A: usize = 0;
const PACKED_B: usize = PANEL_ROWS * PANEL_DEPTH * 8;

function addScaled(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function lanesSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Lays `count` lines of `depth` entries out in slivers of four lines, padded with zeros. Takes bytes. */
function pack(to: usize, from: usize, count: usize, depth: usize, across: usize, along: usize): void {
  for (let line: usize = 0; line < count; line += TILE) {
    const left = count - line;
    let source = from + line * across;
    for (let k: usize = 0; k < depth; k++, source += along, to += 32) {
      store<f64>(to, load<f64>(source));
      store<f64>(to, left > 1 ? load<f64>(source + across) : 0, 8);
      store<f64>(to, left > 2 ? load<f64>(source + 2 * across) : 0, 16);
      store<f64>(to, left > 3 ? load<f64>(source + 3 * across) : 0, 24);
    }
  }
}

function addToRow(c: usize, cols: usize, alpha: v128, low: v128, high: v128): void {
  if (cols >= 2) v128.store(c, addScaled(v128.load(c), alpha, low));
  else v128.store64_lane(c, addScaled(v128.load64_zero(c), alpha, low), 0);
  if (cols >= 4) v128.store(c, addScaled(v128.load(c, 16), alpha, high), 16);
  else if (cols === 3) v128.store64_lane(c, addScaled(v128.load64_zero(c, 16), alpha, high), 0, 16);
}

/** Adds the product of two slivers to a tile of C, with the sixteen sums held in eight registers. */
function tile(depth: usize, alpha: v128, a: usize, b: usize, c: usize, ldc: usize, rows: usize, cols: usize): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = a + depth * 32;
  do {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    low0 = addScaled(low0, factor, low);
    high0 = addScaled(high0, factor, high);
    factor = v128.load64_splat(a, 8);
    low1 = addScaled(low1, factor, low);
    high1 = addScaled(high1, factor, high);
    factor = v128.load64_splat(a, 16);
    low2 = addScaled(low2, factor, low);
    high2 = addScaled(high2, factor, high);
    factor = v128.load64_splat(a, 24);
    low3 = addScaled(low3, factor, low);
    high3 = addScaled(high3, factor, high);
    a += 32;
    b += 32;
  } while (a < end);
  addToRow(c, cols, alpha, low0, high0);
  if (rows > 1) addToRow(c + ldc, cols, alpha, low1, high1);
  if (rows > 2) addToRow(c + 2 * ldc, cols, alpha, low2, high2);
  if (rows > 3) addToRow(c + 3 * ldc, cols, alpha, low3, high3);
}

/** The packed, three-level product of Goto and van de Geijn (2008). */
// biome-ignore format: a line for each operand.
export function gemm(
  m: usize, n: usize, k: usize, alpha: f64,
  a: usize, aDown: usize, aRight: usize,
  b: usize, bDown: usize, bRight: usize,
  c: usize, ldc: usize,
): void {
  const factor = f64x2.splat(alpha);
  for (let col: usize = 0; col < n; col += PANEL_COLS) {
    const cols = min(PANEL_COLS, n - col);
    for (let inner: usize = 0; inner < k; inner += PANEL_DEPTH) {
      const depth = min(PANEL_DEPTH, k - inner);
      pack(PACKED_B, (b + inner * bDown + col * bRight) * 8, cols, depth, bRight * 8, bDown * 8);
      for (let row: usize = 0; row < m; row += PANEL_ROWS) {
        const rows = min(PANEL_ROWS, m - row);
        pack(PACKED_A, (a + row * aDown + inner * aRight) * 8, rows, depth, aDown * 8, aRight * 8);
        for (let i: usize = 0; i < rows; i += TILE) {
          for (let j: usize = 0; j < cols; j += TILE) {
            const target = (c + (row + i) * ldc + col + j) * 8;
            tile(depth, factor, PACKED_A + i * depth * 8, PACKED_B + j * depth * 8, target, ldc * 8, rows - i, cols - j);
          }
        }
      }
    }
  }
}

export function dot(n: usize, x: usize, y: usize): f64 {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (x *= 8, y *= 8; n >= 8; n -= 8, x += 64, y += 64) {
    sum0 = addScaled(sum0, v128.load(x), v128.load(y));
    sum1 = addScaled(sum1, v128.load(x, 16), v128.load(y, 16));
    sum2 = addScaled(sum2, v128.load(x, 32), v128.load(y, 32));
    sum3 = addScaled(sum3, v128.load(x, 48), v128.load(y, 48));
  }
  let sum = lanesSum(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3)));
  for (; n > 0; n--, x += 8, y += 8) sum += load<f64>(x) * load<f64>(y);
  return sum;
}

export function axpy(n: usize, alpha: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(alpha);
  for (x *= 8, y *= 8; n >= 4; n -= 4, x += 32, y += 32) {
    v128.store(y, addScaled(v128.load(y), factor, v128.load(x)));
    v128.store(y, addScaled(v128.load(y, 16), factor, v128.load(x, 16)), 16);
  }
  for (; n > 0; n--, x += 8, y += 8) store<f64>(y, load<f64>(y) + alpha * load<f64>(x));
}

export function dotRows(m: usize, n: usize, alpha: f64, a: usize, lda: usize, x: usize, y: usize): void {
  for (let i: usize = 0; i < m; i++) {
    store<f64>((y + i) * 8, load<f64>((y + i) * 8) + alpha * dot(n, a + i * lda, x));
  }
}

export function combineRows(
  m: usize,
  n: usize,
  alpha: f64,
  a: usize,
  lda: usize,
  x: usize,
  step: usize,
  y: usize,
): void {
  const down = lda * 8;
  // Four rows at a time, so that y is read and written a quarter as often.
  for (; m >= 4; m -= 4, a += 4 * lda, x += 4 * step) {
    const x0 = f64x2.splat(alpha * load<f64>(x * 8));
    const x1 = f64x2.splat(alpha * load<f64>((x + step) * 8));
    const x2 = f64x2.splat(alpha * load<f64>((x + 2 * step) * 8));
    const x3 = f64x2.splat(alpha * load<f64>((x + 3 * step) * 8));
    for (let left = <isize>n, from = a * 8, to = y * 8; left > 0; left -= 2, from += 16, to += 16) {
      const first = addScaled(f64x2.mul(x0, v128.load(from)), x1, v128.load(from + down));
      const second = addScaled(f64x2.mul(x2, v128.load(from + 2 * down)), x3, v128.load(from + 3 * down));
      const sum = f64x2.add(v128.load(to), f64x2.add(first, second));
      if (left > 1) v128.store(to, sum);
      else v128.store64_lane(to, sum, 0);
    }
  }
  for (; m > 0; m--, a += lda, x += step) axpy(n, alpha * load<f64>(x * 8), a, y);
}

export function addOuter(m: usize, n: usize, alpha: f64, x: usize, step: usize, y: usize, a: usize, lda: usize): void {
  for (let i: usize = 0; i < m; i++) axpy(n, alpha * load<f64>((x + i * step) * 8), y, a + i * lda);
}

export function rotate(n: usize, x: usize, y: usize, cosine: f64, sine: f64): void {
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  for (x *= 8, y *= 8; n >= 2; n -= 2, x += 16, y += 16) {
    const u = v128.load(x);
    const v = v128.load(y);
    v128.store(x, addScaled(f64x2.mul(c, u), s, v));
    v128.store(y, f64x2.sub(f64x2.mul(c, v), f64x2.mul(s, u)));
  }
  if (n === 0) return;
  const last = load<f64>(x);
  store<f64>(x, cosine * last + sine * load<f64>(y));
  store<f64>(y, cosine * load<f64>(y) - sine * last);
}
