/** Runs an expression command once and prints the result, or hands it to a sweep. */
import { EXIT, warn } from '../errors.js';
import { Scope } from '../expression/scope.js';
import { type Options, type Run, refuseOptions, textOption } from '../options.js';
import { checkDestinations, write } from '../output/destination.js';
import { jsonLine } from '../output/json.js';
import { loadApproximants, loadedFiles, saveApproximant } from '../tasks/saved.js';
import type { Field, Outcome } from '../tasks/task.js';
import { TASKS } from '../tasks/tasks.js';

/** Two digits, rounded up, since an error estimate must err high. */
function roundedUp(error: number): string {
  if (!(error > 0 && error < Infinity)) return String(error);
  const nearest = Number(error.toExponential(1));
  return (nearest >= error ? nearest : nearest + 10 ** (Math.floor(Math.log10(error)) - 1)).toExponential(1);
}

/** A single column is printed bare, so that a script can take it as it is. A list has an entry a line. */
function asText(columns: string[], fields: Record<string, Field>): string {
  const width = Math.max(...columns.map((name) => name.length)) + 2;
  const linesOf = (name: string): string[] => {
    const field = fields[name];
    if (field instanceof Float64Array) return Array.from(field, String);
    return [name === 'error' ? roundedUp(field as number) : String(field)];
  };
  const labelled = (name: string): string[] =>
    linesOf(name).map((line, index) => (index === 0 ? name : '').padEnd(width) + line);
  return columns
    .flatMap(columns.length === 1 ? linesOf : labelled)
    .map((line) => `${line}\n`)
    .join('');
}

/** Prints an outcome as the flags ask, and returns the exit status. */
export async function report(
  columns: string[],
  { fields, shortfall, chart, approximant }: Outcome,
  options: Options,
): Promise<number> {
  const plot = textOption(options, 'plot');
  if (plot && chart) await write(plot, [(await import('../output/svg.js')).chartSvg(chart())]);
  await saveApproximant(options, approximant);
  await write(textOption(options, 'output'), [options.json ? jsonLine(fields) : asText(columns, fields)]);
  if (shortfall === undefined) return EXIT.done;
  warn(`not converged: ${shortfall}`);
  return EXIT.notConverged;
}

export function expressionCommand(name: string): { run: Run } {
  return {
    async run(args, options) {
      checkDestinations(options);
      for (const { path } of loadedFiles(options)) checkDestinations(options, path);
      if (options.sweep) return (await import('../sweep/sweep.js')).sweep({ name, args, options });
      refuseOptions(options, ['jobs', 'shard'], 'needs --sweep');
      const scope = new Scope();
      await loadApproximants(options, scope);
      const { columns, compute } = await TASKS[name](args, options, scope);
      return report(columns, compute(), options);
    },
  };
}
