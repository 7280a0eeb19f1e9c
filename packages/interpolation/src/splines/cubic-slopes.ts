/** The slopes that give a cubic spline a continuous second derivative: a tridiagonal system (de Boor 2001, chapter 4). */

/**
 * The condition at one end of a cubic spline. `'not-a-knot'` makes the last two pieces one cubic, `'natural'` is a
 * second derivative of zero, and `'clamped'` a slope of zero.
 */
export type EndCondition =
  | 'not-a-knot'
  | 'natural'
  | 'clamped'
  | {
      /** The slope at that end. */
      first: number;
    }
  | {
      /** The second derivative at that end. */
      second: number;
    };

/** The widths of the pieces and the slopes of their chords, with x measured in `unit`. */
export interface Chords {
  widths: Float64Array;
  slopes: Float64Array;
  unit: number;
}

/** The equation own·s₀ + inner·s₁ = value, for the slope at an end and the one beside it. */
type EndRow = [own: number, inner: number, value: number];

function endRow({ widths, slopes, unit }: Chords, condition: EndCondition, side: -1 | 1): EndRow {
  const end = side < 0 ? 0 : widths.length - 1;
  if (condition === 'clamped') return [1, 0, 0];
  if (condition === 'natural') return [2, 1, 3 * slopes[end]];
  if (condition !== 'not-a-knot') {
    if ('first' in condition) return [1, 0, condition.first * unit];
    return [2, 1, 3 * slopes[end] + (side * condition.second * unit * unit * widths[end]) / 2];
  }
  if (widths.length === 1) return [1, 0, slopes[0]];
  const share = widths[end] / (widths[end] + widths[end - side]);
  const rest = widths[end - side] / (widths[end] + widths[end - side]);
  return [rest, 1, (2 + share) * rest * slopes[end] + share * share * slopes[end - side]];
}

/** Elimination needs no pivoting here, since the interior rows are diagonally dominant. */
function solveSlopes(widths: Float64Array, chords: Float64Array, first: EndRow, last: EndRow): Float64Array {
  const n = widths.length;
  const upper = new Float64Array(n);
  const s = new Float64Array(n + 1);
  upper[0] = first[1] / first[0];
  s[0] = first[2] / first[0];
  for (let i = 1; i < n; i++) {
    const before = widths[i - 1];
    const after = widths[i];
    const inverse = 1 / (2 * (before + after) - after * upper[i - 1]);
    upper[i] = before * inverse;
    s[i] = (3 * (after * chords[i - 1] + before * chords[i]) - after * s[i - 1]) * inverse;
  }
  s[n] = (last[2] - last[1] * s[n - 1]) / (last[0] - last[1] * upper[n - 1]);
  for (let i = n - 1; i >= 0; i--) s[i] -= upper[i] * s[i + 1];
  return s;
}

export function cubicSlopes(chords: Chords, left: EndCondition, right: EndCondition): Float64Array {
  const { widths, slopes } = chords;
  // On three nodes the two not-a-knot conditions are one and the same, and the spline is the parabola.
  const isParabola = widths.length === 2 && left === 'not-a-knot' && right === 'not-a-knot';
  if (isParabola) return solveSlopes(widths, slopes, [1, 1, 2 * slopes[0]], [1, 1, 2 * slopes[1]]);
  return solveSlopes(widths, slopes, endRow(chords, left, -1), endRow(chords, right, 1));
}

/** The spline with end slopes 0, plus the multiple of the one with end slopes 1 and no data that closes the curve. */
export function periodicSlopes({ widths, slopes }: Chords): Float64Array {
  const n = widths.length;
  const particular = solveSlopes(widths, slopes, [1, 0, 0], [1, 0, 0]);
  const homogeneous = solveSlopes(widths, new Float64Array(n), [1, 0, 1], [1, 0, 1]);
  const [before, after] = [widths[n - 1], widths[0]];
  const seam = (s: Float64Array): number => after * s[n - 1] + 2 * (before + after) * s[0] + before * s[1];
  const endSlope = (3 * (after * slopes[n - 1] + before * slopes[0]) - seam(particular)) / seam(homogeneous);
  return particular.map((slope, i) => slope + endSlope * homogeneous[i]);
}
