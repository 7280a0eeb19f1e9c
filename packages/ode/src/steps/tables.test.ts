// The order conditions, one for each rooted tree (Butcher 1963).
import { expect, test } from 'vitest';
import { stateAt } from './segment.js';
import * as T from './tables.js';

const rows = (table, width) =>
  Array.from({ length: table.length / width }, (_, i) => table.slice(i * width, (i + 1) * width));
const dot = (x, y) => x.reduce((sum, entry, i) => sum + entry * y[i], 0);
const times = (A, x) => A.map((row) => dot(row, x));
const largest = (x) => x.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

/** Every tree up to an order, with its density γ and its weights Φ at the stages. Each is a tree with one more branch. */
function trees(A, order) {
  const byOrder = [[], [{ order: 1, id: 0, lastBranch: -1, gamma: 1, phi: A.map(() => 1) }]];
  for (let n = 2, id = 1; n <= order; n++) {
    byOrder[n] = [];
    for (let k = 1; k < n; k++) {
      for (const branch of byOrder[k]) {
        const lifted = times(A, branch.phi);
        for (const trunk of byOrder[n - k].filter(({ lastBranch }) => lastBranch <= branch.id)) {
          const gamma = (n * branch.gamma * trunk.gamma) / trunk.order;
          byOrder[n].push({
            order: n,
            id: id++,
            lastBranch: branch.id,
            gamma,
            phi: trunk.phi.map((x, i) => x * lifted[i]),
          });
        }
      }
    }
  }
  return byOrder.flat();
}

const defect = (forest, weights, theta = 1) =>
  largest(forest.map(({ order, gamma, phi }) => dot(weights, phi) - theta ** order / gamma));

const pair = Array.from({ length: 16 }, (_, s) => T.PAIR_MATRIX.slice((s * (s - 1)) / 2, (s * (s + 1)) / 2));
const radau = rows(T.RADAU_MATRIX, 7);

/** The weights of the stages in the dense output, from their weights in coefficients 1 to 7. */
const denseWeights = (r, theta) =>
  Array.from(
    r[0],
    (_, j) => stateAt(Float64Array.of(0, ...r.map((row) => row[j] ?? 0)), 0, theta, new Float64Array(1))[0],
  );

test('the explicit pair has orders 8, 5 and 3', () => {
  expect(trees(pair, 8)).toHaveLength(200);
  expect(largest(pair.map((row, s) => dot(row, Array(16).fill(1)) - T.PAIR_NODES[s]))).toBeLessThan(1e-14);
  const [fifth, third] = rows(T.PAIR_ERRORS, 12).map((errors) => pair[12].map((b, j) => b - errors[j]));
  for (const [weights, order] of [
    [pair[12], 8],
    [fifth, 5],
    [third, 3],
  ]) {
    expect(defect(trees(pair, order), weights)).toBeLessThan(1e-13);
    expect(defect(trees(pair, order + 1), weights)).toBeGreaterThan(1e-6);
  }
});

test.each([0.1, 0.5, 0.83])('its dense output has order 7 at %d', (theta) => {
  const b = Array.from({ length: 16 }, (_, j) => pair[12][j] ?? 0);
  const r = [
    b,
    b.map((x, j) => +(j === 0) - x),
    b.map((x, j) => 2 * x - +(j === 0) - +(j === 12)),
    ...rows(T.PAIR_DENSE, 16),
  ];
  expect(defect(trees(pair, 7), denseWeights(r, theta), theta)).toBeLessThan(1e-12);
});

test('Radau IIA has order 13, and dense output of order 7', () => {
  const forest = trees(radau, 13);
  expect(forest).toHaveLength(20299);
  expect(defect(forest, radau[6])).toBeLessThan(1e-15);
  expect(largest(times(radau, Array(7).fill(1)).map((c, i) => c - T.RADAU_NODES[i]))).toBeLessThan(1e-15);
  const onStages = (row) =>
    radau[0].map((_, j) =>
      dot(
        row,
        radau.map((a) => a[j]),
      ),
    );
  const r = rows(T.RADAU_DENSE, 7).map(onStages);
  expect(defect(trees(radau, 7), denseWeights(r, 0.3), 0.3)).toBeLessThan(1e-13);
  const [atStart, atProbe, rise] = rows(T.RADAU_DEFECT, 7);
  for (let k = 1; k <= 7; k++) {
    const z = T.RADAU_NODES.map((c) => c ** k);
    const exact = [+(k === 1), k * T.RADAU_PROBE ** (k - 1), T.RADAU_PROBE ** k];
    expect(largest(times([atStart, atProbe, rise], z).map((x, i) => x - exact[i]))).toBeLessThan(1e-13);
  }
});

test('the modes of Radau IIA diagonalize its matrix', () => {
  const x = [3, -1, 4, 1, -5, 9, 2];
  const modes = times(rows(T.RADAU_INTO_MODES, 7), x);
  // Dividing ΛV⁻¹x by Λ twice and going back gives Ax.
  for (let twice = 0; twice < 2; twice++) {
    modes[0] /= T.RADAU_SHIFTS[0];
    for (let k = 1; k < 4; k++) {
      const [a, b, p, q] = [T.RADAU_SHIFTS[2 * k], T.RADAU_SHIFTS[2 * k + 1], modes[2 * k - 1], modes[2 * k]];
      modes.splice(2 * k - 1, 2, (p * a + q * b) / (a * a + b * b), (q * a - p * b) / (a * a + b * b));
    }
  }
  const exact = times(radau, x);
  expect(largest(times(rows(T.RADAU_FROM_MODES, 7), modes).map((y, i) => y - exact[i]))).toBeLessThan(1e-11);
});
