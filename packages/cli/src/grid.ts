/** Point `index` of `count` evenly spaced ones from a to b, both exact. */
export function gridPoint(a: number, b: number, count: number, index: number): number {
  if (index === 0) return a;
  if (index === count - 1) return b;
  const value = (a / (count - 1)) * (count - 1 - index) + (b / (count - 1)) * index;
  // Where rounding hides a short decimal, as in 0.30000000000000004, the decimal is what was meant.
  const short = Number(value.toPrecision(12));
  const noise = Math.min(2 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b)), Math.abs(b - a) / count / 4);
  if (Math.abs(value) <= noise) return 0;
  return Math.abs(short - value) <= noise ? short : value;
}

export function evenlySpaced(a: number, b: number, count: number): Float64Array {
  return new Float64Array(count).map((_, index) => gridPoint(a, b, count, index));
}
