/**
 * Monotone cubics (Fritsch and Butland 1984) along the last axis, then along the one before through those results, and
 * so on. This is not linear in the table, so derivatives are carried through as Taylor polynomials in all the variables.
 */
import { checkLimit, RunningSum } from '@abscissa/linalg/internal';
import { Locator } from '../approximant/locate.js';
import type { Surface } from './product.js';
import { sizeOf } from './table.js';
import { TaylorRing } from './taylor-ring.js';

/** Products of Taylor polynomials take time quadratic in their count of terms. */
const MAX_TAYLOR_TERMS = 1024;
/** An integral takes about this many one-dimensional interpolations, unless two points for each cell need more. */
const INTEGRAL_WORK = 2e6;
const MAX_PANELS = 2048;
const BATCH = 512;

/** The work along one axis. Every quantity is a Taylor polynomial in the later variables. */
class Stage {
  /** The values at the node before the cell, at its two ends, and at the node after it. */
  readonly values: Float64Array[];
  cell = 0;
  readonly axis: Float64Array;
  private readonly ring: TaylorRing;
  private readonly index: number;
  private readonly locator: Locator;
  private x = 0;
  /** The rises over three cells, as if each had the width of the middle one; then the slopes at that one's ends. */
  private readonly chords: Float64Array[];
  private readonly slopes: Float64Array[];
  private readonly spare: Float64Array[];

  constructor(axis: Float64Array, index: number, ring: TaylorRing) {
    this.axis = axis;
    this.index = index;
    this.ring = ring;
    this.locator = new Locator(axis);
    [this.values, this.chords, this.slopes, this.spare] = [4, 3, 2, 2].map((length) =>
      Array.from({ length }, () => new Float64Array(ring.size)),
    );
  }

  moveTo(x: number): void {
    this.x = x;
    this.cell = this.locator.nearest(x, this.cell);
  }

  /** The cubic on the cell, as a Taylor polynomial in this variable too. */
  interpolate(out: Float64Array): void {
    const { axis, cell, values, chords, slopes, spare, ring } = this;
    const width = axis[cell + 1] - axis[cell];
    // NaN where the cell is at an end.
    const before = cell > 0 ? (axis[cell] - axis[cell - 1]) / width : NaN;
    const after = cell + 2 < axis.length ? (axis[cell + 2] - axis[cell + 1]) / width : NaN;
    ring.combine(chords[0], 1 / before, values[1], -1 / before, values[0]);
    ring.combine(chords[1], 1, values[2], -1, values[1]);
    ring.combine(chords[2], 1 / after, values[3], -1 / after, values[2]);
    this.slope(slopes[0], chords[0], before, chords[2], after);
    this.slope(slopes[1], chords[2], after, chords[0], before);
    ring.combine(spare[0], 1, slopes[0], -1, chords[1]);
    ring.combine(spare[1], 1, slopes[1], -1, chords[1]);
    const t = (this.x - axis[cell]) / width;
    ring.combine(out, 1, spare[0], 1, spare[1]);
    ring.combine(spare[0], -2, spare[0], -1, spare[1]);
    ring.hornerStep(out, this.index, t, 1 / width, spare[0]);
    ring.hornerStep(out, this.index, t, 1 / width, slopes[0]);
    ring.hornerStep(out, this.index, t, 1 / width, values[1]);
    if (t === 1) out[0] = values[2][0];
  }

  /** The rules of `pchipSlopes`, at the end of the cell that adjoins `near`, a cell of `nearWidth` times its width. */
  private slope(out: Float64Array, near: Float64Array, nearWidth: number, far: Float64Array, farWidth: number): void {
    const { ring, spare } = this;
    const own = this.chords[1];
    if (Number.isNaN(nearWidth)) {
      if (Number.isNaN(farWidth)) ring.combine(out, 1, own, 0, own);
      else ring.combine(out, 1 + 1 / (1 + farWidth), own, -1 / (1 + farWidth), far);
      if (Math.sign(out[0]) !== Math.sign(own[0])) out.fill(0);
      else if (Math.abs(out[0]) > 3 * Math.abs(own[0])) ring.combine(out, 3, own, 0, own);
    } else if (Math.sign(near[0]) * Math.sign(own[0]) <= 0) {
      out.fill(0);
    } else {
      const share = (1 + 1 / (1 + nearWidth)) / 3;
      ring.combine(spare[0], share, own, 1 - share, near);
      ring.divide(spare[1], near, spare[0]);
      ring.multiply(out, own, spare[1]);
    }
  }
}

function pchipAt(axes: Float64Array[], table: Float64Array, orders: number[]): (point: Float64Array) => number {
  checkLimit("the product of each order + 1 for 'pchip'", sizeOf(orders.map((order) => order + 1)), MAX_TAYLOR_TERMS);
  const ring = new TaylorRing(orders);
  const stages = axes.map((axis, k) => new Stage(axis, k, ring));
  const result = new Float64Array(ring.size);
  const reduce = (k: number, block: number, out: Float64Array): void => {
    const { axis, cell, values } = stages[k];
    for (let i = Math.max(0, cell - 1); i <= cell + 2 && i < axis.length; i++) {
      if (k === stages.length - 1) values[i - cell + 1][0] = table[block * axis.length + i];
      else reduce(k + 1, block * axis.length + i, values[i - cell + 1]);
    }
    stages[k].interpolate(out);
  };
  return (point) => {
    for (let k = 0; k < stages.length; k++) stages[k].moveTo(point[k]);
    reduce(0, 0, result);
    return ring.highestDerivative(result);
  };
}

/** Pairs of a point and its weight: the two-point Gauss rule, which is exact for a cubic, on equal panels of each cell. */
function gaussRule(axis: Float64Array, panels: number): number[][] {
  const rule: number[][] = [];
  for (let i = 1; i < axis.length; i++) {
    const length = (axis[i] - axis[i - 1]) / panels;
    for (let k = 0; k < 2 * panels; k++)
      rule.push([axis[i - 1] + length * ((k >> 1) + 0.5 + ((k % 2) - 0.5) / Math.sqrt(3)), length / 2]);
  }
  return rule;
}

/** Exact along the first axis and along one with a first derivative. Along the others, the limiter leaves kinks. */
function pchipIntegral(given: Float64Array[], table: Float64Array, orders: number[]): number {
  const axes = given.map((axis) => axis.map((x) => x - axis[0]));
  const at = pchipAt(
    axes,
    table,
    orders.map((order) => (order === 1 ? 0 : order)),
  );
  const least = sizeOf(axes.map(({ length }) => 2 * (length - 1))) * (4 ** axes.length / 3);
  const panels = Math.max(1, Math.min(MAX_PANELS, Math.floor((INTEGRAL_WORK / least) ** (1 / (axes.length - 1)))));
  const rules = axes.map((axis, k) =>
    orders[k] === 1
      ? [
          [0, -1],
          [axis[axis.length - 1], 1],
        ]
      : gaussRule(axis, k === 0 ? 1 : panels),
  );
  const point = new Float64Array(axes.length);
  const over = (k: number): number => {
    const total = new RunningSum();
    for (const [x, weight] of rules[k]) {
      point[k] = x;
      total.add(weight * (k === axes.length - 1 ? at(point) : over(k + 1)));
    }
    return total.value;
  };
  return over(0);
}

export function pchipSurface(axes: Float64Array[], table: Float64Array, orders: number[]): Surface {
  const at = pchipAt(axes, table, orders);
  const point = new Float64Array(axes.length);
  const many: Surface['many'] = (columns, out) => {
    for (let p = 0; p < out.length; p++) {
      for (let k = 0; k < point.length; k++) point[k] = columns[k][p];
      out[p] = at(point);
    }
  };
  return { many, batch: BATCH, integral: () => pchipIntegral(axes, table, orders) };
}
