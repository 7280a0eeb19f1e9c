/** The eigenvalue of any radial kernel, as the one-dimensional integral (2.3) of Li and Slevinsky (2018). */
import { NumericalError } from '@abscissa/linalg';
import { checkLimit } from '@abscissa/linalg/internal';
import { integrate } from '@abscissa/quadrature';
import { besselJ, gamma } from '@abscissa/special-functions';

/** The cost grows with the number of waves within the horizon. */
const MAX_PHASE = 1e6;
/** Each call of the adaptive rule gets about four waves. */
const PANEL_PHASE = 25;
const RTOL = 1e-13;
/** A singular density may keep the rule from RTOL; beyond this, the result is refused. */
const WORST_RTOL = 1e-9;

/** (Λ(t) − 1)/t², where Λ(t) = Γ(b)(2/t)^(b − 1) J_(b − 1)(t) is the mean of a plane wave over a sphere. */
function waveDefect(b: number, t: number): number {
  if (t * t > 8 * b) return (gamma(b) * (2 / t) ** (b - 1) * besselJ(b - 1, t) - 1) / (t * t);
  let term = -1 / (4 * b);
  let sum = term;
  for (let n = 2; Math.abs(term) > -1e-17 * sum; n++) {
    term *= (-t * t) / (4 * n * (b + n - 1));
    sum += term;
  }
  return sum;
}

export function radialEigenvalue(dimension: number, delta: number, density: (r: number) => number, k: number): number {
  const b = dimension / 2;
  const panels = Math.max(1, Math.ceil(checkLimit('k·delta for a density', k * delta, MAX_PHASE) / PANEL_PHASE));
  const integrand = (r: number): number => density(r) * r ** (dimension + 1) * waveDefect(b, k * r);
  let [sum, size, error] = [0, 0, 0];
  for (let panel = 0; panel < panels; panel++) {
    const atol = (RTOL * size) / panels;
    const part = integrate(integrand, delta * (panel / panels), delta * ((panel + 1) / panels), { rtol: RTOL, atol });
    sum += part.value;
    size += Math.abs(part.value);
    error += part.error;
  }
  if (!(error <= WORST_RTOL * size)) {
    const found = `reached ${sum} ± ${error} at k = ${k}`;
    throw new NumericalError(
      'NO_CONVERGENCE',
      `density(r)·r^(d + 1) must be integrable on (0, delta), but the integral ${found}`,
    );
  }
  return ((2 * Math.PI ** b) / gamma(b)) * k * k * sum;
}
