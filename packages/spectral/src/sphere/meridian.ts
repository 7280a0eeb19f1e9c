/**
 * Exact integration along a meridian from equiangular samples.
 *
 * One Fourier mode of a smooth field is a cosine or a sine series in θ, as its Legendre order is even or odd, and
 * n + 1 samples fix that series. Its product with a Legendre function has degree below 2n, which Clenshaw–Curtis
 * integrates on twice the points. The values at the new points are linear in the samples, so their part of the rule
 * is carried back to the samples by the transposed interpolation, and the Legendre sums stay on the original grid.
 */
import { dct, dst } from '@abscissa/linalg';
import { clenshawCurtis } from '@abscissa/quadrature';

function withZeroAppended(values: Float64Array): Float64Array {
  const longer = new Float64Array(values.length + 1);
  longer.set(values);
  return longer;
}

/** A function that replaces samples g with y such that Σ yᵢ P(θᵢ) = ∫ g P sin θ dθ for all P of degree below n. */
export function meridianWeighting(n: number): (samples: Float64Array, odd: boolean) => void {
  const { weights } = clenshawCurtis(2 * n + 1);
  const weigh = (midpoints: Float64Array): Float64Array =>
    midpoints.map((value, j) => (value * weights[2 * j + 1]) / (4 * n * n));
  return (samples, odd) => {
    const returned = new Float64Array(n + 1);
    if (odd) {
      const midpoints = dst(withZeroAppended(dst(samples.subarray(1, n), { type: 1 })), { type: 3 });
      returned.set(dst(dst(weigh(midpoints)).subarray(0, n - 1), { type: 1 }), 1);
    } else {
      const midpoints = dct(dct(samples, { type: 1 }).subarray(0, n), { type: 3 });
      returned.set(dct(withZeroAppended(dct(weigh(midpoints))), { type: 1 }));
      returned[0] /= 2;
      returned[n] /= 2;
    }
    for (let i = 0; i <= n; i++) samples[i] = weights[2 * i] * samples[i] + returned[i];
  };
}
