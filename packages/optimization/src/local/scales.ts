/**
 * The scales of the variables, measured and not assumed: lengths over which each changes the functions about as much as
 * a typical one does. Variables of sizes 10⁻⁸ and 10⁸ then descend alike, also from a start at 0.
 */
import { type Box, nudged } from '../support/box.js';

/** Changes are sampled at this share of a scale. */
const SHARE = 0.1;
/** A change within this factor of the typical one leaves a scale alone, so that like variables keep like scales. */
const BAND = 100;
/** The typical change is at least this share of the function, or differences would be rounding. */
const LEAST_CHANGE = 1e-6;
const MAX_DECADES = 20;
/** Over a length ten times shorter, a line's change is a tenth and a parabola's a hundredth. These allow a factor 2. */
const LINEAR = 5;
const QUADRATIC = 200;
const LEAST_LOCAL_SCALE = 1e-12;

export interface Survey {
  scales: Float64Array;
  /** The typical change of each function; 0 if it is constant. */
  changes: Float64Array;
}

/** `F` gives the functions at a point, which it may change, and `values` are those at x. */
export function survey(
  F: (x: Float64Array) => Float64Array,
  box: Box,
  x: Float64Array,
  values: Float64Array,
  floors: Float64Array,
): Survey {
  const changesOver = (j: number, scale: number): Float64Array => {
    const changes = new Float64Array(values.length);
    for (const side of [SHARE, -SHARE]) {
      const at = nudged(box, x, j, side * scale);
      const moved = at[j] === x[j] || !Number.isFinite(at[j]) ? values : F(at);
      for (let i = 0; i < changes.length; i++) changes[i] = Math.max(changes[i], Math.abs(moved[i] - values[i]) || 0);
    }
    return changes;
  };
  const guesses = x.map((entry, j) => {
    const size = Math.max(Math.abs(entry), floors[j]);
    return Math.min(size >= 0.01 && size <= 10 ? 1 : size, (box.upper[j] - box.lower[j]) / SHARE || 1);
  });
  const first = Array.from(guesses, (guess, j) => {
    // A variable such as a timestamp is far larger than the length over which the functions are like parabolas.
    const atGuess = changesOver(j, guess);
    for (let scale = guess, wide = atGuess; scale > guess * LEAST_LOCAL_SCALE; scale /= 10) {
      const narrow = changesOver(j, scale / 10);
      const isLocal = (change: number, i: number): boolean =>
        change <= LEAST_CHANGE * Math.abs(values[i]) ||
        (change >= LINEAR * narrow[i] && change <= QUADRATIC * narrow[i] && change < Infinity);
      if (wide.every(isLocal)) {
        guesses[j] = scale;
        return wide;
      }
      wide = narrow;
    }
    return atGuess;
  });
  const changes = values.map((value, i) => {
    const sorted = Float64Array.from(first, (row) => row[i])
      .filter((change) => change > 0 && change < Infinity)
      .sort();
    return Math.max(sorted[(sorted.length - 1) >> 1] ?? 0, LEAST_CHANGE * Math.abs(value));
  });
  const excess = (row: Float64Array): number =>
    row.reduce((most, change, i) => Math.max(most, change / changes[i] || 0), 0);
  const scales = guesses.map((guess, j) => {
    const ratio = excess(first[j]);
    if ((ratio <= BAND && ratio >= 1 / BAND) || box.lower[j] === box.upper[j]) return guess;
    const factor = ratio > 1 ? 0.1 : 10;
    for (let scale = guess * factor, count = 0; count < MAX_DECADES; scale *= factor, count++) {
      const next = excess(changesOver(j, scale));
      if (factor < 1 && next <= Math.sqrt(BAND)) return scale;
      if (factor > 1 && next >= 1 / Math.sqrt(BAND)) return next > BAND ? scale / factor : scale;
    }
    return guess;
  });
  return { scales, changes };
}
