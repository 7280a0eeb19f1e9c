// The passes of the FFT. src/fft/kernels.ts has the contract and the twins.
//
// Each butterfly is written once and compiled twice: for the last pass, which scatters its outputs, and for the others,
// which turn them by twiddles in place. Every copy is exported, which keeps it a function of its own, so that an engine
// optimizes only those in use. Below the functions of the contract, addresses and distances are in bytes.
//
// A butterfly reads its legs `apart` from x on, and writes its outputs `far` apart from y on. In the last pass, w is
// the distance to their imaginary parts, and in the others it is the address of the twiddles.

import { addScaled, pairAt } from './parts/lanes';

function turnedRe(re: v128, im: v128, c: v128, s: v128): v128 {
  return f64x2.sub(f64x2.mul(re, c), f64x2.mul(im, s));
}

function turnedIm(re: v128, im: v128, c: v128, s: v128): v128 {
  return f64x2.add(f64x2.mul(re, s), f64x2.mul(im, c));
}

function putTurned(at: usize, w: usize, re: v128, im: v128): void {
  const c = v128.load64_splat(w);
  const s = v128.load64_splat(w, 8);
  v128.store(at, inline.always(turnedRe(re, im, c, s)));
  v128.store(at, inline.always(turnedIm(re, im, c, s)), 16);
}

/** Stores output k. */
function put(last: bool, y: usize, far: usize, w: usize, k: usize, re: v128, im: v128): void {
  const at = y + k * far;
  if (last) {
    v128.store(at, re);
    v128.store(at + w, im);
  } else if (k === 0) {
    v128.store(at, re);
    v128.store(at, im, 16);
  } else {
    inline.always(putTurned(at, w + (k - 1) * 16, re, im));
  }
}

/** Output k is a + b, and output l is a − b. */
// biome-ignore format: the places, then the numbers.
function putBoth(
  last: bool, y: usize, far: usize, w: usize, k: usize, l: usize,
  aRe: v128, aIm: v128, bRe: v128, bIm: v128,
): void {
  inline.always(put(last, y, far, w, k, f64x2.add(aRe, bRe), f64x2.add(aIm, bIm)));
  inline.always(put(last, y, far, w, l, f64x2.sub(aRe, bRe), f64x2.sub(aIm, bIm)));
}

/** Output k is a − ib, and output l is a + ib. */
// biome-ignore format: the places, then the numbers.
function putAcross(
  last: bool, y: usize, far: usize, w: usize, k: usize, l: usize,
  aRe: v128, aIm: v128, bRe: v128, bIm: v128,
): void {
  inline.always(put(last, y, far, w, k, f64x2.add(aRe, bIm), f64x2.sub(aIm, bRe)));
  inline.always(put(last, y, far, w, l, f64x2.sub(aRe, bIm), f64x2.add(aIm, bRe)));
}

function butterfly2(last: bool, x: usize, apart: usize, y: usize, far: usize, w: usize): void {
  const re0 = v128.load(x);
  const im0 = v128.load(x, 16);
  const re1 = v128.load(x + apart);
  const im1 = v128.load(x + apart, 16);
  inline.always(putBoth(last, y, far, w, 0, 1, re0, im0, re1, im1));
}

function butterfly4(last: bool, x: usize, apart: usize, y: usize, far: usize, w: usize): void {
  const re0 = v128.load(x);
  const im0 = v128.load(x, 16);
  const re1 = v128.load(x + apart);
  const im1 = v128.load(x + apart, 16);
  const re2 = v128.load(x + 2 * apart);
  const im2 = v128.load(x + 2 * apart, 16);
  const re3 = v128.load(x + 3 * apart);
  const im3 = v128.load(x + 3 * apart, 16);
  const evenRe = f64x2.add(re0, re2);
  const evenIm = f64x2.add(im0, im2);
  const evenGapRe = f64x2.sub(re0, re2);
  const evenGapIm = f64x2.sub(im0, im2);
  inline.always(putBoth(last, y, far, w, 0, 2, evenRe, evenIm, f64x2.add(re1, re3), f64x2.add(im1, im3)));
  inline.always(putAcross(last, y, far, w, 1, 3, evenGapRe, evenGapIm, f64x2.sub(re1, re3), f64x2.sub(im1, im3)));
}

/** It serves only the last pass: beside twiddles, its legs would not fit in registers. */
function butterfly8(last: bool, x: usize, apart: usize, y: usize, far: usize, w: usize): void {
  const re0 = v128.load(x);
  const im0 = v128.load(x, 16);
  const re1 = v128.load(x + apart);
  const im1 = v128.load(x + apart, 16);
  const re2 = v128.load(x + 2 * apart);
  const im2 = v128.load(x + 2 * apart, 16);
  const re3 = v128.load(x + 3 * apart);
  const im3 = v128.load(x + 3 * apart, 16);
  const re4 = v128.load(x + 4 * apart);
  const im4 = v128.load(x + 4 * apart, 16);
  const re5 = v128.load(x + 5 * apart);
  const im5 = v128.load(x + 5 * apart, 16);
  const re6 = v128.load(x + 6 * apart);
  const im6 = v128.load(x + 6 * apart, 16);
  const re7 = v128.load(x + 7 * apart);
  const im7 = v128.load(x + 7 * apart, 16);
  const sum0Re = f64x2.add(re0, re4);
  const sum0Im = f64x2.add(im0, im4);
  const sum1Re = f64x2.add(re1, re5);
  const sum1Im = f64x2.add(im1, im5);
  const sum2Re = f64x2.add(re2, re6);
  const sum2Im = f64x2.add(im2, im6);
  const sum3Re = f64x2.add(re3, re7);
  const sum3Im = f64x2.add(im3, im7);
  inline.always(
    putBoth(
      last,
      y,
      far,
      w,
      0,
      4,
      f64x2.add(sum0Re, sum2Re),
      f64x2.add(sum0Im, sum2Im),
      f64x2.add(sum1Re, sum3Re),
      f64x2.add(sum1Im, sum3Im),
    ),
  );
  inline.always(
    putAcross(
      last,
      y,
      far,
      w,
      2,
      6,
      f64x2.sub(sum0Re, sum2Re),
      f64x2.sub(sum0Im, sum2Im),
      f64x2.sub(sum1Re, sum3Re),
      f64x2.sub(sum1Im, sum3Im),
    ),
  );
  const gap0Re = f64x2.sub(re0, re4);
  const gap0Im = f64x2.sub(im0, im4);
  const gap1Re = f64x2.sub(re1, re5);
  const gap1Im = f64x2.sub(im1, im5);
  const gap2Re = f64x2.sub(re2, re6);
  const gap2Im = f64x2.sub(im2, im6);
  const gap3Re = f64x2.sub(re3, re7);
  const gap3Im = f64x2.sub(im3, im7);
  const diagonal = f64x2.splat(Math.SQRT1_2);
  const evenRe = f64x2.mul(diagonal, f64x2.sub(gap1Re, gap3Re));
  const evenIm = f64x2.mul(diagonal, f64x2.sub(gap1Im, gap3Im));
  const oddRe = f64x2.mul(diagonal, f64x2.add(gap1Re, gap3Re));
  const oddIm = f64x2.mul(diagonal, f64x2.add(gap1Im, gap3Im));
  inline.always(
    putAcross(
      last,
      y,
      far,
      w,
      1,
      7,
      f64x2.add(gap0Re, evenRe),
      f64x2.add(gap0Im, evenIm),
      f64x2.add(oddRe, gap2Re),
      f64x2.add(oddIm, gap2Im),
    ),
  );
  inline.always(
    putAcross(
      last,
      y,
      far,
      w,
      3,
      5,
      f64x2.sub(gap0Re, evenRe),
      f64x2.sub(gap0Im, evenIm),
      f64x2.sub(oddRe, gap2Re),
      f64x2.sub(oddIm, gap2Im),
    ),
  );
}

// In an odd radix, legs j and radix − j share a cosine and, but for its sign, a sine; so do outputs k and radix − k.
// Below, ck and sk are the cosine and the sine of 2πk/radix.

function twoTerms(a: f64, u: v128, b: f64, v: v128): v128 {
  return addScaled(f64x2.mul(f64x2.splat(a), u), f64x2.splat(b), v);
}

function threeTerms(a: f64, u: v128, b: f64, v: v128, c: f64, w: v128): v128 {
  return addScaled(inline.always(twoTerms(a, u, b, v)), f64x2.splat(c), w);
}

function butterfly3(last: bool, x: usize, apart: usize, y: usize, far: usize, w: usize): void {
  const c1 = -0.5;
  const s1 = 0.8660254037844386;
  const re0 = v128.load(x);
  const im0 = v128.load(x, 16);
  const re1 = v128.load(x + apart);
  const im1 = v128.load(x + apart, 16);
  const re2 = v128.load(x + 2 * apart);
  const im2 = v128.load(x + 2 * apart, 16);
  const sum1Re = f64x2.add(re1, re2);
  const sum1Im = f64x2.add(im1, im2);
  const gap1Re = f64x2.sub(re1, re2);
  const gap1Im = f64x2.sub(im1, im2);
  inline.always(put(last, y, far, w, 0, f64x2.add(re0, sum1Re), f64x2.add(im0, sum1Im)));
  const even1Re = f64x2.add(re0, f64x2.mul(f64x2.splat(c1), sum1Re));
  const even1Im = f64x2.add(im0, f64x2.mul(f64x2.splat(c1), sum1Im));
  const odd1Re = f64x2.mul(f64x2.splat(s1), gap1Re);
  const odd1Im = f64x2.mul(f64x2.splat(s1), gap1Im);
  inline.always(putAcross(last, y, far, w, 1, 2, even1Re, even1Im, odd1Re, odd1Im));
}

function butterfly5(last: bool, x: usize, apart: usize, y: usize, far: usize, w: usize): void {
  const c1 = 0.30901699437494745;
  const s1 = 0.9510565162951535;
  const c2 = -0.8090169943749475;
  const s2 = 0.5877852522924731;
  const re0 = v128.load(x);
  const im0 = v128.load(x, 16);
  const re1 = v128.load(x + apart);
  const im1 = v128.load(x + apart, 16);
  const re2 = v128.load(x + 2 * apart);
  const im2 = v128.load(x + 2 * apart, 16);
  const re3 = v128.load(x + 3 * apart);
  const im3 = v128.load(x + 3 * apart, 16);
  const re4 = v128.load(x + 4 * apart);
  const im4 = v128.load(x + 4 * apart, 16);
  const sum1Re = f64x2.add(re1, re4);
  const sum1Im = f64x2.add(im1, im4);
  const gap1Re = f64x2.sub(re1, re4);
  const gap1Im = f64x2.sub(im1, im4);
  const sum2Re = f64x2.add(re2, re3);
  const sum2Im = f64x2.add(im2, im3);
  const gap2Re = f64x2.sub(re2, re3);
  const gap2Im = f64x2.sub(im2, im3);
  inline.always(
    put(last, y, far, w, 0, f64x2.add(re0, f64x2.add(sum1Re, sum2Re)), f64x2.add(im0, f64x2.add(sum1Im, sum2Im))),
  );
  const even1Re = f64x2.add(re0, inline.always(twoTerms(c1, sum1Re, c2, sum2Re)));
  const even1Im = f64x2.add(im0, inline.always(twoTerms(c1, sum1Im, c2, sum2Im)));
  const odd1Re = inline.always(twoTerms(s1, gap1Re, s2, gap2Re));
  const odd1Im = inline.always(twoTerms(s1, gap1Im, s2, gap2Im));
  inline.always(putAcross(last, y, far, w, 1, 4, even1Re, even1Im, odd1Re, odd1Im));
  const even2Re = f64x2.add(re0, inline.always(twoTerms(c2, sum1Re, c1, sum2Re)));
  const even2Im = f64x2.add(im0, inline.always(twoTerms(c2, sum1Im, c1, sum2Im)));
  const odd2Re = inline.always(twoTerms(s2, gap1Re, -s1, gap2Re));
  const odd2Im = inline.always(twoTerms(s2, gap1Im, -s1, gap2Im));
  inline.always(putAcross(last, y, far, w, 2, 3, even2Re, even2Im, odd2Re, odd2Im));
}

function butterfly7(last: bool, x: usize, apart: usize, y: usize, far: usize, w: usize): void {
  const c1 = 0.6234898018587335;
  const s1 = 0.7818314824680298;
  const c2 = -0.2225209339563144;
  const s2 = 0.9749279121818236;
  const c3 = -0.9009688679024191;
  const s3 = 0.4338837391175581;
  const re0 = v128.load(x);
  const im0 = v128.load(x, 16);
  const re1 = v128.load(x + apart);
  const im1 = v128.load(x + apart, 16);
  const re2 = v128.load(x + 2 * apart);
  const im2 = v128.load(x + 2 * apart, 16);
  const re3 = v128.load(x + 3 * apart);
  const im3 = v128.load(x + 3 * apart, 16);
  const re4 = v128.load(x + 4 * apart);
  const im4 = v128.load(x + 4 * apart, 16);
  const re5 = v128.load(x + 5 * apart);
  const im5 = v128.load(x + 5 * apart, 16);
  const re6 = v128.load(x + 6 * apart);
  const im6 = v128.load(x + 6 * apart, 16);
  const sum1Re = f64x2.add(re1, re6);
  const sum1Im = f64x2.add(im1, im6);
  const gap1Re = f64x2.sub(re1, re6);
  const gap1Im = f64x2.sub(im1, im6);
  const sum2Re = f64x2.add(re2, re5);
  const sum2Im = f64x2.add(im2, im5);
  const gap2Re = f64x2.sub(re2, re5);
  const gap2Im = f64x2.sub(im2, im5);
  const sum3Re = f64x2.add(re3, re4);
  const sum3Im = f64x2.add(im3, im4);
  const gap3Re = f64x2.sub(re3, re4);
  const gap3Im = f64x2.sub(im3, im4);
  inline.always(
    put(
      last,
      y,
      far,
      w,
      0,
      f64x2.add(f64x2.add(re0, sum1Re), f64x2.add(sum2Re, sum3Re)),
      f64x2.add(f64x2.add(im0, sum1Im), f64x2.add(sum2Im, sum3Im)),
    ),
  );
  const even1Re = f64x2.add(re0, inline.always(threeTerms(c1, sum1Re, c2, sum2Re, c3, sum3Re)));
  const even1Im = f64x2.add(im0, inline.always(threeTerms(c1, sum1Im, c2, sum2Im, c3, sum3Im)));
  const odd1Re = inline.always(threeTerms(s1, gap1Re, s2, gap2Re, s3, gap3Re));
  const odd1Im = inline.always(threeTerms(s1, gap1Im, s2, gap2Im, s3, gap3Im));
  inline.always(putAcross(last, y, far, w, 1, 6, even1Re, even1Im, odd1Re, odd1Im));
  const even2Re = f64x2.add(re0, inline.always(threeTerms(c2, sum1Re, c3, sum2Re, c1, sum3Re)));
  const even2Im = f64x2.add(im0, inline.always(threeTerms(c2, sum1Im, c3, sum2Im, c1, sum3Im)));
  const odd2Re = inline.always(threeTerms(s2, gap1Re, -s3, gap2Re, -s1, gap3Re));
  const odd2Im = inline.always(threeTerms(s2, gap1Im, -s3, gap2Im, -s1, gap3Im));
  inline.always(putAcross(last, y, far, w, 2, 5, even2Re, even2Im, odd2Re, odd2Im));
  const even3Re = f64x2.add(re0, inline.always(threeTerms(c3, sum1Re, c1, sum2Re, c2, sum3Re)));
  const even3Im = f64x2.add(im0, inline.always(threeTerms(c3, sum1Im, c1, sum2Im, c2, sum3Im)));
  const odd3Re = inline.always(threeTerms(s3, gap1Re, -s1, gap2Re, s2, gap3Re));
  const odd3Im = inline.always(threeTerms(s3, gap1Im, -s1, gap2Im, s2, gap3Im));
  inline.always(putAcross(last, y, far, w, 3, 4, even3Re, even3Im, odd3Re, odd3Im));
}

/** Any odd radix. The sums and differences of its legs wait behind the roots. */
function butterflyOdd(
  last: bool,
  x: usize,
  apart: usize,
  y: usize,
  far: usize,
  w: usize,
  radix: usize,
  roots: usize,
): void {
  const span = radix * 16;
  const waiting = roots + span;
  const end = waiting + (radix - 1) * 32;
  const re0 = v128.load(x);
  const im0 = v128.load(x, 16);
  let re = re0;
  let im = im0;
  for (
    let low = x + apart, high = x + (radix - 1) * apart, at = waiting;
    at < end;
    low += apart, high -= apart, at += 64
  ) {
    const lowRe = v128.load(low);
    const lowIm = v128.load(low, 16);
    const highRe = v128.load(high);
    const highIm = v128.load(high, 16);
    re = f64x2.add(re, f64x2.add(lowRe, highRe));
    im = f64x2.add(im, f64x2.add(lowIm, highIm));
    v128.store(at, f64x2.add(lowRe, highRe));
    v128.store(at, f64x2.add(lowIm, highIm), 16);
    v128.store(at, f64x2.sub(highRe, lowRe), 32);
    v128.store(at, f64x2.sub(highIm, lowIm), 48);
  }
  inline.always(put(last, y, far, w, 0, re, im));
  for (let k: usize = 1; k + k < radix; k++) {
    re = re0;
    im = im0;
    let oddRe = f64x2.splat(0);
    let oddIm = oddRe;
    for (let at = waiting, root = roots; at < end; at += 64) {
      root += k * 16;
      root = select(root - span, root, root >= waiting);
      const c = v128.load64_splat(root);
      const s = v128.load64_splat(root, 8);
      re = addScaled(re, c, v128.load(at));
      im = addScaled(im, c, v128.load(at, 16));
      oddRe = addScaled(oddRe, s, v128.load(at, 32));
      oddIm = addScaled(oddIm, s, v128.load(at, 48));
    }
    inline.always(putAcross(last, y, far, w, k, radix - k, re, im, oddRe, oddIm));
  }
}

/** `kind` is the radix where that has a butterfly of its own, and otherwise 0. It is a constant at every call. */
// biome-ignore format: the butterfly, then the radix.
function butterfly(
  last: bool, x: usize, apart: usize, y: usize, far: usize, w: usize,
  kind: usize, radix: usize, roots: usize,
): void {
  if (kind === 8) inline.always(butterfly8(last, x, apart, y, far, w));
  else if (kind === 4) inline.always(butterfly4(last, x, apart, y, far, w));
  else if (kind === 2) inline.always(butterfly2(last, x, apart, y, far, w));
  else if (kind === 3) inline.always(butterfly3(last, x, apart, y, far, w));
  else if (kind === 5) inline.always(butterfly5(last, x, apart, y, far, w));
  else if (kind === 7) inline.always(butterfly7(last, x, apart, y, far, w));
  else inline.always(butterflyOdd(last, x, apart, y, far, w, radix, roots));
}

/** The butterflies of a pass, from x to `end`. */
function divide(kind: usize, radix: usize, roots: usize, x: usize, apart: usize, end: usize): void {
  do {
    let w = roots + radix * 48;
    const next = x + apart;
    do {
      inline.always(butterfly(false, x, apart, x, apart, w, kind, radix, roots));
      x += 32;
      w += radix * 16 - 16;
    } while (x !== next);
    x += (radix - 1) * apart;
  } while (x !== end);
}

/** The butterflies of one group of the last pass. */
// biome-ignore format: the radix, the source, the target.
function scatter(
  kind: usize, radix: usize, roots: usize,
  x: usize, places: usize, end: usize,
  y: usize, far: usize, imag: usize,
): void {
  do {
    inline.always(butterfly(true, x + load<usize>(places) * 8, 32, y, far, imag, kind, radix, roots));
    y += 16;
    places += 4;
  } while (places !== end);
}

export function divide2(roots: usize, x: usize, apart: usize, end: usize): void {
  inline.always(divide(2, 2, roots, x, apart, end));
}

export function divide3(roots: usize, x: usize, apart: usize, end: usize): void {
  inline.always(divide(3, 3, roots, x, apart, end));
}

export function divide4(roots: usize, x: usize, apart: usize, end: usize): void {
  inline.always(divide(4, 4, roots, x, apart, end));
}

export function divide5(roots: usize, x: usize, apart: usize, end: usize): void {
  inline.always(divide(5, 5, roots, x, apart, end));
}

export function divide7(roots: usize, x: usize, apart: usize, end: usize): void {
  inline.always(divide(7, 7, roots, x, apart, end));
}

export function scatter2(x: usize, places: usize, end: usize, y: usize, far: usize, imag: usize): void {
  inline.always(scatter(2, 2, 0, x, places, end, y, far, imag));
}

export function scatter3(x: usize, places: usize, end: usize, y: usize, far: usize, imag: usize): void {
  inline.always(scatter(3, 3, 0, x, places, end, y, far, imag));
}

export function scatter4(x: usize, places: usize, end: usize, y: usize, far: usize, imag: usize): void {
  inline.always(scatter(4, 4, 0, x, places, end, y, far, imag));
}

export function scatter5(x: usize, places: usize, end: usize, y: usize, far: usize, imag: usize): void {
  inline.always(scatter(5, 5, 0, x, places, end, y, far, imag));
}

export function scatter7(x: usize, places: usize, end: usize, y: usize, far: usize, imag: usize): void {
  inline.always(scatter(7, 7, 0, x, places, end, y, far, imag));
}

export function scatter8(x: usize, places: usize, end: usize, y: usize, far: usize, imag: usize): void {
  inline.always(scatter(8, 8, 0, x, places, end, y, far, imag));
}

export function pass(radix: usize, table: usize, length: usize, at: usize, count: usize): void {
  const roots = table * 8;
  const x = at * 8;
  const apart = length * 32;
  const end = x + count * 32;
  if (radix === 4) divide4(roots, x, apart, end);
  else if (radix === 2) divide2(roots, x, apart, end);
  else if (radix === 3) divide3(roots, x, apart, end);
  else if (radix === 5) divide5(roots, x, apart, end);
  else if (radix === 7) divide7(roots, x, apart, end);
  else inline.always(divide(0, radix, roots, x, apart, end));
}

// biome-ignore format: the radix, the source, the groups, the target.
export function lastPass(
  radix: usize, table: usize,
  at: usize, places: usize, pairs: usize,
  order: usize, groups: usize,
  to: usize, step: usize, imag: usize,
): void {
  const far = groups * step * 8;
  imag *= 8;
  places *= 4;
  const end = places + pairs * 4;
  for (let x = at * 8; groups > 0; groups--, order++, x += radix * 32) {
    const y = (to + load<usize>(order * 4) * step) * 8;
    if (radix === 8) scatter8(x, places, end, y, far, imag);
    else if (radix === 4) scatter4(x, places, end, y, far, imag);
    else if (radix === 2) scatter2(x, places, end, y, far, imag);
    else if (radix === 3) scatter3(x, places, end, y, far, imag);
    else if (radix === 5) scatter5(x, places, end, y, far, imag);
    else if (radix === 7) scatter7(x, places, end, y, far, imag);
    else inline.always(scatter(0, radix, table * 8, x, places, end, y, far, imag));
  }
}

// biome-ignore format: the source, then the target.
export function pairUp(
  n: usize, from: usize, step: usize, imag: usize, next: usize, pairs: usize,
  to: usize,
): void {
  step *= 8;
  imag *= 8;
  next *= 8;
  for (from *= 8, to *= 8; pairs > 0; pairs--, from += 2 * next) {
    for (let x = from, end = to + n * 32; to !== end; x += step, to += 32) {
      v128.store(to, inline.always(pairAt(x, next)));
      v128.store(to, inline.always(pairAt(x + imag, next)), 16);
    }
  }
}

function neighbours(contiguous: bool, x: usize, step: usize): v128 {
  return contiguous ? v128.load(x) : inline.always(pairAt(x, step));
}

function halveSome(
  contiguous: bool,
  x: usize,
  step: usize,
  imag: usize,
  far: usize,
  w: usize,
  y: usize,
  end: usize,
): void {
  do {
    const lowRe = inline.always(neighbours(contiguous, x, step));
    const lowIm = inline.always(neighbours(contiguous, x + imag, step));
    const highRe = inline.always(neighbours(contiguous, x + far, step));
    const highIm = inline.always(neighbours(contiguous, x + far + imag, step));
    const c = v128.load(w);
    const s = v128.load(w, 16);
    const evenRe = f64x2.add(lowRe, highRe);
    const evenIm = f64x2.add(lowIm, highIm);
    const gapRe = f64x2.sub(lowRe, highRe);
    const gapIm = f64x2.sub(lowIm, highIm);
    const oddRe = inline.always(turnedRe(gapRe, gapIm, c, s));
    const oddIm = inline.always(turnedIm(gapRe, gapIm, c, s));
    v128.store(y, f64x2.shuffle(evenRe, oddRe, 0, 2));
    v128.store(y, f64x2.shuffle(evenIm, oddIm, 0, 2), 16);
    v128.store(y, f64x2.shuffle(evenRe, oddRe, 1, 3), 32);
    v128.store(y, f64x2.shuffle(evenIm, oddIm, 1, 3), 48);
    x += 2 * step;
    w += 32;
    y += 64;
  } while (y < end);
}

// biome-ignore format: the source, the roots, the target.
export function halve(
  count: usize, from: usize, step: usize, imag: usize, far: usize,
  roots: usize,
  to: usize,
): void {
  const end = to * 8 + count * 32;
  if (step === 1) inline.always(halveSome(true, from * 8, 8, imag * 8, far * 8, roots * 8, to * 8, end));
  else inline.always(halveSome(false, from * 8, step * 8, imag * 8, far * 8, roots * 8, to * 8, end));
}

export function multiply(count: usize, table: usize, from: usize, imag: usize, to: usize, toImag: usize): void {
  imag *= 8;
  toImag *= 8;
  for (
    let x = from * 8, y = to * 8, w = table * 8, left = <isize>count;
    left > 0;
    left -= 2, x += 16, y += 16, w += 32
  ) {
    const re = v128.load(x);
    const im = v128.load(x + imag);
    const c = v128.load(w);
    const s = v128.load(w, 16);
    const productRe = inline.always(turnedRe(re, im, c, s));
    const productIm = inline.always(turnedIm(re, im, c, s));
    if (left > 1) {
      v128.store(y, productRe);
      v128.store(y + toImag, productIm);
    } else {
      v128.store64_lane(y, productRe, 0);
      v128.store64_lane(y + toImag, productIm, 0);
    }
  }
}

/** Steps may be negative: addresses wrap around. */
export function move(count: usize, from: usize, step: usize, to: usize, toStep: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  step *= 8;
  toStep *= 8;
  from *= 8;
  to *= 8;
  for (; step === 8 && toStep === 8 && count >= 4; count -= 4, from += 32, to += 32) {
    v128.store(to, f64x2.mul(factors, v128.load(from)));
    v128.store(to, f64x2.mul(factors, v128.load(from, 16)), 16);
  }
  for (; count >= 2; count -= 2, from += 2 * step, to += 2 * toStep) {
    const pair = f64x2.mul(factors, inline.always(pairAt(from, step)));
    v128.store64_lane(to, pair, 0);
    v128.store64_lane(to + toStep, pair, 1);
  }
  if (count) store<f64>(to, factor * load<f64>(from));
}
