/** The peak of a function with one peak in an interval, by golden section. It needs no smoothness. */

export interface Peak {
  x: number;
  value: number;
}

/** (√5 − 1)/2, the factor by which each step narrows the interval. */
const GOLDEN = 0.6180339887498949;

export function goldenSection(f: (x: number) => number, from: number, to: number, steps: number): Peak {
  const between = (near: number, far: number): Peak => {
    const x = near + GOLDEN * (far - near);
    return { x, value: f(x) };
  };
  let [a, b] = [from, to];
  let [left, right] = [between(b, a), between(a, b)];
  for (let step = 0; step < steps && left.x < right.x; step++) {
    if (left.value >= right.value) [b, right, left] = [right.x, left, between(right.x, a)];
    else [a, left, right] = [left.x, right, between(left.x, b)];
  }
  return left.value >= right.value ? left : right;
}
