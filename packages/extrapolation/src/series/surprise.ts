/**
 * Holds an extrapolated sum against terms far out. An extrapolation takes the terms to settle into a power law, so
 * that the logarithms of their masses bend less with each octave. The mass that departs from this is error.
 */
import { GeometricLimit } from '../limits/geometric.js';
import { NonlinearTable } from '../sequences/nonlinear-tables.js';
import { farRungs, type Probe, type Rung } from './far-terms.js';

/** The rungs that set the law: two bends, since one may be near a change of sign. */
const LEADING_RUNGS = 4;
/** A mass counts where it is this many times its uncertainty. */
const CLEAR = 8;
/** Beyond a rung with this share of noise, the terms are rounding and no longer what the user meant. */
const DROWNED = 1e-3;
/** Wynn's algorithm finds the mass beyond the last rung from this many. */
const CLOSING_RUNGS = 8;
/** Where no mean is expected, one would show over many octaves, so rungs may be this far apart. */
const WIDE_RATIO = 8;
/** Masses an octave apart give the sum that they stand for to well within this share. */
const CRUDE = 0.05;
/** A departure that falls by less than this in the last octave has no known sum. */
const STEADY = 0.995;

const isClear = (rung: Rung): boolean => Math.abs(rung.mass) > CLEAR * rung.doubt;

/** The masses that the law of the `leading` rungs foretells for the `later` ones, as far as those are not drowned. */
function foretell(leading: Rung[], later: Rung[]): number[] {
  const rungs = [...leading, ...later];
  const bendAt = (k: number): number =>
    Math.log((rungs[k].mass / rungs[k - 1].mass) * (rungs[k - 2].mass / rungs[k - 1].mass));
  const foretold: number[] = [];
  let { mass } = rungs[LEADING_RUNGS - 1];
  let ratio = mass / rungs[LEADING_RUNGS - 2].mass;
  let allowed = Infinity;
  for (let k = LEADING_RUNGS; k < rungs.length; k++) {
    const recent = Math.max(Math.abs(bendAt(k - 1)), Math.abs(bendAt(k - 2)));
    if (recent < allowed) allowed = recent;
    const bend = bendAt(k);
    let share = rungs[k].doubt / Math.abs(mass * ratio);
    if (!(Math.abs(bend) <= allowed + CLEAR * share)) share += rungs[k].noise() / Math.abs(mass * ratio);
    if (share > DROWNED) break;
    const most = allowed + CLEAR * share;
    ratio *= Math.exp(Math.max(-most, Math.min(most, bend)) || 0);
    mass *= ratio;
    foretold.push(mass);
  }
  return foretold;
}

/** How far Wynn's algorithm on the first `known` masses is from the sum of all. It serves mixed powers, which bend. */
function misfit(masses: number[], known: number): number {
  const [near, far] = [new GeometricLimit(), new NonlinearTable('wynn')];
  let [sum, before, whole] = [0, 0, 0];
  masses.forEach((mass, k) => {
    sum += mass;
    if (k < known) near.push(sum);
    if (k >= masses.length - CLOSING_RUNGS) [before, whole] = [whole, mass === 0 ? sum : far.push(sum, 0).value];
  });
  const gap = Math.abs(near.convergence.value - whole) + Math.abs(whole - before);
  return Number.isNaN(gap) ? Infinity : gap;
}

/** All the mass beyond the summed terms. Noise can pass for a mass on one rung, but not on two in a row. */
function unexpectedMass(rungs: Rung[], summed: number, ratio: number): number {
  const isReal = rungs.map((rung) => isClear(rung) && Math.abs(rung.mass) > CLEAR * rung.noise());
  const counts = (k: number): boolean =>
    ratio * rungs[k].count > summed && isReal[k] && (isReal[k - 1] || isReal[k + 1]);
  return rungs.reduce((sum, { mass }, k) => (counts(k) ? sum + 2 * Math.log2(ratio) * Math.abs(mass) : sum), 0);
}

function departure(rungs: Rung[], known: number, rest: number): number {
  const later = rungs.slice(known);
  const foretold = foretell(rungs.slice(known - LEADING_RUNGS, known), later);
  const gaps = foretold.map((mass, k) => Math.max(0, Math.abs(later[k].mass - mass) - CLEAR * later[k].doubt));
  const total = 2 * gaps.reduce((sum, gap) => sum + gap, 0);
  if (!(total > 0)) return 0;
  const masses = rungs.slice(0, known + foretold.length).map(({ mass }) => mass);
  const [nextToLast, last] = gaps.slice(-2);
  const mayDiverge =
    foretold.length === later.length && masses.at(-1) !== 0 && nextToLast > 0 && last > STEADY * nextToLast;
  if (mayDiverge) return Infinity;
  // A transformation that is exact on the series, as on a geometric one, foresaw what a power law does not.
  const crude = Math.LN2 * masses.slice(known).reduce((sum, mass) => sum + mass, 0);
  if (total > Math.abs(rest) && Math.abs(rest - crude) < CRUDE * Math.abs(rest)) return 0;
  return Math.min(total, 2 * misfit(masses, known));
}

/** The error that rungs an octave apart prove of an extrapolation from those up to `summed`, which claims `rest` beyond. */
export function misjudgedMass(rungs: Rung[], summed: number, rest: number): number {
  const known = Math.max(LEADING_RUNGS, rungs.filter(({ count }) => count <= summed).length);
  const leading = rungs.slice(known - LEADING_RUNGS, known);
  const hasLaw = known <= rungs.length && leading.every((rung) => isClear(rung) && rung.mass * leading[0].mass > 0);
  return hasLaw ? departure(rungs, known, rest) : unexpectedMass(rungs, summed, 2);
}

/**
 * The error that far terms prove of an extrapolation from those at the counts `first` to `summed`, which claims `rest`
 * for all the others. `hasMean` says whether it allowed for terms whose mean is not zero. Undefined if they cannot be
 * seen.
 */
export function surprise(
  probe: Probe,
  first: number,
  summed: number,
  rest: number,
  hasMean: boolean,
): number | undefined {
  const ratio = hasMean ? 2 : WIDE_RATIO;
  const rungs = farRungs(probe, summed, first, ratio);
  if (rungs.length < LEADING_RUNGS) return undefined;
  return hasMean ? misjudgedMass(rungs, summed, rest) : unexpectedMass(rungs, summed, ratio);
}
