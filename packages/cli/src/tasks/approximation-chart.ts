import type { Curve } from '../expression/scope.js';
import { evenlySpaced } from '../grid.js';
import type { Chart } from '../output/chart.js';

const POINTS = 2001;

/** The function and its approximation; for a best approximation, the error, which shows its equal ripples. */
export function approximationChart(
  text: string,
  f: Curve,
  p: Curve & { interval: readonly [number, number] },
  showError: boolean,
): Chart {
  const x = evenlySpaced(...p.interval, POINTS);
  if (showError)
    return {
      xLabel: 'x',
      yLabel: 'error',
      series: [{ label: `${text} − polynomial`, x, y: x.map((at) => f(at) - p(at)) }],
    };
  const marks = x.filter((_, i) => i % 25 === 0);
  const series = [
    { label: text, x: marks, y: marks.map(f), dots: true },
    { label: 'Chebyshev series', x, y: x.map((at) => p(at)) },
  ];
  return { xLabel: 'x', yLabel: 'value', series };
}
