/**
 * Rational filters H(A) = Σ wₖ(A − zₖI)⁻¹ and their moments (Austin 2016, §5.5). With t the eigenvalue mapped to the
 * unit interval or disc, the Chebyshev filter's moments are T_j(t)/T_K(t), and the circle's are tʲ/(t^K − c).
 */
import { type Complex, Matrix, NumericalError } from '@abscissa/linalg';
import { addMultiple, cAdd, cExp, complex, cScale, euclideanNorm, joinColumns } from '@abscissa/linalg/internal';
import type { Problem } from './problem.js';

interface Pole {
  solve: (B: Matrix) => Matrix;
  /** Whether the shift is real, so that `solve` works on real columns. */
  real: boolean;
  /** The residue in moment j. */
  residue(j: number): Complex;
}

export interface Filter {
  poles: Pole[];
  /** Whether the residues' imaginary parts cancel against those of conjugate poles, which are left out. */
  symmetric: boolean;
}

/** The choice of Austin (2016): sixteen solves a pass, for either filter on an interval. */
export const INTERVAL_SOLVES = 16;

/** A pole this many times closer to an eigenvalue than eigenvalues are to each other drowns the others (§5.6.1). */
const RESONANCE = 300;
/** Where a resonant pole tries next, in units of the gap between poles. */
const MOVES = [0, 0.13, -0.21, 0.34];

/** Real columns as paired complex ones. */
function paired(V: Matrix): Matrix {
  return joinColumns([V, Matrix.zeros(V.rows, V.cols)]);
}

/** About the reciprocal of the distance from the pole to the nearest eigenvalue. */
function amplification(problem: Problem, { solve, real }: Omit<Pole, 'residue'>): number {
  const probe = problem.random(1);
  return euclideanNorm(solve(real ? probe : paired(probe)).data);
}

/**
 * The reciprocal Chebyshev filter (5.10), all in real arithmetic, for an interval with about `count` eigenvalues.
 * A pole on or beside an eigenvalue is moved, or at last dropped, and the residues are the barycentric weights of
 * the poles that remain (Murakami's cure).
 */
export function chebyshevFilter(problem: Problem, center: number, radius: number, count: number): Filter {
  const placed: { angle: number; solve: Pole['solve'] }[] = [];
  for (let k = 0; k < INTERVAL_SOLVES; k++) {
    for (const move of MOVES) {
      const angle = (Math.PI * (k + 0.5 + move)) / INTERVAL_SOLVES;
      const solve = problem.solver(center + radius * Math.cos(angle), 0, INTERVAL_SOLVES);
      if (!(radius * amplification(problem, { solve, real: true }) < RESONANCE * count)) continue;
      placed.push({ angle, solve });
      break;
    }
  }
  const poles = placed.map(({ angle, solve }) => {
    const gaps = placed
      .filter((other) => other.angle !== angle)
      .map((other) => 2 * (Math.cos(angle) - Math.cos(other.angle)));
    const weight = radius / gaps.reduce((product, gap) => product * gap, 1);
    return { solve, real: true, residue: (j: number): Complex => complex(weight * Math.cos(j * angle)) };
  });
  return { poles, symmetric: true };
}

/** A pole within this fraction of the radius from an eigenvalue costs the others too many digits. */
const CIRCLE_RESONANCE = 1e-5;

/** The midpoint rule with an even number of `points` on a circle, which grows a little if a pole resonates. */
export function circleFilter(problem: Problem, center: Complex, radius: number, points: number): Filter {
  const symmetric = center.im === 0;
  const count = symmetric ? points / 2 : points;
  for (const size of [1, 1.01, 1.03, 1.07].map((growth) => growth * radius)) {
    const poles = Array.from({ length: count }, (_, k): Pole => {
      const angle = (Math.PI * (2 * k + 1)) / points;
      const { re, im } = cAdd(center, cScale(cExp(complex(0, angle)), size));
      return {
        solve: problem.solver(re, im, count),
        real: im === 0,
        residue: (j) => cScale(cExp(complex(0, (j + 1) * angle)), size / count),
      };
    });
    if (poles.every((pole) => size * amplification(problem, pole) * CIRCLE_RESONANCE < Math.sqrt(problem.order)))
      return { poles, symmetric };
  }
  throw new NumericalError(
    'NO_CONVERGENCE',
    'the eigenvalues near the circle are too ill-conditioned for a filter; use eig',
  );
}

/** Adds Re(residue·W) to `sum`, for paired complex columns W. */
function addRealPart({ rows, cols, data }: Matrix, { re, im }: Complex, W: Float64Array): void {
  for (let i = 0, to = 0; i < rows; i++) {
    for (let from = 2 * i * cols, end = from + cols; from < end; from++)
      data[to++] += re * W[from] - im * W[from + cols];
  }
}

/** The first `moments` moments of the filter on V, side by side; of an unsymmetric one, both their parts. */
export function applyFilter({ poles, symmetric }: Filter, V: Matrix, moments: number): Matrix {
  const sums = Array.from({ length: symmetric ? moments : 2 * moments }, () => Matrix.zeros(V.rows, V.cols));
  const complexV = poles.every(({ real }) => real) ? V : paired(V);
  for (const { solve, real, residue } of poles) {
    const W = solve(real ? V : complexV).data;
    sums.forEach((sum, index) => {
      const { re, im } = residue(index % moments);
      const weight = index < moments ? complex(re, im) : complex(im, -re);
      if (real) addMultiple(sum.data, weight.re, W);
      else addRealPart(sum, weight, W);
    });
  }
  return joinColumns(sums);
}
