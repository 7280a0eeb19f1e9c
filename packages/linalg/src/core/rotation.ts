import { hypot } from './complex.js';
/** A plane rotation, reused from step to step. */
export class Rotation {
  c = 1;
  s = 0;

  /** Becomes the rotation that maps (f, g) to (r, 0), and returns r. */
  aim(f: number, g: number): number {
    const r = hypot(f, g);
    // A subnormal r has too few digits for c² + s² to be 1.
    if (r > 0 && r < 1e-290) return this.aim(f * 2 ** 200, g * 2 ** 200) / 2 ** 200;
    this.c = r === 0 ? 1 : f / r;
    this.s = r === 0 ? 0 : g / r;
    return r;
  }
}
