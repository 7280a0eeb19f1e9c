import { integrateBesselProduct } from '@abscissa/quadrature';

const integral = (b) => integrateBesselProduct({ orders: [0, 1], scales: [1, b] }).value;
const over = (from, to) => Array.from({ length: 41 }, (_, i) => from + ((to - from) * i) / 40);
const [below, above] = [over(0.05, 1 - 1e-9), over(1 + 1e-9, 3)];

export default {
  xLabel: 'b',
  yLabel: 'integral of J0(x) J1(bx)',
  series: [
    { label: 'b < 1', x: below, y: below.map(integral) },
    { label: 'b = 1', x: [1], y: [integral(1)], dots: true },
    { label: 'b > 1', x: above, y: above.map(integral) },
  ],
};
