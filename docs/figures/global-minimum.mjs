import { minimizeGlobal } from '@abscissa/optimization';

const { exp, sin } = Math;
const f = ([x, y]) =>
  exp(sin(50 * x)) + sin(60 * exp(y)) + sin(70 * sin(x)) + sin(sin(80 * y)) - sin(10 * (x + y)) + (x * x + y * y) / 4;
const best = minimizeGlobal(f, [-1, -1], [1, 1]);
const x = Array.from({ length: 801 }, (_, k) => k / 400 - 1);

export default {
  xLabel: 'x',
  yLabel: `f(x, ${best.x[1].toFixed(4)})`,
  series: [
    { label: 'f', x, y: x.map((t) => f([t, best.x[1]])) },
    { label: 'minimizeGlobal', x: [best.x[0]], y: [best.value], dots: true },
  ],
};
