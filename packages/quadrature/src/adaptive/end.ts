/**
 * The way into an end. Each step splits off a shell, the panel between two rungs, and the shells' integrals are
 * extrapolated by Wynn's ε algorithm, as in QUADPACK (Piessens et al. 1983). That alone would give 1/√(x + 10⁻¹⁰) the
 * integral of 1/√x, and x⁻² a finite one. So the masses are extrapolated from the same rungs, and what that gets wrong
 * of their known sum counts as error. An `End` is a value: each function here returns the next one.
 */

import type { Part } from '../support/goal.js';
import { lazy } from '../support/lazy.js';
import { NODES } from '../tables/kronrod.js';
import { type Blur, blurOf } from './blur.js';
import { POINTS } from './interpolant.js';
import type { Ladder } from './ladder.js';
import { type MassSums, sumMasses, surprise } from './masses.js';
import { type Panel, ROUNDING } from './panel.js';
import { MAX_TERMS, restOf } from './rest.js';
import { midpoint, ulp } from './sampler.js';

export interface End {
  readonly ladder: Ladder;
  /** What the whole ladder shows. Each costs evaluations, so it is found when first asked for. */
  readonly whole: { sums(): MassSums; blur(): Blur };
  /** The rung up to which shells have been split off. */
  readonly level: number;
  /** The latest run of resolved shells. */
  readonly shells: Panel[];
  /** The best extrapolation so far, less the shells since. Near an end other than 0, later ones are noisier. */
  readonly best: Part | undefined;
  /** The error that the last extrapolation of the shells gave itself, and how far that of the masses was off. */
  readonly last: { spread: number; misfit: number };
  /** Once the end is found to be blurred, how many shells in a row have brought no better extrapolation. */
  readonly idle: number | undefined;
}

/** The ε algorithm starts from this many shells. */
const MIN_SHELLS = 6;
/** A shell with a larger share of error would spoil the extrapolation. */
const CLEAN_SHELL = 1e-9;
/** The check needs rungs well beyond those that it checks, so it ends at this share of the ladder. */
const CHECKED_SHARE = 0.7;
/** After this many shells the extrapolation is erratic: an old one no longer stands, and a check may pass by chance. */
const ERRATIC_LEVEL = 2 * MAX_TERMS;
/** From there on, this share of the last misfit still counts. */
const MISFIT_MEMORY = 0.8;
/** One more shell is believed to shrink the error by at most this. More is apt to be values that agree by chance. */
const MOST_GAIN = 1000;
/** The steps of the ε algorithm understate its error by up to this, where the ratio of the shells is near 1. */
export const SPREAD_FACTOR = 3;
/** At a blurred end the shells are noisy and can agree by chance, so their steps count this much more. */
const BLURRED_FACTOR = 1.7;
/** The misfit of the masses stands for that of the shells only to within this. */
const MISFIT_FACTOR = 6;
/** The nodes of an end panel's half come this many rungs nearer the end than its edge. */
const NODE_OCTAVES = 11;
/** Blur grows with each shell, so after this many that gain nothing, none will. */
const MAX_IDLE = 3;

export function openEnd(ladder: Ladder): End {
  const whole = { sums: lazy(() => sumMasses(ladder)), blur: lazy(() => blurOf(ladder)) };
  return { ladder, whole, level: 0, shells: [], best: undefined, last: { spread: 0, misfit: 0 }, idle: undefined };
}

/** The mass that the samples of a panel show and the ladder does not. */
export function surpriseIn({ ladder, whole, idle }: End, { lo, hi, samples, witnesses }: Panel): number {
  const noises = idle === undefined ? undefined : whole.blur().noises;
  const half = hi / 2 - lo / 2;
  const center = midpoint(lo, hi);
  let sum = 0;
  for (let i = 0; i < POINTS; i++) sum += surprise(ladder, center + half * NODES[i], samples[i], noises);
  for (const { x, y, reach } of witnesses) if (reach === 0) sum += surprise(ladder, x, y, noises);
  return sum;
}

/** The end after `shell`, the panel between its rung and the next. */
export function advance(end: End, shell: Panel): End {
  const { ladder, whole, level, shells, best, last, idle } = end;
  const isClean = shell.resolved && !shell.isDamped && shell.error < CLEAN_SHELL * shell.size;
  // What the shell holds and the ladder did not show was never part of the extrapolation.
  const rest = best && {
    value: best.value - shell.value,
    error: best.error + shell.error + shell.gain * surpriseIn(end, shell),
    size: best.size,
  };
  return {
    ladder,
    whole,
    level: level + 1,
    shells: isClean ? [...shells.slice(1 - MAX_TERMS), shell] : [],
    best: rest,
    last,
    idle,
  };
}

/** Whether another shell would gain nothing: its nodes would come where f has overflowed, or only meet more blur. */
export function isExhausted({ ladder, level, idle = 0 }: End): boolean {
  return idle >= MAX_IDLE || (ladder.overflows && level + NODE_OCTAVES >= ladder.depth);
}

function restOfShells(shells: Panel[]): ReturnType<typeof restOf> {
  return restOf(
    shells.map(({ value }) => value),
    (k) => ROUNDING * shells[k].size,
  );
}

function extrapolateShells(end: End, gain: number): { latest?: Part; last: End['last']; isBlurred?: boolean } {
  const { ladder, whole, level, shells, last } = end;
  if (shells.length < MIN_SHELLS || level > CHECKED_SHARE * ladder.depth || ladder.diverges) return { last };
  if (!ladder.sampler.canAfford(ladder.depth)) return { last };
  const masses = shells.map((_, k) => ladder.mass(level - shells.length + 1 + k));
  const integral = restOfShells(shells);
  // The check may not know more than what it checks: the later rungs may follow another law.
  const check = restOf(masses, (k) => ROUNDING * Math.abs(masses[k]), integral.used);
  if (Number.isNaN(check.rest)) return { last };
  const { from, doubt } = whole.sums();
  const misfit = Math.max(
    Math.abs(check.rest - from[level + 1]),
    level > ERRATIC_LEVEL ? MISFIT_MEMORY * last.misfit : 0,
  );
  const factor = SPREAD_FACTOR * (end.idle === undefined ? 1 : BLURRED_FACTOR);
  const spreadOf = ({ error }: typeof integral): number => factor * Math.max(error, last.spread / MOST_GAIN);
  const checked = gain * (MISFIT_FACTOR * misfit + doubt);
  let [value, error] = [integral.rest, spreadOf(integral) + checked];

  // Under blur the last masses are no check, but the shells that keep one law with all the later rungs need none.
  const lawful = ladder.ratio < 1 && checked > spreadOf(integral) ? level - whole.blur().from : 0;
  const isBlurred = lawful >= MIN_SHELLS;
  if (isBlurred) {
    const blurred = lawful < shells.length ? restOfShells(shells.slice(-lawful)) : integral;
    const moved = 2 * gain * ulp(ladder.anchor) * Math.abs(ladder.height(level));
    const own = spreadOf(blurred) + moved;
    if (own < error) [value, error] = [blurred.rest, own];
  }
  return {
    latest: error < Infinity ? { value, error, size: Math.abs(value) } : undefined,
    last: { spread: integral.error < Infinity ? integral.error : 0, misfit },
    isBlurred,
  };
}

/** The end with its `best` brought up to date. `gain` is the largest magnitude of the weight beyond the shells. */
export function extrapolate(end: End, gain: number): End {
  const { ladder, whole, level, shells, best } = end;
  const { latest, last, isBlurred } = extrapolateShells(end, gain);
  // An earlier one stands only while the latest does not contradict it.
  const stands =
    !latest ||
    (best &&
      best.error < latest.error &&
      Math.abs(best.value - latest.value) <= latest.error / 2 &&
      level <= ERRATIC_LEVEL);
  const idle = end.idle ?? (isBlurred ? 0 : undefined);
  // Under blur a later value is noisier than it says, so it contradicts the best only by more than their two errors.
  const holds =
    best &&
    idle !== undefined &&
    (!latest || (best.error < latest.error && Math.abs(best.value - latest.value) <= latest.error + best.error));
  return {
    ladder,
    whole,
    level,
    shells,
    best: stands || holds ? best : latest,
    last,
    idle: holds ? idle + 1 : idle && 0,
  };
}
