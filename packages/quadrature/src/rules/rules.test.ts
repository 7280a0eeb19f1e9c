import { beta, gamma, legendreP } from '@abscissa/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectCode, expectRelative, readReference, uniform } from '../../test/estimates.js';
import {
  clenshawCurtis,
  fejer,
  gaussFromRecurrence,
  gaussHermite,
  gaussJacobi,
  gaussKronrod,
  gaussLaguerre,
  gaussLegendre,
  gaussLobatto,
  gaussRadau,
  newtonCotes,
} from '../index.js';
import { NODES, WEIGHTS } from '../tables/kronrod.js';

const oddUp = (degree) => degree + 1 - (degree % 2);
const RULES = [
  ['gaussLegendre', gaussLegendre, 1, 50, (n) => 2 * n - 1],
  ['gaussLobatto', gaussLobatto, 2, 30, (n) => 2 * n - 3],
  ['gaussRadau', gaussRadau, 1, 30, (n) => 2 * n - 2],
  ['gaussRadau, right', (n, options) => gaussRadau(n, { ...options, end: 'right' }), 1, 30, (n) => 2 * n - 2],
  ['gaussKronrod', gaussKronrod, 1, 40, (n) => oddUp(3 * n + 1)],
  ['clenshawCurtis', clenshawCurtis, 2, 40, (n) => oddUp(n - 1)],
  ['fejer 1', fejer, 1, 40, (n) => oddUp(n - 1)],
  ['fejer 2', (n, options) => fejer(n, { ...options, kind: 2 }), 1, 40, (n) => oddUp(n - 1)],
  ['newtonCotes', newtonCotes, 2, 12, (n) => oddUp(n - 1)],
  ['newtonCotes, open', (n, options) => newtonCotes(n, { ...options, open: true }), 1, 9, (n) => oddUp(n - 1)],
];

describe.each(RULES)('%s', (_, make, least, most, degreeOf) => {
  it('is exact to its degree and no further', () => {
    fc.assert(
      fc.property(fc.integer({ min: least, max: most }), (n) => {
        const rule = make(n);
        const defect = (k) => Math.abs(rule.integrate((x) => legendreP(k, x)) - (k === 0 ? 2 : 0));
        for (let k = 0; k <= degreeOf(n); k++) expect(defect(k)).toBeLessThan(1e-14);
        expect(defect(degreeOf(n) + 1)).toBeGreaterThan(1e-9);
      }),
      { numRuns: 12 },
    );
  });

  it('moves to any interval, with ascending nodes inside it', () => {
    const rule = make(7, { interval: [0.1, 3.3] });
    expectRelative(
      rule.integrate((x) => x ** 5),
      (3.3 ** 6 - 0.1 ** 6) / 6,
      1e-14,
    );
    expect(rule.nodes.every((x, i) => x >= 0.1 && x <= 3.3 && !(x <= rule.nodes[i - 1]))).toBe(true);
  });

  it('refuses bad sizes and intervals', () => {
    expectCode(() => make(least - 1), 'INVALID_ARGUMENT');
    expectCode(() => make(2.5), 'INVALID_ARGUMENT');
    expectCode(() => make(1e10), 'LIMIT_EXCEEDED');
    expectCode(() => make(3, { interval: [1, 1] }), 'INVALID_ARGUMENT');
  });
});

describe('weighted rules', () => {
  const makers = { gaussLegendre, gaussJacobi, gaussLaguerre, gaussHermite };
  it.each(readReference(new URL('./rules.reference.json', import.meta.url)))(
    '$name $args agrees with mpmath',
    (reference) => {
      const { nodes, weights } = makers[reference.name](...reference.args);
      reference.indices.forEach((index, i) => {
        expect(Math.abs(nodes[index] - reference.nodes[i])).toBeLessThanOrEqual(
          4e-16 * Math.max(1, Math.abs(nodes[index])),
        );
        expectRelative(weights[index], reference.weights[i], reference.name === 'gaussLegendre' ? 2e-15 : 2e-14);
      });
    },
  );

  it('integrate their highest moment', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 30 }), uniform(-0.99, 8), uniform(-0.99, 8), (n, a, b) => {
        const k = 2 * n - 1;
        expectRelative(
          gaussJacobi(n, a, b, { interval: [0, 1] }).integrate((x) => x ** k),
          beta(a + 1, b + k + 1),
          5e-14,
        );
        expectRelative(
          gaussLaguerre(n, a).integrate((x) => x ** k),
          gamma(a + k + 1),
          5e-14,
        );
        expectRelative(
          gaussHermite(n).integrate((x) => x ** (k - 1)),
          gamma(k / 2),
          5e-14,
        );
      }),
    );
  });

  it('recover a discrete measure, where the forward recurrence is unstable', () => {
    const n = 120;
    const squares = Array.from({ length: n }, (_, k) => (k ? (k * k * (n * n - k * k)) / (4 * (4 * k * k - 1)) : n));
    const { nodes, weights } = gaussFromRecurrence(new Array(n).fill((n - 1) / 2), squares);
    for (let i = 0; i < n; i++) {
      expect(nodes[i]).toBeCloseTo(i, 12);
      expectRelative(weights[i], 1, 1e-12);
    }
  });

  it('refuse bad parameters', () => {
    expectCode(() => gaussJacobi(4, -1, 0), 'INVALID_ARGUMENT');
    expectCode(() => gaussJacobi(4, 5000, 0), 'NOT_FINITE');
    expectCode(() => gaussLaguerre(4, 200), 'LIMIT_EXCEEDED');
    expectCode(() => gaussFromRecurrence([0, 0], [2]), 'SHAPE_MISMATCH');
    expectCode(() => gaussFromRecurrence([0, 0], [2, -1]), 'INVALID_ARGUMENT');
  });
});

it('gaussLegendre resolves a fast wave with many nodes', () => {
  expect(gaussLegendre(100001).integrate((x) => Math.cos(5e4 * x) ** 2)).toBeCloseTo(1 + Math.sin(1e5) / 1e5, 12);
});

it('gaussKronrod agrees with the generated table, and embeds the Gauss rule', () => {
  const { nodes, weights, gaussWeights } = gaussKronrod(10);
  for (let i = 0; i < 21; i++) {
    expect(nodes[i]).toBeCloseTo(NODES[i], 15);
    expectRelative(weights[i], WEIGHTS[i], 1e-14);
  }
  expect(gaussWeights.filter((weight) => weight > 0)).toEqual(gaussLegendre(10).weights);
});

it('composite newtonCotes shares the nodes between panels', () => {
  expect([...newtonCotes(3, { panels: 2, interval: [0, 12] }).weights]).toEqual([1, 4, 2, 4, 1]);
  expect([...newtonCotes(1, { panels: 2, open: true }).nodes]).toEqual([-0.5, 0.5]);
});

it('builds long classical rules in linear time, to full precision', () => {
  expectRelative(gaussHermite(100_001).integrate(Math.cos), Math.sqrt(Math.PI) * Math.exp(-0.25), 1e-15);
  expectRelative(
    gaussLaguerre(50_000, -0.5).integrate((x) => Math.exp(-x)),
    Math.sqrt(Math.PI / 2),
    1e-15,
  );
  expectRelative(gaussRadau(50_000).integrate(Math.exp), 2 * Math.sinh(1), 1e-15);
  const n = 30_000;
  const { nodes, weights } = gaussJacobi(n, -0.5, 0.5);
  for (const k of [1, 2, 7000, n - 1, n]) {
    expect(nodes[n - k]).toBeCloseTo(Math.cos(((2 * k - 1) * Math.PI) / (2 * n + 1)), 15);
    expectRelative(
      weights[n - k],
      ((4 * Math.PI) / (2 * n + 1)) * Math.sin(((n - k + 1) * Math.PI) / (2 * n + 1)) ** 2,
      2e-15,
    );
  }
});

it('keeps the weights of a rule whose exponents are next to −1', () => {
  const [p, q] = [2 ** -45, 2 ** -40];
  expectRelative(
    gaussJacobi(100, p - 1, q - 1).integrate((x) => 1 + x) / gaussJacobi(1, p - 1, q - 1).weights[0],
    (2 * q) / (p + q),
    1e-13,
  );
});
