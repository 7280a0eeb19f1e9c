/** The Helmholtz–Hodge decomposition V = ∇χ + e_r × ∇ψ on the sphere (Molina and Slevinsky 2018). */
import { type Matrix, type MatrixLike, scale } from '@abscissa/linalg';
import { asMatrix, checkObject, checkPositive, refuse, shapeOf } from '@abscissa/linalg/internal';
import { clenshawCurtis } from '@abscissa/quadrature';
import { checkCoefficients, type HarmonicCoefficients } from './coefficients.js';
import { gradient, type Potentials, potentialsOf } from './gradient.js';
import { analysisDegree, analyze, synthesize } from './transform.js';

/** The sphere that a field lies on, and how finely it is resolved. */
export interface HelmholtzHodgeOptions {
  /** The highest degree of the potentials. By default, and at most, two less than the number of rows. */
  degree?: number;
  /** That of the sphere, positive. The potentials are in proportion to it. Default 1. */
  radius?: number;
}

/** Eastward and northward components. */
interface Components {
  /** The eastward component, on the grid of the field. */
  u: Matrix;
  /** The northward component, on that grid. */
  v: Matrix;
}

/** A vector field on the sphere, split as V = ∇χ + e_r × ∇ψ. Every matrix is on the grid of the field. */
export interface HelmholtzHodge extends Potentials {
  /** ∇χ, the part without curl. */
  divergent: Components;
  /** e_r × ∇ψ, the part without divergence. */
  rotational: Components;
  /** χ, with mean zero. */
  velocityPotential: Matrix;
  /** ψ, with mean zero. */
  streamFunction: Matrix;
  /** The mean of ½|V|² over the sphere, for the field, its two parts, and what the parts leave over. */
  energy: {
    /** That of the field as it was given. */
    total: number;
    /** That of ∇χ. */
    divergent: number;
    /** That of e_r × ∇ψ. */
    rotational: number;
    /** That of the field less both parts: what `degree` does not resolve. */
    remainder: number;
  };
}

function energies(field: Components, divergent: Components, rotational: Components): HelmholtzHodge['energy'] {
  const { rows, cols } = field.u;
  const energy = { total: 0, divergent: 0, rotational: 0, remainder: 0 };
  clenshawCurtis(rows).weights.forEach((rowWeight, i) => {
    const weight = rowWeight / (4 * cols);
    for (const part of ['u', 'v'] as const) {
      const [whole, first, second] = [field, divergent, rotational].map((components) => components[part].data);
      for (let k = i * cols; k < (i + 1) * cols; k++) {
        energy.total += weight * whole[k] ** 2;
        energy.divergent += weight * first[k] ** 2;
        energy.rotational += weight * second[k] ** 2;
        energy.remainder += weight * (whole[k] - first[k] - second[k]) ** 2;
      }
    }
  });
  return energy;
}

/**
 * Splits a vector field on the sphere into a divergent and a rotational part. `u` and `v` are its eastward and
 * northward components, with rows from the north pole to the south, both included, and columns east from longitude 0.
 * @param u The eastward component, with at least three rows.
 * @param v The northward component, on the same grid.
 * @param options The `radius` of the sphere, and the `degree` to resolve.
 * @returns Both parts with their potentials, coefficients and energies.
 * @throws `SHAPE_MISMATCH` for grids that differ; `INVALID_ARGUMENT` for too few rows or too high a `degree`;
 *   `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past degree 3000.
 * @example helmholtzHodge([[0], [1], [0]], [[0], [0], [0]]).streamFunction.get(0, 0) // -1
 */
export function helmholtzHodge(u: MatrixLike, v: MatrixLike, options: HelmholtzHodgeOptions = {}): HelmholtzHodge {
  const field = { u: asMatrix('u', u), v: asMatrix('v', v) };
  const { rows, cols } = field.u;
  if (shapeOf(field.v) !== shapeOf(field.u))
    refuse('the shape of v', [field.v.rows, field.v.cols], `${shapeOf(field.u)}, as for u`, 'SHAPE_MISMATCH');
  const radius = checkPositive('radius', checkObject('options', options).radius ?? 1);
  const [east, north] = analyze([field.u, field.v], analysisDegree('u', field.u, options.degree), 'Z');
  const potentials = potentialsOf(east, north, radius);
  const expansions = [potentials.spheroidal, potentials.toroidal];
  const [velocityPotential, streamFunction] = synthesize(expansions, rows, cols);
  const slopes = synthesize(
    expansions.flatMap((potential) => gradient(potential, radius)),
    rows,
    cols,
  );
  const divergent = { u: slopes[0], v: slopes[1] };
  const rotational = { u: scale(slopes[3], -1), v: slopes[2] };
  return {
    divergent,
    rotational,
    velocityPotential,
    streamFunction,
    ...potentials,
    energy: energies(field, divergent, rotational),
  };
}

/**
 * The same decomposition from the `'Z'` coefficients of the eastward and northward components to the harmonic
 * coefficients of χ and ψ, in time proportional to their number.
 * @param u The eastward component, in the `'Z'` basis.
 * @param v The northward component, of the same degree.
 * @param options The `radius` of the sphere. Default 1.
 * @returns The coefficients of χ as `spheroidal`, and of ψ as `toroidal`.
 * @throws `INVALID_ARGUMENT` for another basis; `SHAPE_MISMATCH` for degrees that differ.
 * @example
 * const zonal = HarmonicCoefficients.generate(1, (l, m) => (m === 0 ? Math.SQRT2 : 0), { basis: 'Z' });
 * helmholtzHodgeCoefficients(zonal, zonal).toroidal.get(1, 0) // -1
 */
export function helmholtzHodgeCoefficients(
  u: HarmonicCoefficients,
  v: HarmonicCoefficients,
  // biome-ignore format: a trailing comma would alter the released declaration.
  { radius }?: {
    /** That of the sphere, positive. The potentials are in proportion to it. Default 1. */
    radius?: number;
  },
): Potentials;
export function helmholtzHodgeCoefficients(
  u: HarmonicCoefficients,
  v: HarmonicCoefficients,
  options: { radius?: number } = {},
): Potentials {
  const { radius = 1 } = checkObject('options', options);
  for (const [name, part] of Object.entries({ u, v })) {
    if (checkCoefficients(name, part).basis !== 'Z') refuse(`the basis of ${name}`, part.basis, "'Z'");
  }
  if (u.degree !== v.degree) refuse('the degree of v', v.degree, `${u.degree}, as for u`, 'SHAPE_MISMATCH');
  return potentialsOf(u, v, checkPositive('radius', radius));
}
