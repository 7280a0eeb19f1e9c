import { besselJ, besselK, cosIntegral, gamma, sinIntegral } from '@abscissa/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectCode, expectRelative, expectRight, expectWithin, magnitude, uniform } from '../../test/estimates.js';
import { hankelExtrapolant, hankelTransform, integrateOscillatory } from '../index.js';

const { abs, cos, exp, hypot, PI, sin, sqrt } = Math;
const rtol = 1e-9;
/** With these frequencies, the phases in the closed forms are exact. */
const powerOfTwo = (min, max) => fc.integer({ min, max }).map((k) => 2 ** k);
const holds = (parameters, check) => fc.assert(fc.property(...parameters, check), { numRuns: 30 });

describe('integrateOscillatory', () => {
  it('transforms an exponential and a power at any frequency', () => {
    holds([magnitude(-6, 8), magnitude(-6, 6), uniform(0.05, 0.95)], (omega, decay, p) => {
      expectRight(
        integrateOscillatory((x) => exp(-decay * x), 0, Infinity, { kernel: 'cos', omega, rtol }),
        decay / (decay ** 2 + omega ** 2),
      );
      expectRight(
        integrateOscillatory((x) => x ** (p - 1), 0, Infinity, { kernel: 'sin', omega: -omega, rtol }),
        (-gamma(p) * sin((p * PI) / 2)) / omega ** p,
      );
    });
  });

  it('is not fooled by a zero of f on a zero of the kernel', () => {
    const decay = 0.05;
    const transform = (omega) => omega / (decay ** 2 + omega ** 2);
    const damped = (x) => exp(-decay * x) * cos(x / 4);
    for (let omega = 1; omega <= 12; omega++) {
      const exact = (transform(omega - 0.25) + transform(omega + 0.25)) / 2;
      expectRight(integrateOscillatory(damped, 0, Infinity, { kernel: 'sin', omega, rtol }), exact);
    }
    for (const zero of [33, 33 + 1e-12, 34 + 1e-12]) {
      expectRight(
        integrateOscillatory((x) => (x - zero) / x ** 1.5, 0, Infinity, { kernel: 'sin', omega: PI, rtol }),
        Math.SQRT1_2 - zero * PI * Math.SQRT2,
      );
    }
  });

  it('finds a jump or a peak that lies many periods out', () => {
    holds([powerOfTwo(-4, 4), magnitude(0, 5), magnitude(-2, 1)], (omega, far, width) => {
      expectRight(
        integrateOscillatory((x) => (x < far ? 1 / x : 0), 0, Infinity, { kernel: 'sin', omega, rtol }),
        sinIntegral(omega * far),
      );
      const peak = (x) => width / (width ** 2 + (x - far) ** 2);
      expectWithin(
        integrateOscillatory(peak, -Infinity, Infinity, { kernel: 'cos', omega, rtol }),
        PI * exp(-omega * width) * cos(omega * far),
        1e-8,
      );
    });
  });

  it('finds a kink that lies exactly between two panels', () => {
    holds([powerOfTwo(0, 10), powerOfTwo(0, 8)], (omega, width) => {
      const triangle = (x) => Math.max(0, 1 - x / width);
      const exact = (1 - cos(omega * width)) / (width * omega * omega);
      expectRight(integrateOscillatory(triangle, 0, Infinity, { kernel: 'cos', omega, rtol }), exact);
    });
  });

  it('is not misled by extrapolants that agree by chance', () => {
    const omega = 0.39588979984539485;
    const estimate = integrateOscillatory((x) => Math.log(x) / x, 0, Infinity, { kernel: 'sin', omega, rtol: 1e-4 });
    expectRight(estimate, (-PI / 2) * (0.5772156649015329 + Math.log(omega)));
  });

  it('counts the rounding of x in a tail that starts beside a distant peak', () => {
    const peak = (x) => 6.2782 / (6.2782 ** 2 + (x - 25217) ** 2);
    expectWithin(integrateOscillatory(peak, -Infinity, Infinity, { kernel: 'cos', omega: 8 }), 0, 1e-12, 1e-21);
  });

  it('takes finite ranges in either direction, at a cost that is flat in omega', () => {
    holds([powerOfTwo(-20, 40), uniform(-5, 5), uniform(-5, 5)], (omega, a, b) => {
      const primitive = (x) => (exp(x) * (cos(omega * x) + omega * sin(omega * x))) / (1 + omega * omega);
      const estimate = integrateOscillatory(exp, a, b, { kernel: 'cos', omega, rtol });
      expectRight(estimate, primitive(b) - primitive(a), 2e-13 / (1 + omega));
      expect(estimate.evaluations).toBeLessThan(1000);
    });
  });

  it('takes singular ends, distant lower limits and the Bessel kernel', () => {
    holds([powerOfTwo(-5, 25), magnitude(-2, 6), uniform(-0.9, 10)], (omega, a, order) => {
      // Past 10⁷, a wavelength next to the ends holds too few doubles for nine digits.
      const arcsine = integrateOscillatory((x) => 1 / sqrt((1 - x) * (1 + x)), -1, 1, { kernel: 'cos', omega, rtol });
      if (omega < 1e7) expectRight(arcsine, PI * besselJ(0, omega));
      else expectWithin(arcsine, PI * besselJ(0, omega), 1e-6);
      expectRight(
        integrateOscillatory((x) => 1 / x, a, Infinity, { kernel: 'cos', omega, rtol }),
        -cosIntegral(omega * a),
        2e-15 / (omega * a),
      );
      const bessel = integrateOscillatory((x) => x ** (order + 1), 0, 1, { kernel: 'bessel', omega, order, rtol });
      expectRight(bessel, besselJ(order + 1, omega) / omega, 1e-14 / omega / sqrt(1 + omega));
    });
  });

  it('copes with an f that oscillates while it dies out', () => {
    const exact = (0.02 / (0.0004 + 3.25 ** 2) + 0.02 / (0.0004 + 3.75 ** 2)) / 2;
    expectRight(
      integrateOscillatory((x) => exp(-0.02 * x) * cos(0.25 * x), 0, Infinity, { kernel: 'cos', omega: 3.5, rtol }),
      exact,
    );
  });

  it('stops its survey where f drowns in its own rounding', () => {
    const estimate = integrateOscillatory((x) => sqrt(x * x + 1) - x, 0, Infinity, {
      kernel: 'sin',
      omega: 1,
      rtol: 1e-8,
    });
    expectRight(estimate, 0.531549187795708);
  });

  it('takes the Bessel function of the second kind', () => {
    holds([magnitude(-4, 6), uniform(-0.9, 0.9)], (omega, order) => {
      const estimate = integrateOscillatory(() => 1, 0, Infinity, {
        kernel: 'bessel-y',
        order,
        omega,
        atol: 1e-9 / omega,
      });
      expectRight(estimate, -Math.tan((order * PI) / 2) / omega);
    });
    expectCode(() => integrateOscillatory(exp, -1, 1, { kernel: 'bessel-y', omega: 1 }), 'INVALID_ARGUMENT');
  });

  it('takes singularities at points, on either side of 0', () => {
    holds([powerOfTwo(-3, 5), uniform(0.01, 50)], (omega, at) => {
      const cusp = (x) => 1 / sqrt(abs(x + at));
      const options = { omega, points: [-at, at], atol: 1e-10 };
      expectRight(
        integrateOscillatory(cusp, -Infinity, Infinity, { ...options, kernel: 'sin' }),
        -sqrt((2 * PI) / omega) * sin(omega * at),
      );
      const branch = (x) => (x > at ? 1 / sqrt((x - at) * (x + at)) : 0);
      expectRight(hankelTransform(branch, 0, omega, options), cos(at * omega) / omega);
    });
  });

  it('refuses what diverges, and bad input', () => {
    for (const f of [() => 1, (x) => x, (x) => 1 + exp(-x), (x) => 1 / x]) {
      expectCode(() => integrateOscillatory(f, 0, Infinity, { kernel: 'cos', omega: 1 }), 'DIVERGENT');
    }
    expectCode(() => integrateOscillatory(exp, 0, 1), 'INVALID_ARGUMENT');
    expectCode(() => integrateOscillatory(exp, 0, 1, { kernel: 'tan', omega: 1 }), 'INVALID_ARGUMENT');
    expectCode(() => integrateOscillatory(exp, -1, 1, { kernel: 'bessel', omega: 1, order: 0.5 }), 'INVALID_ARGUMENT');
    expectCode(() => integrateOscillatory(exp, 0, 1, { kernel: 'cos', omega: Infinity }), 'NOT_FINITE');
  });
});

describe('hankelTransform', () => {
  it('agrees with the tables, for fast decay, slow decay and a singularity', () => {
    holds([magnitude(-6, 6), uniform(0, 20), uniform(-0.9, 0.4)], (omega, order, p) => {
      const radius = hypot(1, omega);
      const damped = ((omega / (radius + 1)) ** order * (1 + order * radius)) / radius ** 3;
      expectRight(
        hankelTransform((x) => exp(-x), order, omega, { rtol }),
        damped,
        1e-14 * damped,
      );
      expectRight(
        hankelTransform((x) => 1 / (1 + x * x), 0, omega, { rtol }),
        besselK(0, omega),
      );
      const power = (2 ** p * gamma((order + p + 1) / 2)) / gamma((order - p + 1) / 2) / omega ** (p + 1);
      expectRight(
        hankelTransform((x) => x ** (p - 1), order, omega, { rtol }),
        power,
      );
    });
  });

  it('takes a zero frequency and a high order', () => {
    expectRight(
      hankelTransform((x) => exp(-x), 0, 0),
      1,
    );
    expect(hankelTransform((x) => exp(-x), 2, 0).value).toBe(0);
    expectRight(
      hankelTransform((x) => 1 / x, 700, 2, { rtol }),
      0.5,
    );
    expectCode(() => hankelTransform(exp, 0, -1), 'INVALID_ARGUMENT');
    expectCode(() => hankelTransform(exp, 1e6, 1), 'LIMIT_EXCEEDED');
  });
});

describe.each(['pade', 'rational'])('hankelExtrapolant by %s', (method) => {
  it("is exact for Assoudi's example 2", () => {
    const transform = hankelExtrapolant((x) => x ** 3, 0, { method });
    expect(transform.error).toBeLessThan(1e-10);
    for (const omega of [0, 0.5, 30, 1e4]) {
      expect(abs(transform(omega) - (6 - 9 * omega ** 2) / (1 + omega ** 2) ** 3.5)).toBeLessThan(
        transform.error / hypot(1, omega),
      );
    }
    expect([...transform.evaluate([2, -1, Infinity])]).toEqual([transform(2), NaN, 0]);
  });

  it('takes any order and decay', () => {
    const radius = hypot(2.5, 400);
    const transform = hankelExtrapolant((x) => x, 1.5, { method, decay: 2.5 });
    expectRelative(transform(400), ((400 / (radius + 2.5)) ** 1.5 * (2.5 + 1.5 * radius)) / radius ** 3, 1e-9);
    expectCode(() => hankelExtrapolant(exp, 0, { method, decay: 0 }), 'INVALID_ARGUMENT');
  });

  it.each([(x) => x * x * sin(x), sqrt])('covers its error for %s', (f) => {
    const transform = hankelExtrapolant(f, 0, { method });
    for (const omega of [0.1, 1.3, 7, 45, 300, 1e4]) {
      const direct = integrateOscillatory((x) => f(x) * exp(-x), 0, Infinity, { kernel: 'bessel', omega });
      expect(abs(transform(omega) - direct.value)).toBeLessThan(transform.error / hypot(1, omega));
    }
  });
});
