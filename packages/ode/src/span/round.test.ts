import { matvec } from '@abscissa/linalg';
import { createRandom, lazyCore, withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compiled } from '../generated/round.js';
import { solveOde } from '../index.js';

const fieldsOf = (s) => ({ ...s, evaluate: s.evaluate(s.times.length > 2 ? [s.end / 3] : []) });

test('the compiled core and its source give the same bits', () => {
  expect(lazyCore(compiled, undefined)(0, (core) => core)).toBeDefined();
  const options = fc.record(
    {
      method: fc.constantFrom('auto', 'explicit', 'implicit'),
      rtol: fc.constantFrom(1e-3, 1e-8, 1e-13),
      estimateError: fc.boolean(),
      keep: fc.constantFrom('all', 'end'),
      band: fc.constant([1, 1]),
      events: fc.boolean().map((stop) => [{ when: (t, y) => Math.sin(3 * t) - y[0] / 9, stop }]),
    },
    { requiredKeys: [] },
  );
  const problem = [fc.integer({ min: 1, max: 6 }), fc.constantFrom(1, 1e5), fc.constantFrom(-0.01, 4), fc.boolean()];
  fc.assert(
    fc.property(...problem, options, fc.nat(), (n, rate, end, hasMass, options, seed) => {
      const { normal } = createRandom(seed);
      const y0 = Array.from({ length: n }, (_, i) => (i === 1 ? 0 : normal()));
      const f = (t, y) => y.map((v, i) => (i === n - 1 ? -rate * v : v * v - 1) + (y[i - 1] ?? 0) + (t > 1 ? 2 : 0));
      const mass = hasMass ? y0.map((_, i) => y0.map((_, j) => (i === j ? 2 : Number(j === i + 1)))) : undefined;
      const solve = () => fieldsOf(solveOde(f, [0, end], y0, { ...options, mass, maxEvaluations: 20_000 }));
      expect(solve()).toEqual(withScalarBackend(solve));
    }),
  );
});

test('f may solve another problem, use other routines, keep its arguments, and throw', () => {
  const kept = [];
  const growth = (rate) => solveOde((_, [y]) => [rate * y], [0, 1], [1]).value[0];
  const s = solveOde(
    (t, y) => {
      kept.push(y);
      return matvec([[1]], [growth(t)]);
    },
    [0, 1],
    [0],
    { rtol: 1e-6 },
  );
  expect(s.value[0]).toBeCloseTo(Math.E - 1, 9);
  expect(kept.every((y) => y.buffer.byteLength === 8)).toBe(true);

  const failure = new RangeError('of the caller');
  const failing = (t) => {
    if (t > 0.5) throw failure;
    return [1];
  };
  expect(() => solveOde(failing, [0, 1], [0])).toThrow(failure);
  expect([growth(1), s(0.5)[0]]).toEqual([expect.closeTo(Math.E, 10), expect.closeTo(Math.exp(0.5) - 1, 6)]);
});

test('large systems fit the memory that is set aside for them', () => {
  const decay = (_, y, slope) => {
    for (let i = 0; i < y.length; i++) slope[i] = -y[i];
  };
  for (const [n, method] of [
    [30_000, 'explicit'],
    [40_000, 'implicit'],
    [300_000, 'explicit'],
  ]) {
    const options = { method, band: [1, 1], rtol: 1e-3, keep: 'end', maxEvaluations: 60 };
    const { value, end } = solveOde(decay, [0, 1], new Float64Array(n).fill(1), options);
    expect(end).toBeGreaterThan(0);
    expect(value[n - 1]).toBeCloseTo(Math.exp(-end), 8);
  }
});
