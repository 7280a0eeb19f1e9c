/** `integrate`, of an expression or of the samples in a file. */
import { InputError } from '../errors.js';
import { choiceOption, type Options, type Run, refuseOptions, textOption } from '../options.js';
import { checkDestinations } from '../output/destination.js';
import { expressionCommand, report } from './expression-command.js';

const SAMPLE_FLAGS = [
  'method',
  'x',
  'y',
  'dateOrder',
  'firstYear',
  'delimiter',
  'decimal',
  'encoding',
  'skip',
  'hash',
  'duplicates',
];

async function integrateFile(file: string, options: Options): Promise<number> {
  refuseOptions(
    options,
    ['rtol', 'atol', 'abel', 'points', 'sweep', 'jobs', 'shard', 'load'],
    'does not go with --data',
  );
  checkDestinations(options, file);
  const method = choiceOption(options, 'method', ['simpson', 'trapezoid'] as const) ?? 'simpson';
  const { readTable } = await import('../table/read.js');
  const { seriesColumns, seriesOf } = await import('../table/series.js');
  const { integrateSamples } = await import('@abscissa/quadrature');
  const { x, y } = await readTable(file, seriesColumns(options), options, seriesOf);
  const fields = { value: integrateSamples(y, { x, method }), samples: x.length, method };
  return report(['value', 'samples', 'method'], { fields }, options);
}

export const run: Run = (args, options) => {
  const file = textOption(options, 'data');
  if (args.length !== (file === undefined ? 3 : 0))
    throw new InputError('integrate takes either EXPR A B or --data FILE');
  if (file !== undefined) return integrateFile(file, options);
  refuseOptions(options, SAMPLE_FLAGS, 'needs --data');
  return expressionCommand('integrate').run(args, options);
};
