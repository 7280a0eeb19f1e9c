import { derivative } from '@abscissa/differentiation';

const x = Array.from({ length: 57 }, (_, k) => -k / 4 - 1);
const errors = (estimate) => x.map((exponent) => Math.abs(estimate(10 ** exponent) - Math.E) || 1e-16);
const adaptive = derivative(Math.exp, 1).value;

export default {
  xLabel: 'log₁₀ of the step',
  yLabel: 'error in the derivative of exp at 1',
  logY: true,
  series: [
    { label: 'forward', x, y: errors((h) => (Math.exp(1 + h) - Math.E) / h) },
    { label: 'central', x, y: errors((h) => (Math.exp(1 + h) - Math.exp(1 - h)) / (2 * h)) },
    { label: 'derivative()', x, y: errors(() => adaptive) },
  ],
};
