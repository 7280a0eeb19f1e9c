// Made by scripts/special-functions/tables.py. Do not edit.
import type { DoubleDouble } from '@abscissa/linalg/internal';

/** Euler's constant. */
export const EULER_GAMMA: number = 0.5772156649015329;

/** √π. */
export const SQRT_PI: number = 1.772453850905516;

/** √(2π). */
export const SQRT_TWO_PI: number = 2.5066282746310007;

/** log √(2π). */
export const LOG_SQRT_TWO_PI: DoubleDouble = { hi: 0.9189385332046728, lo: -3.8782941580672414e-17 };

/** 1/e. */
export const INVERSE_E: DoubleDouble = { hi: 0.36787944117144233, lo: -1.2428753672788363e-17 };

/** The positive zero of ψ. */
export const DIGAMMA_ROOT: DoubleDouble = { hi: 1.4616321449683622, lo: 9.549995429965697e-17 };

/** The zero of Ei. */
export const EI_ROOT: DoubleDouble = { hi: 0.3725074107813666, lo: 1.3140183414386028e-17 };

/** π/4 to 30 bits, so that small multiples are exact. */
export const QUARTER_PI_HEAD: number = 0.7853981629014015;

/** The rest of π/4. */
export const QUARTER_PI_TAIL: number = 4.960467898402702e-10;
