/**
 * The parameters τ of Poghosyan's (2012) rational corrections of order p after q jumps.
 *
 * At y/N from an end, with q′ the least even number from q, the error of the interpolant tends to a multiple of
 *   cos y · y^(1 + q − q′) · ∫ s^q′ sech s · ∏(τ² − s²)/(s² + y²) ds / ∏(τ² + y²),   over s > 0.
 * Its L₂ norm is his c_p(q), and its expansion for large y has his ψ as coefficients. So the pointwise-minimal τ² are
 * the zeros of an orthogonal polynomial, and the L₂-minimal τ solve a least-squares problem.
 */
import { eig, eigSymmetric, lstsq, Matrix, matvec } from '@abscissa/linalg';
import { euclideanNorm, largestMagnitude } from '@abscissa/linalg/internal';
import { jacobiMatrix, orthonormalPolynomials } from '../rational/orthonormal.js';

/** How the poles of rational corrections are placed. `RationalOptions.parameters` says what each is best for. */
export type ParameterRule = 'laguerre' | 'l2' | 'pointwise';

/** The trapezoidal rule in log s is exact to rounding with this step, over a range that holds the whole weight. */
const LOG_STEP = 0.08;
const LOG_RANGE = [-36, 5.6];
/** The rule in v, where y = log(1 + eᵛ), resolves cos² y, and ends where the error has decayed. */
const DISTANCE_STEP = 0.4;
const DISTANCE_RANGE = [-20, 600];
const MAX_ITERATIONS = 200;
/** The search ends when no relative step longer than this descends. */
const SETTLED = 1e-7;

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

/**
 * The limit of the error at quadrature points, scaled so that its Euclidean norm is the L₂ norm. In the coefficients c
 * of ∏(τ² + z) it is the quotient of (tops·c) and (bottoms·c).
 */
function limitingError(p: number, q: number): { tops: Matrix; bottoms: Matrix } {
  const { squares, masses } = measure(q);
  const logits = evenGrid(DISTANCE_RANGE, DISTANCE_STEP);
  const [tops, bottoms] = [Matrix.zeros(logits.length, p + 1), Matrix.zeros(logits.length, p + 1)];
  logits.forEach((v, i) => {
    const y = Math.log1p(Math.exp(v));
    const factor = (Math.cos(y) * (q % 2 === 0 ? y : 1)) / Math.sqrt(1 + Math.exp(-v));
    for (let j = 0; j <= p; j++) bottoms.set(i, j, y ** (2 * j));
    for (let k = 0; k < masses.length; k++) {
      for (let j = 0, term = (factor * masses[k]) / (squares[k] + y * y); j <= p; j++, term *= -squares[k])
        tops.data[i * (p + 1) + j] += term;
    }
  });
  return { tops, bottoms };
}

/**
 * By Gauss–Newton steps from the Laguerre zeros, halved until they descend. They are taken in the coefficients, since
 * in the τ themselves the minimum lies along a narrow, curved valley.
 */
function l2Minimal(p: number, q: number): Float64Array {
  const { tops, bottoms } = limitingError(p, q);
  const evaluate = (c: Float64Array): { c: Float64Array; error: Float64Array; divisors: Float64Array } => {
    const divisors = matvec(bottoms, c);
    return { c, divisors, error: matvec(tops, c).map((top, i) => top / divisors[i]) };
  };
  const start = new Float64Array(p + 1);
  start[0] = 1;
  for (const tau of laguerreZeros(p, q))
    for (let j = p; j >= 0; j--) start[j] = tau * tau * start[j] + (start[j - 1] ?? 0);
  let best = evaluate(start);
  for (let iteration = 0, moved = true; moved && iteration < MAX_ITERATIONS; iteration++) {
    const { c, error, divisors } = best;
    const jacobian = Matrix.generate(
      error.length,
      p,
      (i, j) => (c[j] * (tops.get(i, j) - error[i] * bottoms.get(i, j))) / divisors[i],
    );
    const step = lstsq(jacobian, error).solution;
    moved = false;
    for (let share = 1; !moved && share * largestMagnitude(step) > SETTLED; share /= 2) {
      const next = c.map((coefficient, j) => coefficient * (1 - share * (step[j] ?? 0)));
      if (next.some((coefficient) => coefficient <= 0)) continue;
      const trial = evaluate(next);
      moved = euclideanNorm(trial.error) < euclideanNorm(error);
      if (moved) best = trial;
    }
  }
  const companion = Matrix.generate(p, p, (i, j) => (j === p - 1 ? best.c[i] : i === j + 1 ? -1 : 0));
  return eig(companion, { vectors: false }).values.re.map(Math.sqrt).sort();
}

/** Ascending. */
export function rationalParameters(rule: ParameterRule, p: number, q: number): Float64Array {
  if (rule === 'laguerre') return laguerreZeros(p, q);
  return rule === 'l2' ? l2Minimal(p, q) : pointwiseMinimal(p, q);
}
