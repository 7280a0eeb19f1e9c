/** How a matrix prints. */

/** A longer row or column shows only its first and last four entries. */
const MAX_SHOWN = 10;

/** The indices to show, with −1 for those left out. */
function shown(n: number): number[] {
  return n > MAX_SHOWN ? [0, 1, 2, 3, -1, n - 4, n - 3, n - 2, n - 1] : [...Array(n).keys()];
}

export function formatRows({ rows, cols, data }: { rows: number; cols: number; data: Float64Array }): string {
  const cells = shown(rows).map((i) =>
    shown(cols).map((j) => (i < 0 || j < 0 ? '…' : `${+data[i * cols + j].toPrecision(6)}`)),
  );
  const lines = cells.map((row) =>
    row.map((cell, j) => cell.padStart(2 + Math.max(...cells.map((other) => other[j].length)))).join(''),
  );
  return [`Matrix ${rows} × ${cols}`, ...lines].join('\n');
}

let registered = false;

/** Has Node, Deno and Bun log by `toString`. A computed method would count as work at import for a bundler. */
export function printAsString(prototype: object): void {
  if (registered) return;
  registered = true;
  Object.defineProperty(prototype, Symbol.for('nodejs.util.inspect.custom'), { value: prototype.toString });
}
