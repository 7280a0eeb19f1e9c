/** Slopes from the neighbouring chords alone, which keep the shape of the data at the price of one derivative. */
import type { Chords } from './cubic-slopes.js';

/** The three-point slope at an end, limited so that the end piece is monotone (Moler 2004, §3.6). */
function pchipEnd({ widths, slopes }: Chords, end: number, inner: number): number {
  const slope = slopes[end] + (widths[end] / (widths[end] + widths[inner])) * (slopes[end] - slopes[inner]);
  if (Math.sign(slope) !== Math.sign(slopes[end])) return 0;
  return Math.abs(slope) > 3 * Math.abs(slopes[end]) ? 3 * slopes[end] : slope;
}

/** Weighted harmonic means, and zero at a turn of the data (Fritsch and Butland 1984). */
export function pchipSlopes(chords: Chords): Float64Array {
  const { widths, slopes } = chords;
  const n = widths.length;
  const result = new Float64Array(n + 1);
  if (n === 1) return result.fill(slopes[0]);
  for (let i = 1; i < n; i++) {
    if (Math.sign(slopes[i - 1]) * Math.sign(slopes[i]) <= 0) continue;
    const share = (1 + widths[i] / (widths[i - 1] + widths[i])) / 3;
    result[i] = slopes[i] / (share * (slopes[i] / slopes[i - 1]) + 1 - share);
  }
  result[0] = pchipEnd(chords, 0, 1);
  result[n] = pchipEnd(chords, n - 1, n - 2);
  return result;
}

/** Akima (1970). The modified weights also count the size of the slopes, which keeps level stretches level. */
export function akimaSlopes({ slopes }: Chords, isModified: boolean): Float64Array {
  const n = slopes.length;
  if (n === 1) return new Float64Array(2).fill(slopes[0]);
  const m = new Float64Array(n + 4);
  m.set(slopes, 2);
  for (const k of [1, 0]) {
    m[k] = 2 * m[k + 1] - m[k + 2];
    m[n + 3 - k] = 2 * m[n + 2 - k] - m[n + 1 - k];
  }
  const weight = (k: number): number => Math.abs(m[k + 1] - m[k]) + (isModified ? Math.abs(m[k + 1] + m[k]) / 2 : 0);
  return new Float64Array(n + 1).map((_, i) => {
    const total = weight(i) + weight(i + 2);
    // At a corner between two straight stretches, both weights are mere rounding.
    const isCorner = total <= 1e-9 * (Math.abs(m[i + 1]) + Math.abs(m[i + 2]));
    return m[i + 1] + (isCorner ? 0.5 : weight(i) / total) * (m[i + 2] - m[i + 1]);
  });
}
