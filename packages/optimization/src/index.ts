export { type Estimate, NumericalError } from '@abscissa/linalg';
export { type LinearProgram, type LinearSolution, linearProgram } from './linear/linear-program.js';
export { type MinimizeOptions, minimize } from './minima/minimize.js';
export { type GlobalOptions, minimizeGlobal } from './minima/minimize-global.js';
export { minimizeScalar, type ScalarOptions } from './minima/minimize-scalar.js';
export type { Minimum } from './minima/objective.js';
export { findRoot, type RootOptions } from './roots/find-root.js';
export { type NonlinearOptions, type NonlinearSolution, solveNonlinear } from './roots/solve-nonlinear.js';
