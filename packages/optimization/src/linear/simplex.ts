/**
 * The course of a solve. The dual method, on costs that are perturbed against ties, first finds prices with the right
 * signs and then a feasible point. The primal method goes on from there with the true costs. The two take turns until
 * neither moves on refined solves, which is the certificate of an optimum.
 */
import { NumericalError } from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import { refinePrices } from './certificates.js';
import { DualSimplex } from './dual.js';
import { PrimalSimplex } from './primal.js';
import type { Problem } from './problem.js';
import { OPTIMALITY, Tableau } from './tableau.js';

/**
 * The verdict on a linear program: it has a least cost, no point meets its constraints, or its cost falls without end.
 */
export type Status = 'optimal' | 'infeasible' | 'unbounded';

/** Costs are moved by about this share, in the direction that their bounds prefer. */
const PERTURBATION = 5e-7;
/** While prices are sought, a free variable weighs this many bounded ones, so that it enters early. */
const FREE_RANGE = 1000;
const MAX_TURNS = 12;

function perturb({ cost, lower, upper, problem }: Tableau): void {
  const random = createRandom(0);
  for (let j = 0; j < problem.n; j++) {
    const side = upper[j] === Infinity ? Number(lower[j] > -Infinity) : lower[j] === -Infinity || cost[j] < 0 ? -1 : 1;
    cost[j] += side * PERTURBATION * (1 + Math.abs(cost[j])) * (1 + random.uniform());
  }
}

function restAll(tableau: Tableau): void {
  tableau.solveForPrices();
  for (let j = 0; j < tableau.x.length; j++) tableau.rest(j);
}

/** Minimizes the wrong signs of the reduced costs, as a problem in which every variable has two bounds (Koberstein 2005). */
function findPrices(tableau: Tableau, dual: DualSimplex): void {
  const { problem } = tableau;
  const boxed = (own: Float64Array, other: Float64Array): Float64Array =>
    own.map((bound, j) =>
      Number.isFinite(bound) ? 0 : Math.sign(bound) * (Number.isFinite(other[j]) ? 1 : FREE_RANGE),
    );
  [tableau.lower, tableau.upper] = [boxed(problem.lower, problem.upper), boxed(problem.upper, problem.lower)];
  tableau.rightSide = new Float64Array(problem.m);
  restAll(tableau);
  dual.solve(true);
  [tableau.lower, tableau.upper, tableau.rightSide] = [problem.lower, problem.upper, problem.rightSide];
  restAll(tableau);
}

/** The point has the slacks too. */
export function simplex(problem: Problem): { status: Status; x: Float64Array; prices?: Float64Array } {
  const tableau = new Tableau(problem);
  const [dual, primal] = [new DualSimplex(tableau), new PrimalSimplex(tableau)];
  const { x, cost } = tableau;
  tableau.refactor();
  perturb(tableau);
  restAll(tableau);
  if (x.some((_, j) => tableau.gain(j) > OPTIMALITY)) findPrices(tableau, dual);
  for (let turn = 0; turn < MAX_TURNS; turn++) {
    if (!dual.solve()) return { status: 'infeasible', x };
    cost.set(problem.cost);
    const rough = primal.solve(false);
    const exact = primal.solve(true);
    if (exact === 'unbounded' && dual.isFeasible()) return { status: 'unbounded', x };
    if (exact === 'kept' && (rough === 'kept' || dual.isFeasible()))
      return { status: 'optimal', x, prices: refinePrices(tableau, cost, tableau.reduced) };
  }
  throw new NumericalError(
    'NO_CONVERGENCE',
    'no verdict on the linear program could be verified: it is too ill-conditioned; shift or rescale its columns',
  );
}
