import fc from 'fast-check';
import { expect, test } from 'vitest';
import { curveFit, initialGuess, nonlinearLeastSquares } from '../index.js';
import reference from './fits.reference.json';

const { exp, sin, abs, sqrt } = Math;
const { x, fits } = reference;
const MODELS = {
  decay: (t, [a, b, c]) => a * exp(-b * t) + c,
  peak: (t, [a, m, s]) => a * exp(-(((t - m) / s) ** 2)),
  logistic: (t, [a, k, m]) => a / (1 + exp(-k * (t - m))),
  wave: (t, [a, w, p, c]) => a * sin(w * t + p) + c,
};
const NAMES = Object.keys(MODELS);
const range = (n, f) => Array.from({ length: n }, (_, i) => f(i));
const gap = (got, want) => Math.max(...Array.from(want, (value, j) => abs(got[j] / value - 1)));
const errorsOf = ({ covariance }) => covariance.map((row, j) => sqrt(row[j]));
const code = (name) => expect.objectContaining({ code: name });
const decades = fc.array(fc.integer({ min: -12, max: 12 }), { minLength: 5, maxLength: 5 });

test('parameters and covariance agree with mpmath, in any units of the parameters and of y', () => {
  fc.assert(
    fc.property(fc.constantFrom(...NAMES), decades, (name, powers) => {
      const [unit, ...units] = powers.map((power) => 10 ** power);
      const { y, parameters, covariance } = fits[name];
      const back = (values) => values.map((value, j) => value * units[j]);
      const start = parameters.map((value, j) => (value * (j % 2 ? 0.97 : 1.3)) / units[j]);
      const fit = curveFit(
        (t, p) => unit * MODELS[name](t, back(p)),
        x,
        y.map((v) => unit * v),
        start,
      );
      expect(fit.converged).toBe(true);
      expect(gap(back(fit.parameters), parameters)).toBeLessThan(1e-9);
      expect(gap(back(fit.standardErrors), errorsOf(fits[name]))).toBeLessThan(1e-7);
      expect(fit.covariance.get(0, 2) * units[0] * units[2]).toBeCloseTo(covariance[0][2], 9);
    }),
  );
});

test('a centre that is a timestamp gets steps that suit the width', () => {
  const { y, parameters } = fits.peak;
  const fit = curveFit(
    MODELS.peak,
    x.map((t) => t + 1.7e9),
    y,
    [1, 1.7e9 + 2, 1],
  );
  expect(fit.converged).toBe(true);
  expect(fit.parameters[1] - 1.7e9).toBeCloseTo(parameters[1], 6);
  expect(gap(fit.standardErrors, errorsOf(fits.peak))).toBeLessThan(1e-5);
});

test.each(['huber', 'soft-l1', 'cauchy'])('the %s loss agrees with SciPy', (loss) => {
  for (const name of NAMES) {
    const { y, parameters, robust } = fits[name];
    const fit = curveFit(MODELS[name], x, y.with(6, y[6] + 3), parameters, { loss, lossScale: 0.1 });
    expect(fit.converged).toBe(true);
    expect(gap(fit.parameters, robust[loss])).toBeLessThan(1e-6);
  }
});

test('a straight line has the textbook errors, known or estimated, and so has its prediction', () => {
  const { y } = fits.decay;
  const [mean, spread] = [2, x.reduce((sum, t) => sum + (t - 2) ** 2, 0)];
  for (const options of [{ sigma: 0.5 }, {}, { jacobian: (t) => [1, t] }]) {
    const fit = curveFit((t, [a, b]) => a + b * t, x, y, [0, 0], options);
    const deviation = options.sigma ?? fit.residualNorm / sqrt(x.length - 2);
    expect(fit.standardErrors[1]).toBeCloseTo(deviation / sqrt(spread), 10);
    expect(fit.predict(7).standardError).toBeCloseTo(deviation * sqrt(1 / x.length + (7 - mean) ** 2 / spread), 9);
    expect(fit.residuals[3]).toBeCloseTo(y[3] - fit.predict(x[3]).value, 14);
  }
});

test('rows of several variables', () => {
  const rows = range(20, (i) => [i % 5, Math.floor(i / 5)]);
  const model = ([u, v], [a, b, c]) => a * exp(b * u) + c * v;
  const fit = curveFit(
    model,
    rows,
    rows.map((row) => model(row, [2, 0.3, -1])),
    [1, 0, 0],
  );
  expect(gap(fit.parameters, [2, 0.3, -1])).toBeLessThan(1e-12);
  expect(fit.rSquared).toBe(1);
  expect(fit.predict([0, 1]).value).toBeCloseTo(1, 12);
  expect(() => fit.predict([1])).toThrow(code('SHAPE_MISMATCH'));
});

test('what the data cannot determine has an infinite error, and the rest keep theirs', () => {
  const { y } = fits.decay;
  const expected = errorsOf(fits.decay);
  const product = curveFit((t, [a, b, c, d]) => a * exp(-b * t + d) + c, x, y, [1, 1, 1, 1]);
  const unused = curveFit(MODELS.decay, x, y, [1, 1, 1, 1]);
  expect([product.converged, unused.converged]).toEqual([true, true]);
  expect([product.standardErrors[0], product.standardErrors[3], unused.standardErrors[3]]).toEqual([
    Infinity,
    Infinity,
    Infinity,
  ]);
  expect(product.standardErrors[1]).toBeCloseTo(expected[1], 7);
  expect(product.predict(1).standardError).toBeCloseTo(unused.predict(1).standardError, 7);
  expect([...curveFit((t, [a, b]) => a + b * t, [0, 1], [1, 3], [0, 0]).standardErrors]).toEqual([Infinity, Infinity]);
});

test('a plateau, an endless valley and a spent budget have not converged', () => {
  const { y } = fits.decay;
  const runs = [
    curveFit((t, [a, m]) => a * exp(-((t - m) ** 2)), x, fits.peak.y, [1, 1e6]),
    curveFit(
      (t, [a, b]) => a * (1 - exp(-b * t)),
      x,
      x.map((t) => t + 0.01 * t * t),
      [1, 1],
    ),
    curveFit(
      MODELS.decay,
      x,
      y.map((_, i) => (i === 0 ? 5 : i === 1 ? 0.9 : 1)),
      [1, 1, 1],
    ),
    curveFit(MODELS.decay, x, y, [1, 5, 0], { maxIterations: 2 }),
  ];
  expect(runs.map((fit) => fit.converged)).toEqual([false, false, false, false]);
});

test('a start on a plateau is left, though the way back ends in an overflow', () => {
  const fit = curveFit(
    MODELS.decay,
    x.map((t) => 20 * t),
    fits.decay.y,
    [1, 1000, 1],
  );
  expect(fit.parameters[1] * 20).toBeCloseTo(fits.decay.parameters[1], 8);
});

test('bounds hold at every call, and a parameter that they fix has no error', () => {
  const { y } = fits.decay;
  const model = (t, p) => (p[2] > 0.3 ? expect.unreachable() : MODELS.decay(t, p));
  const bound = curveFit(model, x, y, [1, 1, 7], { upper: [Infinity, Infinity, 0.3] });
  const fixed = curveFit(model, x, y, [1, 1, 0], { lower: [0, 0, 0.3], upper: [9, 9, 0.3] });
  const reduced = curveFit((t, [a, b]) => a * exp(-b * t) + 0.3, x, y, [1, 1]);
  for (const fit of [bound, fixed]) expect(gap(fit.parameters, [...reduced.parameters, 0.3])).toBeLessThan(1e-9);
  expect([bound.converged, fixed.converged, fixed.standardErrors[2]]).toEqual([true, true, 0]);
  expect(gap(fixed.standardErrors, reduced.standardErrors)).toBeLessThan(1e-7);
});

// Moré, Garbow and Hillstrom (1981): the residuals, the start, and the least sum of squares.
test.each([
  ['Rosenbrock', ([u, v]) => [10 * (v - u * u), 1 - u], [-1.2, 1], 0],
  ['Brown, badly scaled', ([u, v]) => [u - 1e6, v - 2e-6, u * v - 2], [1, 1], 0],
  [
    'Jennrich and Sampson, singular at the minimum',
    ([u, v]) => range(10, (i) => 4 + 2 * i - exp((i + 1) * u) - exp((i + 1) * v)),
    [0.3, 0.4],
    124.362,
  ],
  [
    'Brown and Dennis, a large residual',
    ([a, b, c, d]) =>
      range(20, (i) => (i + 1) / 5).map((t) => (a + t * b - exp(t)) ** 2 + (c + d * sin(t) - Math.cos(t)) ** 2),
    [25, 5, -5, -1],
    85822.2,
  ],
  ['a multiple zero', ([u, v]) => [u * u, v * v], [1, 2], 0],
  ['a column that vanishes', ([u]) => [(u - 1e6) ** 2 + 1], [1e6 + 3], 1],
])('%s', (_, F, start, least) => {
  const { residualNorm, converged } = nonlinearLeastSquares(F, start);
  expect(converged).toBe(true);
  expect(abs(residualNorm ** 2 - least)).toBeLessThan(3e-6 * least + 1e-28);
});

test('a far start, whose units go stale on the way', () => {
  const model = (t, [a, b, c]) => a * exp(b / (t + c));
  const places = range(16, (i) => 50 + 5 * i);
  const fit = curveFit(
    model,
    places,
    places.map((t) => model(t, [0.005, 6000, 350])),
    [2, 4e5, 2.5e4],
  );
  expect(gap(fit.parameters, [0.005, 6000, 350])).toBeLessThan(1e-8);
});

test('a given Jacobian replaces the differences', () => {
  const F = ([u, v]) => [10 * (v - u * u), 1 - u];
  const given = nonlinearLeastSquares(F, [-1.2, 1], {
    jacobian: ([u]) => [
      [-20 * u, 10],
      [-1, 0],
    ],
  });
  expect(gap(given.x, [1, 1])).toBeLessThan(1e-14);
  expect(given.evaluations).toBeLessThan(nonlinearLeastSquares(F, [-1.2, 1]).evaluations * 0.7);
});

test('a start is found unaided, in any units, with the signs that one expects', () => {
  const power = fc.integer({ min: -6, max: 6 }).map((k) => 10 ** k);
  const inUnits = {
    decay: (X, Y) => [Y, 1 / X, Y],
    peak: (X, Y) => [Y, X, X],
    logistic: (X, Y) => [Y, 1 / X, X],
    wave: (X, Y) => [Y, 1 / X, 1, Y],
  };
  fc.assert(
    fc.property(fc.constantFrom(...NAMES), power, power, (name, X, Y) => {
      const { y, parameters } = fits[name];
      const guess = initialGuess(
        MODELS[name],
        x.map((t) => t * X),
        y.map((v) => v * Y),
        parameters.length,
      );
      expect(
        gap(
          guess,
          inUnits[name](X, Y).map((unit, j) => unit * parameters[j]),
        ),
      ).toBeLessThan(1e-4);
    }),
    { numRuns: 16 },
  );
  expect(
    initialGuess(MODELS.wave, x, fits.wave.y, 4, { known: [undefined, 7 + 16 * Math.PI, undefined, undefined] })[1],
  ).toBeCloseTo(fits.wave.parameters[1] + 16 * Math.PI, 4);
});

test('refuses bad input by name', () => {
  const line = (t, [a]) => a * t;
  expect(() => curveFit(line, [1, 2, 3], [1, 2], [1])).toThrow(code('SHAPE_MISMATCH'));
  expect(() => curveFit(line, [1, 2], [1, NaN], [1])).toThrow(/y\[1\] must be finite/);
  expect(() => curveFit(line, [1, 2], [1, 2], [1], { sigma: [1, 0] })).toThrow(/sigma\[1\] must be positive/);
  expect(() => curveFit(line, [1, 2], [1, 2], [1], { lower: 2, upper: 1 })).toThrow(/upper\[0\].*lower\[0\]/);
  expect(() => curveFit(() => NaN, [1, 2], [1, 2], [1])).toThrow(/model\(x, initial\)\[0\]/);
  expect(() => nonlinearLeastSquares(([u]) => (u === 1 ? [1] : [1, 2]), [1])).toThrow(code('SHAPE_MISMATCH'));
  expect(() => nonlinearLeastSquares(() => new Float64Array(1e5), new Float64Array(1000))).toThrow(
    code('LIMIT_EXCEEDED'),
  );
  expect(() => initialGuess(() => NaN, [1, 2], [1, 2], 1)).toThrow(code('NO_CONVERGENCE'));
});

test('a model with noise of its own converges, and a cubic in years takes few steps', () => {
  const { y, parameters } = fits.wave;
  const coarse = curveFit((t, p) => Math.fround(MODELS.wave(t, p)), x, y, [1, 7, 0, 0]);
  expect(coarse.converged).toBe(true);
  expect(gap(coarse.parameters, parameters)).toBeLessThan(1e-4);
  const cubic = (t, [a, b, c, d]) => a + t * (b + t * (c + t * d));
  const [plain, years] = [0, 1990].map((origin) =>
    curveFit(
      cubic,
      x.map((t) => origin + 10 * t),
      fits.decay.y,
      [0, 0, 0, 0],
    ),
  );
  expect(years.parameters[3] / plain.parameters[3]).toBeCloseTo(1, 6);
  expect(years.evaluations).toBeLessThan(1000);
});
