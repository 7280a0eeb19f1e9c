/** Checks on a set of nodes. Each names the index at fault. */
import { NumericalError } from '@abscissa/linalg';
import { refuse } from '@abscissa/linalg/internal';

export function checkIncreasing(name: string, nodes: Float64Array): void {
  for (let i = 1; i < nodes.length; i++) {
    if (!(nodes[i] > nodes[i - 1])) refuse(`${name}[${i}]`, nodes[i], `above ${name}[${i - 1}] = ${nodes[i - 1]}`);
  }
}

export function checkDistinct(name: string, nodes: Float64Array): void {
  const sorted = nodes.slice().sort();
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] !== sorted[i - 1]) continue;
    const first = nodes.indexOf(sorted[i]);
    const second = nodes.indexOf(sorted[i], first + 1);
    throw new NumericalError(
      'INVALID_ARGUMENT',
      `${name} must be distinct, but ${name}[${first}] and ${name}[${second}] are both ${sorted[i]}`,
    );
  }
}
