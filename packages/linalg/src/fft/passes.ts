/**
 * The self-sorting FFT of Stockham (Van Loan 1992, §1.7), for lengths with small prime factors, in scratch memory.
 *
 * A pass of radix r does `groups` × `stride` butterflies. Butterfly (p, q) reads x[q + stride·(p + groups·j)] for
 * j < r, and writes their DFT, turned by the twiddles of p, to y[q + stride·(r·p + k)]. Imaginary parts lie `imag`
 * after the real ones. A pass's table holds the r roots of unity as (re, im) pairs, and then for each k ≥ 1 the real
 * parts of the twiddles of all groups, followed by the imaginary parts.
 */

import { wasm } from '../generated/fft.js';
import { isLastUser, lazyKernel, scratch } from '../runtime/runtime.js';
import { writeRoot } from './roots.js';

/** Beyond this prime, a butterfly's r² work costs more than Bluestein's three longer transforms. */
const MAX_RADIX = 61;

function pass(radix: number, groups: number, stride: number, x: number, y: number, imag: number, table: number): void {
  const heap = scratch(0);
  const leg = groups * stride;
  for (let p = 0; p < groups; p++) {
    for (let k = 0; k < radix; k++) {
      const w = table + 2 * radix + 2 * (k - 1) * groups + p;
      const c = k === 0 ? 1 : heap[w];
      const s = k === 0 ? 0 : heap[w + groups];
      for (let from = x + stride * p, to = y + stride * (radix * p + k), end = to + stride; to < end; from++, to++) {
        let re = heap[from];
        let im = heap[from + imag];
        for (let j = 1, turn = k; j < radix; j++, turn += turn + k < radix ? k : k - radix) {
          const legRe = heap[from + j * leg];
          const legIm = heap[from + j * leg + imag];
          re += legRe * heap[table + 2 * turn] - legIm * heap[table + 2 * turn + 1];
          im += legRe * heap[table + 2 * turn + 1] + legIm * heap[table + 2 * turn];
        }
        heap[to] = re * c - im * s;
        heap[to + imag] = re * s + im * c;
      }
    }
  }
}

/**
 * Multiplies entry k of each of `batch` interleaved vectors, or with sign −1 its conjugate, by entry k of a table of
 * `count` real parts, then imaginary parts.
 */
function multiply(at: number, imag: number, batch: number, table: number, count: number, sign: number): void {
  const heap = scratch(0);
  for (let k = table, i = at; k < table + count; k++) {
    for (const end = i + batch; i < end; i++) {
      const re = heap[i];
      const im = sign * heap[i + imag];
      heap[i] = re * heap[k] - im * heap[k + count];
      heap[i + imag] = re * heap[k + count] + im * heap[k];
    }
  }
}

const simd = /* @__PURE__ */ lazyKernel<{ pass: typeof pass; multiply: typeof multiply }>(wasm);

/** The radices whose product is n, or undefined if n has a large prime factor. */
export function radicesOf(n: number): number[] | undefined {
  const radices: number[] = [];
  let rest = n;
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  for (let radix = 2; radix <= MAX_RADIX; radix++) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  return rest === 1 ? radices : undefined;
}

function tableLength(radix: number, groups: number): number {
  return 2 * radix + 2 * (radix - 1) * groups;
}

/**
 * The passes for one length. In scratch their tables come first, and from `start` on they work on four slots of
 * `slotLength` doubles: real and imaginary parts, twice.
 */
export class Passes {
  readonly tables: Float64Array;
  readonly start: number;

  constructor(
    readonly length: number,
    private readonly radices: number[],
  ) {
    this.tables = new Float64Array(2 * length + 2 * radices.reduce((sum, radix) => sum + radix, 0));
    this.start = 8 * Math.ceil(this.tables.length / 8);
    let groups = length;
    let table = 0;
    for (const radix of radices) {
      groups /= radix;
      for (let k = 0; k < radix; k++) writeRoot(this.tables, table + 2 * k, 1, k, radix);
      for (let k = 1, at = table + 2 * radix; k < radix; k++, at += 2 * groups) {
        for (let p = 0; p < groups; p++) writeRoot(this.tables, at + p, groups, p * k, radix * groups);
      }
      table += tableLength(radix, groups);
    }
  }

  /** A little over the data, so that the slots of a power of two do not fall on the same cache sets. */
  slotLength(batch: number): number {
    return this.length * batch + 136;
  }

  /** The address behind the slots, where `prepare` can leave more room. */
  end(batch: number): number {
    return this.start + 4 * this.slotLength(batch);
  }

  /** The slot, 0 or 2, that `at` is not. */
  other(at: number, batch: number): number {
    return 2 * (this.start + this.slotLength(batch)) - at;
  }

  /** Multiplies the vectors at `at`, or their conjugates, by a table, which passes through the other two slots. */
  multiply(at: number, batch: number, table: Float64Array, conjugate: boolean): void {
    const spare = this.other(at, batch);
    scratch(0).set(table, spare);
    (simd()?.multiply ?? multiply)(at, this.slotLength(batch), batch, spare, table.length / 2, conjugate ? -1 : 1);
  }

  /** Makes room for the slots and `more`, brings the tables in unless they are still there, and returns scratch. */
  prepare(batch: number, more = 0): Float64Array {
    const isLoaded = isLastUser(this);
    const heap = scratch(this.end(batch) + more, this);
    if (!isLoaded) heap.set(this.tables);
    return heap;
  }

  /** Transforms `batch` interleaved vectors whose real parts are at `at`, in slot 0 or 2, and returns where they end up. */
  run(at: number, batch: number): number {
    const slot = this.slotLength(batch);
    const kernel = this.radices.length > 1 || batch > 1 ? simd() : undefined;
    let from = at;
    let stride = batch;
    let groups = this.length;
    let table = 0;
    for (let i = 0; i < this.radices.length; i++) {
      const radix = this.radices[i];
      groups /= radix;
      if (kernel) kernel.pass(radix, groups, stride, from, this.other(from, batch), slot, table);
      else pass(radix, groups, stride, from, this.other(from, batch), slot, table);
      from = this.other(from, batch);
      stride *= radix;
      table += tableLength(radix, groups);
    }
    return from;
  }
}
