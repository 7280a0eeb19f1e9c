// QR sweeps and the secular equation. Addresses and strides count doubles. src/eigen/sweep-kernels.ts has the contract and the twins.
import { addScaled, lanesSum } from './parts/lanes';

/** Entries of each line that all the reflectors pass over before the next ones, so that they stay in cache. */
const STRIP: usize = 64;

export function reflectLines(count: usize, list: usize, at: usize, apart: usize, n: usize): void {
  for (let first: usize = 0; first < n; first += STRIP) {
    const length = min(STRIP, n - first);
    for (let entry = list * 8, last = entry + count * 32; entry < last; entry += 32) {
      const tau = f64x2.neg(v128.load64_splat(entry, 8));
      const v1 = v128.load64_splat(entry, 16);
      const v2 = v128.load64_splat(entry, 24);
      let p = (at + <usize>load<f64>(entry) * apart + first) * 8;
      const second = apart * 8;
      const third = load<f64>(entry, 24) === 0 ? second : 2 * second;
      for (const end = p + (length >> 1) * 16; p < end; p += 16) {
        const x = v128.load(p);
        const y = v128.load(p + second);
        const z = v128.load(p + third);
        const change = f64x2.mul(tau, addScaled(addScaled(x, v1, y), v2, z));
        v128.store(p + third, addScaled(z, change, v2));
        v128.store(p + second, addScaled(y, change, v1));
        v128.store(p, f64x2.add(x, change));
      }
      if (length & 1) {
        const x = v128.load64_zero(p);
        const y = v128.load64_zero(p + second);
        const z = v128.load64_zero(p + third);
        const change = f64x2.mul(tau, addScaled(addScaled(x, v1, y), v2, z));
        v128.store64_lane(p + third, addScaled(z, change, v2), 0);
        v128.store64_lane(p + second, addScaled(y, change, v1), 0);
        v128.store64_lane(p, f64x2.add(x, change), 0);
      }
    }
  }
}

/** `step` is 1 or −1: addresses wrap around. */
export function poleSums(n: usize, gaps: usize, weights: usize, step: usize, x: f64, to: usize): void {
  const point = f64x2.splat(x);
  const one = f64x2.splat(1);
  const apart = (weights - gaps) * 8;
  // Going down, a pair starts at its second entry.
  const back: usize = step === 1 ? 0 : 8;
  let sum = f64x2.splat(0);
  let slope = sum;
  for (gaps *= 8; n >= 2; n -= 2, gaps += step * 16) {
    const reciprocal = f64x2.div(one, f64x2.sub(v128.load(gaps - back), point));
    const term = f64x2.mul(v128.load(gaps - back + apart), reciprocal);
    sum = f64x2.add(sum, term);
    slope = addScaled(slope, term, reciprocal);
  }
  const last = n > 0 ? 1 / (load<f64>(gaps) - x) : 0;
  const lastTerm = n > 0 ? load<f64>(gaps + apart) * last : 0;
  store<f64>(to * 8, lanesSum(sum) + lastTerm);
  store<f64>(to * 8, lanesSum(slope) + lastTerm * last, 8);
}

export function rotateComplex(n: usize, x: usize, y: usize, step: usize, cosine: f64, re: f64, im: f64): void {
  const c = f64x2.splat(cosine);
  const straight = f64x2.splat(re);
  const crossed = f64x2(-im, im);
  for (x *= 8, y *= 8; n > 0; n--, x += step * 8, y += step * 8) {
    const u = v128.load(x);
    const v = v128.load(y);
    v128.store(x, addScaled(addScaled(f64x2.mul(c, u), straight, v), crossed, f64x2.shuffle(v, v, 1, 0)));
    v128.store(y, addScaled(f64x2.sub(f64x2.mul(c, v), f64x2.mul(straight, u)), crossed, f64x2.shuffle(u, u, 1, 0)));
  }
}

export function measureFrom(n: usize, d: usize, origin: f64, offset: f64, squared: bool, to: usize): void {
  const origins = f64x2.splat(origin);
  const offsets = f64x2.splat(offset);
  for (let p = d * 8, q = to * 8, end = q + n * 8; q < end; p += 16, q += 16) {
    const pair = v128.load(p);
    const gaps = f64x2.sub(pair, origins);
    v128.store(q, f64x2.sub(squared ? f64x2.mul(gaps, f64x2.add(pair, origins)) : gaps, offsets));
  }
}

export function scaleByRatios(n: usize, x: usize, over: usize, under: usize, to: usize): void {
  for (x *= 8, over *= 8, under *= 8, to *= 8; n >= 2; n -= 2, x += 16, over += 16, under += 16, to += 16) {
    v128.store(to, f64x2.mul(v128.load(x), f64x2.div(v128.load(over), v128.load(under))));
  }
  if (n > 0) store<f64>(to, load<f64>(x) * (load<f64>(over) / load<f64>(under)));
}

// biome-ignore format: the steps, the matrix, the vectors.
export function chaseComplex(
  k: usize, high: usize,
  h: usize, down: usize, top: usize, cols: usize,
  z: usize, zRight: usize, zRows: usize,
): usize {
  for (; k < high; k++) {
    const f = h + k * down + 2 * (k - 1);
    const fRe = load<f64>(f * 8);
    const fIm = load<f64>(f * 8, 8);
    const gRe = load<f64>((f + down) * 8);
    const gIm = load<f64>((f + down) * 8, 8);
    const square = fRe * fRe + fIm * fIm;
    const norm = sqrt(square + (gRe * gRe + gIm * gIm));
    if (!(square > 1e-280 && norm < Infinity)) break;
    const size = sqrt(square);
    const c = size / norm;
    const re = (fRe / size) * (gRe / norm) + (fIm / size) * (gIm / norm);
    const im = (fIm / size) * (gRe / norm) - (fRe / size) * (gIm / norm);
    const column = h + top * down + 2 * k;
    rotateComplex(cols - (k - 1), f, f + down, 2, c, re, im);
    rotateComplex(min(k + 2, high) - top + 1, column, column + 2, down, c, re, -im);
    rotateComplex(zRows, z + k * zRight, z + (k + 1) * zRight, 2, c, re, -im);
    v128.store((f + down) * 8, f64x2.splat(0));
  }
  return k;
}
