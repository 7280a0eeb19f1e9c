export { NumericalError } from '@abscissa/linalg';
export type { MsnOptions } from './core/options.js';
export { type FilterOptions, spectralFilter } from './filter.js';
export { type Condition, msnBirkhoff, msnInterpolant } from './line/interpolant.js';
export { type Equation, msnSolve, msnSolveSystem, type Solution, type SolveOptions, type System } from './ode/solve.js';
export { type GridOptions, msnGrid } from './tensor/grid.js';
export { msnScattered, type ScatteredOptions } from './tensor/scattered.js';
export type { TensorSeries } from './tensor/series.js';
