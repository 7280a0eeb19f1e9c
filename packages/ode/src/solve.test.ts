import { BandedMatrix } from '@abscissa/linalg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solveOde } from './index.js';
import { Trajectory } from './span/trajectory.js';

const { abs, cos, exp, max, PI, sin, sqrt, tanh } = Math;
const range = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const swing = (_, [x, v]) => [v, -x];
const vanDerPol =
  (mu) =>
  (_, [x, v]) => [v, mu * (1 - x * x) * v - x];
const robertson = (_, [a, b, c]) => [-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b];
const heat = (n) => (_, u, slope) => {
  for (let i = 0; i < n; i++)
    slope[i] = ((i > 0 ? u[i - 1] : 0) - 2 * u[i] + (i < n - 1 ? u[i + 1] : 0)) * (n + 1) ** 2;
};

/** The first component is within `bound` and within its own estimate, between the steps too. */
function expectSolution(s, exact, bound) {
  expect(s.converged).toBe(true);
  const ts = range(301, (k) => s.times[0] + ((s.end - s.times[0]) * k) / 300);
  const worst = max(...s.evaluate(ts).map((y, k) => abs(y[0] - exact(ts[k]))));
  expect(worst).toBeLessThanOrEqual(Math.min(bound, s.error + 1e-15));
}

describe.each(['auto', 'implicit'])('method %s', (method) => {
  const solve = (f, span, y0, options = {}) => solveOde(f, span, y0, { method, ...options });

  test('the tolerance holds in any units, in either direction', () => {
    const unit = fc.integer({ min: -100, max: 100 }).map((k) => 10 ** k);
    fc.assert(
      fc.property(
        unit,
        unit,
        unit,
        fc.constantFrom(1, -1),
        fc.constantFrom(1e-3, 1e-7, 1e-11),
        (a, b, tick, sign, rtol) => {
          const f = (_, [x, v]) => [((v / b) * a) / tick, ((-x / a) * b) / tick];
          expectSolution(solve(f, [0, 20 * sign * tick], [0, b], { rtol }), (t) => a * sin(t / tick), rtol * a);
        },
      ),
      { numRuns: 20 },
    );
  });

  test('a jump is passed at full accuracy, also from rest and in a stiff equation', () => {
    const place = fc.integer({ min: 10, max: 490 }).map((k) => k / 100 + 0.001);
    fc.assert(
      fc.property(place, fc.constantFrom(0, 1), fc.constantFrom(1, 1e6), (c, y0, k) => {
        const s = solve((t, [y]) => [k * ((t > c ? 1 : 0) - y)], [0, 5], [y0]);
        expectSolution(s, (t) => y0 * exp(-k * t) - Math.expm1(-k * max(0, t - c)), 1e-10);
      }),
      { numRuns: 10 },
    );
    expectSolution(
      solve((t) => [max(0, t - 2) ** 3], [0, 5], [0]),
      (t) => max(0, t - 2) ** 4 / 4,
      1e-9,
    );
  });

  test('a pulse of a thousandth of the span is seen, and with maxStep a shorter one', () => {
    for (const centre of range(10, (k) => 50 + 0.31 * k)) {
      const s = solve((t) => [exp(-(((t - centre) / 0.1) ** 2))], [0, 100], [1]);
      expect(s.value[0]).toBeCloseTo(1 + 0.1 * sqrt(PI), 10);
    }
    expect(solve((t) => [t > 50.5 && t < 50.55 ? 20 : 0], [0, 100], [1], { maxStep: 0.05 }).value[0]).toBeCloseTo(
      2,
      10,
    );
  });

  test('what is tiny and then grows is followed', () => {
    expectSolution(
      solve((_, [y]) => [y * (1 - y)], [0, 80], [1e-30]),
      (t) => 1 / (1 + 1e30 * exp(-t)),
      1e-10,
    );
    expectSolution(
      solve((t, [y]) => [(t - 20) * y], [0, 40], [1]),
      (t) => exp((t * (t - 40)) / 2),
      1e-10,
    );
    expectSolution(
      solve((_, [y]) => [y * (1 - y)], [0, 800], [1e-30], { atol: 1e-4 }),
      (t) => 1 / (1 + 1e30 * exp(-t)),
      1e-4,
    );
  });

  test('a late start costs nothing, unless f needs digits that the time does not have', () => {
    const t0 = 1.7e9;
    expectSolution(solve(swing, [t0, t0 + 20], [0, 1]), (t) => sin(t - t0), 1e-10);
    expectSolution(
      solve((_, [y]) => [1e9 * (1 - y)], [t0, t0 + 1], [2]),
      (t) => 1 + exp(-1e9 * (t - t0)),
      1e-10,
    );
    const blurred = solve((t) => [cos(t - t0)], [t0, t0 + 20], [0]);
    expect([blurred.converged, blurred.end, blurred.evaluations < 1e5]).toEqual([false, t0 + 20, true]);
    expect(abs(blurred.value[0] - sin(20))).toBeLessThan(blurred.error);
  });

  test('a component that is all rounding does not hold up the others', () => {
    const s = solve((_, [, b, c]) => [b * 0.1 * 3 - c * 0.3, -b, -c], [0, 5], [0, 1, 1]);
    expectSolution(s, () => 0, 1e-14);
    expect(s.evaluations).toBeLessThan(2e4);
  });

  test.each([
    ['a blow-up', (_, [y]) => [y * y], 0.5],
    ['an infinite slope', (_, [y]) => [-1 / y], 2],
    ['a pole in t', (t) => [1 / cos(t) ** 2], PI / 2],
    ['NaN', (t) => [sqrt(1 - t)], 1],
    ['NaN at the start', () => [NaN], 0],
  ])('%s ends the solution', (_, f, end) => {
    const s = solve(f, [0, 5], [2]);
    expect([s.converged, s.error, s.evaluations < 2e5]).toEqual([false, Infinity, true]);
    expect(s.end).toBeCloseTo(end, 9);
    expect(Number.isFinite(s(end / 2)[0])).toBe(true);
  });
});

test('an orbit that amplifies the errors of the steps is tightened until it closes', () => {
  const kepler = (_, [x, y, u, v]) => [u, v, -x / Math.hypot(x, y) ** 3, -y / Math.hypot(x, y) ** 3];
  const s = solveOde(kepler, [0, 20 * PI], [0.1, 0, 0, sqrt(19)], { rtol: 1e-7 });
  expect(s.converged).toBe(true);
  expect(abs(s.value[2])).toBeLessThan(Math.min(s.error, 2e-7));
});

test('chaos ends not converged, with its whole trajectory', () => {
  const s = solveOde((_, [x, y, z]) => [10 * (y - x), x * (28 - z) - y, x * y - (8 / 3) * z], [0, 60], [1, 1, 1]);
  expect([s.converged, s.end, s.error > 1]).toEqual([false, 60, true]);
});

test('a stiff problem that starts at rest converges, however stiff', () => {
  for (const k of range(23, (i) => 10 ** (1 + i / 2))) {
    const s = solveOde((t, [y]) => [-k * (y - cos(t)) - sin(t)], [0, 10], [1], { rtol: 1e-12 });
    expectSolution(s, cos, 1e-12);
  }
});

test('stiffness is met at any tolerance, and the dense output keeps up', () => {
  for (const k of [1e2, 1e4, 1e9]) {
    for (const rtol of [1e-4, 1e-12]) {
      const s = solveOde((t, [y]) => [-k * (y - cos(t)) - sin(t)], [0, 10], [3], { rtol });
      expectSolution(s, (t) => cos(t) + 2 * exp(-k * t), 3 * rtol);
      expect(s.evaluations).toBeLessThan(1e4);
    }
  }
});

test('explicit steps that were long at rest do not spoil the dense output', () => {
  for (const m of range(60, (k) => 5 + 0.37 * k)) {
    const front = (t) => tanh(m * (t - 5));
    const f = (t, [y]) => [-1e7 * exp(-2 * t) * (y ** 3 + y - front(t) ** 3 - front(t)) + m * (1 - front(t) ** 2)];
    expectSolution(solveOde(f, [0, 10], [front(0)], { rtol: 1e-5 }), front, 1e-5);
  }
});

test('the problems of the Bari test set come out as published (Mazzia and Magherini 2008)', () => {
  const oregonator = (_, [x, y, z]) => [
    77.27 * (y + x * (1 - 8.375e-6 * x - y)),
    (z - (1 + x) * y) / 77.27,
    0.161 * (x - z),
  ];
  for (const [f, end, y0, exact] of [
    [robertson, 1e11, [1, 0, 0], 2.083340149701255e-8],
    [oregonator, 360, [1, 2, 3], 1.000814870318523],
    [vanDerPol(1000), 2000, [2, 0], 1.706167732170469],
  ]) {
    const s = solveOde(f, [0, end], y0);
    expect([s.converged, s.evaluations < 1e5]).toEqual([true, true]);
    expect(s.value[0] / exact).toBeCloseTo(1, 10);
  }
});

test('a named method runs, and a given Jacobian is used only by the implicit one', () => {
  const calls = (method) => {
    let count = 0;
    const jacobian = () => [[-1e3 + 0 * count++]];
    const { evaluations } = solveOde((t, [y]) => [1e3 * (cos(t) - y)], [0, 5], [1], { method, jacobian, rtol: 1e-5 });
    return [count > 0, evaluations > 1e4];
  };
  expect(['explicit', 'implicit', 'auto'].map(calls)).toEqual([
    [false, true],
    [true, false],
    [true, false],
  ]);
});

test('the heat equation, with a band, a banded Jacobian and neither', () => {
  const n = 61;
  const y0 = range(n, (i) => sin((2 * PI * (i + 1)) / (n + 1)));
  const rate = 4 * (n + 1) ** 2 * sin(PI / (n + 1)) ** 2;
  const J = BandedMatrix.generate(n, n, 1, 1, (i, j) => (i === j ? -2 : 1) * (n + 1) ** 2);
  for (const options of [{ band: [1, 1] }, { band: [2, 1], jacobian: () => J }, { method: 'implicit' }]) {
    expectSolution(solveOde(heat(n), [0, 0.1], y0, { rtol: 1e-7, ...options }), (t) => y0[0] * exp(-rate * t), 1e-8);
  }
  const step = solveOde(
    heat(300),
    [0, 0.1],
    range(300, (i) => +(i < 100)),
    { band: [1, 1], rtol: 1e-6 },
  );
  expect([step.converged, step.times.length < 300]).toEqual([true, true]);
});

test('mass matrices: regular, singular, and with a constraint hidden in two rows', () => {
  for (const method of ['auto', 'explicit']) {
    expectSolution(
      solveOde((_, [x, v]) => [2 * v - x, -x], [0, 9], [0, 1], {
        method,
        mass: [
          [2, 1],
          [0, 1],
        ],
      }),
      sin,
      1e-10,
    );
  }
  const hidden = solveOde((t, [y, z]) => [-2 * z - sin(t), -y - z], [0, 3], [0.5, 0.5], {
    mass: [
      [1, 1],
      [1, 1],
    ],
  });
  expectSolution(hidden, (t) => (exp(-t) + sin(t)) / 2, 1e-10);
  const conserved = (t, y) => [...robertson(t, y).slice(0, 2), y[0] + y[1] + y[2] - 1];
  const s = solveOde(conserved, [0, 40], [1, 0, 0], {
    mass: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 0],
    ],
  });
  expectSolution(
    s,
    (
      (plain) => (t) =>
        plain(t)[0]
    )(solveOde(robertson, [0, 40], [1, 0, 0])),
    1e-10,
  );
  const switched = solveOde((t, [y, z]) => [z - y, z - (t > 1 ? 2 : 1)], [0, 3], [1, 1], {
    mass: [
      [1, 0],
      [0, 0],
    ],
  });
  expect(switched.value[0]).toBeCloseTo(2 - exp(-2), 11);
});

test('one pass is cheaper, has no estimate, and follows a decay in relative terms', () => {
  const [once, checked] = [false, true].map((estimateError) =>
    solveOde((_, [y]) => [-y], [0, 30], [1], { estimateError }),
  );
  expect([once.converged, once.error, 3 * once.evaluations < checked.evaluations]).toEqual([true, Infinity, true]);
  expect(once.value[0] / exp(-30)).toBeCloseTo(1, 8);
});

test("keep: 'end' gives the same end, and nothing between", () => {
  const [all, end] = ['all', 'end'].map((keep) => solveOde(swing, [0, 9], [0, 1], { keep }));
  expect([end.value, end.error, end(9), [...end.times]]).toEqual([all.value, all.error, all.value, [0, 9]]);
  expect(() => end(4)).toThrow(/keep is 'end'/);
  const trajectory = new Trajectory(1, 1, 20);
  trajectory.add(new Float64Array(11), 1);
  expect(() => trajectory.add(new Float64Array(11), 1)).toThrow(/use keep: 'end'/);
});

test('a spent budget leaves the solution so far', () => {
  const s = solveOde(swing, [0, 100], [0, 1], { maxEvaluations: 1000 });
  expect([s.converged, s.evaluations, s.end > 1 && s.end < 100]).toEqual([false, 1000, true]);
  expect(s(s.end / 2)[0]).toBeCloseTo(sin(s.end / 2), 11);
});

test('f may spoil its arguments, is never called outside the span, and an empty span is its start', () => {
  const f = (t, y) => [sqrt(1 - t) + 0 * sqrt(t) + 0 * y.fill(7)[0]];
  expect(solveOde(f, [0, 1], [0]).value[0]).toBeCloseTo(2 / 3, 11);
  const s = solveOde(swing, [3, 3], [1, 2]);
  expect([s.converged, s.error, [...s(3)], [...s.times]]).toEqual([true, 0, [1, 2], [3]]);
});

test.each([
  ['SHAPE_MISMATCH', () => solveOde(() => [1, 2], [0, 1], [0])],
  ['SHAPE_MISMATCH', () => solveOde(swing, [0, 1], [0, 1], { mass: [[1]] })],
  ['NOT_FINITE', () => solveOde(swing, [0, 1], [0, NaN])],
  ['NOT_FINITE', () => solveOde(swing, [0, Infinity], [0, 1])],
  ['INVALID_ARGUMENT', () => solveOde(() => {}, [0, 1], [0])],
  ['INVALID_ARGUMENT', () => solveOde((_, y) => -y, [0, 1], [1])],
  ['INVALID_ARGUMENT', () => solveOde(swing, [0, 1], [0, 1])(1.1)],
  [
    'INVALID_ARGUMENT',
    () =>
      solveOde(swing, [0, 1], [0, 1], {
        band: [0, 0],
        mass: [
          [1, 1],
          [0, 1],
        ],
      }),
  ],
  [
    'SINGULAR',
    () =>
      solveOde(swing, [0, 1], [0, 1], {
        method: 'explicit',
        mass: [
          [1, 0],
          [0, 0],
        ],
      }),
  ],
  ['LIMIT_EXCEEDED', () => solveOde(heat(5000), [0, 1], new Float64Array(5000), { method: 'implicit' })],
])('misuse %# is %s', (code, call) => {
  expect(call).toThrow(expect.objectContaining({ code }));
});
