/** The expression commands. Each loads its package when it is prepared, and no sooner. */
import { choiceOption, integerOption, nonNegativeOption, refuseOptions, textOption, tolerances } from '../options.js';
import { estimateOutcome, finiteRange, type Prepare } from './task.js';

const evaluate: Prepare = async ([text], _, scope) => {
  const value = await scope.number(text, 'EXPR');
  return { columns: ['value'], compute: () => ({ fields: { value: value() } }) };
};

const integrate: Prepare = async ([text, from, to], options, scope) => {
  const integrand = await scope.read(text, 'EXPR', 'x');
  const [a, b] = [await scope.number(from, 'A'), await scope.number(to, 'B')];
  const settings = { ...tolerances(options), abel: options.abel === true };
  const list = textOption(options, 'points');
  const points = list === undefined ? undefined : await scope.readList(list, '--points');
  const { integrateExpression } = await import('../expression/integral.js');
  return {
    columns: ['value', 'error', 'method'],
    compute() {
      const integral = integrateExpression(integrand, scope, a(), b(), {
        ...settings,
        points: points?.map((node) => scope.value(node)),
      });
      const { fields, shortfall } = estimateOutcome(
        integral,
        'the integral may diverge, or need a larger --rtol or --atol',
      );
      return { fields: { ...fields, method: integral.method }, shortfall };
    },
  };
};

const sum: Prepare = async ([text, from], options, scope) => {
  const term = await scope.read(text, 'EXPR', 'n');
  const start = await scope.number(from, 'FROM');
  const { sumSeries } = await import('@abscissa/extrapolation');
  const settings = {
    ...tolerances(options),
    method: textOption(options, 'method') as undefined,
    divergent: options.divergent === true,
  };
  return {
    columns: ['value', 'error'],
    compute: () =>
      estimateOutcome(
        sumSeries(scope.compile(term, 'n'), { ...settings, start: start() }),
        'the series may diverge, or need a larger --rtol',
      ),
  };
};

const limitOf: Prepare = async ([text, at], options, scope) => {
  const f = await scope.read(text, 'EXPR', 'x');
  const point = await scope.number(at, 'AT');
  const side = choiceOption(options, 'from', ['above', 'below']);
  const settings = { ...tolerances(options), direction: side && ({ above: 1, below: -1 } as const)[side] };
  const { limit } = await import('@abscissa/extrapolation');
  return {
    columns: ['value', 'error'],
    compute: () =>
      estimateOutcome(
        limit(scope.compile(f, 'x'), point(), settings),
        'the limit may not exist, or need a larger --rtol',
      ),
  };
};

const diff: Prepare = async ([text, at], options, scope) => {
  const f = await scope.read(text, 'EXPR', 'x');
  const point = await scope.number(at, 'AT');
  const settings = { ...tolerances(options), order: integerOption(options, 'order', 0, 6) };
  const { derivative } = await import('@abscissa/differentiation');
  return {
    columns: ['value', 'error'],
    compute: () =>
      estimateOutcome(
        derivative(scope.compile(f, 'x'), point(), settings),
        'there may be a kink or a singularity at this point',
      ),
  };
};

const roots: Prepare = async ([text, from, to], _, scope) => {
  const f = await scope.read(text, 'EXPR', 'x');
  const range = await finiteRange(scope, from, to);
  const { findAllRoots } = await import('@abscissa/interpolation');
  return {
    columns: ['roots'],
    compute() {
      const { roots, converged } = findAllRoots(scope.compile(f, 'x'), range());
      const shortfall = converged
        ? undefined
        : 'the function could not be resolved everywhere, so roots may be missing';
      return { fields: { roots, converged }, shortfall };
    },
  };
};

const approximation: Prepare = async ([text, from, to], options, scope) => {
  const node = await scope.read(text, 'EXPR', 'x');
  const range = await finiteRange(scope, from, to);
  const degree = integerOption(options, 'minimax', 0);
  if (degree !== undefined) refuseOptions(options, ['rtol'], 'does not go with --minimax');
  const rtol = nonNegativeOption(options, 'rtol');
  const { approximate, minimax } = await import('@abscissa/interpolation');
  const { approximationChart } = await import('./approximation-chart.js');
  return {
    columns: ['degree', 'error', 'coefficients'],
    compute() {
      const [f, interval] = [scope.compile(node, 'x'), range()];
      const series = degree === undefined ? approximate(f, { interval, rtol }) : minimax(f, degree, { interval });
      const { coefficients, error, converged } = series;
      const fields = {
        degree: coefficients.length - 1,
        error,
        converged,
        interval: Float64Array.from(interval),
        coefficients,
      };
      const shortfall = converged ? undefined : 'the function may not be smooth on this range';
      return {
        fields,
        shortfall,
        approximant: series,
        chart: () => approximationChart(text, f, series, degree !== undefined),
      };
    },
  };
};

export const TASKS: Record<string, Prepare> = {
  eval: evaluate,
  integrate,
  sum,
  limit: limitOf,
  diff,
  roots,
  approximate: approximation,
};
