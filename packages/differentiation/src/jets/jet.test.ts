import fc from 'fast-check';
import { expect, test } from 'vitest';
import { autoDerivatives, autoGradient, autoJacobian, Jet } from '../index.js';
import reference from './jet.reference.json';

const entry = fc.integer({ min: -100, max: 100 }).map((k) => k / 200);
const jet = fc
  .tuple(fc.integer({ min: 30, max: 70 }), fc.array(entry, { minLength: 5, maxLength: 5 }))
  .map(([k, rest]) => Jet.from([k / 100, ...rest]));
const gap = (a, b) => Math.hypot(...a.sub(b).coefficients);

test.each(reference)('$name agrees with mpmath', ({ name, inner, outer }) => {
  expect(gap(Jet.from(inner)[name](), Jet.from(outer))).toBeLessThan(1e-14 * Math.hypot(...outer));
});

test('identities hold to every order', () => {
  fc.assert(
    fc.property(jet, jet, (a, b) => {
      const pairs = [
        [a.log().exp(), a],
        [a.sin().asin(), a],
        [a.tanh().atanh(), a],
        [a.mul(b).div(b), a],
        [a.cbrt().pow(3), a],
        [a.sin().hypot(a.cos()), 1],
        [a.sin().atan2(a.cos()), a],
        [a.pow(b), a.log().mul(b).exp()],
        [a.differentiate().integrate(a.value), a],
        [a.compose(Jet.variable(a.value, 5).exp().coefficients), a.exp()],
        [a.max(a.add(1)).sub(a.min(a.add(1))), 1],
      ];
      for (const [left, right] of pairs) expect(gap(left, right)).toBeLessThan(1e-11);
    }),
  );
});

test('derivatives that do not exist are NaN, and those that do are kept', () => {
  const x = Jet.variable(0, 3);
  expect([...x.pow(2.5).coefficients]).toEqual([0, 0, 0, NaN]);
  expect([...x.pow(3).abs().coefficients]).toEqual([0, 0, 0, NaN]);
  expect([...x.add(0.5).floor().coefficients]).toEqual([0, 0, 0, 0]);
  expect(x.ceil().derivative()).toBeNaN();
  expect([...autoGradient(([a, b]) => a.add(b.sqrt()), [1, 0])]).toEqual([1, Infinity]);
  expect(autoJacobian(([a]) => [a.abs(), 3], [0]).toArray()).toEqual([[NaN], [0]]);
});

test('derivatives survive the underflow of their Taylor coefficients', () => {
  for (const value of autoDerivatives((x) => x.exp(), 0, { order: 600 })) expect(value).toBeCloseTo(1, 11);
});

test('refuses bad operands', () => {
  expect(() => Jet.variable(0, 2).mul(Jet.variable(0, 1))).toThrow(expect.objectContaining({ code: 'SHAPE_MISMATCH' }));
  expect(() => Jet.variable(0).add('1')).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
  expect(() => Jet.variable(0, 1e9)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});
