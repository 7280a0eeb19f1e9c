/** A fit of a model to a table, and its pictures. It knows no files, so the playground runs it too. */
import { type CurveFit, curveFit, initialGuess } from '@abscissa/optimization';
import { InputError, quoted } from '../errors.js';
import { finiteNumber, readAssignments } from '../expression/assignments.js';
import { readModel } from '../expression/model.js';
import { evenlySpaced } from '../grid.js';
import { choiceOption, nonNegativeOption, type Options, refuseOptions, textOption } from '../options.js';
import type { Chart } from '../output/chart.js';
import { plainCell } from '../table/cells.js';
import { dateFormat } from '../table/dates.js';
import { ascendingRows, mergeRows } from '../table/duplicates.js';
import type { ColumnRequest } from '../table/layout.js';
import { sampleColumns, seriesColumns } from '../table/series.js';
import { placeOf, type Table } from '../table/table.js';

const PLOT_POINTS = 2000;
/** Standard errors to either side that hold 95% of a normal distribution. */
const BAND = 1.96;

export interface Samples {
  /** Ascending. */
  x: Float64Array;
  y: Float64Array;
  sigma?: Float64Array;
  xName: string;
  yName: string;
  /** For a column of dates, the days since 1970 of one. */
  readDate?: (text: string) => number;
}

export interface FitReport {
  names: string[];
  fit: CurveFit;
  /** From where x counts, if not from 0. */
  origin?: number | string;
  warnings: string[];
  /** The data with the curve, and the residuals. */
  charts(): [Chart, Chart];
}

export function fitColumns(options: Options): ColumnRequest[] {
  const given = textOption(options, 'sigma');
  return [...seriesColumns(options), ...(given === undefined ? [] : [{ flag: '--sigma', given, position: 2 }])];
}

export function samplesOf(table: Table, options: Options): Samples {
  const [xColumn, yColumn, sigmaColumn] = table.columns;
  const { columns, dates } = sampleColumns(table, options);
  const bad = columns[2]?.findIndex((sigma) => !(sigma > 0)) ?? -1;
  if (bad >= 0)
    throw new InputError(`${placeOf(table, sigmaColumn, bad)} is a standard deviation, and must be positive`);
  if (sigmaColumn) refuseOptions(options, ['duplicates'], 'does not go with --sigma');
  const order = ascendingRows(columns[0]);
  const [x, y, sigma] = options.duplicates
    ? mergeRows(table, columns[0], [columns[1]], options, String)
    : columns.map((values) => values.map((_, k) => values[order[k]]));
  const readDate = dates && ((text: string) => dates.read(plainCell(text).trim(), () => `--origin ${quoted(text)}`));
  return { x, y, sigma, xName: xColumn.name ?? 'x', yName: yColumn.name ?? 'y', readDate };
}

function chartsOf({ x, y, xName, yName, readDate }: Samples, fit: CurveFit, origin: number): [Chart, Chart] {
  const ends = [x[0], x[x.length - 1]] as const;
  const dense = evenlySpaced(...ends, PLOT_POINTS);
  const curve = Array.from(dense, (place) => fit.predict(place - origin));
  const line = {
    x: dense,
    y: curve.map(({ value }) => value),
    band: curve.map(({ standardError }) => BAND * standardError),
  };
  const frame = { xLabel: xName, dates: readDate !== undefined };
  return [
    {
      ...frame,
      yLabel: yName,
      series: [
        { label: 'fit, with its 95% band', ...line },
        { label: 'data', x, y, dots: true },
      ],
    },
    {
      ...frame,
      yLabel: 'residual',
      series: [
        { label: 'fit', x: ends, y: [0, 0] },
        { label: 'data − fit', x, y: fit.residuals, dots: true },
      ],
    },
  ];
}

export async function fitSamples(samples: Samples, text: string, options: Options): Promise<FitReport> {
  const { y, sigma, readDate } = samples;
  const listed = textOption(options, 'start');
  const start = listed === undefined ? new Map<string, number>() : await readAssignments(listed);
  const { names, at, hasBareE } = await readModel(text, [...start.keys()], samples.xName);
  if (y.length < names.length)
    throw new InputError(`${names.length} parameters need at least as many points, and there are ${y.length}`);
  const loss = choiceOption(options, 'loss', ['squares', 'huber', 'soft-l1', 'cauchy']);
  if (!loss) refuseOptions(options, ['lossScale'], 'needs --loss');
  const from = textOption(options, 'origin');
  const origin =
    from === undefined ? (readDate ? samples.x[0] : 0) : (readDate?.(from) ?? (await finiteNumber(from, '--origin')));
  const x = samples.x.map((place) => place - origin);

  const known = names.map((name) => start.get(name));
  const initial =
    start.size === names.length
      ? Float64Array.from(known as number[])
      : initialGuess(at, x, y, names.length, { known, sigma });
  const undefinedAt = x.find((place) => !Number.isFinite(at(place, initial)));
  if (undefinedAt !== undefined)
    throw new InputError(`MODEL is not finite at x = ${undefinedAt} with these values of --start`);
  const fit = curveFit(at, x, y, initial, { sigma, loss, lossScale: nonNegativeOption(options, 'lossScale') });
  const undetermined = names.filter((_, j) => fit.standardErrors[j] === Infinity);
  const warnings = [
    ...(hasBareE ? ["e is Euler's number here; --start e=1 makes it a parameter"] : []),
    ...(undetermined.length > 0 && fit.converged
      ? [`the data do not determine the error of ${undetermined.join(', ')}`]
      : []),
  ];
  const shownOrigin = readDate ? dateFormat(Float64Array.of(origin))(origin) : origin || undefined;
  return { names, fit, origin: shownOrigin, warnings, charts: () => chartsOf(samples, fit, origin) };
}
