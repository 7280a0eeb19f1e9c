import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode } from '../../test/matrices.js';
import * as subpath from '../complex.js';
import reference from './functions.reference.json';

const C = { ...subpath };
const { abs, add, complex, conjugate, divide, multiply, pow, subtract } = C;
const { PI } = Math;

test('each part of each function matches mpmath, from subnormal to huge arguments', () => {
  for (const [name, x, y, re, im] of reference) {
    const found = C[name](complex(x, y));
    for (const [part, expected] of [
      [found.re, re],
      [found.im, im],
    ]) {
      expect(Math.abs(part - expected), `${name}(${x}, ${y})`).toBeLessThanOrEqual(1e-15 * Math.abs(expected) + 2e-323);
    }
  }
});

test('the sign of a zero picks the side of a cut', () => {
  const cuts = { sqrt: [-4], log: [-4], asin: [2, -2], acos: [2, -2], acosh: [0.5, -2], atanh: [2, -2] };
  const check = (name, on, beside) => expect(abs(subtract(C[name](on), C[name](beside))), name).toBeLessThan(1e-14);
  for (const side of [1, -1]) {
    for (const [name, points] of Object.entries(cuts)) {
      for (const x of points) check(name, complex(x, 0 * side), complex(x, 1e-20 * side));
    }
    for (const name of ['atan', 'asinh']) {
      for (const y of [2, -2]) check(name, complex(0 * side, y), complex(1e-20 * side, y));
    }
  }
  expect([C.sqrt(-4), C.sqrt(conjugate(-4)), C.log(conjugate(-1))]).toEqual([
    complex(0, 2),
    complex(0, -2),
    complex(0, -PI),
  ]);
  expect([add(1, complex(1, -0)), subtract(1, complex(3, 0)), multiply(2, complex(1, -0))].map(({ im }) => im)).toEqual(
    [-0, -0, -0],
  );
});

test('products and quotients overflow only where they must', () => {
  expect(multiply(complex(1e200, 1e200), complex(1e200, 1e200))).toEqual(complex(0, Infinity));
  expect(multiply(complex(1.4e154, 0.5e154), complex(1.4e154, 0.5e154)).re / 1.71e308).toBeCloseTo(1, 14);
  expect(divide(complex(1.7e308, 1.7e308), complex(1.7e308, 1.7e308))).toEqual(complex(1, 0));
  expect(divide(complex(5e-324, 15e-324), complex(5e-324, 5e-324))).toEqual(complex(2, 1));
  expect([divide(1, complex(0, 0)).re, abs(divide(1, complex(Infinity, Infinity))), divide(0, 0).re]).toEqual([
    Infinity,
    0,
    NaN,
  ]);
  expect([C.exp(complex(800, 0)), C.log(0), C.atanh(1)]).toEqual([
    complex(Infinity),
    complex(-Infinity),
    complex(Infinity),
  ]);
});

test('powers agree with exp and log, and are exact on small integers', () => {
  const part = fc.integer({ min: -3000, max: 3000 }).map((k) => k / 700 + 1e-4);
  fc.assert(
    fc.property(
      part,
      part,
      fc.oneof(part, fc.integer({ min: -70, max: 70 }), fc.record({ re: part, im: part })),
      (x, y, w) => {
        const z = complex(x, y);
        expect(abs(subtract(divide(pow(z, w), C.exp(multiply(w, C.log(z)))), 1))).toBeLessThan(2e-13);
      },
    ),
  );
  expect([pow(complex(1, 2), 3), pow(0, 0), pow(0, 2), pow(-4, 0.5)]).toEqual([
    complex(-11, -2),
    complex(1),
    complex(0),
    complex(0, 2),
  ]);
  expect(abs(subtract(C.polar(2, C.arg(-1) / 3), pow(-8, 1 / 3)))).toBeLessThan(1e-15);
});

test("other libraries' values pass, and what is no number is refused", () => {
  class Foreign {
    re = 3;
    im = 4;
  }
  expect(C.sqrt(new Foreign())).toStrictEqual({ re: 2, im: 1 });
  for (const bad of [null, undefined, '1', { re: 1 }, [1, 2], 1n]) {
    for (const f of Object.values(C)) expectCode(() => f(bad, bad), 'INVALID_ARGUMENT');
  }
});
