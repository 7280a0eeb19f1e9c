// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the tests walk over every export
import { cAbs, cAdd, cDiv, cExp, cLog, cMul, complex, cScale, cSub } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from './index.js';
import { conjugated, halfTurns } from './support/complex.js';
import { assertComplexClose } from './support/testing.js';

const between = (low, high) => fc.integer({ min: low * 1024, max: high * 1024 }).map((k) => k / 1024);
const box = (size) => fc.record({ re: between(-size, size), im: between(-size, size).filter((y) => y !== 0) });
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 300 });
const ONE = complex(1);
const names = Object.keys(s).filter((name) => name.endsWith('Complex'));
const at = (name, z) => s[name](...[0.75, 1.25, 3.5].slice(0, s[name].length - 1), z);

test.each(names.filter((name) => !/hankel/.test(name)))(
  '%s is its real function on the axis, and mirrors in it',
  (name) => {
    const own = name.replace('Complex', '');
    for (const x of [0.03125, 0.5, 0.875]) {
      const want = complex(at(own, x));
      assertComplexClose(at(name, x), want, 2e-15);
      assertComplexClose(at(name, complex(x, 1e-30)), want, 4e-15);
    }
    fc.assert(
      fc.property(box(8), (z) => assertComplexClose(at(name, conjugated(z)), conjugated(at(name, z)), 0)),
      { numRuns: 30 },
    );
  },
);

/** Where a function has a pole, or a phase that rounding has lost. */
function mayBeUndefined(name, { re, im }) {
  if (name.startsWith('airy')) return Math.hypot(re, im) > 1e16;
  if (name === 'zetaComplex') return re > -6 && re < 7 && Math.abs(im) > 1e7;
  return /^(di)?gammaComplex$/.test(name) && Number.isInteger(re) && re < 0 && Math.abs(im) < 1e-300;
}

test.each(names)('%s has a value at the extremes where it is defined, and passes NaN on', (name) => {
  const extremes = [0, 1e-310, -1e-300, -1, 1e20, -1e100];
  for (const z of extremes.flatMap((re) => extremes.map((im) => ({ re, im })))) {
    const { re, im } = at(name, z);
    if (!mayBeUndefined(name, z)) expect([re, im], JSON.stringify(z)).not.toContainEqual(NaN);
  }
  for (const edge of [5e-324, Number.MAX_VALUE, -Infinity])
    for (const other of [edge, ...extremes])
      expect(() => [complex(edge, other), complex(other, edge)].map((z) => at(name, z))).not.toThrow();
  expect(cAbs(at(name, complex(NaN, 1)))).toBeNaN();
  expect(cAbs(at(name, complex(1, NaN)))).toBeNaN();
});

test('Γ, log Γ and ψ obey their recurrences', () => {
  holds(fc.oneof(box(3), box(14)), (z) => {
    const next = cAdd(z, ONE);
    assertComplexClose(s.gammaComplex(next), cMul(z, s.gammaComplex(z)), 5e-15);
    const log = s.logGammaComplex(z);
    assertComplexClose(s.logGammaComplex(next), cAdd(log, cLog(z)), 4e-15, cAbs(log) + cAbs(cLog(z)));
    const digamma = s.digammaComplex(z);
    assertComplexClose(s.digammaComplex(next), cAdd(digamma, cDiv(ONE, z)), 4e-15, 1 + cAbs(digamma));
  });
});

test('erf and erfc sum to 1, and erf is odd', () => {
  holds(fc.oneof(box(1.5), box(12)), (z) => {
    const value = s.erfComplex(z);
    assertComplexClose(cAdd(value, s.erfcComplex(z)), ONE, 2e-15, 1 + cAbs(value));
    assertComplexClose(s.erfComplex(cScale(z, -1)), cScale(value, -1), 0);
  });
});

test('E_ν obeys its recurrence, and E₁ jumps by 2πi across its cut', () => {
  holds(between(-5, 12), box(30), (nu, z) => {
    const [first, second] = [cScale(s.expintEComplex(nu + 1, z), nu), cMul(z, s.expintEComplex(nu, z))];
    assertComplexClose(cAdd(first, second), cExp(cScale(z, -1)), 1e-14, cAbs(first) + cAbs(second));
  });
  assertComplexClose(s.expintEComplex(1, complex(-2, 0)), complex(-s.expintEi(2), -Math.PI), 2e-15);
  assertComplexClose(s.expintEComplex(1, complex(-2, -0)), complex(-s.expintEi(2), Math.PI), 2e-15);
});

test('each branch of W solves w + log w = log z + 2πik', () => {
  holds(fc.oneof(box(0.5), box(4), box(1e6)), fc.integer({ min: -3, max: 3 }), (z, branch) => {
    const w = s.lambertWComplex(z, { branch });
    assertComplexClose(
      cAdd(w, cLog(w)),
      cAdd(cLog(z), complex(0, 2 * Math.PI * branch)),
      2e-15,
      2 + cAbs(cLog(z)) + cAbs(w),
    );
  });
});

test('the branches of W continue into each other across the cut', () => {
  holds(between(-4, -1 / 1024), fc.integer({ min: -3, max: 3 }), (x, branch) => {
    // Between −1/e and 0 the principal branch has no cut, and branch −1 meets branch 1.
    const isInner = x > -1 / Math.E && (branch === 0 || branch === -1);
    const below = s.lambertWComplex(complex(x, -1e-30), { branch: isInner ? -branch : branch + 1 });
    assertComplexClose(s.lambertWComplex(complex(x, 0), { branch }), below, 4e-15);
  });
  expect(s.lambertWComplex(1, { branch: 0.5 }).re).toBeNaN();
});

test('ζ vanishes at its zeros, and refuses a height past its limit', () => {
  for (const t of [14.134725141734693, 236.5242296658162])
    expect(cAbs(s.zetaComplex(complex(0.5, t)))).toBeLessThan(4e-16 * t);
  expect(s.zetaComplex(complex(0.5, 2e7)).re).toBeNaN();
  expect(cAbs(cSub(s.zetaComplex(complex(30, 1e15)), ONE))).toBeCloseTo(2 ** -30, 13);
});

test('₁F₁ obeys a contiguous relation, in the series and beyond it', () => {
  holds(between(-6, 6), between(1, 8), fc.oneof(box(10), box(90)), (a, b, z) => {
    const terms = [
      cScale(s.hypergeometric1F1Complex(a, b, z), b),
      cScale(s.hypergeometric1F1Complex(a - 1, b, z), -b),
      cMul(cScale(z, -1), s.hypergeometric1F1Complex(a, b + 1, z)),
    ];
    assertComplexClose(terms.reduce(cAdd), complex(0), 2e-14, Math.max(...terms.map(cAbs)));
  });
});

test('₂F₁ meets its closed forms where parameters differ by whole numbers', () => {
  const near = (centre) => box(0.25).map((step) => cAdd(centre, step));
  holds(fc.oneof(box(4), box(1000), near(ONE), near(halfTurns(1 / 3))), (z) => {
    const gap = cSub(ONE, z);
    assertComplexClose(cMul(z, s.hypergeometric2F1Complex(1, 1, 2, z)), cScale(cLog(gap), -1), 5e-15);
    assertComplexClose(cMul(cMul(gap, gap), s.hypergeometric2F1Complex(2, 0.5, 0.5, z)), ONE, 5e-15);
  });
});

test('₂F₁ jumps across its cut as DLMF 15.2.3 says', () => {
  fc.assert(
    fc.property(between(0.25, 2), between(0.25, 2), between(0.25, 2), between(1.0625, 9), (a, b, excess, x) => {
      const c = a + b + excess;
      const [above, below] = [0, -0].map((im) => s.hypergeometric2F1Complex(a, b, c, complex(x, im)));
      const weight = (2 * Math.PI * s.gamma(c)) / (s.gamma(a) * s.gamma(b) * s.gamma(excess + 1));
      const jump = weight * (x - 1) ** excess * s.hypergeometric2F1(c - a, c - b, excess + 1, 1 - x);
      assertComplexClose(cSub(above, below), complex(0, jump), 1e-14, cAbs(above));
    }),
    { numRuns: 60 },
  );
});
