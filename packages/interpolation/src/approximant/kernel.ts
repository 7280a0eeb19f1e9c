/** Runs a SIMD kernel over a batch of points, in chunks that stay in the cache. */
import { lazyKernel, scratch } from '@abscissa/linalg/internal';
import { wasm } from '../generated/sums.js';

interface Sums {
  clenshaw(coefficients: number, terms: number, points: number, count: number): void;
  barycentric(table: number, nodes: number, points: number, count: number, limit: number): void;
  moments(sums: number, terms: number, points: number, factors: number, count: number): void;
}

const sums = /* @__PURE__ */ lazyKernel<Sums>(wasm);
export const CHUNK = 1024;
/** Fewer points than this do not repay the copy of the approximant's data. */
const MIN_BATCH = 8;

/** The kernels, if they are there and worth using for this many points. */
export function kernelsFor(count: number): Sums | undefined {
  return count >= MIN_BATCH ? sums() : undefined;
}

/** How one approximant uses a kernel. Its `data` is at offset 0 of the scratch memory. */
export interface Batch {
  data: Float64Array;
  /** The kernel sees (x − shift)/unit. */
  shift: number;
  unit: number;
  /** Its results are multiplied by this. */
  factor: number;
  run(points: number, count: number): void;
  /** For the points at which the kernel's result is not finite. It must not use the scratch memory. */
  fallback(x: number): number;
}

export function runBatch(
  { data, shift, unit, factor, run, fallback }: Batch,
  xs: Float64Array,
  out: Float64Array,
): void {
  const offset = data.length + (data.length % 2);
  const memory = scratch(offset + CHUNK);
  memory.set(data);
  for (let from = 0; from < xs.length; from += CHUNK) {
    const count = Math.min(CHUNK, xs.length - from);
    const padded = (count + 7) & ~7;
    for (let i = 0; i < count; i++) memory[offset + i] = (xs[from + i] - shift) / unit;
    memory.fill(0, offset + count, offset + padded);
    run(offset, padded);
    for (let i = 0; i < count; i++) {
      const value = memory[offset + i] * factor;
      out[from + i] = Number.isFinite(value) ? value : fallback(xs[from + i]);
    }
  }
}
