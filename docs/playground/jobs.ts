/** The playground's computations, on the command's own expression language, table reader and methods. */
import { chooseMethod } from '../../packages/cli/src/commands/interpolants.js';
import { messageOf } from '../../packages/cli/src/errors.js';
import { type Integral, integrateExpression } from '../../packages/cli/src/expression/integral.js';
import { type Curve, Scope } from '../../packages/cli/src/expression/scope.js';
import { evenlySpaced } from '../../packages/cli/src/grid.js';
import type { Chart, ChartSeries } from '../../packages/cli/src/output/chart.js';
import { type Series, seriesColumns, seriesOf } from '../../packages/cli/src/table/series.js';
import { parseTable } from '../../packages/cli/src/table/table.js';
import { blaming, FieldError, type Fields } from './fields.js';
import { fit, ode } from './model-jobs.js';

interface Score {
  method: string;
  error?: number;
  note?: string;
}

const PLOT_POINTS = 1200;
/** How much of an infinite range is drawn. */
const WINDOW = 20;
const MAX_SAMPLES = 2000;

function numberIn(fields: Fields, field: string, label: string): Promise<number> {
  return blaming(field, async () => (await new Scope().number(fields[field], label))());
}

async function integral(fields: Fields): Promise<{ estimate: Integral; chart: Chart }> {
  const scope = new Scope();
  const node = await blaming('integrand', () => scope.read(fields.integrand, 'the integrand', 'x'));
  const [a, b] = [await numberIn(fields, 'from', 'the limit'), await numberIn(fields, 'to', 'the limit')];
  const estimate = await blaming('integrand', () => integrateExpression(node, scope, a, b));
  const [low, high] = [Math.min(a, b), Math.max(a, b)];
  const start = Number.isFinite(low) ? low : Number.isFinite(high) ? high - WINDOW : -WINDOW / 2;
  const x = evenlySpaced(start, Number.isFinite(high) ? high : start + WINDOW, PLOT_POINTS);
  return {
    estimate,
    chart: {
      xLabel: 'x',
      yLabel: 'integrand',
      series: [{ label: fields.integrand, x, y: x.map(scope.compile(node, 'x')) }],
    },
  };
}

async function sampled(fields: Fields): Promise<{ series: Series; f: Curve }> {
  const scope = new Scope();
  const f = scope.compile(await blaming('f', () => scope.read(fields.f, 'the function', 'x')), 'x');
  const count = Number(fields.count);
  if (!(Number.isInteger(count) && count >= 2 && count <= MAX_SAMPLES))
    throw new FieldError('count', `a whole number from 2 to ${MAX_SAMPLES}`);
  const x = evenlySpaced(-1, 1, count);
  const y = x.map(f);
  const bad = y.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new FieldError('f', `the function is ${y[bad]} at x = ${x[bad]}`);
  return { series: { x, y, xName: 'x', yName: 'y' }, f };
}

function pasted(text: string): Series {
  const series = seriesOf(parseTable(text, 'the table', seriesColumns({}), {}), {});
  if (series.x.length > MAX_SAMPLES)
    throw new Error(`the playground takes ${MAX_SAMPLES} samples; the command takes millions`);
  return series;
}

/** With no function to compare with, every other sample is left out and predicted from the rest. */
async function heldOutErrors({ x, y }: Series, method: string): Promise<Pick<ChartSeries, 'x' | 'y'>> {
  const last = x.length - 1 - ((x.length - 1) % 2);
  const part = (values: Float64Array, parity: number): Float64Array =>
    values.filter((_, i) => i <= last && i % 2 === parity);
  const { curve } = await chooseMethod({ method }).fit(part(x, 0), part(y, 0), {});
  const truth = part(y, 1);
  return { x: part(x, 1), y: curve.evaluate(part(x, 1)).map((value, i) => Math.abs(value - truth[i])) };
}

async function comparison(fields: Fields): Promise<{ scores: Score[]; charts: Chart[] }> {
  const { series, f } =
    fields.source === 'samples'
      ? { series: await blaming('samples', () => pasted(fields.samples)), f: undefined }
      : await sampled(fields);
  const x = evenlySpaced(series.x[0], series.x[series.x.length - 1], PLOT_POINTS);
  const [low, high] = [Math.min(...series.y), Math.max(...series.y)];
  const [curves, errors, scores]: [ChartSeries[], ChartSeries[], Score[]] = [[], [], []];
  for (const method of fields.methods.split(',').filter(Boolean)) {
    try {
      const { curve, warning, shortfall } = await chooseMethod({ method }).fit(series.x, series.y, {});
      const y = curve.evaluate(x);
      const off = f
        ? { x, y: y.map((value, i) => Math.abs(value - f(x[i]))) }
        : series.x.length > 2
          ? await heldOutErrors(series, method)
          : { x: [], y: [] };
      // A curve that runs off would flatten all the others.
      curves.push({
        label: method,
        x,
        y: y.map((value) => (Math.abs(value - (low + high) / 2) <= 1.5 * (high - low) + 1e-9 ? value : NaN)),
      });
      errors.push({ label: method, ...off, dots: !f });
      scores.push({
        method,
        error: off.y.length > 0 ? Math.max(...Array.from(off.y)) : undefined,
        note: warning ?? shortfall,
      });
    } catch (error) {
      scores.push({ method, note: messageOf(error).replace('--method ', '') });
    }
  }
  const axis = { xLabel: series.xName, dates: series.dates !== undefined };
  const charts = [
    { ...axis, yLabel: series.yName, series: [...curves, { label: 'samples', x: series.x, y: series.y, dots: true }] },
    { ...axis, yLabel: f ? 'error' : 'error at samples left out', logY: true, series: errors },
  ];
  return {
    scores,
    charts: errors.some(({ y }) => Array.from(y).some((value) => value > 0)) ? charts : charts.slice(0, 1),
  };
}

export const JOBS = { integral, comparison, fit, ode };
