/** The integral of an approximant without a closed form, by Clenshaw–Curtis panels that are halved as needed. */
import { maxAbs } from '@abscissa/differentiation/internal';
import { NumericalError } from '@abscissa/linalg';
import type { Evaluator } from '../approximant/approximant.js';
import { integralOfUnit, sampleCoefficients } from './coefficients.js';

const PANEL_DEGREE = 32;
const MAX_PANELS = 2 ** 18;
/** Coefficients that stay level below this are the rounding noise of an ill-conditioned approximant. */
const NOISE_CEILING = 1e-7;

export function integrateSmooth(many: Evaluator, from: number, to: number): number {
  const pending: [a: number, b: number, parentTail: number][] = [[from, to, Infinity]];
  let [total, scale, panels] = [0, 0, 0];
  for (let panel = pending.pop(); panel; panel = pending.pop()) {
    const [a, b, parentTail] = panel;
    const c = sampleCoefficients(many, PANEL_DEGREE, [a, b]);
    const [size, tail] = [maxAbs(c), maxAbs(c, PANEL_DEGREE - 5)];
    if (panels === 0) scale = size;
    const isNoise = tail <= NOISE_CEILING * size && tail > parentTail / 4 && tail > maxAbs(c, 10, 16) / 8;
    const middle = a / 2 + b / 2;
    if (tail <= 8 * Number.EPSILON * Math.max(size, scale) || isNoise) {
      total += (b / 2 - a / 2) * integralOfUnit(c);
    } else if (
      !Number.isFinite(size) ||
      b - a <= 64 * Number.EPSILON * Math.max(Math.abs(middle), 1e-30 * (to - from))
    ) {
      throw new NumericalError(
        'DIVERGENT',
        `the approximant has a pole near ${middle}, between the limits of its integral`,
      );
    } else {
      pending.push([middle, b, tail], [a, middle, tail]);
    }
    if (++panels > MAX_PANELS)
      throw new NumericalError('NO_CONVERGENCE', `the integral needs more than ${MAX_PANELS} panels`);
  }
  return total;
}
