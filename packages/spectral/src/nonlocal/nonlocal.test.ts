import { gamma } from '@abscissa/special-functions';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyNonlocal, diffuseNonlocal, nonlocalEigenvalue, nonlocalSpectrum } from '../index.js';
import reference from './eigenvalue.reference.json';

const real = (min, max) => fc.double({ min, max, noNaN: true });
const kernels = (maxDimension, maxShare = 0.999) =>
  fc
    .tuple(fc.integer({ min: 1, max: maxDimension }), real(0, maxShare), real(0.1, 3))
    .map(([dimension, share, delta]) => ({ dimension, delta, alpha: share * (dimension + 2) }));
const off = (value, expected) => Math.abs(value / expected - 1);
const code = (code) => expect.objectContaining({ code });

test('eigenvalues match mpmath in every dimension and regime', () => {
  const errors = reference.map(([dimension, alpha, k, value]) => [
    off(nonlocalEigenvalue({ dimension, alpha, delta: 1 }, k), value),
    dimension,
    alpha,
    k,
  ]);
  expect(errors.filter(([error]) => !(error < 2e-14))).toEqual([]);
});

test('the eigenvalue tends to that of the Laplacian as the horizon shrinks', () => {
  fc.assert(
    fc.property(kernels(256), real(0.01, 100), (kernel, k) => {
      expect(off(nonlocalEigenvalue({ ...kernel, delta: 1e-7 }, k), -k * k)).toBeLessThan((1e-7 * k) ** 2 + 1e-15);
    }),
  );
});

test('the two series agree where both reach', () => {
  fc.assert(
    fc.property(kernels(8), real(4, 35), (kernel, z) => {
      const [first, second] = ['maclaurin', 'asymptotic'].map((method) =>
        nonlocalEigenvalue(kernel, z / kernel.delta, { method }),
      );
      expect(off(first, second)).toBeLessThan(5e-14);
    }),
    { numRuns: 500 },
  );
});

test('the default method has no gap at any dimension', () => {
  fc.assert(
    fc.property(kernels(256), fc.integer({ min: 1, max: 4000 }), (kernel, tenths) => {
      const k = tenths / 10 / kernel.delta;
      const ratio = -nonlocalEigenvalue(kernel, k) / (k * k);
      expect(ratio > 0 && ratio <= 1).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

test('a power given as a density has the same eigenvalues', () => {
  fc.assert(
    fc.property(kernels(5, 0.8), real(1e-3, 200), ({ dimension, delta, alpha }, k) => {
      const gap = dimension + 2 - alpha;
      const constant = (2 * gamma(dimension / 2 + 1) * gap) / (Math.PI ** (dimension / 2) * delta ** gap);
      const integrated = nonlocalEigenvalue({ dimension, delta, density: (r) => constant * r ** -alpha }, k);
      expect(off(integrated, nonlocalEigenvalue({ dimension, delta, alpha }, k))).toBeLessThan(1e-12);
    }),
    { numRuns: 40 },
  );
});

test('the lattice is in FFT order, and a mode is an eigenfunction', () => {
  const kernel = { dimension: 3, delta: 0.9, alpha: 1.5 };
  const shape = [4, 5, 6];
  const places = Array.from({ length: 120 }, (_, k) => [Math.floor(k / 30), Math.floor(k / 6) % 5, k % 6]);
  const lengthOf = (place) => Math.sqrt(place.reduce((sum, k, axis) => sum + Math.min(k, shape[axis] - k) ** 2, 0));
  expect([...nonlocalSpectrum(kernel, shape)]).toEqual(
    places.map((place) => nonlocalEigenvalue(kernel, lengthOf(place))),
  );

  const mode = places.map(([i, j, k]) => Math.sin(2 * Math.PI * (i / 4 - (2 * j) / 5 + k / 3)));
  const eigenvalue = nonlocalEigenvalue(kernel, 3);
  const [applied, diffused] = [
    applyNonlocal(kernel, shape, mode),
    diffuseNonlocal(
      kernel,
      shape,
      mode.map((value) => value + 1),
      0.2,
    ),
  ];
  mode.forEach((value, k) => {
    expect(applied[k]).toBeCloseTo(eigenvalue * value, 12);
    expect(diffused[k]).toBeCloseTo(1 + Math.exp(0.2 * eigenvalue) * value, 13);
  });
});

test('bad input, and a series out of its reach, are refused', () => {
  const kernel = { dimension: 2, delta: 1, alpha: 1 };
  expect(() => nonlocalEigenvalue({ ...kernel, alpha: 4 }, 1)).toThrow(code('INVALID_ARGUMENT'));
  expect(() => nonlocalEigenvalue({ ...kernel, dimension: 257 }, 1)).toThrow(code('LIMIT_EXCEEDED'));
  expect(() => nonlocalEigenvalue(kernel, 500, { method: 'maclaurin' })).toThrow(code('NO_CONVERGENCE'));
  expect(() => nonlocalEigenvalue(kernel, 1e-3, { method: 'asymptotic' })).toThrow(code('NO_CONVERGENCE'));
  expect(() => nonlocalSpectrum(kernel, [8])).toThrow(code('SHAPE_MISMATCH'));
  expect(() => nonlocalSpectrum(kernel, [1e6, 1e6])).toThrow(code('LIMIT_EXCEEDED'));
  expect(() => diffuseNonlocal(kernel, [1, 1], [1], -1)).toThrow(code('INVALID_ARGUMENT'));
  expect(() => nonlocalEigenvalue({ dimension: 1, delta: 1, density: (r) => r ** -3 }, 1)).toThrow(
    /integrable|diverge/,
  );
});
