import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calculusError, codeOf, discrepancy, grid, points, worst } from '../fixtures.js';
import { acceleratedTrigonometric, lanczosRepresentation, trigonometricHermite } from '../index.js';
import reference from '../rational/papers.reference.json' with { type: 'json' };

const BASES = ['fourier', 'sine', 'cosine'] as const;
const GRIDS = ['endpoints', 'midpoints'] as const;
const list = (length: number, entry: (k: number) => number) => Array.from({ length }, (_, k) => entry(k));
const midpoints = (n: number) => grid(1 / n - 1, 1 - 1 / n, n);
const nodesOf = (kind: string, n: number) => (kind === 'endpoints' ? grid(-1, 1, n) : midpoints(n));
/** The interval, and more finely its ends. */
const probes = (n: number) => [...grid(-1, 1, 301), ...grid(-1, -1 + 6 / n, 31), ...grid(1 - 6 / n, 1, 31)];
/** Poghosyan's test function and its derivatives. */
const wave = (x: number, order = 0) => Math.sin(x - 1 + (order * Math.PI) / 2);
const f = (x: number) => wave(x);
const jumpsOf = (count: number) => list(count, (k) => wave(1, k) - wave(-1, k));

describe('acceleratedTrigonometric', () => {
  test.each(reference.lanczos)('matches the Bernoulli form in 50 digits, also where that would cancel (%#)', (row) => {
    const r = acceleratedTrigonometric(row.y, { interval: [0, 1], grid: 'midpoints', jumps: row.jumps });
    expect(calculusError(r, row)).toBeLessThan(2e-12);
  });

  test('interpolates any values at any scale', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.constantFrom(...BASES),
        fc.constantFrom(...GRIDS),
        fc.constantFrom(1e-300, 1, 1e300),
        (seed, basis, kind, scale) => {
          const y = points(seed, 2, 90)[1].map((value) => value / scale);
          const r = acceleratedTrigonometric(y, { interval: [scale, 3 * scale], basis, grid: kind });
          expect(discrepancy(r.evaluate(r.nodes), y)).toBeLessThan(1e-12);
        },
      ),
    );
  });

  test.each([1, 2, 3, 4])('converges as h^q with %i jumps', (q) => {
    const error = (n: number) =>
      worst(acceleratedTrigonometric(midpoints(n).map(f), { grid: 'midpoints', jumps: jumpsOf(q) }), f, probes(n));
    expect(Math.log2(error(41) / error(123)) / Math.log2(3)).toBeCloseTo(q, 0);
  });

  test.each([
    ['sine', 0, 4],
    ['cosine', 1, 5],
  ] as const)('the %s basis converges with two derivatives at each end', (basis, parity, order) => {
    const at = (x: number) => list(2, (k) => wave(x, 2 * k + parity));
    const error = (n: number) =>
      worst(
        acceleratedTrigonometric(grid(-1, 1, n + 1).map(f), { basis, endDerivatives: [at(-1), at(1)] }),
        f,
        probes(n),
      );
    expect(Math.log2(error(40) / error(80))).toBeCloseTo(order, 0);
  });

  test.each(BASES.flatMap((basis) => GRIDS.map((kind) => [basis, kind] as const)))(
    '%s on %s from the values alone',
    (basis, kind) => {
      const error = (g: (x: number) => number, n: number, noise = 0) => {
        const values = nodesOf(kind, n).map((x, i) => g(x) + noise * Math.sin(i * i));
        return worst(acceleratedTrigonometric(values, { basis, grid: kind }), g, probes(n));
      };
      expect(error(f, 40001)).toBeLessThan(1e-14);
      expect(error((x) => Math.log(1.1 + x), 64)).toBeLessThan(2e-5);
      expect(error((x) => Math.sin(300 * x), 10000)).toBeLessThan(1e-11);
      expect(error(f, 500, 1e-6)).toBeLessThan(1e-5);

      const r = acceleratedTrigonometric(nodesOf(kind, 100).map(Math.exp), { basis, grid: kind });
      expect(r.integral(-0.5, 1)).toBeCloseTo(Math.E - Math.exp(-0.5), 13);
      expect(r.derivative()(1)).toBeCloseTo(Math.E, 9);
      expect(r(1.01)).toBeCloseTo(Math.exp(1.01), 10);
      for (const frequency of [0, 1, -7, 2.5, 50, 1e6]) {
        // ½∫ eˣ·exp(−iω(x + 1)) dx.
        const w = Math.PI * frequency;
        const share = (Math.E * Math.cos(2 * Math.PI * (frequency % 1)) - 1 / Math.E) / (2 + 2 * w * w);
        const { re, im } = r.fourierCoefficient(frequency);
        expect(discrepancy([re, im], [share, share * w])).toBeLessThan(1e-11);
      }
    },
  );

  test('estimates no jumps in periodic data', () => {
    const periodic = (x: number) => Math.exp(Math.sin(Math.PI * x));
    expect(worst(acceleratedTrigonometric(grid(-1, 1, 33).map(periodic)), periodic, probes(33))).toBeLessThan(1e-14);
  });

  test.each([8, 200])('its integral on %i steps is the Euler–Maclaurin rule', (steps) => {
    const [y, h, jumps] = [grid(-1, 1, steps + 1).map(f), 2 / steps, jumpsOf(4)];
    const trapezoid = h * (y.reduce((sum, value) => sum + value) - (y[0] + y[steps]) / 2);
    const rule = trapezoid - (h ** 2 * jumps[1]) / 12 + (h ** 4 * jumps[3]) / 720;
    expect(acceleratedTrigonometric(y, { jumps }).integral()).toBeCloseTo(rule, 14);
  });
});

describe('rational corrections', () => {
  const corrected = (n: number, q: number, order: number, parameters?: 'l2' | 'pointwise' | number[]) =>
    acceleratedTrigonometric(midpoints(n).map(f), {
      grid: 'midpoints',
      jumps: jumpsOf(q),
      rational: { order, parameters },
    });

  test.each([
    ['l2', 1, [1.8081, 2.4581, 3.7303, 4.3705, 5.7525]],
    ['l2', 2, [0.7737, 3.8711, 1.3199, 4.5984, 2.2877, 6.5213, 2.6571, 6.9081, 3.7031, 8.7884]],
    ['pointwise', 1, [3.5124, 3.5124, 5.4866, 5.4866, 7.4848]],
    ['pointwise', 2, [2.8699, 8.1108, 2.8699, 8.1108, 4.499, 10.4512, 4.499, 10.4512, 6.1829, 12.7675]],
  ] as const)("the %s parameters of order %i are Poghosyan's tables 3 to 6", (rule, order, table) => {
    const found = [1, 2, 3, 4, 5].flatMap((q) => [...corrected(31, q, order, rule).parameters]);
    expect(found.map((tau) => Number(tau.toFixed(4)))).toEqual(table);
  });

  test.each([3, 4, 5, 6])('the l2 parameters of order %i interlace those of the order below', (order) => {
    const [below, tau] = [order - 1, order].map((p) => corrected(41, 2, p, 'l2').parameters);
    expect(below.filter((value, k) => tau[k] < value && value < tau[k + 1])).toHaveLength(order - 1);
  });

  test('they keep the values, and gain two orders each away from the ends', () => {
    const r = corrected(31, 2, 3);
    expect(worst(r, f, r.nodes)).toBeLessThan(1e-14);
    for (const order of [1, 2]) {
      const [coarse, fine] = [31, 93].map((n) =>
        worst(corrected(n, 2, order, [0.5, 1].slice(-order)), f, grid(-0.5, 0.5, 400)),
      );
      expect(Math.log(coarse / fine) / Math.log(3)).toBeGreaterThan(2 * order + 2.7);
    }
  });

  test.each([2, 4])('order %i does not magnify rounding on a long grid', (order) => {
    expect(worst(corrected(4097, 3, order), f, probes(4097))).toBeLessThan(2e-12);
  });
});

describe('trigonometricHermite', () => {
  test('meets every condition', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 4 }), fc.nat(5), (seed, p, q) => {
        const y = points(seed, 1, 80)[1];
        const rows = y.map((value, i) => list(p, (k) => value + Math.sin(i + k)));
        const r = trigonometricHermite(rows, { interval: [0, y.length], jumps: jumpsOf(q) });
        for (let k = 0; k < p; k++)
          expect(
            discrepancy(
              r.derivative(k).evaluate(r.nodes),
              rows.map((row) => row[k]),
            ),
          ).toBeLessThan(1e-10);
      }),
    );
  });

  test.each([
    [2, 2],
    [3, 3],
    [3, 4],
  ])('converges as h^q for p = %i, q = %i', (p, q) => {
    const error = (n: number) =>
      worst(
        trigonometricHermite(
          Array.from(midpoints(n), (x) => list(p, (k) => wave(x, k))),
          { jumps: jumpsOf(q) },
        ),
        f,
        probes(n),
      );
    expect(Math.log(error(25) / error(75)) / Math.log(3)).toBeCloseTo(q, 0);
  });
});

describe('lanczosRepresentation', () => {
  test.each<[string, (x: number) => number, boolean]>([
    ['exp', Math.exp, true],
    ['Runge', (x) => 1 / (1 + 25 * x * x), true],
    ['a fast wave', (x) => Math.sin(200 * x), true],
    ['a wave that vanishes on the first grids', (x) => Math.sin(64 * Math.PI * x), true],
    ['a kink', (x) => Math.abs(x - 0.3), false],
    ['a branch point', (x) => Math.sqrt(1 + x), false],
  ])('bounds its error on %s, from inside the interval', (_, g, converged) => {
    const r = lanczosRepresentation((x) => (Math.abs(x) > 1 ? NaN : g(x)), { maxSteps: 16384 });
    expect(r.converged).toBe(converged);
    expect(worst(r, g, probes(r.nodes.length))).toBeLessThanOrEqual(r.error);
  });
});

test.each<[string, () => unknown]>([
  ['NOT_FINITE', () => acceleratedTrigonometric([1, NaN, 2])],
  ['INVALID_ARGUMENT', () => acceleratedTrigonometric([1, 2], { jumps: 3 })],
  ['INVALID_ARGUMENT', () => acceleratedTrigonometric([1, 2], { interval: [1, 0] })],
  ['INVALID_ARGUMENT', () => acceleratedTrigonometric([1, 2], { basis: 'sine', jumps: [1] })],
  ['INVALID_ARGUMENT', () => acceleratedTrigonometric([1, 2], { endDerivatives: [[1], [2]] })],
  ['SHAPE_MISMATCH', () => acceleratedTrigonometric([1, 2], { basis: 'sine', endDerivatives: [[1], [2, 0]] })],
  ['INVALID_ARGUMENT', () => acceleratedTrigonometric([1, 2, 3], { rational: { order: 1 } })],
  ['INVALID_ARGUMENT', () => acceleratedTrigonometric([1, 2, 3], { grid: 'midpoints', rational: { parameters: [2] } })],
  ['LIMIT_EXCEEDED', () => acceleratedTrigonometric([1, 2], { jumps: new Float64Array(99) })],
  ['SHAPE_MISMATCH', () => trigonometricHermite([[1, 2], [1]])],
  ['NOT_FINITE', () => lanczosRepresentation((x) => 1 / x)],
])('bad input %# is refused with %s', (code, call) => {
  expect(codeOf(call)).toBe(code);
});
