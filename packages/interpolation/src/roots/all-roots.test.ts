import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findAllRoots } from './all-roots.js';

const { PI, sin, cos, tan, exp, abs, sqrt, cbrt, log, sign } = Math;
const multiples = (step, from, to) => Array.from({ length: to - from + 1 }, (_, k) => (from + k) * step);

test.each([
  ['roots on the ends', (x) => x * (x - 1), [0, 1], [0, 1]],
  ['none', exp, [-700, 700], []],
  ['many', (x) => sin(1000 * x), [-0.001, 1], multiples(PI / 1000, 0, 318)],
  ['growth over forty decades', (x) => exp(x) * sin(x), [1, 100], multiples(PI, 1, 31)],
  ['poles', tan, [-4, 4], [-PI, 0, PI]],
  ['a pole on a sample', (x) => 1 / x - 2, [0, 1], [0.5]],
  ['a jump', (x) => sign(x - 0.3) + x / 2, [-1, 1], []],
  ['a kink that touches', (x) => abs(x - 1 / 3), [0, 1], [1 / 3]],
  ['a vertical tangent', (x) => cbrt(x - 0.7), [0, 1], [0.7]],
  ['part of the domain', (x) => sqrt(x) * log(x + 0.5), [-3, 3], [0, 0.5]],
  ['the edge of the domain', (x) => sqrt(x - 0.3), [0, 1], [0.3]],
  ['a high multiplicity', (x) => (x - 0.2) ** 9, [-1, 1], [0.2]],
  ['a wide range', (x) => log(x) * (x - 1e-6), [1e-9, 1e9], [1e-6, 1]],
  ['a near miss', (x) => x * x + 1e-20, [-1, 1], []],
  ['a close pair', (x) => (x - 0.5) * (x - 0.5000001), [0, 1], [0.5, 0.5000001]],
  ['a cubic on a wide interval', (x) => x ** 3 - x, [-1e6, 1e6], [-1, 0, 1]],
  ['a cubic on a vast interval', (x) => x ** 3 - x, [-1e90, 1e80], [-1, 0, 1]],
  [
    'roots that a line drowns',
    (x) => x - 2 * Math.tanh(x),
    [-1e20, 1e20],
    [-1.9150080481545375, 0, 1.9150080481545375],
  ],
  ['a pair two thousand doubles apart', (x) => (x - 3) * (x - 3.000000000001), [0, 5], [3, 3.000000000001]],
  ['roots in tiny units', (x) => (x * 1e40 - 1) * (x * 1e40 - 2), [-1, 1], [1e-40, 2e-40]],
  ['a root that underflows around it', (x) => x ** 14, [-1, 2], [0]],
  ['a double root on an end', (x) => x * x, [0, 1], [0]],
  ['steps that are no rounding', (x) => Math.floor(x) - 2.5, [0, 5], []],
  ['a jump that a cubic drowns', (x) => x ** 3 + (x > 0.3 ? 1 : -1), [-1e9, 1e9], []],
  ['a double root in a sawtooth of rounding', (x) => exp(x) - 1 - x, [-1, 1], [0]],
  ['touching roots', (x) => sin(x) ** 2, [-100, 100], multiples(PI, -31, 31)],
])('%s', (_, f, interval, expected) => {
  const { roots, converged } = findAllRoots(f, interval);
  expect([converged, roots.length]).toEqual([true, expected.length]);
  for (const [k, root] of expected.entries()) expect(abs(roots[k] - root)).toBeLessThanOrEqual(4e-16 * abs(root));
});

test('double roots, to the half of the digits that they determine', () => {
  expect([...findAllRoots((x) => 1 + cos(x), [0, 10]).roots]).toEqual(
    [PI, 3 * PI].map((root) => expect.closeTo(root, 7)),
  );
});

test('a multiple root that cancellation blurs is given once', () => {
  const expanded = (x) => ((((x - 5) * x + 10) * x - 10) * x + 5) * x - 1;
  expect(findAllRoots(expanded, [0, 3])).toMatchObject({
    roots: { length: 1, 0: expect.closeTo(1, 2) },
    converged: true,
  });
});

test('a cluster is resolved whatever its gap and the width of the interval', () => {
  const decade = (min, max) => fc.double({ min, max, noNaN: true }).map((power) => 10 ** power);
  fc.assert(
    fc.property(
      decade(-3, 3),
      decade(-11, -1),
      decade(1, 12),
      fc.integer({ min: 2, max: 6 }),
      (at, gap, reach, count) => {
        const expected = Float64Array.from({ length: count }, (_, k) => at * (1 + k * gap));
        const f = (x) => expected.reduce((product, root) => product * (x - root), 1);
        expect(findAllRoots(f, [-at * reach, at * reach])).toEqual({ roots: expected, converged: true });
      },
    ),
    { numRuns: 60 },
  );
});

test('the factors of a random polynomial are found', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: -1000, max: 1000 }), { maxLength: 25 }), (numerators) => {
      const expected = Float64Array.from(numerators, (k) => k / 100).sort();
      expect(findAllRoots((x) => expected.reduce((product, root) => product * (x - root), 1), [-10, 10])).toEqual({
        roots: expected,
        converged: true,
      });
    }),
    { numRuns: 50 },
  );
});

test('a stretch of zeros and noise are admitted', () => {
  expect(findAllRoots((x) => Math.max(0, x), [-1, 1]).converged).toBe(false);
  expect(findAllRoots((x) => sin(1e15 * x), [0, 1]).converged).toBe(false);
});
