/** Computes runs of a sweep's rows as text, in the main thread or in a worker. A row depends on its index alone. */

import { InputError, messageOf } from '../errors.js';
import { Scope } from '../expression/scope.js';
import { gridPoint } from '../grid.js';
import type { Options } from '../options.js';
import { jsonLine } from '../output/json.js';
import { csvText } from '../output/rows.js';
import { loadApproximants } from '../tasks/saved.js';
import type { Field, Outcome } from '../tasks/task.js';
import { TASKS } from '../tasks/tasks.js';
import { readAxes, sizeOf } from './plan.js';

/** A command line, as plain data. */
export interface Job {
  name: string;
  args: string[];
  options: Options;
}

export interface Batch {
  text: string;
  count: number;
  failures: number;
  milliseconds: number;
}

export interface RowSource {
  header: string;
  size: number;
  rows(start: number, end: number): Batch;
}

const OK = 'ok';

function cell(field: Field | undefined): string {
  return field instanceof Float64Array ? field.join(' ') : String(field ?? '');
}

export async function prepareRows({ name, args, options }: Job): Promise<RowSource> {
  const axes = await readAxes(options);
  const names = axes.map((axis) => axis.name);
  const scope = new Scope(names);
  await loadApproximants(options, scope);
  const { columns, compute } = await TASKS[name](args, options, scope);
  const clash = names.find((each) => [...columns, 'status', 'converged', 'evaluations', 'interval'].includes(each));
  if (clash) throw new InputError(`--sweep cannot name a parameter ${clash}, which is a field of the result`);

  const solve = (): { fields: Outcome['fields']; status: string } => {
    try {
      const { fields, shortfall } = compute();
      return { fields, status: shortfall === undefined ? OK : 'not converged' };
    } catch (error) {
      return { fields: {}, status: `failed: ${messageOf(error)}` };
    }
  };
  const rows = (start: number, end: number): Batch => {
    const began = performance.now();
    const lines: string[] = [];
    let failures = 0;
    for (let index = start; index < end; index++) {
      // The last parameter varies fastest.
      axes.reduceRight((rest, { name, from, to, count }) => {
        scope.parameters.set(name, gridPoint(from, to, count, rest % count));
        return Math.floor(rest / count);
      }, index);
      const { fields, status } = solve();
      if (status !== OK) failures++;
      if (options.json) lines.push(jsonLine({ ...Object.fromEntries(scope.parameters), ...fields, status }));
      else
        lines.push(
          `${[...scope.parameters.values(), ...columns.map((column) => cell(fields[column])), status === OK ? OK : csvText([status])].join(',')}\n`,
        );
    }
    return { text: lines.join(''), count: end - start, failures, milliseconds: performance.now() - began };
  };
  return { header: options.json ? '' : `${csvText([...names, ...columns, 'status'])}\n`, size: sizeOf(axes), rows };
}
