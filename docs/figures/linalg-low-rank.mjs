import { lowRank, Matrix, svd } from '@abscissa/linalg';

const hilbert = Matrix.generate(400, 400, (i, j) => 1 / (i + j + 1));
const S = svd(hilbert, { vectors: false }).S.slice(0, 28);
const runs = [1e-2, 1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 1e-14].map((rtol) => lowRank(hilbert, { rtol }));

export default {
  xLabel: 'rank k',
  yLabel: 'size',
  logY: true,
  series: [
    { label: 'singular value k + 1', x: [...S.keys()], y: S },
    { label: 'error of lowRank', x: runs.map(({ rank }) => rank), y: runs.map(({ error }) => error), dots: true },
  ],
};
