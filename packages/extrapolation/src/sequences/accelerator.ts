/** Every named transformation behind one interface that takes a series term by term. */
import type { Extrapolant } from './convergence.js';
import { DipWatch } from './dip.js';
import { NonlinearTable } from './nonlinear-tables.js';
import { RemainderTable } from './remainder-table.js';

/** The names of the sequence transformations. */
export const METHODS = [
  'aitken',
  'wynn',
  'euler',
  'levin-t',
  'levin-u',
  'levin-d',
  'levin-v',
  'weniger',
  'drummond',
] as const;

/**
 * A sequence transformation. `'aitken'` and `'wynn'` suit geometric convergence; `'euler'`, `'levin-t'` and `'levin-d'`
 * alternating terms; `'levin-u'` and `'levin-v'` also terms that fall as a power; and `'weniger'` and `'drummond'`
 * alternating terms that grow as a factorial.
 */
export type AccelerationMethod = (typeof METHODS)[number];

/**
 * Takes the next partial sum, the term that it ends with, and the sum's own error. The term is NaN where it is
 * not known. The result is NaN until there is enough to go on.
 */
export type Accelerator = (sum: number, term: number, noise?: number) => Extrapolant;

/** `first` is the number of the first term, which Levin's and Weniger's expansions are in. */
export function createAccelerator(method: AccelerationMethod, first = 1): Accelerator {
  if (method === 'wynn' || method === 'aitken') {
    const dips = new DipWatch();
    let table = new NonlinearTable(method);
    return (sum, term, noise) => {
      // Wynn's table steps over a vanishing term by itself.
      if (method === 'aitken' && dips.hasPassed(term)) table = new NonlinearTable(method);
      return table.push(sum, noise);
    };
  }
  const isLevin = method.startsWith('levin');
  const table = new RemainderTable(
    isLevin ? 'power' : method === 'weniger' ? 'factorial' : 'polynomial',
    method === 'euler' ? 64 : undefined,
  );
  let n = first - 1;
  let previousSum = NaN;
  let previousTerm = NaN;
  return (sum, term, noise) => {
    n++;
    const [before, termBefore] = [previousSum, previousTerm];
    previousSum = sum;
    previousTerm = term;
    switch (method) {
      case 'euler':
        return table.push(n, sum, n % 2 === 0 ? 1 : -1, noise);
      case 'levin-t':
        return table.push(1 / n, sum, term, noise);
      case 'levin-u':
        return table.push(1 / n, sum, n * term, noise);
      case 'levin-v':
        return table.push(1 / (n - 1), before, termBefore * (term / (termBefore - term)), noise);
      default:
        // The first term left out estimates the remainder.
        return table.push(isLevin ? 1 / (n - 1) : n - 1, before, Number.isNaN(before) ? NaN : term, noise);
    }
  };
}
