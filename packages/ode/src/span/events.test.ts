import { expect, test } from 'vitest';
import { solveOde } from '../index.js';

const swing = (_, [x, v]) => [v, -x];
const fall = (_, [, v]) => [v, -2];
const ground = { when: (_, [h]) => h, stop: true };
const timesOf = (when) => solveOde(() => [1], [0, 10], [0], { events: [{ when }] }).events.map(({ t }) => t);

test('events come in order, with their index and state, in the direction asked for', () => {
  const events = [{ when: (_, [x]) => x, direction: 1 }, { when: (_, [, v]) => v }];
  for (const sign of [1, -1]) {
    const s = solveOde(swing, [0, 7 * sign], [1, 0], { events });
    expect(s.events.map(({ index }) => index)).toEqual([1, 0, 1]);
    s.events.forEach(({ t }, k) => {
      expect(t).toBeCloseTo((sign * (k + 2) * Math.PI) / 2, 11);
    });
    expect(s.events[0].y[0]).toBeCloseTo(-1, 11);
  }
});

test('crossings are found however close, many, flat or sudden they are', () => {
  expect(timesOf((t) => (t - 2) * (t - 2 - 1e-9))).toHaveLength(2);
  expect(timesOf((t) => Math.sin(300 * t))).toHaveLength(954);
  expect(timesOf((t) => (t - 2) ** 3)[0]).toBeCloseTo(2, 12);
  expect(timesOf((t) => (t > 2 ? 1 : -1))[0]).toBeCloseTo(2, 12);
  expect(timesOf((t) => t - 10)).toEqual([10]);
  expect(timesOf(() => 0)).toEqual([]);
});

test('a function that is too intricate to search does not converge', () => {
  expect(solveOde(() => [1], [0, 10], [0], { events: [{ when: (t) => Math.sin(1e9 * t) }] }).converged).toBe(false);
});

test('a ball can be restarted from each bounce', () => {
  let [t, y] = [0, [9, 0]];
  for (const expected of [3, 6, 7.5, 8.25, 8.625]) {
    const s = solveOde(fall, [t, Infinity], y, { events: [ground] });
    expect([s.converged, s.events.length, s.times.at(-1)]).toEqual([true, 1, s.end]);
    expect(s.end).toBeCloseTo(expected, 12);
    [t, y] = [s.end, [s.value[0], -s.value[1] / 2]];
  }
});

test('nothing is reported past a stop, and a stop that never comes does not converge', () => {
  const s = solveOde(fall, [0, 100], [9, 0], { events: [{ when: (t) => t - 3.000001 }, ground] });
  expect(s.events.map(({ index }) => index)).toEqual([1]);
  expect(
    solveOde(swing, [0, Infinity], [1, 0], { events: [{ when: () => 1, stop: true }], maxEvaluations: 1e4 }).converged,
  ).toBe(false);
});

test('a stop in the middle of a sudden transition converges', () => {
  const s = solveOde((_, [x, v]) => [v, 1000 * (1 - x * x) * v - x], [0, Infinity], [2, 0], { events: [ground] });
  // The leading terms of Dorodnitsyn's expansion give the half period.
  expect([s.converged, Math.round(s.end)]).toEqual([true, Math.round(1000 * (1.5 - Math.LN2) + 0.35)]);
});
