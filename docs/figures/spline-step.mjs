import { splineInterpolant } from '@abscissa/interpolation';

const nodes = [0, 1, 2, 3, 4, 5];
const values = [-1, -1, -1, 1, 1, 1];
const x = Array.from({ length: 201 }, (_, k) => k / 40);
const curve = (method) => ({ label: method, x, y: x.map(splineInterpolant(nodes, values, { method })) });

export default {
  xLabel: 'x',
  yLabel: 'y',
  series: [curve('cubic'), curve('pchip'), { label: 'data', x: nodes, y: values, dots: true }],
};
