import { solveOde } from '@abscissa/ode';

const s = solveOde((_, [x, v]) => [v, 100 * (1 - x * x) * v - x], [0, 300], [2, 0], {
  rtol: 1e-6,
  estimateError: false,
});
const steps = { x: s.times, y: s.evaluate(s.times).map(([x]) => x) };

export default {
  xLabel: 't',
  yLabel: 'x',
  series: [
    { label: 'solution', ...steps },
    { label: 'steps', ...steps, dots: true },
  ],
};
