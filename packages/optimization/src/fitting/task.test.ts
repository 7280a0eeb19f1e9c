import { createRandom, lazyCore, withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compiled } from '../generated/fit.js';
import { curveFit, nonlinearLeastSquares } from '../index.js';

const MODELS = [
  (x, [a, b, c]) => a * Math.exp(-((x - b) ** 2) / c),
  (x, [a, b, c]) => (a + b) * Math.sin(c * x),
  (x, [a, b]) => Math.sqrt(a + b * x),
  (x, [a, b, c]) => 1e-170 * (a + Math.tanh(b * x + c)),
];

test('the compiled core and its source give the same bits', () => {
  expect(lazyCore(compiled, undefined)(0, (core) => core)).toBeDefined();
  const options = fc.record(
    {
      loss: fc.constantFrom('huber', 'cauchy'),
      lower: fc.constantFrom(0.5, [1, -Infinity, 0]),
      upper: fc.constant([1, 9, 9]),
      sigma: fc.constant(0.1),
      rtol: fc.constant(1e-5),
      maxIterations: fc.constantFrom(2, 100),
    },
    { requiredKeys: ['maxIterations'] },
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...MODELS),
      fc.integer({ min: 3, max: 40 }),
      options,
      fc.nat(),
      (model, m, options, seed) => {
        const { uniform, normal } = createRandom(seed);
        const x = Array.from({ length: m }, () => 4 * uniform());
        const y = x.map((at) => model(at, [2, 1, 1.5]) * (1 + 0.1 * normal()));
        const start = [0, 1, 2].map(() => 3 * uniform());
        const fit = () => {
          const found = curveFit(model, x, y, start, options);
          return { ...found, predict: found.predict(1) };
        };
        expect(fit()).toEqual(withScalarBackend(fit));
      },
    ),
  );
});

test('a residual may be a fit itself, and may keep its argument', () => {
  const seen = [];
  const slopeOf = (a) => curveFit((x, [b]) => b * x, [1, 2], [a ** 3, 2 * a ** 3], [1]).parameters[0];
  const { x } = nonlinearLeastSquares((at) => [slopeOf(seen[seen.push(at) - 1][0]) - 8], [1]);
  expect(x[0]).toBeCloseTo(2, 9);
  expect([seen[0][0], seen.every((at) => at.buffer.byteLength === 8)]).toEqual([1, true]);
});

test('a fit to many points fits its memory', () => {
  const x = Float64Array.from({ length: 150_000 }, (_, i) => i / 1e5);
  const y = x.map((at) => 2 + 3 * at);
  const { parameters } = curveFit((at, [a, b]) => a + b * at, x, y, [1, 1], { loss: 'huber' });
  expect([...parameters]).toEqual([expect.closeTo(2, 10), expect.closeTo(3, 10)]);
});
