/** From a path to what its table holds. The modules that it builds on know no files, so they run in a browser too. */
import { warn } from '../errors.js';
import { type Options, textOption } from '../options.js';
import type { ColumnRequest } from './layout.js';
import { parseTable, type Table } from './table.js';
import { nameOf, readText } from './text.js';

function reportSkipped({ name, skipped, hashed }: Table): void {
  const report = (lines: number[], what: (rows: string) => string): void => {
    const [rows, from] = lines.length === 1 ? ['1 row', ''] : [`${lines.length} rows`, 'from '];
    if (lines.length > 0) warn(`${what(rows)} in ${name} (${from}line ${lines[0]})`);
  };
  report(skipped, (rows) => `skipped ${rows} with an empty or NA value`);
  report(hashed.passed, (rows) => `skipped ${rows} commented out with #`);
  report(hashed.read, (rows) => `read ${rows} starting with # as data, which --hash comment would skip,`);
}

/** The count of skipped rows comes only after `interpret` has succeeded, so that an error stays one line. */
export async function readTable<Result>(
  path: string,
  columns: ColumnRequest[],
  options: Options,
  interpret: (table: Table, options: Options) => Result,
): Promise<Result> {
  const table = parseTable(await readText(path, textOption(options, 'encoding')), nameOf(path), columns, options);
  const result = interpret(table, options);
  reportSkipped(table);
  return result;
}
