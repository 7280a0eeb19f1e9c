/** Rows that give the same point. Equal values merge; others need --duplicates. */
import { InputError } from '../errors.js';
import { choiceOption, type Options } from '../options.js';
import type { Table } from './table.js';

/** The rows by ascending key. Those with equal keys keep their order. */
export function ascendingRows(keys: Float64Array): Uint32Array {
  const order = new Uint32Array(keys.length).map((_, row) => row);
  if (keys.some((key, row) => key < keys[row - 1])) order.sort((i, j) => keys[i] - keys[j] || i - j);
  return order;
}

/** The distinct keys, ascending, and each column's value for them. `describe` names the point of a row. */
export function mergeRows(
  table: Table,
  keys: Float64Array,
  columns: Float64Array[],
  options: Options,
  describe: (row: number) => string,
): Float64Array[] {
  const rule = choiceOption(options, 'duplicates', ['mean', 'first', 'last']);
  const order = ascendingRows(keys);
  const merged = [keys, ...columns].map(() => new Float64Array(keys.length));
  let count = 0;
  for (let start = 0, end = 1; start < order.length; start = end++, count++) {
    const first = order[start];
    while (end < order.length && keys[order[end]] === keys[first]) end++;
    merged[0][count] = keys[first];
    columns.forEach((values, index) => {
      let value = values[rule === 'last' ? order[end - 1] : first];
      for (let next = start + 1; next < end; next++) {
        const row = order[next];
        if (rule === 'mean') value += (values[row] - value) / (next - start + 1);
        if (rule || values[row] === value) continue;
        const found = `lines ${table.lines[first]} and ${table.lines[row]} give ${describe(row)} two values, ${value} and ${values[row]}`;
        throw new InputError(`${table.name} ${found}; choose with --duplicates mean, first or last`);
      }
      merged[index + 1][count] = value;
    });
  }
  return merged.map((values) => values.subarray(0, count));
}
