/** Sparse matrices by lines, which are rows or columns. Their room only grows, so a solve soon stops allocating. */
import type { Int } from '@abscissa/linalg/internal';

export function longerIntegers(array: Int32Array, least: Int): Int32Array {
  const longer = new Int32Array(Math.max(least, 2 * array.length));
  longer.set(array);
  return longer;
}

export function longerDoubles(array: Float64Array, least: Int): Float64Array {
  const longer = new Float64Array(Math.max(least, 2 * array.length));
  longer.set(array);
  return longer;
}

export class Lines {
  /** How many lines and entries have been pushed. */
  lines = 0;
  length = 0;

  constructor(
    readonly starts: Int32Array,
    public indices: Int32Array,
    public values: Float64Array,
  ) {}

  clear(): void {
    this.lines = 0;
    this.length = 0;
  }

  /** Makes room for so many more entries, which `push` takes for granted. */
  reserve(more: Int): void {
    if (this.length + more <= this.indices.length) return;
    this.indices = longerIntegers(this.indices, this.length + more);
    this.values = longerDoubles(this.values, this.length + more);
  }

  push(index: Int, value: number): void {
    const at = this.length;
    this.indices[at] = index;
    this.values[at] = value;
    this.length = at + 1;
  }

  endLine(): void {
    this.lines++;
    this.starts[this.lines] = this.length;
  }
}

/** With room for so many lines. */
export function emptyLines(lines: Int): Lines {
  return new Lines(new Int32Array(lines + 2), new Int32Array(0), new Float64Array(0));
}

/** Makes `result` the transpose, which has `others` lines. Line i becomes the index `names[i]`. */
export function transposeLines(source: Lines, names: Int32Array, others: Int, result: Lines): void {
  const { starts, indices, values, lines, length } = source;
  result.clear();
  result.reserve(length);
  const { starts: next, indices: newIndices, values: newValues } = result;
  next.fill(0);
  for (let k = 0; k < length; k++) next[indices[k] + 2]++;
  for (let j = 2; j <= others; j++) next[j] += next[j - 1];
  for (let i = 0; i < lines; i++) {
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const at = next[indices[k] + 1];
      next[indices[k] + 1] = at + 1;
      newIndices[at] = names[i];
      newValues[at] = values[k];
    }
  }
  result.lines = others;
  result.length = length;
}

/** 0, 1, 2 and so on. */
export function counting(length: Int): Int32Array {
  const numbers = new Int32Array(length);
  for (let k = 0; k < length; k++) numbers[k] = k;
  return numbers;
}

/** target −= factor·line. */
export function subtractLine(
  { starts, indices, values }: Lines,
  line: Int,
  factor: number,
  target: Float64Array,
): void {
  for (let k = starts[line], end = starts[line + 1]; k < end; k++) target[indices[k]] -= factor * values[k];
}

export function lineTimes({ starts, indices, values }: Lines, line: Int, vector: Float64Array): number {
  let sum = 0.0;
  for (let k = starts[line], end = starts[line + 1]; k < end; k++) sum += values[k] * vector[indices[k]];
  return sum;
}
