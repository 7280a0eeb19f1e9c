/** The Matrix Market exchange format (Boisvert, Pozo and Remington 1996), for real square matrices. */
import { Matrix, SparseMatrix } from '@abscissa/linalg';
import { InputError, quoted } from '../errors.js';
import { LIMITS } from '../limits.js';
import { parseNumber } from './cells.js';

const BANNER = /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(\S+)\s+(\S+)/i;

/** The lines that are neither empty nor comments, as words. */
function* recordsOf(text: string): Generator<{ words: string[]; line: number }> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const content = text.slice(start, end).trim();
    if (content !== '' && !'%#'.includes(content[0])) yield { words: content.split(/\s+/), line };
    start = end;
  }
}

export function parseMatrixMarket(text: string, name: string): Matrix | SparseMatrix {
  const [, format, field, symmetry] = (BANNER.exec(text) ?? []).map((word) => word.toLowerCase());
  if (!format)
    throw new InputError(`${name} line 1 must be a banner such as "%%MatrixMarket matrix coordinate real symmetric"`);
  const dense = format === 'array';
  if (
    !['real', 'double', 'integer', ...(dense ? [] : ['pattern'])].includes(field) ||
    !['general', 'symmetric', 'hermitian'].includes(symmetry)
  ) {
    throw new InputError(
      `${name} line 1: a ${field} ${symmetry} ${format} matrix is not supported; it must be real, integer or pattern, and general or symmetric`,
    );
  }
  const mirrored = symmetry !== 'general';
  const records = recordsOf(text);
  const numbersOf = ({ words, line }: { words: string[]; line: number }, count: number): number[] => {
    if (words.length !== count)
      throw new InputError(
        `${name} line ${line} must have ${count} number${count === 1 ? '' : 's'}, got ${quoted(words.join(' '))}`,
      );
    return words.map((word) => {
      // 1,234 has two readings, and the format allows neither.
      const value = word.includes(',') ? NaN : parseNumber(word, 'point');
      if (!Number.isFinite(value))
        throw new InputError(`${name} line ${line}: ${quoted(word)} is not a finite number with a decimal point`);
      return value;
    });
  };

  const head = records.next();
  if (head.done) throw new InputError(`${name} has no line with the size of the matrix`);
  const [n, cols, stored = mirrored ? (n * (n + 1)) / 2 : n * n] = numbersOf(head.value, dense ? 2 : 3);
  if (n !== cols || !Number.isInteger(n) || n < 1 || n > LIMITS.points) {
    throw new InputError(
      `${name} line ${head.value.line}: the matrix must be square, of order 1 to ${LIMITS.points}; got ${n} × ${cols}`,
    );
  }
  const [rows, columns, values]: number[][] = [[], [], []];
  const triangles = new Set<number>();
  let [count, i, j] = [0, 0, 1];
  for (const record of records) {
    const numbers = numbersOf(record, dense ? 1 : field === 'pattern' ? 2 : 3);
    if (++count > stored)
      throw new InputError(`${name} line ${record.line}: there are more entries than the ${stored} declared`);
    if (!dense) [i, j] = numbers;
    else if (++i > n) [i, j] = [mirrored ? j + 1 : 1, j + 1];
    if (![i, j].every((index) => Number.isInteger(index) && index >= 1 && index <= n)) {
      throw new InputError(
        `${name} line ${record.line}: the indices ${i} and ${j} must be whole numbers from 1 to ${n}`,
      );
    }
    if (mirrored && i !== j && triangles.add(Math.sign(i - j)).size > 1) {
      throw new InputError(
        `${name} line ${record.line}: a symmetric file lists one triangle, but this has both; declare it general`,
      );
    }
    for (const [row, column] of mirrored && i !== j
      ? [
          [i, j],
          [j, i],
        ]
      : [[i, j]]) {
      rows.push(row - 1);
      columns.push(column - 1);
      values.push(numbers[dense ? 0 : 2] ?? 1);
    }
  }
  if (count !== stored) throw new InputError(`${name} ends after ${count} of the ${stored} entries that it declares`);
  const sparse = SparseMatrix.fromTriplets(n, n, rows, columns, values);
  return dense ? Matrix.generate(n, n, (row, column) => sparse.get(row, column)) : sparse;
}
