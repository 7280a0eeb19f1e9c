// Passes of the Stockham FFT on split real and imaginary parts. src/fft/passes.ts has the contract and the twins.
//
// The two lanes hold neighbouring butterflies: of one group where the stride allows, and otherwise of two groups,
// whose results are then stored lane by lane, `gap` bytes apart. An odd count ends on a pair that overlaps the last.
// Below the exported function, addresses and distances are in bytes.

import { addScaled } from './parts/lanes';

/** In place of a gap: neighbouring butterflies of the last pass, whose twiddles are all 1. */
const UNTURNED: usize = 1;

function put(to: usize, imag: usize, gap: usize, re: v128, im: v128): void {
  if (gap <= UNTURNED) {
    v128.store(to, re);
    v128.store(to + imag, im);
  } else {
    v128.store64_lane(to, re, 0);
    v128.store64_lane(to + gap, re, 1);
    v128.store64_lane(to + imag, im, 0);
    v128.store64_lane(to + imag + gap, im, 1);
  }
}

/** Stores the product with the twiddle whose real part is at w. */
function putTurned(to: usize, imag: usize, gap: usize, w: usize, wImag: usize, re: v128, im: v128): void {
  if (gap === UNTURNED) {
    inline.always(put(to, imag, gap, re, im));
    return;
  }
  const c = gap === 0 ? v128.load64_splat(w) : v128.load(w);
  const s = gap === 0 ? v128.load64_splat(w + wImag) : v128.load(w + wImag);
  const turnedRe = f64x2.sub(f64x2.mul(re, c), f64x2.mul(im, s));
  inline.always(put(to, imag, gap, turnedRe, f64x2.add(f64x2.mul(re, s), f64x2.mul(im, c))));
}

function butterfly2(
  x: usize,
  y: usize,
  w: usize,
  imag: usize,
  xLeg: usize,
  yLeg: usize,
  wLeg: usize,
  gap: usize,
): void {
  const aRe = v128.load(x);
  const aIm = v128.load(x + imag);
  const bRe = v128.load(x + xLeg);
  const bIm = v128.load(x + xLeg + imag);
  inline.always(put(y, imag, gap, f64x2.add(aRe, bRe), f64x2.add(aIm, bIm)));
  inline.always(putTurned(y + yLeg, imag, gap, w, wLeg, f64x2.sub(aRe, bRe), f64x2.sub(aIm, bIm)));
}

function butterfly4(
  x: usize,
  y: usize,
  w: usize,
  imag: usize,
  xLeg: usize,
  yLeg: usize,
  wLeg: usize,
  gap: usize,
): void {
  const c = x + 2 * xLeg;
  const evenSumRe = f64x2.add(v128.load(x), v128.load(c));
  const evenGapRe = f64x2.sub(v128.load(x), v128.load(c));
  const evenSumIm = f64x2.add(v128.load(x + imag), v128.load(c + imag));
  const evenGapIm = f64x2.sub(v128.load(x + imag), v128.load(c + imag));
  const b = x + xLeg;
  const d = c + xLeg;
  const oddSumRe = f64x2.add(v128.load(b), v128.load(d));
  const oddGapRe = f64x2.sub(v128.load(b), v128.load(d));
  const oddSumIm = f64x2.add(v128.load(b + imag), v128.load(d + imag));
  const oddGapIm = f64x2.sub(v128.load(b + imag), v128.load(d + imag));
  inline.always(put(y, imag, gap, f64x2.add(evenSumRe, oddSumRe), f64x2.add(evenSumIm, oddSumIm)));
  y += yLeg;
  inline.always(putTurned(y, imag, gap, w, wLeg, f64x2.add(evenGapRe, oddGapIm), f64x2.sub(evenGapIm, oddGapRe)));
  y += yLeg;
  w += 2 * wLeg;
  inline.always(putTurned(y, imag, gap, w, wLeg, f64x2.sub(evenSumRe, oddSumRe), f64x2.sub(evenSumIm, oddSumIm)));
  y += yLeg;
  w += 2 * wLeg;
  inline.always(putTurned(y, imag, gap, w, wLeg, f64x2.sub(evenGapRe, oddGapIm), f64x2.add(evenGapIm, oddGapRe)));
}

/** As `butterflyOdd`, with the legs held in registers. */
// biome-ignore format: as butterflyOdd.
function butterfly3(
  x: usize, y: usize, w: usize, imag: usize, xLeg: usize, yLeg: usize, wLeg: usize, gap: usize,
  roots: usize,
): void {
  const last = x + 2 * xLeg;
  const sine = v128.load64_splat(roots, 24);
  const sumRe = f64x2.add(v128.load(x + xLeg), v128.load(last));
  const oddRe = f64x2.mul(sine, f64x2.sub(v128.load(x + xLeg), v128.load(last)));
  const sumIm = f64x2.add(v128.load(x + xLeg + imag), v128.load(last + imag));
  const oddIm = f64x2.mul(sine, f64x2.sub(v128.load(x + xLeg + imag), v128.load(last + imag)));
  const evenRe = addScaled(v128.load(x), v128.load64_splat(roots, 16), sumRe);
  const evenIm = addScaled(v128.load(x + imag), v128.load64_splat(roots, 16), sumIm);
  inline.always(put(y, imag, gap, f64x2.add(v128.load(x), sumRe), f64x2.add(v128.load(x + imag), sumIm)));
  inline.always(putTurned(y + yLeg, imag, gap, w, wLeg, f64x2.sub(evenRe, oddIm), f64x2.add(evenIm, oddRe)));
  inline.always(putTurned(y + 2 * yLeg, imag, gap, w + 2 * wLeg, wLeg, f64x2.add(evenRe, oddIm), f64x2.sub(evenIm, oddRe)));
}

/** The same for five legs. */
// biome-ignore format: as butterflyOdd.
function butterfly5(
  x: usize, y: usize, w: usize, imag: usize, xLeg: usize, yLeg: usize, wLeg: usize, gap: usize,
  roots: usize,
): void {
  const last = x + 4 * xLeg;
  const outerSumRe = f64x2.add(v128.load(x + xLeg), v128.load(last));
  const outerGapRe = f64x2.sub(v128.load(x + xLeg), v128.load(last));
  const outerSumIm = f64x2.add(v128.load(x + xLeg + imag), v128.load(last + imag));
  const outerGapIm = f64x2.sub(v128.load(x + xLeg + imag), v128.load(last + imag));
  const middle = x + 2 * xLeg;
  const innerSumRe = f64x2.add(v128.load(middle), v128.load(middle + xLeg));
  const innerGapRe = f64x2.sub(v128.load(middle), v128.load(middle + xLeg));
  const innerSumIm = f64x2.add(v128.load(middle + imag), v128.load(middle + xLeg + imag));
  const innerGapIm = f64x2.sub(v128.load(middle + imag), v128.load(middle + xLeg + imag));
  const re = v128.load(x);
  const im = v128.load(x + imag);
  inline.always(put(y, imag, gap, f64x2.add(re, f64x2.add(outerSumRe, innerSumRe)), f64x2.add(im, f64x2.add(outerSumIm, innerSumIm))));
  for (let k: usize = 1; k < 3; k++) {
    const outerCos = v128.load64_splat(roots + k * 16);
    const innerCos = v128.load64_splat(roots + k * 32);
    const outerSin = v128.load64_splat(roots + k * 16, 8);
    const innerSin = v128.load64_splat(roots + k * 32, 8);
    const evenRe = addScaled(addScaled(re, outerCos, outerSumRe), innerCos, innerSumRe);
    const evenIm = addScaled(addScaled(im, outerCos, outerSumIm), innerCos, innerSumIm);
    const oddRe = addScaled(f64x2.mul(outerSin, outerGapRe), innerSin, innerGapRe);
    const oddIm = addScaled(f64x2.mul(outerSin, outerGapIm), innerSin, innerGapIm);
    inline.always(putTurned(y + k * yLeg, imag, gap, w + 2 * (k - 1) * wLeg, wLeg, f64x2.sub(evenRe, oddIm), f64x2.add(evenIm, oddRe)));
    inline.always(putTurned(y + (5 - k) * yLeg, imag, gap, w + 2 * (4 - k) * wLeg, wLeg, f64x2.add(evenRe, oddIm), f64x2.sub(evenIm, oddRe)));
  }
}

/** Legs j and radix − j share a cosine and, but for its sign, a sine; so do outputs k and radix − k. */
// biome-ignore format: the parameters of the other butterflies, then its own.
function butterflyOdd(
  x: usize, y: usize, w: usize, imag: usize, xLeg: usize, yLeg: usize, wLeg: usize, gap: usize,
  radix: usize, roots: usize,
): void {
  let sumRe = v128.load(x);
  let sumIm = v128.load(x + imag);
  for (let k: usize = 1; k + k < radix; k++) {
    sumRe = f64x2.add(sumRe, f64x2.add(v128.load(x + k * xLeg), v128.load(x + (radix - k) * xLeg)));
    sumIm = f64x2.add(sumIm, f64x2.add(v128.load(x + imag + k * xLeg), v128.load(x + imag + (radix - k) * xLeg)));
    let evenRe = v128.load(x);
    let evenIm = v128.load(x + imag);
    let oddRe = f64x2.splat(0);
    let oddIm = oddRe;
    for (let low = x + xLeg, high = x + (radix - 1) * xLeg, turn = k; low < high; low += xLeg, high -= xLeg) {
      const c = v128.load64_splat(roots + turn * 16);
      const s = v128.load64_splat(roots + turn * 16, 8);
      evenRe = f64x2.add(evenRe, f64x2.mul(c, f64x2.add(v128.load(low), v128.load(high))));
      evenIm = f64x2.add(evenIm, f64x2.mul(c, f64x2.add(v128.load(low + imag), v128.load(high + imag))));
      oddRe = f64x2.add(oddRe, f64x2.mul(s, f64x2.sub(v128.load(low), v128.load(high))));
      oddIm = f64x2.add(oddIm, f64x2.mul(s, f64x2.sub(v128.load(low + imag), v128.load(high + imag))));
      turn = select(turn + k - radix, turn + k, turn + k >= radix);
    }
    const up = w + 2 * (k - 1) * wLeg;
    inline.always(putTurned(y + k * yLeg, imag, gap, up, wLeg, f64x2.sub(evenRe, oddIm), f64x2.add(evenIm, oddRe)));
    const mirror = y + (radix - k) * yLeg;
    const down = w + 2 * (radix - k - 1) * wLeg;
    inline.always(putTurned(mirror, imag, gap, down, wLeg, f64x2.add(evenRe, oddIm), f64x2.sub(evenIm, oddRe)));
  }
  inline.always(put(y, imag, gap, sumRe, sumIm));
}

/** `kind` is the radix where that has a butterfly of its own, and otherwise 0. It is a constant at every call. */
// biome-ignore format: as butterflyOdd.
function butterfly(
  x: usize, y: usize, w: usize, imag: usize, xLeg: usize, yLeg: usize, wLeg: usize, gap: usize,
  radix: usize, roots: usize, kind: usize,
): void {
  if (kind === 4) inline.always(butterfly4(x, y, w, imag, xLeg, yLeg, wLeg, gap));
  else if (kind === 2) inline.always(butterfly2(x, y, w, imag, xLeg, yLeg, wLeg, gap));
  else if (kind === 3) inline.always(butterfly3(x, y, w, imag, xLeg, yLeg, wLeg, gap, roots));
  else if (kind === 5) inline.always(butterfly5(x, y, w, imag, xLeg, yLeg, wLeg, gap, roots));
  else inline.always(butterflyOdd(x, y, w, imag, xLeg, yLeg, wLeg, gap, radix, roots));
}

function sweep(
  kind: usize,
  radix: usize,
  groups: usize,
  stride: usize,
  x: usize,
  y: usize,
  imag: usize,
  table: usize,
): void {
  const xLeg = groups * stride * 8;
  const twiddles = table + radix * 16;
  const yLeg = stride * 8;
  for (let p: usize = 0; p < groups; p++, x += yLeg, y += radix * yLeg) {
    for (let next: usize = 0; next < yLeg; next += 16) {
      const q = min(next, yLeg - 16);
      inline.always(butterfly(x + q, y + q, twiddles + p * 8, imag, xLeg, yLeg, groups * 8, 0, radix, table, kind));
    }
  }
}

/** The pass whose stride is 1. */
function firstSweep(kind: usize, radix: usize, groups: usize, x: usize, y: usize, imag: usize, table: usize): void {
  const leg = groups * 8;
  for (let next: usize = 0; next < groups; next += 2) {
    const p = min(next, groups - 2) * 8;
    inline.always(
      butterfly(x + p, y + p * radix, table + radix * 16 + p, imag, leg, 8, leg, radix * 8, radix, table, kind),
    );
  }
}

/** The pass of one group, for radix 4. */
function lastSweep(stride: usize, x: usize, y: usize, imag: usize): void {
  const leg = stride * 8;
  for (let next: usize = 0; next < leg; next += 16) {
    const q = min(next, leg - 16);
    inline.always(butterfly4(x + q, y + q, 0, imag, leg, leg, 0, UNTURNED));
  }
}

/** Needs two butterflies or more. The commonest radices get a copy of the loops with the radix folded in. */
export function pass(radix: usize, groups: usize, stride: usize, x: usize, y: usize, imag: usize, table: usize): void {
  x *= 8;
  y *= 8;
  imag *= 8;
  table *= 8;
  if (stride === 1 && radix === 4) inline.always(firstSweep(4, 4, groups, x, y, imag, table));
  else if (stride === 1 && radix === 2) inline.always(firstSweep(2, 2, groups, x, y, imag, table));
  else if (stride === 1) inline.always(firstSweep(0, radix, groups, x, y, imag, table));
  else if (groups === 1 && radix === 4) inline.always(lastSweep(stride, x, y, imag));
  else if (radix === 4) inline.always(sweep(4, 4, groups, stride, x, y, imag, table));
  else if (radix === 2) inline.always(sweep(2, 2, groups, stride, x, y, imag, table));
  else if (radix === 3) inline.always(sweep(3, 3, groups, stride, x, y, imag, table));
  else if (radix === 5) inline.always(sweep(5, 5, groups, stride, x, y, imag, table));
  else inline.always(sweep(0, radix, groups, stride, x, y, imag, table));
}

// biome-ignore format: the vectors, then the table.
export function multiply(
  at: usize, imag: usize, batch: usize,
  table: usize, count: usize, sign: f64,
): void {
  const signs = f64x2.splat(sign);
  let p = at * 8;
  let w = table * 8;
  const end = w + count * 8;
  imag *= 8;
  for (; batch === 1 && w + 8 < end; w += 16, p += 16) {
    const re = v128.load(p);
    const im = f64x2.mul(signs, v128.load(p + imag));
    v128.store(p, f64x2.sub(f64x2.mul(re, v128.load(w)), f64x2.mul(im, v128.load(w + count * 8))));
    v128.store(p + imag, f64x2.add(f64x2.mul(re, v128.load(w + count * 8)), f64x2.mul(im, v128.load(w))));
  }
  for (; w < end; w += 8) {
    for (const last = p + batch * 8; p < last; p += 8) {
      const re = load<f64>(p);
      const im = sign * load<f64>(p + imag);
      store<f64>(p, re * load<f64>(w) - im * load<f64>(w + count * 8));
      store<f64>(p + imag, re * load<f64>(w + count * 8) + im * load<f64>(w));
    }
  }
}
