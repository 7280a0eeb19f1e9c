import { chebyshevPoints, chebyshevSeries } from '@abscissa/interpolation';
import { msnInterpolant, spectralFilter } from '@abscissa/msn';

const step = (x) => (x < 0 ? 0 : 1);
const away = Array.from({ length: 500 }, (_, i) => 0.1 + (0.9 * i) / 499);
const counts = [50, 100, 200, 400, 600, 800, 1000, 1400, 2000];
const polynomial = (x, y) => msnInterpolant(x, y, { degree: x.length - 1 });

function errors(label, interpolate) {
  const y = counts.map((n) => {
    const nodes = chebyshevPoints(n, { kind: 1 });
    const values = interpolate(nodes, nodes.map(step)).evaluate(away);
    return Math.max(...values.map((value) => Math.abs(value - 1)));
  });
  return { label, x: counts, y };
}

export default {
  xLabel: 'Chebyshev points',
  yLabel: 'largest error for |x| ≥ 0.1',
  logY: true,
  series: [
    errors('polynomial', polynomial),
    errors('raised cosine', (x, y) =>
      chebyshevSeries(spectralFilter(polynomial(x, y).coefficients, { filter: 'raised-cosine' })),
    ),
    ...[1, 2, 4].map((smoothness) => errors(`s = ${smoothness}`, (x, y) => msnInterpolant(x, y, { smoothness }))),
  ],
};
