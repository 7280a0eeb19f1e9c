import { expect, test } from 'vitest';
import { gTransform } from '../index.js';
import reference from './g-transform.reference.json';

const bell = (t) => t.mul(t).div(-2).exp();

test.each(reference.gamma)('Γ(%f, %f)', (a, x, exact) => {
  const { value, error, converged } = gTransform((t) => t.pow(a - 1).mul(t.neg().exp()), x);
  expect(converged).toBe(true);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
});

test.each(reference.normal)('the normal tail from %f', (x, exact) => {
  expect(gTransform(bell, x, { sigma: -1 }).value / exact).toBeCloseTo(1, 11);
});

test('order 1 is the closed form x·f/(x² + 1)', () => {
  expect(gTransform(bell, 2, { sigma: -1, order: 1 }).value).toBeCloseTo(0.4 * Math.exp(-2), 15);
});

test('a divergent integral does not converge', () => {
  expect(gTransform((t) => t.exp(), 5).converged).toBe(false);
  expect(() => gTransform(bell, 0)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
