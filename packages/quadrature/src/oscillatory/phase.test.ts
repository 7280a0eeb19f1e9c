import { airyAi, besselJ, sinIntegral } from '@abscissa/special-functions';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectCode, expectRight, magnitude } from '../../test/estimates.js';
import { integrateOscillatory } from '../index.js';

const { abs, atan, cos, exp, log, PI, sin, sqrt } = Math;
const one = () => 1;
const square = (x) => x * x;

it('passes a stationary point at a cost that hardly grows with omega', () => {
  fc.assert(
    fc.property(magnitude(-3, 12), (omega) => {
      const estimate = integrateOscillatory((x) => exp(-x * x), -Infinity, Infinity, {
        kernel: 'cos',
        omega,
        phase: square,
        rtol: 1e-11,
      });
      expectRight(estimate, sqrt(PI) * (1 + omega * omega) ** -0.25 * cos(atan(omega) / 2));
      expect(estimate.evaluations).toBeLessThan(3000);
    }),
    { numRuns: 12 },
  );
});

it.each([
  ['stationary ends', one, 0, PI, 'cos', 2 ** 17, cos, PI * besselJ(0, 2 ** 17)],
  ['a singular amplitude', (x) => 1 / sqrt(x), 0, Infinity, 'sin', 1e6, (x) => x, sqrt(PI / 2e6)],
  [
    'a phase that is infinite at an end, and slow before',
    (x) => 1 / x,
    0,
    1,
    'sin',
    0.01,
    (x) => 1 / x,
    PI / 2 - sinIntegral(0.01),
  ],
  ['a logarithm', (x) => x ** -2, Infinity, 1, 'sin', -1e4, log, 1e4 / (1 + 1e8)],
  ['an exponential', one, 0, Infinity, 'sin', 1, exp, PI / 2 - sinIntegral(1)],
  ['a bounded phase', (x) => 1 / (1 + x * x), 0, Infinity, 'cos', 1001, atan, 1 / 1001],
  ["Airy's integral", one, 0, Infinity, 'cos', 1, (x) => x ** 3 / 3 - 1000 * x, PI * airyAi(-1000)],
  [
    'a stationary point beyond the horizon',
    one,
    -Infinity,
    Infinity,
    'cos',
    2 ** -20,
    (x) => (x - 2 ** 24 - 7) ** 2,
    1024 * sqrt(PI / 2),
  ],
  ['a kink in the phase', one, -1, 2, 'cos', 1024, (x) => abs(x - 0.3), (sin(1024 * 1.3) + sin(1024 * 1.7)) / 1024],
  [
    'a jump in the amplitude',
    (x) => (x < 0.3 ? 1 : 2),
    0,
    1,
    'cos',
    8192,
    (x) => x,
    (2 * sin(8192) - sin(8192 * 0.3)) / 8192,
  ],
])('%s', (_, f, a, b, kernel, omega, phase, exact) => {
  expectRight(integrateOscillatory(f, a, b, { kernel, omega, phase, rtol: 1e-8 }), exact, 1e-12 * abs(exact));
});

it('refuses what diverges, and a phase under a Bessel function', () => {
  expectCode(
    () => integrateOscillatory((x) => x, 0, Infinity, { kernel: 'sin', omega: 1, phase: square }),
    'DIVERGENT',
  );
  expectCode(() => integrateOscillatory(one, 0, 1, { kernel: 'bessel', omega: 1, phase: square }), 'INVALID_ARGUMENT');
});
