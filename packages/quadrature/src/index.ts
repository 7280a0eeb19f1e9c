/** Quadrature rules, adaptive integration, and oscillatory and Bessel integrals to infinity. */
export { type Complex, type Estimate, NumericalError } from '@abscissa/linalg';
export { type BesselProduct, type BesselProductOptions, integrateBesselProduct } from './bessel/product.js';
export { type SphericalBesselIntegralOptions, sphericalBesselIntegral } from './bessel/spherical.js';
export { type IntegrateOptions, integrate } from './general/integrate.js';
export { type LegendreCoefficientOptions, legendreCoefficient } from './legendre/coefficient.js';
export { legendreCoefficients } from './legendre/coefficients.js';
export { type CubatureOptions, cubature } from './multivariate/cubature.js';
export type { Limit } from './multivariate/domain.js';
export { type MonteCarloOptions, monteCarlo } from './multivariate/monte-carlo.js';
export { type LowDiscrepancyOptions, lowDiscrepancy } from './multivariate/sequences.js';
export { type HankelExtrapolant, type HankelExtrapolantOptions, hankelExtrapolant } from './oscillatory/extrapolant.js';
export {
  hankelTransform,
  integrateOscillatory,
  type KernelOptions,
  type OscillatoryOptions,
} from './oscillatory/oscillatory.js';
export { clenshawCurtis, type FejerOptions, fejer } from './rules/chebyshev.js';
export {
  gaussHermite,
  gaussJacobi,
  gaussLaguerre,
  gaussLobatto,
  gaussRadau,
  type RadauOptions,
} from './rules/classical.js';
export { gaussKronrod, type KronrodRule } from './rules/kronrod.js';
export { gaussLegendre } from './rules/legendre.js';
export { type NewtonCotesOptions, newtonCotes } from './rules/newton-cotes.js';
export { gaussFromRecurrence } from './rules/recurrence.js';
export type { Rule, RuleOptions } from './rules/rule.js';
export { cumulativeIntegral, integrateSamples, type SampleOptions } from './samples/samples.js';
export type { ToleranceOptions } from './support/goal.js';
export { type Circle, integrateComplex, integrateContour, integrateVector } from './vector/vector.js';
