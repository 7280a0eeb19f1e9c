export { type Complex, type ComplexVector, NumericalError } from '@abscissa/linalg';
export {
  type AcceleratedInterpolant,
  type AcceleratedOptions,
  acceleratedTrigonometric,
} from './accelerated/accelerated.js';
export {
  type TrigonometricHermiteInterpolant,
  type TrigonometricHermiteOptions,
  trigonometricHermite,
} from './accelerated/hermite.js';
export { type LanczosOptions, type LanczosRepresentation, lanczosRepresentation } from './accelerated/lanczos.js';
export type { Approximant } from './approximant/approximant.js';
export type { SavedApproximant } from './approximant/identity.js';
export {
  type FloaterHormannInterpolant,
  type FloaterHormannOptions,
  floaterHormann,
} from './barycentric/floater-hormann.js';
export { type BarycentricInterpolant, barycentricInterpolant } from './barycentric/interpolant.js';
export { type ApproximateOptions, type Approximation, approximate } from './chebyshev/approximate.js';
export { type Basis, convertBasis } from './chebyshev/bases.js';
export { clenshawSum } from './chebyshev/clenshaw.js';
export { chebyshevPoints, type PointOptions } from './chebyshev/points.js';
export { type ChebyshevSeries, chebyshevSeries } from './chebyshev/series.js';
export { type GridInterpolant, type GridOptions, gridInterpolant } from './grid/interpolant.js';
export type { GridValues } from './grid/table.js';
export { approximatePiecewise, type PiecewiseOptions } from './piecewise/approximate.js';
export type { PiecewiseApproximant, PiecewiseOperand, PiecewisePiece } from './piecewise/piecewise.js';
export { type PolynomialFit, polynomialFit } from './polynomial/fit.js';
export { type PolynomialInterpolant, type PolynomialOptions, polynomialInterpolant } from './polynomial/lagrange.js';
export { lebesgueConstant } from './polynomial/lebesgue.js';
export { type Minimax, type MinimaxOptions, minimax } from './polynomial/minimax.js';
export { hermiteInterpolant, type NewtonForm, newtonInterpolant } from './polynomial/newton.js';
export { type AAAApproximant, type AAAOptions, aaa } from './rational/aaa.js';
export { type RationalInterpolant, rationalInterpolant } from './rational/classical.js';
export { type RationalHermiteInterpolant, rationalHermite } from './rational/hermite.js';
export {
  type RobustRationalInterpolant,
  type RobustRationalOptions,
  robustRationalInterpolant,
} from './rational/robust.js';
export { type AllRoots, findAllRoots } from './roots/all-roots.js';
export { restoreApproximant } from './saved/restore.js';
export { type BSpline, bSpline } from './splines/b-spline.js';
export type { EndCondition } from './splines/cubic-slopes.js';
export { type SplineFit, type SplineFitOptions, splineFit } from './splines/fit.js';
export { type SplineInterpolant, type SplineOptions, splineInterpolant } from './splines/interpolant.js';
export { type SmoothingOptions, type SmoothingSpline, smoothingSpline } from './splines/smoothing.js';
export type { Spline } from './splines/spline.js';
export { type TrigonometricInterpolant, trigonometricInterpolant } from './trigonometric/interpolant.js';
