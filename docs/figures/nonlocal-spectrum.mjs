import { nonlocalEigenvalue } from '@abscissa/spectral';

const x = Array.from({ length: 400 }, (_, i) => 0.5 + i / 10);
const curve = (alpha) => ({
  label: `α = ${alpha}`,
  x,
  y: x.map((k) => -nonlocalEigenvalue({ dimension: 2, delta: 1, alpha }, k)),
});

export default {
  xLabel: 'wavenumber k',
  yLabel: '−λ',
  logY: true,
  series: [{ label: 'Laplacian', x, y: x.map((k) => k * k) }, ...[3, 2, 1, 0].map(curve)],
};
