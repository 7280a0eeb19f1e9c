/** The kernels of QR sweeps and of the secular equation, and their TypeScript twins. Addresses and strides count doubles in scratch. */

import { wasm } from '../generated/sweeps.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';

/**
 * Applies `count` reflectors in turn to lines of n entries that lie `apart`. Each is four numbers in the list: k, τ,
 * v₁ and v₂, for I − τvvᵀ with v = (1, v₁, v₂) on lines k to k + 2. Where v₂ is 0, line k + 2 need not exist.
 */
function reflectLines(count: number, list: number, at: number, apart: number, n: number): void {
  const heap = scratch(0);
  for (let entry = list; entry < list + 4 * count; entry += 4) {
    reflectAcross(heap, entry, at + heap[entry] * apart, apart, n, 1);
  }
}

/** One entry of such a list, on lines that start at `first` and whose entries lie `step` apart. */
export function reflectAcross(
  heap: Float64Array,
  entry: number,
  first: number,
  apart: number,
  n: number,
  step: number,
): void {
  const tau = -heap[entry + 1];
  const v1 = heap[entry + 2];
  const v2 = heap[entry + 3];
  const third = v2 === 0 ? apart : 2 * apart;
  for (let i = 0, p = first | 0; i < n; i++, p += step) {
    const x = heap[p];
    const y = heap[p + apart];
    const z = heap[p + third];
    const change = tau * (x + v1 * y + v2 * z);
    heap[p + third] = z + change * v2;
    heap[p + apart] = y + change * v1;
    heap[p] = x + change;
  }
}

/** (x, y) ← (cx + sy, cy − s̄x) with s = re + i·im, on n complex numbers, stored as pairs, that lie `step` apart. */
function rotateComplex(n: number, x: number, y: number, step: number, c: number, re: number, im: number): void {
  const heap = scratch(0);
  for (let i = 0, end = n * step; i < end; i += step) {
    const uRe = heap[x + i];
    const uIm = heap[x + i + 1];
    const vRe = heap[y + i];
    const vIm = heap[y + i + 1];
    heap[x + i] = c * uRe + re * vRe - im * vIm;
    heap[x + i + 1] = c * uIm + re * vIm + im * vRe;
    heap[y + i] = c * vRe - re * uRe - im * uIm;
    heap[y + i + 1] = c * vIm - re * uIm + im * uRe;
  }
}

/** Writes Σ w/(g − x) and its derivative at `to`, over n gaps g and weights w that run up (step 1) or down (−1). */
function poleSums(n: number, gaps: number, weights: number, step: number, x: number, to: number): void {
  const heap = scratch(0).fill(0, to, to + 2);
  for (let j = 0; j < n; j++) {
    const reciprocal = 1 / (heap[gaps + j * step] - x);
    heap[to] += heap[weights + j * step] * reciprocal;
    heap[to + 1] += heap[weights + j * step] * reciprocal * reciprocal;
  }
}

/** Writes d − origin, or with `squared` d² − origin², less the offset, for n numbers d. It may write one more. */
function measureFrom(n: number, d: number, origin: number, offset: number, squared: boolean, to: number): void {
  const heap = scratch(0);
  for (let j = 0; j < n; j++) heap[to + j] = (heap[d + j] - origin) * (squared ? heap[d + j] + origin : 1) - offset;
}

/** Writes x·(over/under), entry by entry. */
function scaleByRatios(n: number, x: number, over: number, under: number, to: number): void {
  const heap = scratch(0);
  for (let j = 0; j < n; j++) heap[to + j] = heap[x + j] * (heap[over + j] / heap[under + j]);
}

/**
 * Chases the bulge of a complex sweep from row k toward `high`, up to one whose squares leave the range of doubles, and
 * returns that row. H has contiguous rows of pairs, and changes from row `top` on and before column `cols`. Z has
 * contiguous columns. Its twin is the loop of `ComplexIteration.sweep`, to which this one leaves every step.
 */
// biome-ignore format: the steps, the matrix, the vectors.
function chaseComplex(
  k: number, _high: number,
  _h: number, _down: number, _top: number, _cols: number,
  _z: number, _zRight: number, _zRows: number,
): number {
  return k;
}

const twins = { chaseComplex, reflectLines, rotateComplex, poleSums, measureFrom, scaleByRatios };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

export function sweepKernels(): typeof twins {
  return simd() ?? twins;
}
