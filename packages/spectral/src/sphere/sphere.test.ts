import { add, Matrix, norm, scale, subtract } from '@abscissa/linalg';
import { createRandom, withScalarBackend, withWorkspace } from '@abscissa/linalg/internal';
import { associatedLegendreP, sphericalHarmonic } from '@abscissa/special-functions';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  HarmonicCoefficients,
  helmholtzHodge,
  helmholtzHodgeCoefficients,
  sphericalAnalysis,
  sphericalSynthesis,
} from '../index.js';
import { gradient } from './gradient.js';
import { Hemisphere, TABLE_SCALE } from './legendre-table.js';

const gap = (a, b) => norm(subtract(a.data, b.data), { kind: Infinity });
const code = (code) => expect.objectContaining({ code });

function randomExpansion(degree, seed, options) {
  const { normal } = createRandom(seed);
  return HarmonicCoefficients.generate(degree, (l) => (l === 0 && !options ? 0 : normal()), options);
}

const onGrid = (rows, cols, f) =>
  Matrix.generate(rows, cols, (i, j) => f((Math.PI * i) / (rows - 1), (2 * Math.PI * j) / cols));

test('synthesis gives the spherical harmonics, also on a grid too coarse for them', () => {
  for (const [l, m] of [
    [0, 0],
    [1, -1],
    [4, 3],
    [9, -6],
    [12, 12],
  ]) {
    const single = HarmonicCoefficients.generate(12, (degree, order) => +(degree === l && order === m));
    for (const [rows, cols] of [
      [15, 26],
      [6, 4],
      [2, 1],
    ]) {
      expect(
        gap(
          sphericalSynthesis(single, rows, cols),
          onGrid(rows, cols, (theta, phi) => sphericalHarmonic(l, m, theta, phi)),
        ),
      ).toBeLessThan(2e-14);
    }
  }
});

test('analysis undoes synthesis up to the highest degree of the grid, on both backends', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.nat(3),
      fc.nat(3),
      fc.constantFrom('Y', 'Z'),
      fc.nat(),
      (degree, moreRows, moreCols, basis, seed) => {
        const expansion = randomExpansion(degree, seed, { basis });
        const roundTrip = () =>
          sphericalAnalysis(sphericalSynthesis(expansion, degree + 2 + moreRows, 2 * degree + 1 + moreCols), {
            degree,
            basis,
          });
        expect(gap(roundTrip(), expansion)).toBeLessThan(1e-13);
        expect(gap(withScalarBackend(roundTrip), expansion)).toBeLessThan(1e-13);
      },
    ),
    { numRuns: 30 },
  );
});

test('the Legendre tables neither underflow nor lose digits at degree 3000', () => {
  for (const order of [0, 1, 1100, 2999]) {
    const top = new Float64Array(251);
    withWorkspace((space) =>
      new Hemisphere(500).forEachStrip(space, order, 3000, (table, first) => {
        for (let i = 0; i < table.cols; i++) top[first + i] = space.heap[table.index(table.rows - 1, i)] / TABLE_SCALE;
      }),
    );
    for (const i of [0, 59, 61, 100, 249]) {
      const expected =
        (-1) ** order * associatedLegendreP(3000, order, Math.cos((Math.PI * i) / 500), { normalized: true });
      expect(Math.abs(top[i] - expected)).toBeLessThan(3e-12);
    }
  }
});

test('the decomposition recovers random potentials, and its parts are orthogonal', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(), fc.constantFrom(1, 6.4e6), (degree, seed, radius) => {
      const [chi, psi] = [randomExpansion(degree, seed), randomExpansion(degree, seed + 1)];
      const [[a, b], [c, d]] = [chi, psi].map((f) =>
        gradient(f, radius).map((part) => sphericalSynthesis(part, 2 * degree + 2, 2 * degree + 2)),
      );
      const parts = helmholtzHodge(subtract(a, d), add(b, c), { radius, degree });
      expect(gap(parts.spheroidal, chi) + gap(parts.toroidal, psi)).toBeLessThan(1e-12);
      expect(radius * (gap(parts.divergent.u, a) + gap(parts.rotational.u, scale(d, -1)))).toBeLessThan(
        1e-12 * degree ** 2,
      );
      const { total, divergent, rotational, remainder } = parts.energy;
      expect(Math.abs(divergent + rotational - total) + remainder).toBeLessThan(1e-13 * total);
    }),
    { numRuns: 25 },
  );
});

test('a field with potentials in closed form', () => {
  // χ = xz and ψ = 2y on the unit sphere.
  const { sin, cos } = Math;
  const u = onGrid(9, 12, (t, p) => cos(t) * sin(p));
  const v = onGrid(9, 12, (t, p) => -cos(2 * t) * cos(p) + 2 * cos(p));
  const { velocityPotential, streamFunction } = helmholtzHodge(u, v);
  expect(
    gap(
      velocityPotential,
      onGrid(9, 12, (t, p) => sin(t) * cos(t) * cos(p)),
    ),
  ).toBeLessThan(1e-14);
  expect(
    gap(
      streamFunction,
      onGrid(9, 12, (t, p) => 2 * sin(t) * sin(p)),
    ),
  ).toBeLessThan(1e-14);
});

test('the coefficient form is well conditioned at a high degree', () => {
  const chi = randomExpansion(300, 1);
  const { spheroidal, toroidal } = helmholtzHodgeCoefficients(...gradient(chi, 1));
  expect(gap(spheroidal, chi) + norm(toroidal.data, { kind: Infinity })).toBeLessThan(1e-12);
});

test('bad input is refused', () => {
  const field = Matrix.zeros(5, 8);
  expect(() => helmholtzHodge(field, Matrix.zeros(5, 7))).toThrow(code('SHAPE_MISMATCH'));
  expect(() => helmholtzHodge(field, field, { degree: 4 })).toThrow(/degree must be an integer from 0 to 3/);
  expect(() => sphericalAnalysis([[1], [1]])).toThrow(code('INVALID_ARGUMENT'));
  expect(() => sphericalAnalysis(Matrix.zeros(4000, 1))).toThrow(code('LIMIT_EXCEEDED'));
  expect(() => sphericalAnalysis(field).get(1, 2)).toThrow(code('INVALID_ARGUMENT'));
  expect(() => helmholtzHodgeCoefficients(sphericalAnalysis(field), sphericalAnalysis(field))).toThrow(/'Z'/);
});
