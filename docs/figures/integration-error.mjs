import { integrate } from '@abscissa/quadrature';

const f = (x) => Math.sqrt(Math.abs(x - 0.3));
const exact = (0.3 ** 1.5 + 0.7 ** 1.5) / 1.5;
const estimates = Array.from({ length: 12 }, (_, k) => integrate(f, 0, 1, { rtol: 10 ** -(k + 2) }));
const x = estimates.map(({ evaluations }) => evaluations);

export default {
  xLabel: 'evaluations',
  yLabel: 'error',
  logY: true,
  series: [
    { label: 'reported', x, y: estimates.map(({ error }) => error) },
    { label: 'true', x, y: estimates.map(({ value }) => Math.abs(value - exact) || 1e-17), dots: true },
  ],
};
