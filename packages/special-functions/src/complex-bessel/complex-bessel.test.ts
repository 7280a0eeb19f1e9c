import { cAbs, cAdd, cExp, cMul, complex, cScale, cSub } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { conjugated, halfTurns } from '../support/complex.js';
import { assertComplexClose } from '../support/testing.js';

const between = (low, high) => fc.integer({ min: low * 1024, max: high * 1024 }).map((k) => k / 1024);
const polar = (radius, turn) => cScale(halfTurns(turn), radius);
const radii = fc.oneof(
  between(1, 70),
  between(-4, 2.5).map((power) => 10 ** power),
);
const turns = fc.oneof(between(-1, 1), fc.constantFrom(0.5, -0.5, 1));
const plane = fc.tuple(radii, turns).map(([radius, turn]) => polar(radius, turn));
const orders = fc.oneof(
  between(-40, 40),
  fc.integer({ min: -60, max: 60 }).map((k) => k / 2),
);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 600 });
const FUNCTIONS = [
  s.besselJComplex,
  s.besselYComplex,
  s.besselIComplex,
  s.besselKComplex,
  s.hankel1Complex,
  s.hankel2Complex,
];
const SCALED = { scaled: true };

/** z(u₀v₁ + sign·u₁v₀) is `want`, to within the size of its terms. */
function checkWronskian(u, v, sign, nu, z, want, options = {}) {
  const first = cMul(z, cMul(u(nu, z, options), v(nu + 1, z, options)));
  const second = cScale(cMul(z, cMul(u(nu + 1, z, options), v(nu, z, options))), sign);
  assertComplexClose(cAdd(first, second), want, 2e-14, cAbs(first) + cAbs(second));
}

test('the Wronskians hold on the whole plane', () => {
  holds(between(-20, 20), plane, (nu, z) => {
    checkWronskian(s.besselIComplex, s.besselKComplex, 1, nu, z, complex(1));
    checkWronskian(s.besselYComplex, s.besselJComplex, -1, nu, z, complex(2 / Math.PI));
    checkWronskian(s.hankel2Complex, s.hankel1Complex, -1, nu, z, complex(0, -4 / Math.PI));
  });
});

test('they hold around the turning points of orders up to 10¹²', () => {
  holds(between(1.625, 12), between(0, 16), turns, fc.boolean(), (power, distance, turn, isLeft) => {
    const nu = Math.round(10 ** power);
    const z = cScale(cAdd(complex(nu), polar(distance * Math.cbrt(nu), turn)), isLeft ? -1 : 1);
    checkWronskian(s.besselYComplex, s.besselJComplex, -1, nu, z, complex(2 / Math.PI));
  });
});

test('scaled functions keep their Wronskian at any size', () => {
  holds(between(0, 200), between(3, 300), turns, (nu, power, turn) => {
    checkWronskian(
      s.hankel2Complex,
      s.hankel1Complex,
      -1,
      nu,
      polar(10 ** power, turn),
      complex(0, -4 / Math.PI),
      SCALED,
    );
  });
});

test('scaling is the stated factor', () => {
  holds(orders, plane, (nu, z) => {
    const { re: x, im: y } = z;
    const exponents = [
      complex(-Math.abs(y)),
      complex(-Math.abs(y)),
      complex(-Math.abs(x)),
      z,
      complex(y, -x),
      complex(-y, x),
    ];
    for (const [k, f] of FUNCTIONS.entries())
      assertComplexClose(f(nu, z, SCALED), cMul(f(nu, z), cExp(exponents[k])), 1e-12);
  });
});

test('the recurrence joins the orders, small and large, positive and negative', () => {
  holds(between(-70, 70), between(1, 120), turns, (nu, radius, turn) => {
    const z = polar(radius, turn);
    for (const f of [s.besselJComplex, s.besselYComplex, s.hankel1Complex, s.hankel2Complex]) {
      const [below, own, above] = [-1, 0, 1].map((step) => f(nu + step, z));
      const size = radius * (cAbs(below) + cAbs(above) + cAbs(own));
      assertComplexClose(cMul(z, cAdd(below, above)), cScale(own, 2 * nu), 1e-13, size);
    }
  });
});

test('conjugation mirrors each function, and swaps the Hankel functions', () => {
  holds(orders, plane, (nu, z) => {
    for (const [k, f] of FUNCTIONS.entries())
      expect(f(nu, conjugated(z))).toEqual(conjugated(FUNCTIONS[k < 4 ? k : 9 - k](nu, z)));
  });
});

test('each side of an axis continues to the axis itself', () => {
  holds(orders, radii, fc.constantFrom(1, -1), fc.constantFrom(1, -1), (nu, radius, direction, side) => {
    for (const f of FUNCTIONS) {
      const [on, beside] = [0, 1e-30].map((gap) => f(nu, complex(direction * radius, side * gap)));
      assertComplexClose(
        beside,
        on,
        3e-14,
        cAbs(on) + (radius > Math.abs(nu) ? cAbs(f(nu + 1, complex(direction * radius))) : 0),
      );
    }
  });
});

test('K jumps across its cut by 2πi·I at whole orders', () => {
  holds(fc.nat(80), between(1, 60), (n, x) => {
    const jump = cSub(s.besselKComplex(n, complex(-x, -0)), s.besselKComplex(n, complex(-x, 0)));
    assertComplexClose(jump, complex(0, 2 * Math.PI * s.besselI(n, x)), 1e-14);
  });
});

test('the Airy functions have the Wronskian 1/π, and three rotations of Ai sum to zero', () => {
  holds(between(0, 25), turns, (radius, turn) => {
    const z = polar(radius, turn);
    const [first, second] = [
      cMul(s.airyAiComplex(z), s.airyBiPrimeComplex(z)),
      cMul(s.airyAiPrimeComplex(z), s.airyBiComplex(z)),
    ];
    assertComplexClose(cSub(first, second), complex(1 / Math.PI), 1e-14, cAbs(first) + cAbs(second));
    const terms = [0, 2 / 3, -2 / 3].map((step) => cMul(halfTurns(step), s.airyAiComplex(cMul(halfTurns(step), z))));
    assertComplexClose(terms.reduce(cAdd), complex(0), 1e-15 * (10 + radius ** 1.5), Math.max(...terms.map(cAbs)));
  });
});

test('limits, overflow and tiny arguments', () => {
  expect(s.besselJComplex(0, 0)).toEqual({ re: 1, im: 0 });
  expect(s.hankel1Complex(0, 0)).toEqual({ re: 1, im: -Infinity });
  expect(s.besselIComplex(0, complex(800, 1))).toEqual({ re: Infinity, im: Infinity });
  expect(cAbs(s.besselKComplex(0, complex(800, 1)))).toBe(0);
  expect(cAbs(s.besselKComplex(40, complex(1e-20, 2e-20)))).toBe(Infinity);
  expect(s.besselJComplex(1e16, complex(1, 1)).re).toBeNaN();
  assertComplexClose(s.besselJComplex(1, complex(3e-300, 4e-300)), complex(1.5e-300, 2e-300), 1e-15);
  assertComplexClose(
    s.besselKComplex(0.5, complex(0, 1e-4)),
    cMul(polar(Math.sqrt(Math.PI / 2e-4), -0.25), cExp(complex(0, -1e-4))),
    1e-15,
  );
  expect(() => s.besselJComplex(0, 1, null)).toThrow(s.NumericalError);
});
