import { polynomialInterpolant } from '@abscissa/interpolation';
import { msnInterpolant } from '@abscissa/msn';

const runge = (x) => 1 / (1 + 25 * x * x);
const evenly = (n) => Array.from({ length: n }, (_, i) => (2 * i) / (n - 1) - 1);
const counts = [11, 21, 31, 41, 61, 81, 101, 121];

function errors(label, interpolate, x = counts) {
  const worst = (p) => Math.max(...evenly(1000).map((at) => Math.abs(p(at) - runge(at))));
  return { label, x, y: x.map((n) => worst(interpolate(evenly(n), evenly(n).map(runge)))) };
}

export default {
  xLabel: 'evenly spaced nodes',
  yLabel: 'largest error',
  logY: true,
  series: [
    errors('polynomial', polynomialInterpolant, counts.slice(0, 4)),
    ...[2, 4, 8, 12].map((smoothness) => errors(`s = ${smoothness}`, (x, y) => msnInterpolant(x, y, { smoothness }))),
  ],
};
