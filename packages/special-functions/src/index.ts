/** Special functions at full double precision. */
export { type Complex, NumericalError } from '@abscissa/linalg';
export { airyAi, airyAiPrime, airyAiScaled, airyBi, airyBiPrime, airyBiScaled } from './bessel/airy.js';
export { besselJ, besselY } from './bessel/cylinder.js';
export { besselIPrime, besselJPrime, besselKPrime, besselYPrime } from './bessel/derivatives.js';
export { besselI, besselIScaled, besselK, besselKScaled } from './bessel/modified.js';
export { besselJSequence, sphericalBesselJSequence } from './bessel/sequences.js';
export {
  sphericalBesselI,
  sphericalBesselJ,
  sphericalBesselJPrime,
  sphericalBesselK,
  sphericalBesselY,
  sphericalBesselYPrime,
} from './bessel/spherical.js';
export { airyAiZeros, besselJPrimeZeros, besselJZeros, besselYZeros } from './bessel/zeros.js';
export { airyAiComplex, airyAiPrimeComplex, airyBiComplex, airyBiPrimeComplex } from './complex-bessel/airy.js';
export {
  type BesselComplexOptions,
  besselIComplex,
  besselJComplex,
  besselKComplex,
  besselYComplex,
  hankel1Complex,
  hankel2Complex,
} from './complex-bessel/functions.js';
export { carlsonRC, carlsonRD, carlsonRF, carlsonRG, carlsonRJ } from './elliptic/carlson.js';
export { type JacobiElliptic, jacobiElliptic } from './elliptic/jacobi.js';
export {
  ellipticE,
  ellipticEIncomplete,
  ellipticF,
  ellipticK,
  ellipticKComplement,
  ellipticPi,
  ellipticPiIncomplete,
} from './elliptic/legendre-forms.js';
export { erfComplex, erfcComplex } from './error/complex-erf.js';
export { dawson, erf, erfc, erfcx } from './error/erf.js';
export { faddeeva } from './error/faddeeva.js';
export { fresnelC, fresnelS } from './error/fresnel.js';
export { erfcInverse, erfInverse } from './error/inverse-erf.js';
export { expintEComplex } from './exponential/complex-integral.js';
export { type LambertWComplexOptions, lambertWComplex } from './exponential/complex-lambert.js';
export { cosIntegral, expintE, expintEi, sinIntegral } from './exponential/integrals.js';
export { lambertW, lambertWm1 } from './exponential/lambert.js';
export { beta, logBeta } from './gamma/beta.js';
export { digammaComplex, gammaComplex, logGammaComplex } from './gamma/complex-gamma.js';
export { type GammaUpperComplexOptions, gammaUpperComplex } from './gamma/complex-incomplete-gamma.js';
export { digamma } from './gamma/digamma.js';
export { gamma, gammaSign, reciprocalGamma } from './gamma/gamma.js';
export { betaIncomplete, betaRegularized, betaRegularizedInverse } from './gamma/incomplete-beta.js';
export { gammaLower, gammaP, gammaQ, gammaUpper } from './gamma/incomplete-gamma.js';
export { gammaPInverse, gammaQInverse } from './gamma/inverse-gamma.js';
export { logGamma } from './gamma/log-gamma.js';
export { binomial, factorial, pochhammer } from './gamma/products.js';
export { hypergeometric1F1Complex, hypergeometric2F1Complex } from './hypergeometric/complex.js';
export { hypergeometric1F1, hypergeometric2F0, hypergeometricU } from './hypergeometric/confluent.js';
export { hypergeometric2F1 } from './hypergeometric/gauss.js';
export { hypergeometricPFQ } from './hypergeometric/generalized.js';
export { type AssociatedLegendreOptions, associatedLegendreP, sphericalHarmonic } from './legendre/associated.js';
export { type LegendrePhase, legendrePhase } from './legendre/ferrers.js';
export { legendreP, legendreQ } from './legendre/legendre.js';
export { toroidalP, toroidalQ, toroidalQSequence } from './legendre/toroidal.js';
export { chebyshevT, chebyshevU } from './orthogonal/chebyshev.js';
export { gegenbauerC, hermiteFunction, hermiteH, hermiteHe, jacobiP, laguerreL } from './orthogonal/classical.js';
export { fisherFTail, gammaTail, inverseGaussianTail, normalTail, studentTTail } from './tails/distributions.js';
export { incompleteBesselK } from './tails/incomplete-bessel.js';
export { bernoulliNumber, bernoulliPolynomial } from './zeta/bernoulli.js';
export { zetaComplex } from './zeta/complex-zeta.js';
export { hurwitzZeta, zeta } from './zeta/hurwitz.js';
export { polygamma } from './zeta/polygamma.js';
