export { type Complex, type Estimate, NumericalError } from '@abscissa/linalg';
export { type AnalyticOptions, analyticDerivative } from './analytic/analytic-derivative.js';
export { type DerivativeOptions, type DifferenceOptions, derivative } from './differences/derivative.js';
export { gradient, hessian, jacobian } from './differences/partials.js';
export { differentiateSamples, finiteDifferenceWeights, type SampleOptions } from './differences/weights.js';
export { higherDerivative, higherDerivativeCoefficients, type OperatorOptions } from './formulae/slevinsky-safouhi.js';
export { autoDerivatives, autoGradient, autoHessian, autoJacobian } from './jets/automatic.js';
export { Jet } from './jets/jet.js';
