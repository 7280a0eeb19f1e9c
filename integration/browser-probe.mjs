// Runs every package, and every SIMD kernel, in a page and in the worker that the page starts from the same file.
import { derivative } from '@abscissa/differentiation';
import { sumSeries } from '@abscissa/extrapolation';
import { approximate } from '@abscissa/interpolation';
import { backend, Matrix, matmul, rfft } from '@abscissa/linalg';
import { msnInterpolant } from '@abscissa/msn';
import { solveOde } from '@abscissa/ode';
import { findRoot } from '@abscissa/optimization';
import { integrateBesselProduct } from '@abscissa/quadrature';
import { besselJ } from '@abscissa/special-functions/batch';
import { sphericalAnalysis } from '@abscissa/spectral';

const xs = Float64Array.from({ length: 100_000 }, (_, i) => i / 100_000);
const ones = Matrix.generate(50, 50, () => 1);

/** Each of these is 1. */
const values = [
  matmul(ones, ones).get(7, 9) / 50,
  rfft(ones.data).re[0] / 2500,
  derivative(Math.sin, 0).value,
  sumSeries((n) => 2 ** -n).value / 2,
  findRoot(Math.log, [0.5, 3]).value,
  (besselJ(0.5, xs)[50_000] * Math.sqrt(Math.PI / 4)) / Math.sin(0.5),
  approximate(Math.exp).evaluate(xs)[0],
  2 * integrateBesselProduct({ orders: [0, 1], scales: [1, 2] }).value,
  solveOde((t) => [2 * t], [0, 1], [0]).value[0],
  msnInterpolant([0, 1, 3, 7], [0, 1, 4, 2])(1),
  sphericalAnalysis(ones).get(0, 0) / Math.sqrt(4 * Math.PI),
];
const result = { backend: backend(), values };

if (globalThis.document) {
  new Worker(import.meta.url, { type: 'module' }).onmessage = ({ data }) => {
    fetch(`report?${new URLSearchParams({ results: JSON.stringify([result, data]) })}`);
  };
} else {
  postMessage(result);
}
