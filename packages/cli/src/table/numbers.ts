/** Columns of numbers, whose decimal mark is found from the cells that can be read in only one way. */
import { InputError } from '../errors.js';
import { choiceOption, type Options } from '../options.js';
import { type DecimalMark, parseNumber } from './cells.js';
import { placeOf, type Table, type TextColumn } from './table.js';

/** The first row that needs a decimal point, that needs a decimal comma, and that has two readings. */
type Evidence = Partial<Record<DecimalMark | 'either', number>>;

function weigh({ cells }: TextColumn): Evidence {
  const evidence: Evidence = {};
  cells.forEach((cell, row) => {
    const hasComma = cell.includes(',');
    if (!hasComma && (evidence.point !== undefined || !cell.includes('.'))) return;
    const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')].map(Number.isNaN);
    if (!point || !comma) evidence[point ? 'comma' : comma ? 'point' : 'either'] ??= row;
  });
  return evidence;
}

function decideMark(table: Table, column: TextColumn, own: Evidence, all: Evidence[]): DecimalMark {
  if (own.point !== undefined && own.comma !== undefined) {
    const other = `line ${table.lines[own.point]} has a decimal point`;
    throw new InputError(`${placeOf(table, column, own.comma)} has a decimal comma, but ${other}; make them alike`);
  }
  for (const witnesses of [[own], all]) {
    const [point, comma] = (['point', 'comma'] as const).map((mark) =>
      witnesses.some((evidence) => evidence[mark] !== undefined),
    );
    if (point !== comma) return point ? 'point' : 'comma';
  }
  // 1.234 is an ordinary decimal, except in the semicolon files of the countries that write thousands so.
  if (own.either === undefined || (table.delimiter !== ';' && !column.cells[own.either].includes(','))) return 'point';
  const cell = column.cells[own.either];
  const readings = `${parseNumber(cell, 'point')} with --decimal point, or ${parseNumber(cell, 'comma')} with --decimal comma`;
  throw new InputError(`${placeOf(table, column, own.either)} is ambiguous: it is ${readings}`);
}

export function numberColumns(table: Table, columns: TextColumn[], options: Options): Float64Array[] {
  const given = choiceOption(options, 'decimal', ['point', 'comma']);
  const evidence = given ? [] : columns.map(weigh);
  return columns.map((column, index) => {
    const mark = given ?? decideMark(table, column, evidence[index], evidence);
    return new Float64Array(column.cells.length).map((_, row) => {
      const value = parseNumber(column.cells[row], mark);
      if (Number.isFinite(value)) return value;
      const problem = Number.isNaN(value)
        ? `is not a number${given ? ` with a decimal ${given}` : ''}`
        : 'is too large';
      throw new InputError(`${placeOf(table, column, row)} ${problem}`);
    });
  });
}
