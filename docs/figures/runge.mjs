import { floaterHormann, polynomialInterpolant } from '@abscissa/interpolation';

const nodes = Array.from({ length: 15 }, (_, k) => (5 * k) / 7 - 5);
const values = nodes.map((t) => 1 / (1 + t * t));
const x = Array.from({ length: 401 }, (_, k) => k / 40 - 5);

export default {
  xLabel: 'x',
  yLabel: '1/(1 + x²)',
  series: [
    { label: 'polynomialInterpolant', x, y: x.map(polynomialInterpolant(nodes, values)) },
    { label: 'floaterHormann', x, y: x.map(floaterHormann(nodes, values)) },
    { label: 'data', x: nodes, y: values, dots: true },
  ],
};
