/**
 * Globally adaptive bisection: the panel with the largest error is halved until the errors add up to less than the
 * tolerance. The range comes in pieces, each with its own integrand and its own two ends.
 */
import { hypot } from '@abscissa/linalg/internal';
import { allowedError, type Budget, type Goal, type Integrand, isMet, type Part } from '../support/goal.js';
import { Heap } from '../support/heap.js';
import { RunningSum } from '../support/sum.js';
import { End } from './end.js';
import { POINTS } from './interpolant.js';
import { type Panel, PanelRule, SPLIT_COST, type Weight, type Witness } from './panel.js';
import { midpoint, Peak, Sampler, ulp } from './sampler.js';

/** An integrand on lo < x < hi. At most one end is infinite. */
export interface Piece {
  f: Integrand;
  lo: number;
  hi: number;
  /** Evaluations of the caller's function in one call of f. Default 1. */
  cost?: number;
  weight?: Weight;
  /** By default, the pieces that have the same f share one. */
  peak?: Peak;
  /** If given, the piece starts as the panels between these inner points, and its ends are sampled like them. */
  cuts?: number[];
  /** With `cuts`, an end that may be singular and is not to be sampled. */
  open?: 'lo' | 'hi';
}

interface Entry extends Part {
  priority: number;
  rule: PanelRule;
  /** Missing for what lies beyond the last shell towards infinity. */
  panel?: Panel;
  end?: End;
  scouts?: Witness[];
}

/** The fewest calls in which a piece can be looked at. */
const FIRST_LOOK = 4 * POINTS + 3;
/** Once the error that cannot shrink is past the tolerance, work stops when the rest is this share of it. */
const HOPELESS = 0.25;

const DIVERGENT_SHELLS = 8;

export class Driver {
  /** Whether the integral was seen to diverge at an end. */
  diverges = false;
  private readonly active = new Heap<Entry>();
  private readonly settled: Part = { value: 0, error: 0, size: 0 };
  private readonly settledValue = new RunningSum();
  private scatter = 0;
  /** Running totals of the active entries. They drift, so they only say when to count again. */
  private running: Part = { value: 0, error: 0, size: 0 };
  private readonly peaks = new Map<Integrand, Peak>();

  constructor(
    pieces: Piece[],
    private readonly budget: Budget,
  ) {
    // All ends are probed first, since a NaN at a node is judged by the largest value seen.
    const starts = pieces.map((piece) => this.prepare(piece));
    for (const start of starts) start();
  }

  private prepare(piece: Piece): () => void {
    const peak = piece.peak ?? this.peaks.get(piece.f) ?? new Peak();
    this.peaks.set(piece.f, peak);
    const sampler = new Sampler(piece.f, this.budget, piece.cost ?? 1, peak);
    const rule = new PanelRule(sampler, piece.weight);
    let { lo, hi, cuts } = piece;
    let open = [piece.open === 'lo', piece.open === 'hi'];
    let tail: End | undefined;
    if (hi === Infinity || lo === -Infinity) {
      const anchor = hi === Infinity ? lo : hi;
      const offset = (hi === Infinity ? 1 : -1) * Math.min(Math.max(1, Math.abs(anchor)), 1e307);
      tail = new End(sampler, anchor, offset, 2);
      open = [!cuts && offset > 0, !cuts && offset < 0];
      [lo, hi] = offset > 0 ? [anchor, tail.rung(0)] : [tail.rung(0), anchor];
      cuts = [];
    } else if (!cuts) {
      const isSliver = hi - lo < 64 * ulp(Math.max(-lo, hi));
      // End panels whose width is a power of two halve without rounding.
      const width = 2 ** Math.floor(Math.log2(hi / 3 - lo / 3));
      cuts = isSliver ? [] : [lo + width, midpoint(lo, hi), hi - width];
      open = [!isSliver, !isSliver];
    }
    const edges = [lo, ...cuts, hi];
    const last = edges.length - 1;
    const ends = [
      open[0] ? new End(sampler, lo, edges[1] - lo, 0.5) : undefined,
      open[1] ? new End(sampler, hi, edges[last - 1] - hi, 0.5) : undefined,
    ];
    const affordable = sampler.canAfford(2 * FIRST_LOOK);
    const probes = ends.map((end) => (affordable && end?.probe()) || []);
    const scouts = (affordable && tail?.scout()) || [];
    const atEdges = edges.map((x, i): Witness => {
      const sampled = i > 0 && i < last ? true : piece.cuts !== undefined && !open[i === 0 ? 0 : 1];
      return { x, y: sampled && affordable ? sampler.peek(x) : NaN, reach: 0 };
    });

    return () => {
      if (!affordable || !sampler.canAfford(POINTS * last)) {
        const value = sampler.canAfford(POINTS) ? rule.measure(lo, hi, []).value : 0;
        this.settle({ value, error: Infinity, size: 0 });
        return;
      }
      for (let i = 0; i < last; i++) {
        const witnesses = [atEdges[i], atEdges[i + 1], ...scouts.slice(0, 1)].filter(({ y }) => Number.isFinite(y));
        const side = i === 0 && ends[0] ? 0 : i === last - 1 && ends[1] ? 1 : -1;
        if (side < 0) this.addPanel(rule, rule.measure(edges[i], edges[i + 1], witnesses));
        else
          this.addPanel(
            rule,
            rule.measureEnd(edges[i], edges[i + 1], witnesses, probes[side], side ? hi : lo),
            ends[side],
          );
      }
      if (tail) this.addTail(rule, tail, scouts);
    };
  }

  private settle({ value, error, size }: Part, scatter = 0): void {
    this.settledValue.add(value);
    // Independent errors add as squares. Twice their norm is counted, and never more than their sum.
    const before = this.scatter;
    this.scatter = hypot(before, scatter);
    this.settled.error += error - scatter + Math.min(scatter, 2 * (this.scatter - before));
    this.settled.size += size;
  }

  private add(entry: Entry, isSettled: boolean): void {
    if (isSettled || Number.isNaN(entry.value + entry.error)) {
      this.settle(entry, entry.panel?.scatter);
      return;
    }
    this.active.push(entry);
    this.tally(entry, 1);
  }

  private tally({ value, error, size }: Part, sign: number): void {
    this.running.value += sign * value;
    this.running.error += sign * error;
    this.running.size += sign * size;
  }

  /** Settles an end whose masses do not fall, once it has given a few shells for a value to report. */
  private givesUp(end: End, value: number): boolean {
    if (!end.diverges || end.level < DIVERGENT_SHELLS) return false;
    this.diverges = true;
    this.settle({ value, error: Infinity, size: 0 });
    return true;
  }

  private addPanel(rule: PanelRule, panel: Panel, end?: End): void {
    if (end && !panel.resolved && this.givesUp(end, panel.value)) return;
    if (end && !panel.resolved && !end.diverges) panel.error += panel.gain * end.outOfReach;
    const beyond = panel.resolved || panel.suspect ? undefined : end?.extrapolated(panel.gain);
    const { value, error, size } = beyond && beyond.error < panel.error ? beyond : panel;
    this.add(
      { value, error, size, priority: panel.suspect ? Infinity : error, rule, panel, end, scouts: undefined },
      panel.settled,
    );
  }

  private addTail(rule: PanelRule, end: End, scouts: Witness[]): void {
    if (this.givesUp(end, 0)) return;
    const bound = end.bound(scouts);
    const beyond = bound.suspect || !end.fallsSlowly ? undefined : end.extrapolated();
    const { value, error, size } =
      beyond && beyond.error < bound.error ? beyond : { value: 0, error: bound.error, size: 0 };
    const priority = bound.suspect ? Infinity : error;

    this.add({ value, error, size, priority, rule, panel: undefined, end, scouts }, !end.canAdvance);
  }

  private split({ rule, panel, end, scouts = [] }: Entry): void {
    if (panel) {
      const [left, right] = rule.halve(panel);
      const [outer, inner] = end?.anchor === panel.lo ? [left, right] : [right, left];
      end?.advance(inner);
      this.addPanel(rule, inner);
      this.addPanel(rule, outer, end);
    } else if (end) {
      const [from, to] = [end.rung(end.level), end.rung(end.level + 1)];
      const shell = rule.measure(Math.min(from, to), Math.max(from, to), scouts);
      end.advance(shell);
      this.addPanel(rule, shell);
      this.addTail(
        rule,
        end,
        scouts.filter(({ x }) => (to > from ? x >= to : x <= to)),
      );
    }
  }

  /** Sums the entries afresh. */
  private recount(): Part {
    const value = new RunningSum();
    let [error, size] = [0, 0];
    for (const entry of this.active.items) {
      value.add(entry.value);
      error += entry.error;
      size += entry.size;
    }
    this.running = { value: value.value, error, size };
    value.add(this.settledValue.value);
    return { value: value.value, error: error + this.settled.error, size: size + this.settled.size };
  }

  private looksDone(goal: Goal, rest: Part): boolean {
    const { running, settled } = this;
    const value = running.value + this.settledValue.value + rest.value;
    const allowed = allowedError(goal, value, running.size + settled.size + rest.size);
    const fixed = settled.error + rest.error;
    return !(running.error + fixed > allowed) || (fixed > allowed && running.error <= HOPELESS * fixed);
  }

  /** Refines until this integral and the `rest`, which is known already, meet the goal together. */
  refine(goal: Goal, rest: Part = { value: 0, error: 0, size: 0 }): Part {
    const { active } = this;
    let countedError = this.running.error;
    while (active.items.length > 0 && active.items[0].rule.sampler.canAfford(SPLIT_COST)) {
      if (active.items[0].priority < Infinity) {
        countedError = Math.max(countedError, this.running.error);
        if (!(this.running.error > 1e-10 * countedError) || this.looksDone(goal, rest)) {
          this.recount();
          countedError = this.running.error;
          if (this.looksDone(goal, rest)) break;
        }
      }
      const entry = active.pop();
      this.tally(entry, -1);
      this.split(entry);
    }
    const total = this.recount();
    // A peak was sighted and the budget did not reach to it.
    if (active.items[0]?.priority === Infinity && isMet(goal, total)) total.error = Infinity;
    return total;
  }
}
