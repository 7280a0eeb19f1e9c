/** Roots of unity, and the bounded cache that keeps tables made from them. */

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

const MAX_TABLES = 64;
/** 128 MiB. */
const MAX_CACHED_DOUBLES = 16777216;

const cache = /* @__PURE__ */ new Map<string | number, { table: { size: number }; lastUse: number }>();
let uses = 0;

/** What `build` makes, kept under `key` until it is the least recently used of too many. `size` counts doubles. */
export function cached<Table extends { size: number }>(key: string | number, build: () => Table): Table {
  const found = cache.get(key);
  if (found) {
    found.lastUse = ++uses;
    return found.table as Table;
  }
  const table = build();
  if (table.size <= MAX_CACHED_DOUBLES) cache.set(key, { table, lastUse: ++uses });
  let count = 0;
  let total = 0;
  for (const [old, entry] of [...cache].sort((a, b) => b[1].lastUse - a[1].lastUse)) {
    total += entry.table.size;
    if (++count > MAX_TABLES || total > MAX_CACHED_DOUBLES) cache.delete(old);
  }
  return table;
}

/**
 * e^(−2πik/n) for k ≤ n/4 + 1, or with `eighth` for k ≤ n/8: the real parts, then the imaginary parts.
 * Engines have the positive keys.
 */
export function rootsOfUnity(n: number, eighth = false): Float64Array {
  return cached(-2 * n - (eighth ? 1 : 0), () => {
    const count = eighth ? Math.floor(n / 8) + 1 : Math.floor(n / 4) + 2;
    const roots = new Float64Array(2 * count);
    for (let k = 0; k < count; k++) writeRoot(roots, k, count, k, n);
    return { size: roots.length, roots };
  }).roots;
}
