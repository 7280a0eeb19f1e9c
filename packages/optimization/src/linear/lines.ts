/** A sparse matrix by lines, which are rows or columns. One class serves all, so that the solves see one shape. */
export class Lines {
  /** How many lines and entries have been pushed. */
  lines = 0;
  length = 0;

  constructor(
    public starts: Int32Array = new Int32Array(256),
    public indices: Int32Array = new Int32Array(1024),
    public values: Float64Array = new Float64Array(1024),
  ) {}

  clear(): void {
    this.lines = 0;
    this.length = 0;
  }

  push(index: number, value: number): void {
    if (this.length === this.indices.length) {
      this.indices = doubled(this.indices, Int32Array);
      this.values = doubled(this.values, Float64Array);
    }
    this.indices[this.length] = index;
    this.values[this.length++] = value;
  }

  endLine(): void {
    if (++this.lines === this.starts.length) this.starts = doubled(this.starts, Int32Array);
    this.starts[this.lines] = this.length;
  }
}

function doubled<T extends Int32Array | Float64Array>(array: T, Kind: new (length: number) => T): T {
  const grown = new Kind(2 * array.length);
  grown.set(array);
  return grown;
}

/** The other way round, with `extra` places left for further lines of one entry each. */
export function transposeLines({ starts, indices, values }: Lines, lines: number, others: number, extra = 0): Lines {
  const count = starts[lines];
  const result = new Lines(
    new Int32Array(others + extra + 1),
    new Int32Array(count + extra),
    new Float64Array(count + extra),
  );
  for (let k = 0; k < count; k++) result.starts[indices[k] + 1]++;
  for (let j = 0; j < others + extra; j++) result.starts[j + 1] += result.starts[j] + (j < others ? 0 : 1);
  const next = result.starts.slice(0, others);
  for (let i = 0; i < lines; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const at = next[indices[k]]++;
      result.indices[at] = i;
      result.values[at] = values[k];
    }
  }
  return result;
}

/** target −= factor·line. */
export function subtractLine(
  { starts, indices, values }: Lines,
  line: number,
  factor: number,
  target: Float64Array,
): void {
  for (let k = starts[line], end = starts[line + 1]; k < end; k++) target[indices[k]] -= factor * values[k];
}

export function lineTimes({ starts, indices, values }: Lines, line: number, vector: Float64Array): number {
  let sum = 0;
  for (let k = starts[line], end = starts[line + 1]; k < end; k++) sum += values[k] * vector[indices[k]];
  return sum;
}
