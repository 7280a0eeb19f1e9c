/**
 * The course of a solve. The dual method, on costs that are perturbed against ties, first finds prices with the right
 * signs and then a feasible point. The primal method goes on from there with the true costs. The two take turns until
 * neither moves on refined solves, which is the certificate of an optimum.
 */
import { uniformAt } from '@abscissa/linalg/internal';
import { Certificates } from './certificates.js';
import { DualSimplex } from './dual.js';
import { PrimalSimplex } from './primal.js';
import { type Program, scaledProblem } from './problem.js';
import { type Host, OPTIMALITY, Tableau } from './tableau.js';

/**
 * The verdict on a linear program: it has a least cost, no point meets its constraints, or its cost falls without end.
 */
export type Status = 'optimal' | 'infeasible' | 'unbounded';

/** In the caller's units. The point is good unless the program is infeasible, and the duals at an optimum. */
export interface Verdict {
  status: Status | 'unverified';
  x: Float64Array;
  duals: Float64Array;
}

/** Costs are moved by about this share, in the direction that their bounds prefer. */
const PERTURBATION = 5e-7;
/** While prices are sought, a free variable weighs this many bounded ones, so that it enters early. */
const FREE_RANGE = 1000;
const MAX_TURNS = 12;

function perturb({ cost, lower, upper, problem }: Tableau): void {
  for (let j = 0; j < problem.n; j++) {
    const side =
      upper[j] === Infinity ? (lower[j] > -Infinity ? 1 : 0) : lower[j] === -Infinity || cost[j] < 0 ? -1 : 1;
    cost[j] += side * PERTURBATION * (1 + Math.abs(cost[j])) * (1 + uniformAt(j));
  }
}

function restAll(tableau: Tableau): void {
  tableau.solveForPrices();
  for (let j = 0; j < tableau.x.length; j++) tableau.rest(j);
}

function boxed(own: Float64Array, other: Float64Array): Float64Array {
  const bounds = new Float64Array(own.length);
  for (let j = 0; j < own.length; j++)
    if (!Number.isFinite(own[j])) bounds[j] = Math.sign(own[j]) * (Number.isFinite(other[j]) ? 1 : FREE_RANGE);
  return bounds;
}

/** Minimizes the wrong signs of the reduced costs, as a problem in which every variable has two bounds (Koberstein 2005). */
function findPrices(tableau: Tableau, dual: DualSimplex): void {
  const { lower, upper, rightSide } = tableau;
  tableau.lower = boxed(lower, upper);
  tableau.upper = boxed(upper, lower);
  tableau.rightSide = new Float64Array(rightSide.length);
  restAll(tableau);
  dual.solve(true);
  tableau.lower = lower;
  tableau.upper = upper;
  tableau.rightSide = rightSide;
  restAll(tableau);
}

function hasWrongSigns(tableau: Tableau): boolean {
  for (let j = 0; j < tableau.x.length; j++) if (tableau.gain(j) > OPTIMALITY) return true;
  return false;
}

function takeTurns(tableau: Tableau, certificates: Certificates): Status | 'unverified' {
  const dual = new DualSimplex(tableau, certificates);
  const primal = new PrimalSimplex(tableau, certificates);
  tableau.refactor();
  perturb(tableau);
  restAll(tableau);
  if (hasWrongSigns(tableau)) findPrices(tableau, dual);
  for (let turn = 0; turn < MAX_TURNS; turn++) {
    if (!dual.solve(false)) return 'infeasible';
    tableau.cost.set(tableau.problem.cost);
    const rough = primal.solve(false);
    const exact = primal.solve(true);
    if (exact === 'unbounded' && dual.isFeasible()) return 'unbounded';
    if (exact === 'kept' && (rough === 'kept' || dual.isFeasible())) return 'optimal';
  }
  return 'unverified';
}

export function simplex(program: Program, host: Host): Verdict {
  const problem = scaledProblem(program);
  const tableau = new Tableau(problem, host);
  const certificates = new Certificates(tableau);
  const status = takeTurns(tableau, certificates);
  const { units: x, dualUnits: duals } = problem;
  for (let j = 0; j < x.length; j++) x[j] = Math.max(program.lower[j], Math.min(program.upper[j], tableau.x[j] * x[j]));
  // An optimum ends with a primal turn that did not move, so the last prices that were refined are its own.
  for (let i = 0; i < duals.length; i++) duals[i] *= certificates.prices[i];
  return { status, x, duals };
}
