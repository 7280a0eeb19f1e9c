import { acceleratedTrigonometric } from '@abscissa/interpolation';

const grid = (n) => Array.from({ length: n }, (_, i) => (2 * i) / (n - 1) - 1);
const f = (x) => Math.exp(x) * Math.cos(4 * x);
const counts = [9, 13, 17, 25, 33, 49, 65, 97, 129];
const probes = grid(2000);

function errors(label, jumps) {
  const y = counts.map((n) => {
    const r = acceleratedTrigonometric(grid(n).map(f), { jumps });
    return Math.max(...probes.map((x) => Math.abs(r(x) - f(x))));
  });
  return { label, x: counts, y };
}

export default {
  xLabel: 'equispaced samples',
  yLabel: 'largest error',
  logY: true,
  series: [errors('no jumps', 0), errors('2 jumps', 2), errors('6 jumps', 6), errors('default', undefined)],
};
