import { readdirSync, readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { observe, samples } from '../../test/samples.mjs';
import { codeOf, grid } from '../fixtures.js';
import * as library from '../index.js';

const { restoreApproximant } = library;
const again = (p) => restoreApproximant(JSON.parse(JSON.stringify(p)));
const SAMPLES = Object.entries(samples(library));
const FOLDER = new URL('../../test/version-1/', import.meta.url);
const stored = (file) => JSON.parse(readFileSync(new URL(file, FOLDER), 'utf8'));

/** Every field, and the result of every method that takes no argument. */
function contentsOf(p) {
  const entries = Object.entries(p).map(([name, field]) => {
    if (name === 'pieces') return [name, field.map((piece) => piece.toJSON())];
    if (typeof field !== 'function' || field.toJSON) return [name, field.toJSON?.() ?? field];
    if (name === 'integral' && p.shape) return [name, p.toJSON().method === 'pchip' || field()];
    const code = codeOf(field);
    const result = code ?? field();
    return [name, result?.toJSON?.() ?? result];
  });
  return { ...Object.fromEntries(entries), observed: observe(p) };
}

test.each(SAMPLES)('%s comes back whole, bit for bit', (name, p) => {
  expect(name.startsWith(p.toJSON().kind)).toBe(true);
  expect(JSON.parse(JSON.stringify(p))).toStrictEqual(p.toJSON());
  expect(contentsOf(again(p))).toStrictEqual(contentsOf(p));
  for (const relative of p.shape ? [] : [p.derivative(0), p.derivative(2), p.antiderivative?.() ?? p])
    expect(observe(again(relative))).toEqual(observe(relative));
  expect(inspect(p)).toMatch(/^\[[a-z-]+ on \[[^\n]+\]$/);
});

test('long trigonometric interpolants come back too', () => {
  const near = grid(0, 8999, 9000).map((k) => k + 0.01 * Math.sin(k));
  const { trigonometricInterpolant, acceleratedTrigonometric } = library;
  const rational = acceleratedTrigonometric(grid(0, 1, 129).map(Math.exp), {
    grid: 'midpoints',
    jumps: 2,
    rational: {},
  });
  for (const p of [trigonometricInterpolant(near, near.map(Math.cos), { period: 9000 }), rational])
    expect(observe(again(p))).toEqual(observe(p));
});

test('the files of version 1 open, with the values that they had', () => {
  expect(readdirSync(FOLDER)).toEqual(expect.arrayContaining(SAMPLES.map(([name]) => `${name}.reference.json`)));
  for (const file of readdirSync(FOLDER)) {
    const { data, observed } = stored(file);
    const p = restoreApproximant(data);
    expect(p.toJSON(), file).toEqual(data);
    // Engines round their sines differently.
    observe(p).forEach((value, k) => {
      if (value !== observed[k])
        expect(Math.abs(value - observed[k]), file).toBeLessThan(1e-12 * (1 + Math.abs(value)));
    });
  }
});

/** Copies of the data with one field, at any depth, removed, cut short or replaced by what cannot stand there. */
function* damaged(data) {
  const keys = Array.isArray(data) ? [...new Set([0, data.length - 1])].filter((k) => k in data) : Object.keys(data);
  for (const key of keys) {
    const value = data[key];
    const junk = [undefined, null, 'junk', {}, NaN];
    if (Array.isArray(value))
      junk.push([...value, value[0]], { length: 2 ** 31 }, ...(value.length ? [value.slice(1)] : []));
    if (/count$|^degree$|^width$|^variables$/i.test(key)) junk.push(2 ** 40, -1, 0.5);
    if (typeof value === 'object') junk.push(...damaged(value));
    for (const bad of junk) yield Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [key]: bad });
  }
}

test.each(SAMPLES)('damage to %s is refused by name', (_, p) => {
  for (const data of damaged(p.toJSON())) {
    const refusal = expect.objectContaining({ code: 'INVALID_ARGUMENT', message: expect.stringMatching(/^data\./) });
    expect(() => restoreApproximant(data)).toThrow(refusal);
  }
});

test('an unknown kind, a later version and what was never saved are refused', () => {
  const data = library.chebyshevSeries([1]).toJSON();
  expect(() => restoreApproximant({ ...data, kind: 'constructor' })).toThrow(/data\.kind .* got 'constructor'/);
  expect(() => restoreApproximant({ ...data, kind: 'new', version: 2 })).toThrow(
    /data\.version .* later release.* got 2/,
  );
  expect(() => restoreApproximant(JSON.stringify(data))).toThrow(/JSON\.parse/);
  expect(codeOf(() => restoreApproximant(null))).toBe('INVALID_ARGUMENT');
});

test('console.log gives one line', () => {
  const { approximatePiecewise, minimax, splineInterpolant } = library;
  expect(inspect(minimax(Math.abs, 2))).toBe('[minimax on [-1, 1], degree 2, error 1.3e-1]');
  expect(inspect(splineInterpolant([0, 1, 2], [1, 0, 2]))).toBe('[spline-interpolant on [0, 2], 2 pieces, degree 3]');
  expect(inspect(approximatePiecewise(Math.abs))).toMatch(/^\[piecewise on \[-1, 1\], 2 pieces, error \d\.\de-1\d\]$/);
});
