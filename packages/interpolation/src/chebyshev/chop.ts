/** Where the coefficients of a series have fallen to a plateau of noise (Aurentz and Trefethen 2017). */

/** How many coefficients to keep, or undefined if there is no plateau yet. `noise` is the relative level expected. */
export function plateauCut(c: Float64Array, noise: number): number | undefined {
  const envelope = c.map(Math.abs);
  for (let k = c.length - 2; k >= 0; k--) envelope[k] = Math.max(envelope[k], envelope[k + 1]);
  const [largest] = envelope;
  if (largest === 0) return 1;
  for (let k = 0; k < c.length; k++) envelope[k] /= largest;

  // The higher a stretch lies above the noise, the more level it must be. Above noise^(2/3), none will do.
  let end = 0;
  for (let start = 1; ; start++) {
    end = Math.round(1.25 * (start + 1) + 5) - 1;
    if (end >= c.length) return undefined;
    const level = envelope[start];
    if (level === 0 || envelope[end] / level > 3 * (1 - Math.log(level) / Math.log(noise))) break;
  }
  // The cut is the lowest point of the envelope, tilted to favour short series.
  const floor = noise ** (7 / 6);
  const firstBelow = envelope.findIndex((level) => level < floor);
  if (firstBelow >= 0) end = Math.min(end, firstBelow);
  const tilted = (k: number): number => Math.log(Math.max(envelope[k], floor)) - ((k / end) * Math.log(noise)) / 3;
  let cut = 1;
  for (let k = 2, lowest = tilted(1); k <= end; k++) {
    const height = tilted(k);
    if (height < lowest) [cut, lowest] = [k, height];
  }
  return cut;
}
