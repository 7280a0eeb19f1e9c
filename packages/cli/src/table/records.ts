/** Splitting text into records, and finding the delimiter that does it. */
import Papa from 'papaparse';
import { InputError, quoted } from '../errors.js';
import { isMissing, isValue, plainCell } from './cells.js';
import { isLabel, MAYBE_COMMENT, markComments } from './comments.js';

/** The cells of one record, trimmed, and the line on which it starts. */
export interface Row {
  cells: string[];
  line: number;
  /** Where a # may start a comment, the cells before it: none, if it starts the line. */
  uncommented?: string[];
}

/** Runs of two or more spaces, between cells that hold single ones, as in "1 Mar 1958  315.7". */
const WIDE_GAP = '  ';

/** A space stands for any run of spaces and tabs. Where two split equally well, the earlier wins. */
const DELIMITERS: Record<string, string> = {
  tab: '\t',
  semicolon: ';',
  '|': '|',
  comma: ',',
  space: ' ',
  spaces: WIDE_GAP,
};

/** How much of a file decides its layout. */
const SAMPLE_ROWS = 500;
const SAMPLE_CHARACTERS = 2 ** 20;

/** The number of cells, not counting empty ones at the end. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

export function countValues({ cells }: Row): number {
  return cells.filter(isValue).length;
}

function prepare(text: string, delimiter: string): string {
  const lines = markComments(text, delimiter);
  if (delimiter === ' ')
    return lines.replace(/"[^"\n]*"|[ \t]+/g, (run) => (run[0] === '"' ? run : ' ')).replace(/^ | $/gm, '');
  if (delimiter === WIDE_GAP)
    return lines.replace(/[ \t]+/g, (run) => (run === ' ' ? run : WIDE_GAP)).replace(/^ {1,2}| {1,2}$/gm, '');
  // A quote counts only at the very start of a cell.
  return lines.includes(' "') ? lines.replaceAll(`${delimiter} "`, `${delimiter}"`) : lines;
}

function rowOf(data: string[], line: number): Row {
  const cells = data.map((cell) => plainCell(cell).trim());
  const marked = cells.findIndex((cell) => cell.includes(MAYBE_COMMENT));
  if (marked < 0) return { cells, line };
  const [kept] = cells[marked].split(MAYBE_COMMENT);
  const uncommented = kept === '' ? cells.slice(0, marked) : [...cells.slice(0, marked), kept.trim()];
  return { cells: cells.map((cell) => cell.replaceAll(MAYBE_COMMENT, '')), line, uncommented };
}

/** Visits the records that are neither certain comments nor empty, until `visit` returns false. */
export function forEachRow(text: string, delimiter: string, visit: (row: Row, broken: boolean) => boolean): void {
  const prepared = prepare(text, delimiter);
  let line = 1;
  let cursor = 0;
  Papa.parse<string[]>(prepared, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }, parser) {
      const row = rowOf(data, line);
      for (let at = prepared.indexOf('\n', cursor); at >= 0 && at < meta.cursor; at = prepared.indexOf('\n', at + 1))
        line++;
      cursor = meta.cursor;
      if (widthOf(row) > 0 && !visit(row, errors.length > 0)) parser.abort();
    },
  });
}

/** The first rows, as they most likely read. */
export function sampleRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  const end = text.indexOf('\n', SAMPLE_CHARACTERS);
  forEachRow(end < 0 ? text : text.slice(0, end), delimiter, (row) => {
    const { cells, line, uncommented } = row;
    if (uncommented?.length === 0) return !isLabel(cells[0]) || countValues(row) < 2 || rows.push(row) < SAMPLE_ROWS;
    const isRemark = uncommented && countValues({ cells: uncommented, line }) >= 2;
    return rows.push(isRemark ? { cells: uncommented, line } : row) < SAMPLE_ROWS;
  });
  return rows;
}

/** The commonest number of cells among the rows. */
export function usualLength(rows: Row[], length: (row: Row) => number): number {
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(length(row), (counts.get(length(row)) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [0, 0])[0];
}

/** High where many rows split into equally many cells, those are values, and a header has as many. */
function score(rows: Row[]): number {
  const data = rows.filter((row) => countValues(row) >= 2);
  const length = usualLength(data, ({ cells }) => cells.length);
  const regular = data.filter(({ cells }) => cells.length === length);
  const before = rows[rows.indexOf(data[0]) - 1];
  const headed =
    before !== undefined && countValues(before) === 0 && [before.cells.length, widthOf(before)].includes(length);
  const share = (row: Row): number => row.cells.filter((cell) => isValue(cell) || isMissing(cell)).length / length;
  return regular.reduce((sum, row) => sum + 1 + share(row), 0) * (headed ? 1.25 : 1);
}

export function chooseDelimiter(text: string, name: string, given: string | undefined): string {
  if (given !== undefined) {
    const delimiter = Object.hasOwn(DELIMITERS, given) ? DELIMITERS[given] : given === '\\t' ? '\t' : given;
    if (delimiter === WIDE_GAP || /^[^"\w\r\n]$/.test(delimiter)) return delimiter;
    throw new InputError(
      `--delimiter must be comma, semicolon, tab, space, spaces or one punctuation mark, got ${quoted(given)}`,
    );
  }
  const scores = new Map(Object.values(DELIMITERS).map((delimiter) => [delimiter, score(sampleRows(text, delimiter))]));
  const [best, most] = [...scores].reduce((leader, entry) => (entry[1] > leader[1] ? entry : leader));
  if (most === 0)
    return (
      Object.values(DELIMITERS).find((delimiter) => sampleRows(text, delimiter).some((row) => widthOf(row) > 1)) ?? ','
    );
  if (best === ',' && scores.get(' ') === most) {
    const { line } = sampleRows(text, ',').find((row) => countValues(row) >= 2) as Row;
    throw new InputError(
      `${name} line ${line} can be split at commas or at spaces; say which with --delimiter comma or --delimiter space`,
    );
  }
  return best;
}
