/**
 * The surface gradient between harmonic coefficients and Z coefficients, and its inverse (Molina and Slevinsky 2018).
 * For an order m ≥ 1 both go through the basis csc θ·Y, whose degrees run from m to L + 1:
 *   Z_l = α_l csc θ Y_(l−1) + β_l csc θ Y_(l+1)                        (14)
 *   ∂_θ Y_l = γ_l csc θ Y_(l−1) + δ_l csc θ Y_(l+1), the matrix A      (17)
 * and csc θ ∂_φ is ±m, the matrix B. Order 0 is diagonal: ∂_θ Y_l = −√(l(l + 1)) Z_l.
 */
import { BandedMatrix, lstsq, Matrix } from '@abscissa/linalg';
import { HarmonicCoefficients, ofOrder } from './coefficients.js';

/** The two scalar fields of a vector field on the sphere, V = ∇χ + e_r × ∇ψ, in spherical harmonics. */
export interface Potentials {
  /** The coefficients of χ. */
  spheroidal: HarmonicCoefficients;
  /** The coefficients of ψ. */
  toroidal: HarmonicCoefficients;
}

const alpha = (l: number, m: number): number => -Math.sqrt(((l - m) * (l - m + 1)) / (4 * l * l - 1));
const beta = (l: number, m: number): number => Math.sqrt(((l + m) * (l + m + 1)) / ((2 * l + 1) * (2 * l + 3)));
const link = (l: number, m: number): number => Math.sqrt((l * l - m * m) / (4 * l * l - 1));
const gamma = (l: number, m: number): number => -(l + 1) * link(l, m);
const delta = (l: number, m: number): number => l * link(l + 1, m);

/** (16): the coefficients in csc θ·Y of a Z series, indexed by degree. */
function toCosecant(z: Float64Array, m: number): Float64Array {
  const series = new Float64Array(z.length + 1);
  for (let l = m - 1; l < z.length; l++) {
    series[l + 1] = beta(l, m) * z[l];
    if (l > m) series[l - 1] += alpha(l, m) * z[l];
  }
  return series;
}

/** The inverse of `toCosecant` times `factor`, into z. Back substitution is stable, as |α| < β. */
function fromCosecant(series: Float64Array, m: number, factor: number, z: Float64Array): void {
  for (let l = z.length - 1; l >= m - 1; l--) {
    z[l] = (factor * series[l + 1] - (l + 2 < z.length ? alpha(l + 2, m) * z[l + 2] : 0)) / beta(l, m);
  }
}

/** The Z coefficients of the eastward and the northward component of ∇f on a sphere of the given radius. */
export function gradient(f: HarmonicCoefficients, radius: number): HarmonicCoefficients[] {
  const { degree } = f;
  const [east, north] = [0, 1].map(() => HarmonicCoefficients.zeros(degree, { basis: 'Z' }));
  ofOrder(north, 0).set(ofOrder(f, 0).map((value, l) => (value * Math.sqrt(l * (l + 1))) / radius));
  for (let m = -degree; m <= degree; m++) {
    if (m === 0) continue;
    const order = Math.abs(m);
    const own = ofOrder(f, m);
    const southward = new Float64Array(degree + 2);
    const partner = new Float64Array(degree + 2);
    partner.set(ofOrder(f, -m));
    for (let l = order; l <= degree; l++) {
      southward[l + 1] = delta(l, order) * own[l];
      southward[l - 1] += gamma(l, order) * own[l];
    }
    fromCosecant(southward, order, -1 / radius, ofOrder(north, m));
    fromCosecant(partner, order, m / radius, ofOrder(east, m));
  }
  return [east, north];
}

/**
 * The system (26) for one order. Sums and differences of its unknowns split it into systems with A + B and A − B,
 * and changing every other sign turns the second into the first: one tridiagonal least-squares problem with four
 * right-hand sides, in place of the paper's pentadiagonal one of twice the size.
 */
function solveOrder(
  east: HarmonicCoefficients,
  north: HarmonicCoefficients,
  m: number,
  radius: number,
  result: Potentials,
): void {
  const [eastCos, eastSin, northCos, northSin] = [east, north].flatMap((part) =>
    [m, -m].map((order) => toCosecant(ofOrder(part, order), m)),
  );
  const count = east.degree - m + 1;
  const sides = Matrix.zeros(count + 1, 4);
  for (let i = 0, l = m, sign = 1; i <= count; i++, l++, sign = -sign) {
    sides.data[4 * i] = -northCos[l] - eastSin[l];
    sides.data[4 * i + 1] = sign * (northCos[l] - eastSin[l]);
    sides.data[4 * i + 2] = eastCos[l] - northSin[l];
    sides.data[4 * i + 3] = sign * (northSin[l] + eastCos[l]);
  }
  const system = BandedMatrix.generate(count + 1, count, 1, 1, (i, j) =>
    i === j ? m : (i > j ? delta : gamma)(m + j, m),
  );
  const { data } = lstsq(system, sides).solution;
  const [chiCos, chiSin, psiCos, psiSin] = [result.spheroidal, result.toroidal].flatMap((part) => [
    ofOrder(part, m),
    ofOrder(part, -m),
  ]);
  for (let i = 0, l = m, sign = 1; i < count; i++, l++, sign = -sign) {
    chiCos[l] = (radius / 2) * (data[4 * i] + sign * data[4 * i + 1]);
    psiSin[l] = (radius / 2) * (sign * data[4 * i + 1] - data[4 * i]);
    chiSin[l] = (radius / 2) * (data[4 * i + 2] + sign * data[4 * i + 3]);
    psiCos[l] = (radius / 2) * (data[4 * i + 2] - sign * data[4 * i + 3]);
  }
}

/** χ and ψ with ∇χ + e_r × ∇ψ nearest to the field whose components have the given Z coefficients. */
export function potentialsOf(east: HarmonicCoefficients, north: HarmonicCoefficients, radius: number): Potentials {
  const { degree } = east;
  const result = { spheroidal: HarmonicCoefficients.zeros(degree), toroidal: HarmonicCoefficients.zeros(degree) };
  const integrated =
    (sign: number) =>
    (value: number, l: number): number =>
      l === 0 ? 0 : (sign * radius * value) / Math.sqrt(l * (l + 1));
  ofOrder(result.spheroidal, 0).set(ofOrder(north, 0).map(integrated(1)));
  ofOrder(result.toroidal, 0).set(ofOrder(east, 0).map(integrated(-1)));
  for (let m = 1; m <= degree; m++) solveOrder(east, north, m, radius, result);
  return result;
}
