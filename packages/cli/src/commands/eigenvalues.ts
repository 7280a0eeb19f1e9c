import { eigenvaluesInInterval } from '@abscissa/spectral';
import { EXIT, InputError, messageOf, warn } from '../errors.js';
import { Scope } from '../expression/scope.js';
import { choiceOption, nonNegativeOption, type Run, textOption } from '../options.js';
import { checkDestinations, write } from '../output/destination.js';
import { csvChunks, jsonChunks } from '../output/rows.js';
import { parseMatrixMarket } from '../table/matrix-market.js';
import { nameOf, readText } from '../table/text.js';

/** The library counts rows and columns from 0, and the file from 1. */
function inFileTerms(error: unknown, name: string): unknown {
  const message = messageOf(error);
  if (!message.startsWith('A must be symmetric')) return error;
  return new InputError(
    name + message.slice(1).replace(/A\[(\d+)\]\[(\d+)\]/g, (_, i, j) => `entry (${Number(i) + 1}, ${Number(j) + 1})`),
  );
}

export const run: Run = async ([file, from, to], options) => {
  checkDestinations(options, file);
  const scope = new Scope();
  const [a, b] = [(await scope.number(from, 'A'))(), (await scope.number(to, 'B'))()];
  if (a >= b) throw new InputError(`A must be less than B, got ${a} and ${b}`);
  const settings = {
    method: choiceOption(options, 'method', ['chebyshev', 'contour'] as const),
    rtol: nonNegativeOption(options, 'rtol'),
  };
  const matrix = parseMatrixMarket(await readText(file), nameOf(file));
  try {
    const { values, residuals, converged } = eigenvaluesInInterval(matrix, [a, b], settings);
    const columns = [
      { name: 'eigenvalue', key: 'values', values },
      { name: 'residual', key: 'residuals', values: residuals },
    ];
    await write(textOption(options, 'output'), options.json ? jsonChunks({ converged }, columns) : csvChunks(columns));
    if (!converged) warn('not converged: some eigenvalues are missing or have residuals above --rtol');
    return converged ? EXIT.done : EXIT.notConverged;
  } catch (error) {
    throw inFileTerms(error, nameOf(file));
  }
};
