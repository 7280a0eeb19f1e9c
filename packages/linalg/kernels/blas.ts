// Kernels on vectors, and on a matrix with a vector. Addresses and strides count doubles. src/blas/kernels.ts has the contract and the twins.

import { addScaled, lanesSum } from './parts/lanes';

const MAX_SHORT_ROW: usize = 2048;
/** Work that runs along rows and columns at once goes in strips this wide, so that both stay in cache. */
const STRIP: usize = 16;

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

function addTo(address: usize, term: f64): void {
  store<f64>(address, load<f64>(address) + term);
}

export function dotRows(m: usize, n: usize, alpha: f64, a: usize, lda: usize, x: usize, y: usize): void {
  const down = lda * 8;
  // Four rows at a time, so that x is read a quarter as often. Long rows need the eight sums of `dot` for accuracy.
  for (; m >= 4 && n <= MAX_SHORT_ROW; m -= 4, a += 4 * lda, y += 4) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let from = a * 8;
    let entry = x * 8;
    for (const end = entry + (n >> 1) * 16; entry < end; from += 16, entry += 16) {
      const pair = v128.load(entry);
      sum0 = addScaled(sum0, pair, v128.load(from));
      sum1 = addScaled(sum1, pair, v128.load(from + down));
      sum2 = addScaled(sum2, pair, v128.load(from + 2 * down));
      sum3 = addScaled(sum3, pair, v128.load(from + 3 * down));
    }
    if (n & 1) {
      const last = v128.load64_zero(entry);
      sum0 = addScaled(sum0, last, v128.load64_zero(from));
      sum1 = addScaled(sum1, last, v128.load64_zero(from + down));
      sum2 = addScaled(sum2, last, v128.load64_zero(from + 2 * down));
      sum3 = addScaled(sum3, last, v128.load64_zero(from + 3 * down));
    }
    addTo(y * 8, alpha * lanesSum(sum0));
    addTo(y * 8 + 8, alpha * lanesSum(sum1));
    addTo(y * 8 + 16, alpha * lanesSum(sum2));
    addTo(y * 8 + 24, alpha * lanesSum(sum3));
  }
  for (; m > 0; m--, a += lda, y++) addTo(y * 8, alpha * dot(n, a, x));
}

export function addSymmetric(n: usize, alpha: f64, a: usize, lda: usize, x: usize, y: usize, mirror: f64): void {
  const down = lda * 8;
  // Four lines at a time. The first corner is the smaller one, so that what lies beside a corner comes in pairs.
  for (let j: usize = 0, lines = n & 3; j < n; j += lines, lines = 4) {
    const beside = lines === 4 ? j + 4 : n;
    for (let p = j; p < j + lines; p++) {
      const line = a + p * lda;
      const factor = alpha * load<f64>((x + p) * 8);
      if (mirror > 0) addTo((y + p) * 8, factor * load<f64>((line + p) * 8));
      addTo((y + p) * 8, alpha * mirror * dot(beside - p - 1, line + p + 1, x + p + 1));
      axpy(beside - p - 1, factor, line + p + 1, y + p + 1);
    }
    if (beside === n) continue;
    const x0 = f64x2.splat(alpha * load<f64>((x + j) * 8));
    const x1 = f64x2.splat(alpha * load<f64>((x + j) * 8, 8));
    const x2 = f64x2.splat(alpha * load<f64>((x + j) * 8, 16));
    const x3 = f64x2.splat(alpha * load<f64>((x + j) * 8, 24));
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    const apart = (x - y) * 8;
    const end = (y + n) * 8;
    for (let from = (a + j * lda + beside) * 8, to = (y + beside) * 8; to < end; from += 16, to += 16) {
      const pair = v128.load(to + apart);
      let entries = v128.load(from);
      sum0 = addScaled(sum0, pair, entries);
      let total = addScaled(v128.load(to), x0, entries);
      entries = v128.load(from + down);
      sum1 = addScaled(sum1, pair, entries);
      total = addScaled(total, x1, entries);
      entries = v128.load(from + 2 * down);
      sum2 = addScaled(sum2, pair, entries);
      total = addScaled(total, x2, entries);
      entries = v128.load(from + 3 * down);
      sum3 = addScaled(sum3, pair, entries);
      v128.store(to, addScaled(total, x3, entries));
    }
    addTo((y + j) * 8, alpha * mirror * lanesSum(sum0));
    addTo((y + j) * 8 + 8, alpha * mirror * lanesSum(sum1));
    addTo((y + j) * 8 + 16, alpha * mirror * lanesSum(sum2));
    addTo((y + j) * 8 + 24, alpha * mirror * lanesSum(sum3));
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
  const down = lda * 8;
  // Four rows at a time, so that y is read a quarter as often.
  for (; m >= 4; m -= 4, a += 4 * lda, x += 4 * step) {
    const x0 = f64x2.splat(alpha * load<f64>(x * 8));
    const x1 = f64x2.splat(alpha * load<f64>((x + step) * 8));
    const x2 = f64x2.splat(alpha * load<f64>((x + 2 * step) * 8));
    const x3 = f64x2.splat(alpha * load<f64>((x + 3 * step) * 8));
    let to = a * 8;
    let from = y * 8;
    for (const end = from + (n >> 1) * 16; from < end; from += 16, to += 16) {
      const pair = v128.load(from);
      v128.store(to, addScaled(v128.load(to), x0, pair));
      v128.store(to + down, addScaled(v128.load(to + down), x1, pair));
      v128.store(to + 2 * down, addScaled(v128.load(to + 2 * down), x2, pair));
      v128.store(to + 3 * down, addScaled(v128.load(to + 3 * down), x3, pair));
    }
    for (let i: usize = 0; n & 1 && i < 4; i++)
      addTo(to + i * down, alpha * load<f64>((x + i * step) * 8) * load<f64>(from));
  }
  for (; m > 0; m--, a += lda, x += step) axpy(n, alpha * load<f64>(x * 8), y, a);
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

/** The copy from contiguous columns to contiguous rows, two rows and two columns at a time. Both counts are even. */
function turnOver(m: usize, n: usize, factors: v128, from: usize, right: usize, to: usize, toDown: usize): void {
  for (let first: usize = 0; first < n; first += STRIP) {
    const length = min(STRIP, n - first) * 8;
    for (let i: usize = 0; i < m; i += 2) {
      let p = (from + i + first * right) * 8;
      for (let q = (to + i * toDown + first) * 8, end = q + length; q < end; p += right * 16, q += 16) {
        const left = f64x2.mul(factors, v128.load(p));
        const next = f64x2.mul(factors, v128.load(p + right * 8));
        v128.store(q, f64x2.shuffle(left, next, 0, 2));
        v128.store(q + toDown * 8, f64x2.shuffle(left, next, 1, 3));
      }
    }
  }
}

// biome-ignore format: the shape, the source, the target.
export function copy(
  m: usize, n: usize, factor: f64,
  from: usize, down: usize, right: usize,
  to: usize, toDown: usize, toRight: usize,
): void {
  const factors = f64x2.splat(factor);
  if (down === 1 && right > 1 && toRight === 1 && m > 1 && n > 1) {
    const rows = m & ~1;
    const cols = n & ~1;
    turnOver(rows, cols, factors, from, right, to, toDown);
    if (rows < m) copy(1, n, factor, from + rows, 1, right, to + rows * toDown, toDown, 1);
    if (cols < n) copy(rows, 1, factor, from + cols * right, 1, right, to + cols, toDown, 1);
    return;
  }
  const contiguous = right === 1 && toRight === 1;
  const strip: usize = contiguous ? n : STRIP;
  for (let first: usize = 0; first < n; first += strip) {
    for (let i: usize = 0; i < m; i++) {
      let p = (from + i * down + first * right) * 8;
      let q = (to + i * toDown + first * toRight) * 8;
      let left = min(strip, n - first);
      for (; contiguous && left >= 2; left -= 2, p += 16, q += 16) v128.store(q, f64x2.mul(factors, v128.load(p)));
      for (; left > 0; left--, p += right * 8, q += toRight * 8) store<f64>(q, factor * load<f64>(p));
    }
  }
}

export function swap(n: usize, x: usize, y: usize, step: usize): void {
  for (x *= 8, y *= 8; step === 1 && n >= 2; n -= 2, x += 16, y += 16) {
    const held = v128.load(x);
    v128.store(x, v128.load(y));
    v128.store(y, held);
  }
  for (; n > 0; n--, x += step * 8, y += step * 8) {
    const held = load<f64>(x);
    store<f64>(x, load<f64>(y));
    store<f64>(y, held);
  }
}

export function divide(n: usize, x: usize, step: usize, divisor: f64): void {
  const divisors = f64x2.splat(divisor);
  for (x *= 8; step === 1 && n >= 2; n -= 2, x += 16) v128.store(x, f64x2.div(v128.load(x), divisors));
  for (; n > 0; n--, x += step * 8) store<f64>(x, load<f64>(x) / divisor);
}

export function largest(n: usize, x: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (x *= 8; n >= 4; n -= 4, x += 32) {
    low = f64x2.pmax(low, f64x2.abs(v128.load(x)));
    high = f64x2.pmax(high, f64x2.abs(v128.load(x, 16)));
  }
  for (; n > 0; n--, x += 8) low = f64x2.pmax(low, f64x2.abs(v128.load64_zero(x)));
  low = f64x2.pmax(low, high);
  return max(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
}

export function absoluteSum(n: usize, x: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (x *= 8; n >= 4; n -= 4, x += 32) {
    low = f64x2.add(low, f64x2.abs(v128.load(x)));
    high = f64x2.add(high, f64x2.abs(v128.load(x, 16)));
  }
  for (; n > 0; n--, x += 8) low = f64x2.add(low, f64x2.abs(v128.load64_zero(x)));
  return lanesSum(f64x2.add(low, high));
}

export function keepLarger(n: usize, x: usize, y: usize): void {
  for (x *= 8, y *= 8; n >= 2; n -= 2, x += 16, y += 16)
    v128.store(y, f64x2.pmax(v128.load(y), f64x2.abs(v128.load(x))));
  if (n > 0) v128.store64_lane(y, f64x2.pmax(v128.load64_zero(y), f64x2.abs(v128.load64_zero(x))), 0);
}

export function isMirror(n: usize, a: usize, lda: usize, sign: f64): bool {
  for (let first: usize = 0; first < n; first += STRIP) {
    for (let i = first; i < n; i++) {
      let p = (a + i * lda + first) * 8;
      let q = (a + first * lda + i) * 8;
      for (const end = p + min(STRIP, i + 1 - first) * 8; p < end; p += 8, q += lda * 8) {
        if (load<f64>(p) !== sign * load<f64>(q)) return false;
      }
    }
  }
  return true;
}

/** Strides may be negative: addresses wrap around. */
// biome-ignore format: the triangle, then the right side.
export function substitute(
  n: usize, t: usize, tDown: usize, tRight: usize, unit: bool,
  cols: usize, b: usize, down: usize,
): void {
  // Eight columns stay in registers while the earlier rows are subtracted.
  for (b *= 8; cols >= 8; cols -= 8, b += 64) {
    for (let i: usize = 0, row = b; i < n; i++, row += down * 8) {
      let sum0 = v128.load(row);
      let sum1 = v128.load(row, 16);
      let sum2 = v128.load(row, 32);
      let sum3 = v128.load(row, 48);
      let entry = (t + i * tDown) * 8;
      for (let known = b; known !== row; known += down * 8, entry += tRight * 8) {
        const factor = f64x2.neg(v128.load64_splat(entry));
        sum0 = addScaled(sum0, factor, v128.load(known));
        sum1 = addScaled(sum1, factor, v128.load(known, 16));
        sum2 = addScaled(sum2, factor, v128.load(known, 32));
        sum3 = addScaled(sum3, factor, v128.load(known, 48));
      }
      if (!unit) {
        const pivot = v128.load64_splat(entry);
        sum0 = f64x2.div(sum0, pivot);
        sum1 = f64x2.div(sum1, pivot);
        sum2 = f64x2.div(sum2, pivot);
        sum3 = f64x2.div(sum3, pivot);
      }
      v128.store(row, sum0);
      v128.store(row, sum1, 16);
      v128.store(row, sum2, 32);
      v128.store(row, sum3, 48);
    }
  }
  for (; cols > 0; cols--, b += 8) {
    for (let i: usize = 0, row = b; i < n; i++, row += down * 8) {
      let sum = load<f64>(row);
      let entry = (t + i * tDown) * 8;
      for (let known = b; known !== row; known += down * 8, entry += tRight * 8) sum -= load<f64>(entry) * load<f64>(known);
      store<f64>(row, unit ? sum : sum / load<f64>(entry));
    }
  }
}

export function largestInRows(m: usize, n: usize, a: usize, lda: usize, shrink: usize): f64 {
  let size: f64 = 0;
  for (; m > 0; m--, a += lda + shrink, n -= shrink) size = max(size, largest(n, a));
  return size;
}

export function largestRowSum(m: usize, n: usize, a: usize, lda: usize, imag: usize): f64 {
  let norm: f64 = 0;
  for (; m > 0; m--, a += lda) norm = max(norm, absoluteSum(n, a) + (imag ? absoluteSum(n, a + imag) : 0));
  return norm;
}

// biome-ignore format: the source, then the target.
export function magnitudes(
  m: usize, n: usize, a: usize, lda: usize, imag: usize, divisor: f64,
  to: usize, toDown: usize,
): void {
  for (; m > 0; m--, a += lda, to += toDown) {
    for (let p = a * 8, q = to * 8, end = q + n * 8; q < end; p += 8, q += 8) {
      store<f64>(q, (abs(load<f64>(p)) + (imag ? abs(load<f64>(p + imag * 8)) : 0)) / divisor);
    }
  }
}
