import fc from 'fast-check';
import { expect, test } from 'vitest';
import { turn } from './angle.js';

const settings = { seed: 1, numRuns: 5000 };
const upTo = (size) => fc.integer({ min: -1e9, max: 1e9 }).map((k) => (k * size) / 1e9);

test('a turn agrees with Math on both sides of the limit of exact reduction', () => {
  fc.assert(
    fc.property(fc.oneof(upTo(7), upTo(1e6), upTo(1e12)), (angle) => {
      turn.to(angle, 0);
      return Math.max(Math.abs(turn.cos - Math.cos(angle)), Math.abs(turn.sin - Math.sin(angle))) <= 2 ** -52;
    }),
    settings,
  );
});

test('a turn keeps the digits of a small angle and of the tail', () => {
  expect(turn.to(1e-200, 0).sin).toBe(1e-200);
  expect(turn.to(1e5, 1e-13).sin).toBeCloseTo(Math.sin(1e5) + 1e-13 * Math.cos(1e5), 15);
  expect(turn.to(1e15, 0.05).sin).toBeCloseTo(Math.sin(1e15) * Math.cos(0.05) + Math.cos(1e15) * Math.sin(0.05), 15);
  expect(turn.to(Infinity, 0).cos).toBeNaN();
});

test('a shift by half turns is not rounded', () => {
  for (const x of [0.3, 77.7, 4.9e5, 5.1e5, 1e300])
    for (const whole of [0, -3, 1e6]) {
      const sign = whole % 2 === 0 ? 1 : -1;
      const { cos, sin } = turn.toShifted(x, whole + 2 ** -7);
      const [run, rise] = [Math.cos(Math.PI / 128), Math.sin(Math.PI / 128)];
      expect(Math.abs(cos - sign * (Math.cos(x) * run - Math.sin(x) * rise))).toBeLessThan(4e-16);
      expect(Math.abs(sin - sign * (Math.sin(x) * run + Math.cos(x) * rise))).toBeLessThan(4e-16);
    }
});
