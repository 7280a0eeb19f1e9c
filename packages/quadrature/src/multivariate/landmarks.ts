/**
 * Searches a region with infinite sides for mass, across scales. It finds the hills of |f|, and centres and scales the
 * new variables on the one that holds the most. The boxes must then find every hill again.
 */
import { createRandom, type Random } from '@abscissa/linalg/internal';
import type { Domain, Frame } from './domain.js';

interface Spot {
  at: Float64Array;
  height: number;
}

/** The search takes this many points for each variable, and while all are zero up to `MOST_POINTS`. */
const POINTS_PER_VARIABLE = 2000;
const MOST_POINTS = 500_000;
/** It takes at most this share of the budget, and each point may cost a second sample. */
const BUDGET_SHARE = 1 / 8;
/** Most points lie within these octaves of the origin, evenly in the logarithm of the distance, and a few within the wider ones. */
const NEAR_OCTAVES = [-2, 16];
const WIDE_OCTAVES = [-40, 60];
const WIDE_SHARE = 0.2;
/** Mass often lies along an axis, so each coordinate is zero in this share of the points. */
const ON_AXIS = 0.25;
const MAX_HILLS = 8;
/** A point is on a known hill if f rises over this share of the way to its top. */
const UPHILL = 0.03;
/** A climb ends where the neighbours on each axis have this share of the height, so it does not chase a singularity. */
const NEAR_TOP = 0.3;
const MAX_CLIMB_STEPS = 200;
/** A hill has ended where its mass is this share of the most. */
const FALLEN = 1 / 16;
/** The scale of a new variable, in distances at which a hill has its most mass. A Gaussian then fills most of the box. */
const SCALE_FACTOR = 4;

function moved(at: Float64Array, axis: number, step: number): Float64Array {
  return at.map((u, i) => (i === axis ? u + step : u));
}

class Search {
  readonly hills: Spot[] = [];

  constructor(
    private readonly domain: Domain,
    private readonly lastEvaluation: number,
  ) {}

  get canGoOn(): boolean {
    return this.domain.evaluations < this.lastEvaluation;
  }

  heightAt(at: Float64Array): number {
    const { lo, hi, isInfinite } = this.domain;
    const isInside = at.every(
      (u, i) => (u > lo[i] || (isInfinite[i] && lo[i] < 0)) && (u < hi[i] || (isInfinite[i] && hi[i] > 0)),
    );
    const height = isInside && this.canGoOn ? Math.abs(this.domain.atOffsets(at)) : NaN;
    return height < Infinity ? height : NaN;
  }

  private climb(from: Spot): Spot {
    const { lo, hi, isInfinite } = this.domain;
    const radius = Math.hypot(...from.at.filter((_, i) => isInfinite[i]));
    const steps = from.at.map((_, i) => (isInfinite[i] ? radius : hi[i] - lo[i]) / 8);
    let top = from;
    for (let k = 0, level = 0; k < MAX_CLIMB_STEPS * steps.length && level < steps.length; k++) {
      const i = k % steps.length;
      const [back, ahead] = [-1, 1].map((side) => {
        const at = moved(top.at, i, side * steps[i]);
        return { at, height: this.heightAt(at) };
      });
      const better = ahead.height > back.height || Number.isNaN(back.height) ? ahead : back;
      const isLevel = [back, ahead].every(
        ({ height }) => !(height < NEAR_TOP * top.height || NEAR_TOP * height > top.height),
      );
      level = isLevel && !(better.height > top.height && k < 8 * steps.length) ? level + 1 : 0;
      if (better.height > top.height) top = better;
      if (!isLevel || top === better) steps[i] *= top === better ? 1.5 : 0.5;
    }
    return top;
  }

  private isOnKnownHill({ at, height }: Spot): boolean {
    return this.hills.some(
      (hill) => !(this.heightAt(at.map((u, i) => u + UPHILL * (hill.at[i] - u))) < height * (1 - 1e-9)),
    );
  }

  visit(at: Float64Array): void {
    const spot = { at, height: this.heightAt(at) };
    if (spot.height > 0 && !this.isOnKnownHill(spot)) this.hills.push(this.climb(spot));
  }

  /** The distance along an axis, a power of two, at which distance^power·|f| is largest. Undefined if that never falls. */
  widthOf({ at }: Spot, axis: number, power: number): number | undefined {
    let [width, most] = [1, 0];
    for (let k = WIDE_OCTAVES[0]; k <= WIDE_OCTAVES[1]; k++) {
      const heights = [-1, 1].map((side) => this.heightAt(moved(at, axis, side * 2 ** k)) || 0);
      const mass = Math.max(...heights) * 2 ** (k * power);
      if (mass < FALLEN * most) return width;
      if (mass > most) [width, most] = [2 ** k, mass];
    }
    return undefined;
  }
}

function randomPoint({ lo, hi, isInfinite }: Domain, random: Random): Float64Array {
  const [least, most] = random.uniform() < WIDE_SHARE ? WIDE_OCTAVES : NEAR_OCTAVES;
  const radius = 2 ** (least + (most - least) * random.uniform());
  return lo.map((low, i) => {
    if (!isInfinite[i]) return low + (hi[i] - low) * random.uniform();
    const offset = (random.uniform() < ON_AXIS ? Math.min(radius, 1) / 16 : radius) * random.normal();
    return low < 0 && hi[i] > 0 ? offset : (low + hi[i]) * Math.abs(offset);
  });
}

/** The frame for the infinite axes, and the offsets of the tops of the hills. */
export function findLandmarks(domain: Domain, maxEvaluations: number): { frame: Frame; tops: Float64Array[] } {
  const { dimension, isInfinite, lo, hi, frame } = domain;
  const search = new Search(domain, BUDGET_SHARE * maxEvaluations);
  const { hills } = search;
  const random = createRandom(0);
  for (
    let k = 0;
    k < (hills.length > 0 ? POINTS_PER_VARIABLE * dimension : MOST_POINTS) &&
    hills.length < MAX_HILLS &&
    search.canGoOn;
    k++
  )
    search.visit(randomPoint(domain, random));
  if (hills.length === 0) return { frame, tops: [] };

  const ladder = new Search(domain, 2 * BUDGET_SHARE * maxEvaluations);
  const power = isInfinite.filter(Boolean).length;
  const measured = hills.map((hill) => {
    const widths = hill.at.map((_, i) =>
      isInfinite[i] ? (ladder.widthOf(hill, i, power) ?? ladder.widthOf(hill, i, 1) ?? 1) : 1,
    );
    return { at: hill.at, widths, mass: widths.reduce((product, width) => product * width, hill.height) };
  });
  const { at, widths } = measured.reduce((a, b) => (b.mass > a.mass ? b : a));
  // A hill about the origin keeps it as its centre, since kinks and singularities are apt to lie there.
  const centre = at.map((u, i) => (isInfinite[i] && lo[i] < 0 && hi[i] > 0 && Math.abs(u) > 2 * widths[i] ? u : 0));
  const scale = widths.map((width, i) => Math.max(SCALE_FACTOR * width, Math.abs(at[i] - centre[i])));
  return { frame: { centre, scale }, tops: hills.map((hill) => hill.at) };
}
