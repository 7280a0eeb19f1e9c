export { type Complex, type ComplexVector, NumericalError } from '@abscissa/linalg';
export { type DiscEigen, eigenvaluesInDisc } from './filters/disc.js';
export { eigenvaluesInInterval, type IntervalEigenOptions } from './filters/interval.js';
export { eigenvaluesNear } from './filters/near.js';
export type { IntervalEigen } from './filters/search.js';
export { type NonlocalKernel, type NonlocalOptions, nonlocalEigenvalue } from './nonlocal/eigenvalue.js';
export { applyNonlocal, diffuseNonlocal, nonlocalSpectrum } from './nonlocal/torus.js';
export { HarmonicCoefficients, type HarmonicOptions } from './sphere/coefficients.js';
export {
  type HelmholtzHodge,
  type HelmholtzHodgeOptions,
  helmholtzHodge,
  helmholtzHodgeCoefficients,
} from './sphere/helmholtz-hodge.js';
export { sphericalAnalysis, sphericalSynthesis } from './sphere/transform.js';
