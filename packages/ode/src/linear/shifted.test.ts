import { createRandom } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Band } from './band.js';
import { BlockedSystem } from './blocked.js';
import { isBlocked, shiftedSystem } from './shifted.js';

test('a shifted system of any band is solved, with a real or a complex shift', () => {
  const width = fc.constantFrom(0, 1, 2, 7, 70);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 64 }), width, width, fc.constantFrom(0, 2), fc.nat(), (n, l, u, im, seed) => {
      const band = new Band(n, Math.min(l, n - 1), Math.min(u, n - 1));
      const { normal } = createRandom(seed);
      const [M, J, b] = [band.length, band.length, 2 * n].map((length) => Float64Array.from({ length }, normal));
      for (let k = 0; band.stride === n && k < n * n; k++) {
        if ((k % n) - Math.floor(k / n) > u || Math.floor(k / n) - (k % n) > l) [M[k], J[k]] = [0, 0];
      }
      if (im === 0) b.fill(0, n);
      const system = isBlocked(band) ? new BlockedSystem(n) : shiftedSystem(band);
      system.factor(0.5, im, M, J);
      const x = b.slice();
      system.solve(x, 0, n);
      for (let i = 0; i < n; i++) {
        let [p, q] = [b[i], b[n + i]];
        for (let j = band.first(i), at = band.origin(i); j <= band.last(i); j++) {
          p -= (0.5 * M[at + j] - J[at + j]) * x[j] - im * M[at + j] * x[n + j];
          q -= (0.5 * M[at + j] - J[at + j]) * x[n + j] + im * M[at + j] * x[j];
        }
        expect(Math.hypot(p, q)).toBeLessThan(1e-12 * Math.hypot(...x));
      }
    }),
  );
});
