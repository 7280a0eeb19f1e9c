/** Tables of results as CSV or JSON, in chunks, so that the text of a long table is never in memory at once. */
import Papa from 'papaparse';
import { jsonLine } from './json.js';

export interface Column {
  name: string;
  /** Its key under --json. */
  key: string;
  values: Float64Array;
  /** For a column of dates. */
  format?: (value: number) => string;
}

const ROWS_PER_CHUNK = 10_000;

/** Cells of text, quoted as needed, and with anything that a spreadsheet would run as a formula made plain text. */
export function csvText(cells: string[]): string {
  return Papa.unparse([cells], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ });
}

export function* csvChunks(columns: Column[]): Generator<string> {
  yield `${csvText(columns.map(({ name }) => name))}\n`;
  const count = columns[0].values.length;
  for (let first = 0; first < count; first += ROWS_PER_CHUNK) {
    const lines: string[] = [];
    for (let i = first; i < Math.min(count, first + ROWS_PER_CHUNK); i++) {
      lines.push(columns.map(({ values, format = String }) => format(values[i])).join(','));
    }
    yield `${lines.join('\n')}\n`;
  }
}

/** One object: the fields of `summary`, which must have some, and then an array for each column. */
export function* jsonChunks(summary: object, columns: Column[]): Generator<string> {
  yield jsonLine(summary).slice(0, -2);
  for (const { key, values, format } of columns) {
    yield `,${JSON.stringify(key)}:[`;
    for (let first = 0; first < values.length; first += ROWS_PER_CHUNK) {
      const part = values.subarray(first, first + ROWS_PER_CHUNK);
      yield (first > 0 ? ',' : '') + jsonLine(format ? Array.from(part, (value) => format(value)) : part).slice(1, -2);
    }
    yield ']';
  }
  yield '}\n';
}
