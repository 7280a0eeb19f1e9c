/** Roots of unity, the tables that a transform makes of them, and the bounded cache that keeps those. */

import { isLastUser, scratch } from '../runtime/runtime.js';
import { fftKernels, inQuads } from './kernels.js';

/** Writes the real and imaginary parts of e^(−2πik/n), for 0 ≤ k < n, at `at` and `at + imag`. */
export function writeRoot(table: Float64Array, at: number, imag: number, k: number, n: number): void {
  // The angle is reduced in integers, so the result is exact on the axes and within an ulp elsewhere.
  const quarters = Math.round((4 * k) / n);
  const angle = (Math.PI / 2) * ((4 * k - quarters * n) / n);
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  const sign = quarters & 2 ? -1 : 1;
  table[at] = sign * (quarters & 1 ? -s : c);
  table[at + imag] = -sign * (quarters & 1 ? c : s);
}

/** A table of factors that are all zero. */
function factorTable(count: number): Float64Array {
  return new Float64Array(4 * ((count + 1) >> 1));
}

/** The table of the factors e^(−2πi·power(k)/n), for k < count. */
export function rootsOfUnity(count: number, n: number, power = (k: number): number => k): Float64Array {
  const roots = factorTable(count);
  for (let k = 0; k < count; k++) writeRoot(roots, inQuads(k), 2, power(k), n);
  return roots;
}

/** The table of a vector in scratch, times `factor`. */
export function factorsOf(count: number, at: number, imag: number, factor: number): Float64Array {
  const heap = scratch(0);
  const table = factorTable(count);
  for (let k = 0; k < count; k++) {
    table[inQuads(k)] = factor * heap[at + k];
    table[inQuads(k) + 2] = factor * heap[at + imag + k];
  }
  return table;
}

/** A table of factors passes through the start of scratch in pieces of so many entries, and so needs no room there. */
const PIECE = 1024;

/** The kernel `multiply`, for a table outside scratch. */
export function multiplyByTable(
  count: number,
  table: Float64Array,
  from: number,
  imag: number,
  to: number,
  toImag: number,
): void {
  const { multiply } = fftKernels();
  for (let k = 0; k < count; k += PIECE) {
    scratch(0).set(count > PIECE ? table.subarray(2 * k, 2 * (k + PIECE)) : table);
    multiply(Math.min(PIECE, count - k), 0, from + k, imag, to + k, toImag);
  }
}

/** The least multiple of a cache line that holds so many doubles. */
function wholeLines(length: number): number {
  return (length + 7) & -8;
}

/** How far to put a vector of imaginary parts behind the real ones, so that the two fall on other cache sets. */
export function partsApart(length: number): number {
  return wholeLines(length) + 136;
}

/** The start of scratch as one transform lays it out: tables, which stay there between its calls, and room to work. */
export class Layout {
  /** The doubles that it keeps outside scratch. */
  size = 0;
  /** The first free address. */
  end = 2 * PIECE;
  private loaded = 0;
  private readonly tables: { at: number; table: Float64Array }[] = [];

  /** The address of room for so many doubles. */
  reserve(length: number): number {
    const at = this.end;
    this.end += wholeLines(length);
    return at;
  }

  /** The address of a table. */
  add(table: Float64Array): number {
    this.tables.push({ at: this.end, table });
    this.size += table.length;
    return this.reserve(table.length);
  }

  /** The address of a table of integers, counted in integers. */
  addIntegers(list: ArrayLike<number>): number {
    const table = new Float64Array((list.length + 1) >> 1);
    new Int32Array(table.buffer).set(list);
    return 2 * this.add(table);
  }

  /** Scratch, with the tables in it and with `more` room behind `end`. */
  load(more = 0): Float64Array {
    const { tables } = this;
    if (!isLastUser(this)) this.loaded = 0;
    const heap = scratch(this.end + more, this);
    for (; this.loaded < tables.length; this.loaded++) heap.set(tables[this.loaded].table, tables[this.loaded].at);
    return heap;
  }
}

/** A new array of `count` entries of scratch. */
export function take(heap: Float64Array, at: number, count: number): Float64Array {
  return new Float64Array(heap.subarray(at, at + count));
}

const MAX_PLANS = 64;
/** 128 MiB. */
const MAX_CACHED_DOUBLES = 16777216;

/** The kinds of plan, of which one length may have each. */
export const COMPLEX = 0;
export const LINES = 1;
export const REAL = 2;
export const COSINE = 3;
export const SHIFTED_COSINE = 4;
const KINDS = 5;

interface Plan {
  /** The doubles that it keeps. */
  readonly size: number;
}

const cache = /* @__PURE__ */ new Map<number, { plan: Plan; lastUse: number }>();
let uses = 0;

/** What `build` makes for a length, kept until it is the least recently used of too many. */
export function cached<Built extends Plan>(kind: number, n: number, build: (n: number) => Built): Built {
  const found = cache.get(n * KINDS + kind);
  if (!found) return keep(n * KINDS + kind, build(n));
  found.lastUse = ++uses;
  return found.plan as Built;
}

function keep<Built extends Plan>(key: number, plan: Built): Built {
  if (plan.size <= MAX_CACHED_DOUBLES) cache.set(key, { plan, lastUse: ++uses });
  let count = 0;
  let total = 0;
  for (const [old, entry] of [...cache].sort((a, b) => b[1].lastUse - a[1].lastUse)) {
    total += entry.plan.size;
    if (++count > MAX_PLANS || total > MAX_CACHED_DOUBLES) cache.delete(old);
  }
  return plan;
}
