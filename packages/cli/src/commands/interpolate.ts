import { EXIT, InputError, quoted, warn } from '../errors.js';
import { Scope } from '../expression/scope.js';
import { evenlySpaced } from '../grid.js';
import { LIMITS } from '../limits.js';
import { integerOption, type Options, type Run, refuseOptions, textOption } from '../options.js';
import type { Chart } from '../output/chart.js';
import { checkDestinations, write } from '../output/destination.js';
import { csvChunks, jsonChunks } from '../output/rows.js';
import { plainCell } from '../table/cells.js';
import { dateFormat } from '../table/dates.js';
import { readTable } from '../table/read.js';
import { type Series, seriesColumns, seriesOf } from '../table/series.js';
import { saveApproximant } from '../tasks/saved.js';
import { chooseMethod, type Interpolant } from './interpolants.js';

const DEFAULT_POINTS = 201;
const PLOT_POINTS = 2000;
/** A curve that leaves the range of the data by this many times its height has gone astray. */
const WILD_SWING = 10;

async function readPoints(text: string, { dates }: Series): Promise<Float64Array> {
  if (dates)
    return Float64Array.from(text.split(/,(?! ?\d{4}\s*(?:,|$))/), (cell) =>
      dates.read(plainCell(cell).trim(), () => `--at ${quoted(cell)}`),
    );
  const scope = new Scope();
  const plain = text.split(',').map((cell) => (/^[\d.eE+-]+$/.test(cell) ? Number(cell) : NaN));
  const points = plain.some(Number.isNaN)
    ? (await scope.readList(text, '--at')).map((node) => scope.value(node))
    : plain;
  // A date would otherwise pass for a subtraction.
  if (/(^|,)\s*\d{4}-\d\d-\d\d/.test(text))
    throw new InputError(`--at ${quoted(text)} has a date, but the x column holds numbers`);
  if (!points.every(Number.isFinite)) throw new InputError(`--at ${quoted(text)} must list finite numbers`);
  return Float64Array.from(points);
}

function rangeOf(values: Float64Array): [number, number] {
  return [values.reduce((low, value) => Math.min(low, value)), values.reduce((high, value) => Math.max(high, value))];
}

/** Looks between some of the samples, and at the points asked for that lie among them. */
function swingsWildly(curve: Interpolant, { x, y }: Series, seen: Float64Array): boolean {
  const gaps = evenlySpaced(0, x.length - 2, Math.min(x.length - 1, 50)).map(Math.round);
  const [low, high] = rangeOf(y);
  const allowed = WILD_SWING * (high - low) + 1e-9 * Math.abs(high);
  const wild = (value: number): boolean => !(value >= low - allowed && value <= high + allowed);
  return curve.evaluate(gaps.map((i) => (x[i] + x[i + 1]) / 2)).some(wild) || seen.some(wild);
}

function derivativeOrder(options: Options): number {
  return options.derivative === true ? 1 : (integerOption(options, 'derivative', 0, 100) ?? 0);
}

function chartOf(
  series: Series,
  method: string,
  order: number,
  yLabel: string,
  curve: { x: Float64Array; y: Float64Array },
): Chart {
  const data = order === 0 ? [{ label: 'data', x: series.x, y: series.y, dots: true }] : [];
  return {
    xLabel: series.xName,
    yLabel,
    dates: series.dates !== undefined,
    series: [{ label: method, ...curve }, ...data],
  };
}

export const run: Run = async ([file], options) => {
  checkDestinations(options, file);
  const at = textOption(options, 'at');
  if (at !== undefined) refuseOptions(options, ['points'], 'does not go with --at');
  const count = integerOption(options, 'points', 2, LIMITS.points) ?? DEFAULT_POINTS;
  const order = derivativeOrder(options);
  const method = chooseMethod(options);
  const series = await readTable(file, seriesColumns(options), options, seriesOf);
  const [first, last] = rangeOf(series.x);
  const x = at === undefined ? evenlySpaced(first, last, count) : await readPoints(at, series);
  const format = series.dates && dateFormat(x);

  if (method.global && series.x.length * x.length > LIMITS.globalTerms) {
    const size = `${series.x.length} samples at ${x.length} points is over the limit of ${LIMITS.globalTerms.toExponential()} terms`;
    throw new InputError(`${method.name} on ${size}; --method spline has no such limit`);
  }
  const { curve, warning, shortfall } = await method.fit(series.x, series.y, options);
  const shown = order === 0 ? curve : curve.derivative(order);
  const y = shown.evaluate(x);
  const isInside = (value: number): boolean => value >= first && value <= last;
  const outside = x.filter((value) => !isInside(value));
  if (outside.length > 0) {
    const others = outside.length > 1 ? ` and ${outside.length - 1} more lie` : ' lies';
    warn(
      `warning: --at ${(format ?? String)(outside[0])}${others} outside the data, where the curve only extrapolates`,
    );
  }
  const seen = order === 0 ? y.filter((_, i) => isInside(x[i])) : new Float64Array(0);
  const trouble = warning ?? (swingsWildly(curve, series, seen) ? 'the curve swings far beyond the data' : undefined);
  if (trouble)
    warn(`warning: ${method.name} is ill-conditioned on these nodes: ${trouble}; --method pchip never overshoots`);

  const yName =
    order === 0
      ? series.yName
      : `d${order > 1 ? order : ''}(${series.yName})/d(${series.xName})${order > 1 ? order : ''}`;
  const plot = textOption(options, 'plot');
  if (plot) {
    const dense =
      at === undefined && count >= PLOT_POINTS
        ? x
        : evenlySpaced(...rangeOf(Float64Array.of(first, last, ...rangeOf(x))), PLOT_POINTS);
    const chart = chartOf(series, method.name, order, yName, { x: dense, y: dense === x ? y : shown.evaluate(dense) });
    await write(plot, [(await import('../output/svg.js')).chartSvg(chart)]);
  }
  await saveApproximant(options, shown);
  const columns = [
    { name: series.xName, key: 'x', values: x, format },
    { name: yName, key: 'y', values: y },
  ];
  await write(
    textOption(options, 'output'),
    options.json ? jsonChunks({ method: method.name }, columns) : csvChunks(columns),
  );
  if (shortfall) warn(`not converged: ${shortfall}`);
  return shortfall ? EXIT.notConverged : EXIT.done;
};
