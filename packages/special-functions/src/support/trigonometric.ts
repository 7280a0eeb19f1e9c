/** Sines and cosines of multiples of π, reduced exactly so that they keep their relative accuracy at every zero. */

/** (−1)ⁿ for an integer n. */
export function parity(n: number): number {
  return Number.isInteger(n * 0.5) ? 1 : -1;
}

export function sinPi(x: number): number {
  const nearest = Math.round(x);
  return parity(nearest) * Math.sin(Math.PI * (x - nearest));
}

export function cosPi(x: number): number {
  const nearest = Math.round(x);
  const distance = Math.abs(x - nearest);
  return parity(nearest) * (distance < 0.25 ? Math.cos(Math.PI * distance) : Math.sin(Math.PI * (0.5 - distance)));
}
