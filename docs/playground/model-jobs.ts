/** The playground's fit and differential equation, as the command does them. */
import { solveOde } from '@abscissa/ode';
import { finiteNumber } from '../../packages/cli/src/expression/assignments.js';
import { readSystem } from '../../packages/cli/src/expression/equations.js';
import type { Chart } from '../../packages/cli/src/output/chart.js';
import { parseTable } from '../../packages/cli/src/table/table.js';
import { fitColumns, fitSamples, samplesOf } from '../../packages/cli/src/tasks/fit.js';
import { solutionChart } from '../../packages/cli/src/tasks/solution-chart.js';
import { blaming, FieldError, type Fields } from './fields.js';

/** A few seconds in a worker. */
const MAX_EVALUATIONS = 2e6;

export interface Outcome {
  rows: { name: string; value: number; error: number }[];
  note: string;
  converged: boolean;
  charts: Chart[];
}

/** The command speaks of its flags, where the page has fields. */
async function blamingStart<Result>(field: string, start: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { message } = error as Error;
    throw new FieldError(
      message.startsWith('--start') ? start : field,
      new Error(message.replaceAll('--start', 'the start').replaceAll('MODEL', 'the model')),
    );
  }
}

export async function fit(fields: Fields): Promise<Outcome> {
  const samples = await blaming('data', () => samplesOf(parseTable(fields.data, 'the table', fitColumns({}), {}), {}));
  const options = { start: fields.guess.trim() || undefined };
  const {
    names,
    fit: found,
    origin,
    warnings,
    charts,
  } = await blamingStart('model', 'guess', () => fitSamples(samples, fields.model, options));
  return {
    rows: names.map((name, j) => ({ name, value: found.parameters[j], error: found.standardErrors[j] })),
    note: [`R² = ${found.rSquared.toFixed(6)}`, ...(origin ? [`x is in days since ${origin}`] : []), ...warnings].join(
      '; ',
    ),
    converged: found.converged,
    charts: charts(),
  };
}

export async function ode(fields: Fields): Promise<Outcome> {
  const equations = fields.equations.split(/[\n;]/).filter((line) => line.trim());
  const { names, slope, start } = await blamingStart('equations', 'initial', () =>
    readSystem(equations, fields.initial),
  );
  const solution = await blaming('until', async () =>
    solveOde(slope, [0, await finiteNumber(fields.until, 'the end')], start, { maxEvaluations: MAX_EVALUATIONS }),
  );
  return {
    rows: names.map((name, i) => ({ name, value: solution.value[i], error: solution.error })),
    note: `at t = ${solution.end}, after ${solution.evaluations} evaluations`,
    converged: solution.converged,
    charts: [solutionChart(solution, names)],
  };
}
