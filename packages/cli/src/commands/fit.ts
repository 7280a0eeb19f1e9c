import { EXIT, warn } from '../errors.js';
import { type Run, textOption } from '../options.js';
import { checkDestinations, write } from '../output/destination.js';
import { jsonLine } from '../output/json.js';
import { readTable } from '../table/read.js';
import { type FitReport, fitColumns, fitSamples, samplesOf } from '../tasks/fit.js';

/** Of the residuals' plot, in pixels. */
const LOWER_HEIGHT = 220;

function textOf({ names, fit, origin }: FitReport): string {
  const values = Array.from(fit.parameters, String);
  const width = Math.max(...values.map(({ length }) => length));
  const rows = names.map((name, j) => [
    name,
    `${values[j].padEnd(width)}  ± ${Number(fit.standardErrors[j].toPrecision(3))}`,
  ]);
  rows.push(['R²', String(fit.rSquared)]);
  if (origin !== undefined)
    rows.push(['x', typeof origin === 'string' ? `days since ${origin}` : `counted from ${origin}`]);
  const indent = Math.max(...rows.map(([name]) => name.length)) + 2;
  return rows.map(([name, rest]) => `${name.padEnd(indent)}${rest}\n`).join('');
}

function jsonOf({ names, fit, origin }: FitReport): string {
  const byName = (values: Float64Array): object => Object.fromEntries(names.map((name, j) => [name, values[j]]));
  const { rSquared, residualNorm, evaluations, converged } = fit;
  return jsonLine({
    parameters: byName(fit.parameters),
    standardErrors: byName(fit.standardErrors),
    covariance: fit.covariance.toArray(),
    rSquared,
    residualNorm,
    points: fit.residuals.length,
    origin,
    evaluations,
    converged,
  });
}

export const run: Run = async ([file, model], options) => {
  checkDestinations(options, file);
  const report = await fitSamples(await readTable(file, fitColumns(options), options, samplesOf), model, options);
  const plot = textOption(options, 'plot');
  if (plot) {
    const [{ plotOptions }, { stackedSvg }] = await Promise.all([
      import('../output/chart.js'),
      import('../output/svg.js'),
    ]);
    const [upper, lower] = report.charts().map((chart) => plotOptions(chart));
    await write(plot, [stackedSvg([upper, { ...lower, height: LOWER_HEIGHT }])]);
  }
  await write(textOption(options, 'output'), [options.json ? jsonOf(report) : textOf(report)]);
  for (const warning of report.warnings) warn(`warning: ${warning}`);
  if (report.fit.converged) return EXIT.done;
  warn('not converged: the fit ran to a plateau or stalled; give --start, or a model with fewer parameters');
  return EXIT.notConverged;
};
