// The matrix product. Addresses and strides count doubles. src/blas/gemm.ts has the contract and the twin.
import { addScaled } from './parts/lanes';

const TILE: usize = 4;
const PANEL_ROWS: usize = 64;
const PANEL_DEPTH: usize = 256;
const PANEL_COLS: usize = 256;
// The packed panels fill the first PACKING_SIZE doubles of memory.
const PACKED_A: usize = 0;
const PACKED_B: usize = PANEL_ROWS * PANEL_DEPTH * 8;

/** Lays `count` lines of `depth` entries out in slivers of four lines, padded with zeros. Takes bytes. */
function pack(to: usize, from: usize, count: usize, depth: usize, across: usize, along: usize): void {
  for (let line: usize = 0; line < count; line += TILE) {
    const left = count - line;
    let source = from + line * across;
    let k: usize = 0;
    for (; left >= TILE && across === 8 && k < depth; k++, source += along, to += 32) {
      v128.store(to, v128.load(source));
      v128.store(to, v128.load(source, 16), 16);
    }
    for (; left >= TILE && k < depth; k++, source += along, to += 32) {
      v128.store(to, v128.load64_lane(source + across, v128.load64_zero(source), 1));
      v128.store(to, v128.load64_lane(source + 3 * across, v128.load64_zero(source + 2 * across), 1), 16);
    }
    for (; k < depth; k++, source += along, to += 32) {
      store<f64>(to, load<f64>(source));
      store<f64>(to, left > 1 ? load<f64>(source + across) : 0, 8);
      store<f64>(to, left > 2 ? load<f64>(source + 2 * across) : 0, 16);
      store<f64>(to, 0, 24);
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
  inline.always(addToRow(c, cols, alpha, low0, high0));
  if (rows > 1) inline.always(addToRow(c + ldc, cols, alpha, low1, high1));
  if (rows > 2) inline.always(addToRow(c + 2 * ldc, cols, alpha, low2, high2));
  if (rows > 3) inline.always(addToRow(c + 3 * ldc, cols, alpha, low3, high3));
}

/** The packed, three-level product of Goto and van de Geijn (2008). */
// biome-ignore format: a line for each operand.
export function gemm(
  m: usize, n: usize, k: usize, alpha: f64,
  a: usize, aDown: usize, aRight: usize,
  b: usize, bDown: usize, bRight: usize,
  c: usize, ldc: usize, upper: bool,
): void {
  const factor = f64x2.splat(alpha);
  for (let col: usize = 0; col < n; col += PANEL_COLS) {
    const cols = min(PANEL_COLS, n - col);
    for (let inner: usize = 0; inner < k; inner += PANEL_DEPTH) {
      const depth = min(PANEL_DEPTH, k - inner);
      pack(PACKED_B, (b + inner * bDown + col * bRight) * 8, cols, depth, bRight * 8, bDown * 8);
      for (let row: usize = 0; row < m && !(upper && row >= col + cols); row += PANEL_ROWS) {
        const rows = min(PANEL_ROWS, m - row);
        pack(PACKED_A, (a + row * aDown + inner * aRight) * 8, rows, depth, aDown * 8, aRight * 8);
        for (let i: usize = 0; i < rows; i += TILE) {
          for (let j: usize = upper && row + i > col ? row + i - col : 0; j < cols; j += TILE) {
            const target = (c + (row + i) * ldc + col + j) * 8;
            tile(depth, factor, PACKED_A + i * depth * 8, PACKED_B + j * depth * 8, target, ldc * 8, rows - i, cols - j);
          }
        }
      }
    }
  }
}
