import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, gap, gaussian, seeds } from '../../test/matrices.js';
import { convolve, dct, dst, fft, fftn, fftPlan, idct, idst, ifft, ifftn, irfft, rfft } from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';
import { COMPLEX, cached } from './tables.js';

const noise = (n, seed) => gaussian(n, 1, seed).data;
const both = ({ re, im }) => [...re, ...im];
const lengths = fc.integer({ min: 1, max: 300 });

/** The defining sum, where entry j meets entry k at `turns(j, k)` whole turns. */
function directSum({ re, im }, turns) {
  const X = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
  for (let k = 0; k < re.length; k++) {
    for (let j = 0; j < re.length; j++) {
      const angle = -2 * Math.PI * turns(j, k);
      X.re[k] += re[j] * Math.cos(angle) - im[j] * Math.sin(angle);
      X.im[k] += re[j] * Math.sin(angle) + im[j] * Math.cos(angle);
    }
  }
  return X;
}

test('every length to 140 matches the definition, on both backends', () => {
  for (let n = 1; n <= 140; n++) {
    const x = { re: noise(n, n), im: noise(n, n + 500) };
    const expected = both(directSum(x, (j, k) => ((j * k) % n) / n));
    expect(gap(both(fft(x)), expected)).toBeLessThan(4e-15);
    expect(gap(both(withScalarBackend(() => fft(x))), expected)).toBeLessThan(4e-15);
  }
});

test('real transforms, plans and inverses agree with the complex transform', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5000 }), seeds, (n, seed) => {
      const x = noise(n, seed);
      const X = fft(x);
      const half = (n >> 1) + 1;
      expect(gap(both(rfft(x)), [...X.re.subarray(0, half), ...X.im.subarray(0, half)])).toBeLessThan(4e-15);
      expect(gap(irfft(rfft(x), { length: n }), x) + gap(ifft(X).re, x)).toBeLessThan(4e-15);
      const [re, im] = [x.slice(), new Float64Array(n)];
      fftPlan(n).forward(re, im);
      expect(gap(both({ re, im }), both(X))).toBe(0);
      fftPlan(n).inverse(re, im);
      expect(gap(re, x)).toBeLessThan(4e-15);
    }),
    { numRuns: 60 },
  );
});

// Past one block and one run of the passes: twos, each odd radix in either kind of pass, odd lengths, and a large prime.
test.each([4096, 8192, 44100, 2 * 11 * 13 * 89, 3 ** 8, 11025, 3 * 97 * 4, 10007])(
  'the kernels and their twins give the transform of two impulses of length %i',
  (n) => {
    fc.assert(
      fc.property(fc.nat(n - 1), fc.nat(n - 1), (i, j) => {
        const x = { re: new Float64Array(n).fill(1, i, i + 1), im: new Float64Array(n).fill(1, j, j + 1) };
        const angle = (place, k) => (2 * Math.PI * ((place * k) % n)) / n;
        const expected = both({
          re: x.re.map((_, k) => Math.cos(angle(i, k)) + Math.sin(angle(j, k))),
          im: x.re.map((_, k) => Math.cos(angle(j, k)) - Math.sin(angle(i, k))),
        });
        expect(gap(both(fft(x)), expected)).toBeLessThan(4e-15);
        expect(gap(both(withScalarBackend(() => fft(x))), expected)).toBeLessThan(4e-15);
      }),
      { numRuns: 3 },
    );
    const x = noise(n, n);
    expect(gap(both(withScalarBackend(() => rfft(x))), both(rfft(x)))).toBeLessThan(4e-15);
    for (const type of [1, 2, 3, 4]) {
      expect(
        gap(
          withScalarBackend(() => idst(dst(x, { type }), { type })),
          x,
        ),
      ).toBeLessThan(4e-15);
      expect(gap(idct(dct(x, { type }), { type }), x)).toBeLessThan(4e-15);
    }
  },
);

test('two-dimensional transforms match the definition', () => {
  fc.assert(
    fc.property(fc.constantFrom(1, 2, 3, 8, 15, 67, 97), fc.integer({ min: 1, max: 7 }), seeds, (m, n, seed) => {
      const x = { re: noise(m * n, seed), im: noise(m * n, seed + 1) };
      const turns = (j, k) => ((Math.floor(j / n) * Math.floor(k / n)) % m) / m + ((j * k) % n) / n;
      expect(gap(both(fftn(x, [m, 1, n])), both(directSum(x, turns)))).toBeLessThan(1e-14);
      expect(gap(both(ifftn(fftn(x, [n, m]), [n, m])), both(x))).toBeLessThan(4e-15);
    }),
    { numRuns: 40 },
  );
});

test('cosine and sine transforms match their definitions and inverses', () => {
  const { cos, sin, PI } = Math;
  const definitions = [
    [dct, idct, 1, (j, k, n) => (j % (n - 1) ? 2 : 1) * cos((PI * j * k) / (n - 1))],
    [dct, idct, 2, (j, k, n) => 2 * cos((PI * (j + 0.5) * k) / n)],
    [dct, idct, 3, (j, k, n) => (j ? 2 : 1) * cos((PI * j * (k + 0.5)) / n)],
    [dct, idct, 4, (j, k, n) => 2 * cos((PI * (j + 0.5) * (k + 0.5)) / n)],
    [dst, idst, 1, (j, k, n) => 2 * sin((PI * (j + 1) * (k + 1)) / (n + 1))],
    [dst, idst, 2, (j, k, n) => 2 * sin((PI * (j + 0.5) * (k + 1)) / n)],
    [dst, idst, 3, (j, k, n) => (j < n - 1 ? 2 : 1) * sin((PI * (j + 1) * (k + 0.5)) / n)],
    [dst, idst, 4, (j, k, n) => 2 * sin((PI * (j + 0.5) * (k + 0.5)) / n)],
  ];
  for (const [forward, inverse, type, entry] of definitions) {
    for (const n of [1, 2, 3, 4, 5, 6, 7, 8, 31, 64, 67].filter((n) => n > 1 || forward !== dct || type > 1)) {
      const x = noise(n, n);
      const expected = x.map((_, k) => x.reduce((total, value, j) => total + value * entry(j, k, n), 0));
      expect(gap(forward(x, { type }), expected)).toBeLessThan(1e-13);
      expect(
        gap(
          withScalarBackend(() => inverse(forward(x, { type }), { type })),
          x,
        ),
      ).toBeLessThan(4e-15);
      expect(gap(inverse(forward(x, { type }), { type }), x)).toBeLessThan(4e-15);
    }
  }
});

test('convolution matches the direct sum', () => {
  fc.assert(
    fc.property(lengths, lengths, seeds, (m, n, seed) => {
      const [x, y] = [noise(m, seed), noise(n, seed + 1)];
      const expected = Array.from({ length: m + n - 1 }, (_, k) =>
        x.reduce((total, value, j) => total + value * (y[k - j] ?? 0), 0),
      );
      expect(gap(convolve(x, y), expected)).toBeLessThan(1e-14);
    }),
    { numRuns: 40 },
  );
});

test('the cache drops old and oversized tables', () => {
  const fresh = (key, size) => cached(COMPLEX, 2 ** 26 + key, () => ({ size }));
  const first = fresh(0, 1);
  expect(fresh(0, 1)).toBe(first);
  for (let k = 0; k < 64; k++) fresh(k + 1, 1);
  expect(fresh(0, 1)).not.toBe(first);
  expect(fresh(99, 2 ** 25)).not.toBe(fresh(99, 2 ** 25));
});

test('bad input is refused and left as it was', () => {
  const re = Float64Array.of(1, NaN, 3, 4);
  expectCode(() => fftPlan(4).forward(re, new Float64Array(4)), 'NOT_FINITE', /re\[1\]/);
  expect([...re]).toEqual([1, NaN, 3, 4]);
  expectCode(() => fftPlan(5).forward(re, new Float64Array(4)), 'SHAPE_MISMATCH');
  expectCode(() => fftPlan(2 ** 26), 'LIMIT_EXCEEDED');
  expectCode(() => fft({ re: [1, 2], im: [1] }), 'SHAPE_MISMATCH');
  expectCode(() => dct([1], { type: 1 }), 'INVALID_ARGUMENT');
});

test('a long signal is convolved in pieces', () => {
  for (const m of [1, 48, 49, 130]) {
    const [x, y] = [noise(4500 + m, m), noise(m, 1)];
    const expected = Array.from({ length: x.length + m - 1 }, (_, k) =>
      y.reduce((total, value, j) => total + value * (x[k - j] ?? 0), 0),
    );
    expect(
      gap(convolve(x, y), expected) +
        gap(
          withScalarBackend(() => convolve(y, x)),
          expected,
        ),
    ).toBeLessThan(1e-14);
  }
});

test.each([
  [70, 150],
  [135, 101],
  [3, 20000],
])('axes of %i and %i transform as single vectors do', (m, n) => {
  const [u, v] = [fft(noise(m, 1)), fft(noise(n, 2))];
  const [x, y] = [noise(m, 1), noise(n, 2)];
  const X = fftn(
    Float64Array.from({ length: m * n }, (_, k) => x[Math.floor(k / n)] * y[k % n]),
    [m, n],
  );
  const product = (k, i = Math.floor(k / n), j = k % n) => u.re[i] * v.im[j] + u.im[i] * v.re[j];
  expect(
    gap(
      X.im,
      X.im.map((_, k) => product(k)),
    ),
  ).toBeLessThan(4e-15);
});

test('a plan outlives other uses of scratch', () => {
  const x = noise(194, 1);
  const first = both(fft(x));
  fftn(noise(600, 2), [20, 30]);
  expect(both(fft(x))).toEqual(first);
});

test('NaN in a typed array is found from the result, and named', () => {
  for (const n of [4, 5, 15, 67, 97, 194]) {
    const x = new Float64Array(n).fill(NaN, 3, 4);
    const sines = [1, 2, 3, 4].flatMap((type) => [dct, dst].map((f) => (y) => f(y, { type })));
    for (const f of [
      fft,
      ifft,
      rfft,
      irfft,
      (y) => fftn(y, [1, n]),
      (y) => convolve(y, [1]),
      (y) => convolve(y, noise(2000, 1)),
      ...sines,
    ])
      expectCode(() => f(x), 'NOT_FINITE', /^[xX]\[3\]/);
  }
});
