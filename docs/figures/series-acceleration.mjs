import { sumSeries } from '@abscissa/extrapolation';

const term = (n) => 1 / n ** 2;
const x = Array.from({ length: 23 }, (_, k) => 10 + 5 * k);
const errors = (sum) => x.map((count) => Math.abs(sum(count) - Math.PI ** 2 / 6) || 1e-16);
const partialSum = (count) => Array.from({ length: count }, (_, k) => term(k + 1)).reduce((a, b) => a + b);

export default {
  xLabel: 'terms',
  yLabel: 'error',
  logY: true,
  series: [
    { label: 'partial sum', x, y: errors(partialSum) },
    { label: 'sumSeries', x, y: errors((maxEvaluations) => sumSeries(term, { start: 1, maxEvaluations }).value) },
  ],
};
