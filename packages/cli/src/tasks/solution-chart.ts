/** The solution of a differential equation as columns and as a picture. */
import type { OdeSolution } from '@abscissa/ode';
import { evenlySpaced } from '../grid.js';
import type { Chart } from '../output/chart.js';
import type { Column } from '../output/rows.js';

const PLOT_POINTS = 2000;

export function columnsAt(times: Float64Array, solution: OdeSolution, names: string[]): Column[] {
  const columns = names.map((name) => ({ name, key: name, values: new Float64Array(times.length) }));
  times.forEach((t, row) => {
    const state = solution(t);
    for (let i = 0; i < state.length; i++) columns[i].values[row] = state[i];
  });
  return columns;
}

/** Drawn at the steps as well as at even times, so that no spike is missed. */
export function solutionChart(solution: OdeSolution, names: string[]): Chart {
  const { times, end } = solution;
  const x = Float64Array.from([...times, ...evenlySpaced(times[0], end, PLOT_POINTS)]).sort();
  const series = columnsAt(x, solution, names).map(({ name, values }) => ({ label: name, x, y: values }));
  return { xLabel: 't', yLabel: names.length === 1 ? names[0] : 'value', series };
}
