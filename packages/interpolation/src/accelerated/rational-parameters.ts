/**
 * The parameters τ of Poghosyan's (2012) rational corrections of order p after q jumps.
 *
 * At y/N from an end, with q′ the least even number from q, the error of the interpolant tends to a multiple of
 *   cos y · y^(1 + q − q′) · ∫ s^q′ sech s · ∏(τ² − s²)/(s² + y²) ds / ∏(τ² + y²),   over s > 0.
 * Its L₂ norm is his c_p(q), and its expansion for large y has his ψ as coefficients. So the pointwise-minimal τ² are
 * the zeros of an orthogonal polynomial, and the L₂-minimal τ solve a least-squares problem.
 */
import { eigSymmetric, lstsq, Matrix } from '@abscissa/linalg';
import { euclideanNorm } from '@abscissa/linalg/internal';
import { jacobiMatrix, orthonormalPolynomials } from '../rational/orthonormal.js';

export type ParameterRule = 'laguerre' | 'l2' | 'pointwise';

/** The trapezoidal rule in log s is exact to rounding with this step, over a range that holds the whole weight. */
const LOG_STEP = 0.08;
const LOG_RANGE = [-36, 5.6];
/** The rule in v, where y = log(1 + eᵛ), resolves cos² y, and ends where the error has decayed. */
const DISTANCE_STEP = 0.4;
const DISTANCE_RANGE = [-20, 600];
const MAX_ITERATIONS = 400;
const MAX_HALVINGS = 20;
/** For the central differences of the Jacobian, in log τ. */
const DIFFERENCE_STEP = 1e-4;

function evenGrid([from, to]: number[], step: number): Float64Array {
  return Float64Array.from({ length: Math.ceil((to - from) / step) }, (_, k) => from + k * step);
}

/** The weight s^q′ sech s, as values of s² and their masses. */
function measure(q: number): { squares: Float64Array; masses: Float64Array } {
  const s = evenGrid(LOG_RANGE, LOG_STEP).map(Math.exp);
  return {
    squares: s.map((point) => point * point),
    masses: s.map((point) => point ** (q + (q % 2) + 1) / Math.cosh(point)),
  };
}

function laguerreZeros(p: number, q: number): Float64Array {
  const diagonal = Array.from({ length: p }, (_, k) => 2 * k + q + 1);
  const offDiagonal = diagonal.map((_, k) => Math.sqrt((k + 1) * (k + 1 + q)));
  return eigSymmetric(jacobiMatrix({ diagonal, offDiagonal }, p)).values.sort();
}

function pointwiseMinimal(p: number, q: number): Float64Array {
  const { squares, masses } = measure(q);
  const basis = orthonormalPolynomials(squares, masses.map(Math.sqrt), p);
  return eigSymmetric(jacobiMatrix(basis, p)).values.map(Math.sqrt).sort();
}

/** The limit of the error at quadrature points, scaled so that its Euclidean norm is the L₂ norm, given log τ. */
function limitingError(p: number, q: number): (logs: Float64Array) => Float64Array {
  const { squares, masses } = measure(q);
  const points = Array.from(evenGrid(DISTANCE_RANGE, DISTANCE_STEP), (v) => {
    const y = Math.log1p(Math.exp(v));
    const factor = (Math.cos(y) * (q % 2 === 0 ? y : 1)) / Math.sqrt(1 + Math.exp(-v));
    const moments = new Float64Array(p + 1);
    for (let k = 0; k < masses.length; k++) {
      for (let j = 0, term = (factor * masses[k]) / (squares[k] + y * y); j <= p; j++, term *= squares[k])
        moments[j] += term;
    }
    return { square: y * y, moments };
  });
  const work = new Float64Array(p + 1);
  return (logs) => {
    const tauSquares = logs.map((log) => Math.exp(2 * log));
    return Float64Array.from(points, ({ square, moments }) => {
      work.set(moments);
      for (let k = 0; k < p; k++) {
        for (let j = 0; j < p - k; j++) work[j] = (tauSquares[k] * work[j] - work[j + 1]) / (tauSquares[k] + square);
      }
      return work[0];
    });
  };
}

/** By Gauss–Newton steps from the Laguerre zeros, halved until they descend. */
function l2Minimal(p: number, q: number): Float64Array {
  const errorAt = limitingError(p, q);
  let logs: Float64Array = laguerreZeros(p, q).map(Math.log);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const error = errorAt(logs);
    const shifted = (j: number, by: number): Float64Array => errorAt(logs.map((log, k) => (k === j ? log + by : log)));
    const sides = Array.from(logs, (_, j) => [shifted(j, DIFFERENCE_STEP), shifted(j, -DIFFERENCE_STEP)]);
    const jacobian = Matrix.generate(
      error.length,
      p,
      (i, j) => (sides[j][0][i] - sides[j][1][i]) / (2 * DIFFERENCE_STEP),
    );
    const { solution } = lstsq(jacobian, error);
    const norm = euclideanNorm(error);
    const trials = Array.from({ length: MAX_HALVINGS }, (_, h) => logs.map((log, k) => log - solution[k] / 2 ** h));
    const next = trials.find((trial) => euclideanNorm(errorAt(trial)) < norm * (1 - 1e-13));
    if (!next) break;
    logs = next;
  }
  return logs.map(Math.exp).sort();
}

/** Ascending. */
export function rationalParameters(rule: ParameterRule, p: number, q: number): Float64Array {
  if (rule === 'laguerre') return laguerreZeros(p, q);
  return rule === 'l2' ? l2Minimal(p, q) : pointwiseMinimal(p, q);
}
