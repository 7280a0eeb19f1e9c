/** Where the data of a table starts, and what its columns are called. */
import { InputError, quoted } from '../errors.js';
import { isMissing, isValue } from './cells.js';
import { countValues, type Row, sampleRows, usualLength, widthOf } from './records.js';

export interface Layout {
  /** The line of the first row of data. */
  firstLine: number;
  /** The last line of what stands above the data. Lines between may be rows that start with #. */
  headLine: number;
  /** How many cells a row has. */
  width: number;
  /** Empty without a header. */
  names: string[];
}

/** How the user names a column, and the flag that did it, or can. */
export interface ColumnRequest {
  flag: string;
  /** A name, or a number from 1. */
  given?: string;
  /** The column from 0 to take otherwise, unless the header has one of the `usual` names. */
  position: number;
  usual?: RegExp;
}

/** Units stand right below the names, in brackets or with a gap or a dash where a column has none. */
function isUnitsRow({ cells, line }: Row, before: Row | undefined): boolean {
  const unnamed = (cell: string): boolean => /^[[(].*[\])]$/.test(cell) || isMissing(cell);
  return cells.every(unnamed) || (before?.line === line - 1 && widthOf(before) === cells.length && cells.some(unnamed));
}

/** A row just above the data that has a value may be damaged data, which must be reported, not taken for a title. */
function isDamagedData(row: Row, above: Row[]): boolean {
  const startsLikeData = isValue(row.cells[0]) || (row.cells[0] !== '' && isMissing(row.cells[0]));
  const belowHeader = above.some((other) => countValues(other) === 0 && widthOf(other) >= Math.max(2, widthOf(row)));
  return belowHeader ? countValues(row) > 0 : startsLikeData && row.cells.length > 1 && countValues(row) > 0;
}

/** The words of the last comment above the data, as `numpy.savetxt` and gnuplot write a header. */
function commentedHeader(text: string, firstLine: number, delimiter: string): Row | undefined {
  const last = text.split('\n', firstLine - 1).findLast((line) => line.trim() !== '');
  return last?.trimStart().startsWith('#') ? sampleRows(last.replace(/^\s*#+/, ''), delimiter)[0] : undefined;
}

export function findLayout(text: string, delimiter: string, name: string, wanted: string[]): Layout {
  const rows = sampleRows(text, delimiter);
  if (rows.length === 0) throw new InputError(`${name} is empty`);
  // A title such as "Run 3 of 12" has values too, but not the shape of the data.
  const candidates = rows.filter((row) => countValues(row) >= 2);
  const shape = usualLength(candidates, countValues);
  const mostlyValues = (row: Row): boolean =>
    countValues(row) >= Math.min(shape, widthOf(row) - 1) &&
    (isValue(row.cells[0]) || widthOf(row) === usualLength(candidates, widthOf));
  let start = rows.indexOf(candidates.find(mostlyValues) ?? candidates[0]);
  if (start < 0) start = rows.findIndex((row, index) => index > 0 && widthOf(row) > 1 && countValues(row) > 0);
  if (start < 0)
    throw new InputError(
      `${name} has no rows with two or more numbers; line ${rows[rows.length - 1].line} reads ${quoted(rows[rows.length - 1].cells.join(delimiter))}`,
    );
  while (start > 0 && isDamagedData(rows[start - 1], rows.slice(0, start - 1))) start--;

  const firstLine = rows[start].line;
  const width = usualLength(candidates.length > 0 ? candidates : rows.slice(start), widthOf);
  const above = rows.slice(0, start).filter((row, k) => widthOf(row) > 1 && !isUnitsRow(row, rows[k - 1]));
  const fits = (row: Row): boolean =>
    delimiter[0] === ' ' ? widthOf(row) === width : Math.max(widthOf(row), row.cells.length) >= width;
  const hasWanted = (row: Row): boolean =>
    wanted.length > 0 && wanted.every((word) => row.cells.some((cell) => folded(cell) === folded(word)));
  const commented = commentedHeader(text, firstLine, delimiter);
  const last = above.at(-1);
  const header = above.filter(fits).findLast(hasWanted) ?? (last && fits(last) ? last : undefined);
  if (!header && last && delimiter === ',') {
    const found = `line ${last.line} has ${widthOf(last)} names but line ${firstLine} has ${width} cells`;
    throw new InputError(
      `${name} ${found}; quote numbers that hold commas, or pass over a title with --skip ${last.line}`,
    );
  }
  const names = (header ?? (commented && widthOf(commented) === width ? commented : undefined))?.cells ?? [];
  return {
    firstLine,
    headLine: header?.line ?? firstLine - 1,
    width: Math.max(width, header ? widthOf(header) : 0),
    names: names.map((cell) => cell.replace(/\s+/g, ' ')),
  };
}

function folded(name: string): string {
  return name
    .normalize('NFKC')
    .trim()
    .replace(/[\s_]+/g, ' ')
    .toLowerCase();
}

/** The index of a requested column. An exact name wins over one in another case, and that over a number. */
export function findColumn(
  { names, width }: Layout,
  name: string,
  { flag, given, position, usual }: ColumnRequest,
): number {
  if (given === undefined) {
    const named = usual ? names.findIndex((each) => usual.test(folded(each))) : -1;
    if (named >= 0) return named;
    if (position < width) return position;
    throw new InputError(`${name} has ${width} column${width === 1 ? '' : 's'}, and needs at least ${position + 1}`);
  }
  for (const same of [
    (each: string): boolean => each === given,
    (each: string): boolean => folded(each) === folded(given),
  ]) {
    const matches = [...names.keys()].filter((index) => same(names[index]));
    if (matches.length === 1) return matches[0];
    if (matches.length > 1)
      throw new InputError(
        `${name} has ${matches.length} columns named ${quoted(given)}; give ${flag} a number, such as ${matches[0] + 1}`,
      );
  }
  if (/^\d+$/.test(given) && Number(given) >= 1 && Number(given) <= width) return Number(given) - 1;
  const known =
    names.length > 0
      ? `its columns are ${names.slice(0, 20).map(quoted).join(', ')}`
      : `it has no header, so give a number from 1 to ${width}`;
  throw new InputError(`${flag}: ${name} has no column ${quoted(given)}; ${known}`);
}
