/** One line of JSON. Typed arrays become arrays; infinities and NaN, which JSON lacks, become strings. */
export function jsonLine(value: unknown): string {
  const replace = (_: string, entry: unknown): unknown => {
    if (entry instanceof Float64Array) return Array.from(entry);
    return typeof entry === 'number' && !Number.isFinite(entry) ? String(entry) : entry;
  };
  return `${JSON.stringify(value, replace)}\n`;
}
