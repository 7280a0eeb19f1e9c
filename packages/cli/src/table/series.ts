/** Samples of a function of a number or a date, from two columns of a table. */
import { InputError, quoted } from '../errors.js';
import { type Options, textOption } from '../options.js';
import { isDateLike } from './cells.js';
import { DateReader, dateOrder, isCompactDate } from './dates.js';
import { mergeRows } from './duplicates.js';
import type { ColumnRequest } from './layout.js';
import { numberColumns } from './numbers.js';
import { placeOf, type Table } from './table.js';

export interface Series {
  /** Ascending and distinct. */
  x: Float64Array;
  y: Float64Array;
  xName: string;
  yName: string;
  /** Where x holds dates, their reader. */
  dates?: DateReader;
}

export function seriesColumns(options: Options): ColumnRequest[] {
  return ['x', 'y'].map((name, position) => ({ flag: `--${name}`, given: textOption(options, name), position }));
}

function holdsDates(table: Table, options: Options): boolean {
  const [column] = table.columns;
  const order = dateOrder(options);
  if (order || isDateLike(column.cells[0])) return order !== 'none';
  if (!column.cells.every(isCompactDate)) return false;
  throw new InputError(
    `${placeOf(table, column, 0)} is ambiguous: give --date-order ymd for dates, or --date-order none for numbers`,
  );
}

/** The columns as numbers, in the order of the file. The first may hold dates, which become days since 1970. */
export function sampleColumns(table: Table, options: Options): { columns: Float64Array[]; dates?: DateReader } {
  const [xColumn, ...others] = table.columns;
  if (table.lines.length === 0) throw tooFew(table, 0);
  if (!holdsDates(table, options)) return { columns: numberColumns(table, table.columns, options) };
  const dates = new DateReader(options);
  dates.learn(xColumn.cells);
  const days = new Float64Array(table.lines.length).map((_, row) =>
    dates.read(xColumn.cells[row], () => placeOf(table, xColumn, row)),
  );
  return { columns: [days, ...numberColumns(table, others, options)], dates };
}

function tooFew(table: Table, count: number): InputError {
  return new InputError(`${table.name} has ${count} usable point${count === 1 ? '' : 's'}, and needs at least 2`);
}

export function seriesOf(table: Table, options: Options): Series {
  const [xColumn, yColumn] = table.columns;
  const { columns, dates } = sampleColumns(table, options);
  const [x, y] = mergeRows(table, columns[0], [columns[1]], options, (row) => quoted(xColumn.cells[row]));
  if (x.length < 2) throw tooFew(table, x.length);
  return { x, y, xName: xColumn.name ?? 'x', yName: yColumn.name ?? 'y', dates };
}
