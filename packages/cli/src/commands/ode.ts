/** `ode`: an initial-value problem, as a table of its solution. */
import { type OdeSolution, solveOde } from '@abscissa/ode';
import { EXIT, InputError, warn } from '../errors.js';
import { finiteNumber } from '../expression/assignments.js';
import { readSystem } from '../expression/equations.js';
import { evenlySpaced } from '../grid.js';
import { LIMITS } from '../limits.js';
import { choiceOption, flagOf, integerOption, type Options, type Run, textOption, tolerances } from '../options.js';
import { checkDestinations, write } from '../output/destination.js';
import { csvChunks, jsonChunks } from '../output/rows.js';
import { columnsAt, solutionChart } from '../tasks/solution-chart.js';

const DEFAULT_POINTS = 201;
const DEFAULT_EVALUATIONS = 1e7;
/** The most numbers in the table, which is held in memory. */
const MAX_CELLS = 1e8;
/** What --json has beside an array for each column. */
const SUMMARY = ['end', 'error', 'evaluations', 'converged'] as const;

async function timeOption(options: Options, name: string): Promise<number | undefined> {
  const text = textOption(options, name);
  return text === undefined ? undefined : finiteNumber(text, flagOf(name));
}

function shortfall({ end, error, evaluations }: OdeSolution, budget: number): string {
  if (error < Infinity) return `the error may be ${error.toPrecision(2)}; a looser --rtol or a shorter span may do`;
  if (evaluations >= budget) return `the ${budget} evaluations of --max-evaluations were spent at t = ${end}`;
  return `the solution ends at t = ${end}, where it blows up or the equations have no value`;
}

export const run: Run = async (equations, options) => {
  checkDestinations(options);
  const from = (await timeOption(options, 'from')) ?? 0;
  const to = await timeOption(options, 'to');
  const start = textOption(options, 'start');
  if (start === undefined) throw new InputError('ode needs the starting values, as in --start x=1,v=0');
  if (to === undefined) throw new InputError('ode needs the last time, as in --to 20');
  if (to === from) throw new InputError(`--to must differ from --from, but both are ${to}`);
  const maxStep = await timeOption(options, 'maxStep');
  if (maxStep !== undefined && maxStep <= 0) throw new InputError(`--max-step must be positive, got ${maxStep}`);
  const system = await readSystem(equations, start);
  const { names } = system;
  const clash = options.json && SUMMARY.find((field) => names.includes(field));
  if (clash) throw new InputError(`--json has a field ${clash} of its own; give the variable another name`);
  const most = Math.min(LIMITS.points, Math.floor(MAX_CELLS / names.length));
  const count = integerOption(options, 'points', 2, most) ?? DEFAULT_POINTS;
  const maxEvaluations = integerOption(options, 'maxEvaluations', 1) ?? DEFAULT_EVALUATIONS;
  const method = choiceOption(options, 'method', ['auto', 'explicit', 'implicit'] as const);

  const settings = { ...tolerances(options), method, maxStep, maxEvaluations };
  const solution = solveOde(system.slope, [from, to], system.start, settings);
  const times = evenlySpaced(from, to, count).filter((t) => (to > from ? t <= solution.end : t >= solution.end));
  const plot = textOption(options, 'plot');
  if (plot) await write(plot, [(await import('../output/svg.js')).chartSvg(solutionChart(solution, names))]);
  const columns = [{ name: 't', key: 't', values: times }, ...columnsAt(times, solution, names)];
  const summary = Object.fromEntries(SUMMARY.map((field) => [field, solution[field]]));
  await write(textOption(options, 'output'), options.json ? jsonChunks(summary, columns) : csvChunks(columns));
  if (!solution.converged) warn(`not converged: ${shortfall(solution, maxEvaluations)}`);
  return solution.converged ? EXIT.done : EXIT.notConverged;
};
