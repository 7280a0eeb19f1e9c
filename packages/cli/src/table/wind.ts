/** A vector field on a global equiangular grid, from rows of latitude, longitude and two components in any order. */
import { Matrix } from '@abscissa/linalg';
import { InputError, quoted } from '../errors.js';
import { type Options, textOption } from '../options.js';
import { mergeRows } from './duplicates.js';
import type { ColumnRequest } from './layout.js';
import { numberColumns } from './numbers.js';
import { placeOf, type Table } from './table.js';

export interface Wind {
  /** Rows from the north pole to the south; columns east from `firstLongitude`. */
  u: Matrix;
  v: Matrix;
  firstLongitude: number;
  /** For each row of the file: its coordinates as given, and its index in the matrices' data. */
  lat: Float64Array;
  lon: Float64Array;
  places: Float64Array;
}

const USUAL_NAMES = [
  /^lat(itude)?\b/,
  /^lon(g|gitude)?\b/,
  /^(u|u10|ugrd|uwnd|east(ward)?)\b/,
  /^(v|v10|vgrd|vwnd|north(ward)?)\b/,
];

/** Coordinates rounded for printing may be off the grid by this fraction of a step. */
const ROUNDING = 0.02;

export function windColumns(options: Options): ColumnRequest[] {
  const given = textOption(options, 'columns');
  const names = given?.split(',');
  if (names && names.length !== 4)
    throw new InputError(`--columns must name four columns, LAT,LON,U,V; got ${quoted(given as string)}`);
  return USUAL_NAMES.map((usual, position) => ({ flag: '--columns', given: names?.[position], position, usual }));
}

/** How many equal steps fill `span`. The median gap is a step, even where some lines of the grid are missing. */
function countSteps(coordinates: Float64Array, span: number): number {
  const sorted = Float64Array.from(new Set(coordinates)).sort();
  const gaps = sorted
    .subarray(1)
    .map((value, k) => value - sorted[k])
    .filter((gap) => gap > 1e-6);
  const median = gaps.toSorted()[(gaps.length - 1) >> 1] ?? span;
  const steps = gaps.filter((gap) => Math.abs(gap / median - 1) < 0.25);
  return Math.max(1, Math.round((span * steps.length) / steps.reduce((sum, gap) => sum + gap, 0)) || 1);
}

export function windOf(table: Table, options: Options): Wind {
  if (table.lines.length === 0) throw new InputError(`${table.name} has no usable rows`);
  const [lat, lon, east, north] = numberColumns(table, table.columns, options);
  const beyond = lat.findIndex((value) => Math.abs(value) > 90);
  if (beyond >= 0)
    throw new InputError(
      `${placeOf(table, table.columns[0], beyond)} is no latitude; choose the columns with --columns LAT,LON,U,V`,
    );
  const fromPole = lat.map((value) => 90 - value);
  const turned = lon.map((value) => ((value % 360) + 360) % 360);
  const [rows, cols] = [countSteps(fromPole, 180) + 1, countSteps(turned, 360)];
  const [latStep, lonStep] = [180 / (rows - 1), 360 / cols];
  const offset = turned[0] - lonStep * Math.round(turned[0] / lonStep);
  const firstLongitude = Math.abs(offset) > ROUNDING * lonStep ? offset : 0;

  const indexOf = (axis: number, steps: number, row: number): number => {
    if (Math.abs(steps - Math.round(steps)) <= ROUNDING) return Math.round(steps);
    const grid = axis === 0 ? `${latStep}° from pole to pole, both included` : `${lonStep}° round the globe`;
    throw new InputError(
      `${placeOf(table, table.columns[axis], row)} is off the grid, which must have equal steps of ${grid}`,
    );
  };
  const places = lat.map(
    (_, row) =>
      cols * indexOf(0, fromPole[row] / latStep, row) +
      (indexOf(1, (turned[row] - firstLongitude) / lonStep, row) % cols),
  );
  const [present, u, v] = mergeRows(table, places, [east, north], options, (row) => `lat ${lat[row]}, lon ${lon[row]}`);
  if (present.length < rows * cols) {
    const gap = present.findIndex((place, index) => place !== index);
    const place = gap < 0 ? present.length : gap;
    const eastward = firstLongitude + (place % cols) * lonStep;
    const [latitude, longitude] = [
      90 - Math.floor(place / cols) * latStep,
      eastward >= 180 && lon.some((value) => value < 0) ? eastward - 360 : eastward,
    ].map((angle) => Number(angle.toFixed(6)));
    const count = rows * cols - present.length;
    throw new InputError(
      `${table.name} lacks the grid point lat ${latitude}, lon ${longitude}${count > 1 ? `, and ${count - 1} more` : ''}`,
    );
  }
  const onGrid = (values: Float64Array): Matrix => Matrix.generate(rows, cols, (i, j) => values[i * cols + j]);
  return { u: onGrid(u), v: onGrid(v), firstLongitude, lat, lon, places };
}
