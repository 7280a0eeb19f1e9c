export { type Estimate, NumericalError } from '@abscissa/linalg';
export type { ConstrainedMinimum } from './constraints/lagrangian.js';
export { type CurveFit, type CurveFitOptions, curveFit } from './fitting/curve-fit.js';
export { type GuessOptions, initialGuess } from './fitting/initial-guess.js';
export { type LeastSquaresSolution, nonlinearLeastSquares } from './fitting/least-squares.js';
export type { LeastSquaresOptions } from './fitting/options.js';
export {
  type LinearProgram,
  type LinearSolution,
  linearProgram,
  type SparseLinearProgram,
} from './linear/linear-program.js';
export type { Minimum } from './local/objective.js';
export { type ConstrainedOptions, type MinimizeOptions, minimize } from './minima/minimize.js';
export { type GlobalOptions, minimizeGlobal } from './minima/minimize-global.js';
export { minimizeScalar, type ScalarOptions } from './minima/minimize-scalar.js';
export { findRoot, type RootOptions } from './roots/find-root.js';
export { type NonlinearOptions, type NonlinearSolution, solveNonlinear } from './roots/solve-nonlinear.js';
