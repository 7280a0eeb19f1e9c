// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the tests walk over every export
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as special from './index.js';
import { errorInUnits } from './support/testing.js';

const regions = JSON.parse(readFileSync(new URL('./catalogue.reference.json', import.meta.url), 'utf8'));

test.each(regions)('$name, $region: within 16 units of mpmath', ({ name, rows }) => {
  const [exported, field] = name.split('.');
  expect(rows.length).toBeGreaterThan(0);
  for (const [args, value, amplitude] of rows) {
    const result = special[exported](...args);
    expect(errorInUnits(field ? result[field] : result, value, amplitude), JSON.stringify(args)).toBeLessThan(16);
  }
});

const ofNumbers = Object.entries(special).filter(([name]) => !/Zeros|Sequence|Error|PFQ|Complex|faddeeva/.test(name));
const fieldsOf = (result) => (typeof result === 'number' ? [result] : Object.values(result));

/** For each kind of argument: an ordinary value, and whether its doc comment allows a finite number. */
const KINDS = {
  real: [0.3, () => true],
  nonnegative: [0.55, (x) => x >= 0],
  positive: [0.8, (x) => x > 0],
  moderate: [0.3, (x) => Math.abs(x) < 1e290],
  shape: [0.8, (x) => x > 0 && x < 1e290],
  unit: [0.3, (x) => x >= 0 && x <= 1],
  cosine: [0.3, (x) => Math.abs(x) <= 1],
  angle: [0.3, (x) => x >= 0 && x <= Math.PI],
  toOne: [0.3, (x) => x <= 1],
  fromOne: [1.5, (x) => x >= 1],
  fromMinusOne: [0.3, (x) => x >= -1],
  nonpositive: [-0.3, (x) => x <= 0],
  lowerBranch: [-0.3, (x) => x <= 0 && x >= -1 / Math.E],
  whole: [3, (x) => Number.isInteger(x) && x >= 0],
  index: [3, (x) => Number.isInteger(x) && x >= 0 && x < 1e290],
  exact: [3, (x) => Number.isSafeInteger(x) && x >= 0],
  degree: [3, (x) => Number.isInteger(x) && x >= 0 && x <= 2e6],
  order: [2, (x) => Number.isInteger(x) && Math.abs(x) <= 2e6],
  integer: [2, Number.isInteger],
  /** So large a phase is lost to rounding. */
  phased: [0.3, (x) => Math.abs(x) < 1e24],
  /** The same, where only the left half-line oscillates. */
  airy: [0.3, (x) => x > -1e16],
  /** Every double this far left is a pole. */
  offPoles: [0.3, (x) => x > -(2 ** 52)],
  /** A series with so large a parameter has too many terms. */
  parameter: [0.3, (x) => Math.abs(x) < 1e6],
  /** Beyond this the recurrences may overflow on the way, and nothing is promised. */
  exponent: [0.3, (x) => Math.abs(x) < 1e40 || undefined],
  lower: [1.8, (x) => x !== 0 && x > -(2 ** 52)],
};

const DOMAINS = [
  [/^airy/, 'airy'],
  [/^associatedLegendreP$/, 'degree integer cosine'],
  [/^(bernoulliNumber|factorial)$/, 'whole'],
  [/^bernoulliPolynomial$/, 'index real'],
  [/^(polygamma|sphericalBessel[IJY])/, 'exact real'],
  [/^sphericalBesselK$/, 'exact nonnegative'],
  [/^(bessel|expintE$|gammaUpper$)/, 'real nonnegative'],
  [/^(beta|logBeta|pochhammer|jacobiElliptic)$/, 'real real'],
  [/^beta(Incomplete|Regularized)/, 'shape shape unit'],
  [/^binomial$/, 'offPoles real'],
  [/^carlsonRC$/, 'nonnegative real'],
  [/^carlsonR[DFG]$/, 'nonnegative nonnegative nonnegative'],
  [/^carlsonRJ$/, 'nonnegative nonnegative nonnegative real'],
  [/^(chebyshev|hermite)/, 'degree real'],
  [/^(cosIntegral|ellipticKComplement)$/, 'nonnegative'],
  [/^(dawson|erf|erfc|erfcx|expintEi|fresnel.|logGamma|reciprocalGamma|sinIntegral|zeta)$/, 'real'],
  [/^(digamma|gamma|gammaSign)$/, 'offPoles'],
  [/^elliptic[EK]$/, 'toOne'],
  [/^elliptic(EIncomplete|F|Pi)$/, 'real toOne'],
  [/^ellipticPiIncomplete$/, 'real real toOne'],
  [/^erfInverse$/, 'cosine'],
  [/^erfcInverse$/, 'unit'],
  [/^(fisherF|gamma|inverseGaussian)Tail$/, 'positive positive real'],
  [/^gamma(Lower|P|Q)$/, 'positive nonnegative'],
  [/^gamma[PQ]Inverse$/, 'positive unit'],
  [/^(gegenbauerC|laguerreL)$/, 'degree exponent real'],
  [/^hurwitzZeta$/, 'real positive'],
  [/^hypergeometric1F1$/, 'parameter lower real'],
  [/^hypergeometric2F0$/, 'parameter parameter nonpositive'],
  [/^hypergeometric2F1$/, 'parameter parameter lower toOne'],
  [/^hypergeometricU$/, 'parameter parameter nonnegative'],
  [/^incompleteBesselK$/, 'real nonnegative nonnegative'],
  [/^jacobiP$/, 'degree exponent exponent real'],
  [/^lambertW$/, 'fromMinusOne'],
  [/^lambertWm1$/, 'lowerBranch'],
  [/^legendre[PQ]$/, 'phased fromMinusOne'],
  [/^legendrePhase$/, 'phased angle'],
  [/^normalTail$/, 'real positive real'],
  [/^sphericalHarmonic$/, 'degree integer phased moderate'],
  [/^studentTTail$/, 'positive real'],
  [/^toroidal/, 'order order fromOne'],
];
const kindsOf = (name) =>
  DOMAINS.find(([pattern]) => pattern.test(name))[1]
    .split(' ')
    .map((kind) => KINDS[kind]);
const ordinaryWith = (name, place, value) => kindsOf(name).map(([ordinary], i) => (i === place ? value : ordinary));

test.each(ofNumbers)('%s is finite at ordinary arguments, and NaN for a NaN in any place', (name, f) => {
  expect(kindsOf(name)).toHaveLength(f.length);
  expect(fieldsOf(f(...ordinaryWith(name))).every(Number.isFinite)).toBe(true);
  for (let place = 0; place < f.length; place++)
    for (const field of fieldsOf(f(...ordinaryWith(name, place, NaN)))) expect(field).toBeNaN();
});

test.each(ofNumbers)('%s is NaN at just those extremes that are outside its domain', (name, f) => {
  for (const [place, [, isAllowed]] of kindsOf(name).entries()) {
    for (const extreme of [0, -0, 5e-324, -1e-300, 1e100, -1e100, Number.MAX_VALUE]) {
      const args = ordinaryWith(name, place, extreme);
      const isNumber = !fieldsOf(f(...args)).some(Number.isNaN);
      if (isAllowed(extreme) !== undefined) expect(isNumber, `${args}`).toBe(isAllowed(extreme));
    }
  }
});

test.each(ofNumbers)('a value of %s at an infinity continues its values far out', (name, f) => {
  for (let place = 0; place < f.length; place++) {
    for (const sign of [1, -1]) {
      const [far, limit] = [1e100, Infinity].map((size) => fieldsOf(f(...ordinaryWith(name, place, sign * size)))[0]);
      if (Number.isNaN(far) || Number.isNaN(limit)) continue;
      if (Number.isFinite(limit)) expect(far, `${place}, ${sign}`).toBeCloseTo(limit, 9);
      // The slowest growth is that of a logarithm.
      else expect(far * Math.sign(limit), `${place}, ${sign}`).toBeGreaterThan(50);
    }
  }
});

const callable = Object.entries(special).filter(([name]) => !/Zeros|Sequence|Error|PFQ/.test(name));
const withArgument = (f, place, value) => f(...Array.from({ length: f.length }, (_, i) => (i === place ? value : 1)));

test.each(ofNumbers)('%s converts each argument as Math.sin does', (name, f) => {
  const values = ['2', '0.5', '', 'two', true, null, undefined, [3], [1, 2], { re: 1, im: 1 }, { valueOf: () => 0.25 }];
  for (let place = 0; place < f.length; place++) {
    for (const value of values)
      expect(f(...ordinaryWith(name, place, value))).toEqual(f(...ordinaryWith(name, place, Number(value))));
  }
});

test.each(callable)('%s refuses what Math.sin cannot convert', (_, f) => {
  for (let place = 0; place < f.length; place++) {
    for (const value of [1n, Symbol('one')])
      expect(() => withArgument(f, place, value)).toThrow(special.NumericalError);
  }
});

test('lists, runs and complex arguments are converted too', () => {
  expect(special.hypergeometricPFQ(['1'], ['2', '3'], '0.5')).toBe(special.hypergeometricPFQ([1], [2, 3], 0.5));
  expect(special.besselJSequence(0, 3, '2')).toEqual(special.besselJSequence(0, 3, 2));
  expect(special.gammaComplex({ re: '1', im: '2' })).toEqual(special.gammaComplex({ re: 1, im: 2 }));
  expect(special.gammaComplex(5)).toEqual({ re: 24, im: 0 });
  expect(() => special.gamma(Object.create(null))).toThrow(/x must be a number, or convertible to one, got an object/);
  expect(() => special.faddeeva({ re: 1n, im: 0 })).toThrow(/z.re must be a number/);
  expect(() => special.associatedLegendreP(1, 1, 0, null)).toThrow(special.NumericalError);
});
