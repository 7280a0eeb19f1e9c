/** The one reader of tables: it picks the wanted columns out of a file as people save it, still as text. */
import { InputError, quoted } from '../errors.js';
import { choiceOption, integerOption, type Options, textOption } from '../options.js';
import { isMissing, isValue } from './cells.js';
import { isLabel } from './comments.js';
import { type ColumnRequest, findColumn, findLayout, type Layout } from './layout.js';
import { chooseDelimiter, forEachRow, type Row, widthOf } from './records.js';

export interface TextColumn {
  /** From the header, if there is one. */
  name?: string;
  /** What to call it in a message. */
  label: string;
  cells: string[];
}

export interface Table {
  /** What to call the file in a message. */
  name: string;
  delimiter: string;
  columns: TextColumn[];
  /** The line of each row. */
  lines: number[];
  /** The lines of the rows that were left out for an empty or NA cell. */
  skipped: number[];
  /** The lines that start with # and have the table's fields: those read as rows, and those passed over. */
  hashed: { read: number[]; passed: number[] };
}

/** "FILE line N: COLUMN 'CELL'", to start a message with. */
export function placeOf({ name, lines }: Table, column: TextColumn, row: number): string {
  return `${name} line ${lines[row]}: ${quoted(column.cells[row])} in ${column.label}`;
}

/** Empties the first lines, which keeps the numbers of the others. */
function blankLines(text: string, count: number): string {
  let at = 0;
  for (let line = 0; line < count; line++) {
    at = text.indexOf('\n', at) + 1;
    if (at === 0) return '';
  }
  return '\n'.repeat(count) + text.slice(at);
}

/** The cells of a row in which a # may start a comment. None if the whole line is one. */
function settleHash(
  row: Row,
  table: Table,
  { headLine, width }: Layout,
  indices: number[],
  options: Options,
): string[] {
  const { cells, line, uncommented = cells } = row;
  const fits = line > headLine && cells.length >= width && widthOf(row) <= width;
  const parses = fits && indices.every((index) => isValue(cells[index]));
  if (uncommented.length > 0) return parses ? cells : uncommented;
  const rule = choiceOption(options, 'hash', ['comment', 'text']);
  if (rule) return rule === 'text' && line > headLine ? cells : [];
  if (parses && !isLabel(cells[0])) {
    const choice = 'give --hash comment to pass over such lines, or --hash text to read them';
    throw new InputError(`${table.name} line ${line} starts with # but has the table's fields; ${choice}`);
  }
  const isStruckOut = fits && indices.every((index) => isValue(cells[index].replace(/^#+\s*/, '')));
  if (isStruckOut) table.hashed[parses ? 'read' : 'passed'].push(line);
  return parses ? cells : [];
}

export function parseTable(source: string, name: string, requests: ColumnRequest[], options: Options): Table {
  // Excel reads and writes a first line that names the delimiter.
  const declared = /^"?sep=(.)"?\n/i.exec(source)?.[1];
  const text = blankLines(source, Math.max(integerOption(options, 'skip', 0) ?? 0, declared ? 1 : 0));
  const delimiter = chooseDelimiter(text, name, textOption(options, 'delimiter') ?? declared);
  const layout = findLayout(
    text,
    delimiter,
    name,
    requests.flatMap(({ given }) => given ?? []),
  );
  const { firstLine, width, names } = layout;
  const indices = requests.map((request) => findColumn(layout, name, request));
  const twice = indices.findIndex((index, k) => indices.indexOf(index) < k);
  if (twice >= 0)
    throw new InputError(
      `column ${indices[twice] + 1} of ${name} would be read twice; choose the columns with ${[...new Set(requests.map(({ flag }) => flag))].join(' and ')}`,
    );
  const columns = indices.map(
    (index): TextColumn => ({
      name: names[index] || undefined,
      label: `column ${names[index] ? quoted(names[index]) : index + 1}`,
      cells: [],
    }),
  );

  const table: Table = { name, delimiter, columns, lines: [], skipped: [], hashed: { read: [], passed: [] } };
  forEachRow(text, delimiter, (row, broken) => {
    const { line } = row;
    if (broken) throw new InputError(`${name} line ${line}: a quote is not closed, or is followed by more text`);
    const cells = row.uncommented ? settleHash(row, table, layout, indices, options) : row.cells;
    const isAbove = line < firstLine && row.uncommented?.length !== 0;
    if (isAbove || cells.length === 0 || (names.length > 0 && cells.every((cell, k) => cell === (names[k] ?? ''))))
      return true;
    // Between spaces an empty cell leaves no trace, so in a short row it is not known which one is missing.
    const count = widthOf({ cells, line });
    if (count > width || (delimiter[0] === ' ' && count < width && (count > 1 || cells[0].includes(' ')))) {
      throw new InputError(
        `${name} line ${line} has ${count} cells where the others have ${width}; check it, or give --delimiter`,
      );
    }
    if (indices.some((index) => isMissing(cells[index] ?? ''))) {
      table.skipped.push(line);
    } else {
      for (let k = 0; k < indices.length; k++) columns[k].cells.push(cells[indices[k]]);
      table.lines.push(line);
    }
    return true;
  });
  return table;
}
