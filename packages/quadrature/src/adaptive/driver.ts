/**
 * Globally adaptive bisection: the panel with the largest error is halved until the errors add up to less than the
 * tolerance. The range comes in pieces, each with its own integrand and its own two ends.
 */
import { allowedError, hypot, RunningSum } from '@abscissa/linalg/internal';
import type { Budget, Goal, Part } from '../support/goal.js';
import { Heap } from '../support/heap.js';
import type { End } from './end.js';
import type { InfiniteEnd } from './infinite-end.js';
import { POINTS } from './interpolant.js';
import { type Layout, layOut, type Piece } from './layout.js';
import { type Panel, PanelRule, SPLIT_COST } from './panel.js';
import { Peak, Sampler } from './sampler.js';
import type { Knot } from './singularities.js';

/** A panel, with the open end that it touches if any, or what lies beyond the last shell towards infinity. */
interface Entry extends Part {
  priority: number;
  rule: PanelRule;
  panel: Panel | undefined;
  end: End | undefined;
  tail: InfiniteEnd | undefined;
}

/** The fewest calls in which a piece and its ends can be looked at. */
const FIRST_LOOK = 8 * POINTS;
/** Once the error that cannot shrink is past the tolerance, work stops when the rest is this share of it. */
const HOPELESS = 0.25;
const DIVERGENT_SHELLS = 8;

export class Driver {
  /** Whether the integral was seen to diverge at an end. */
  diverges = false;
  readonly knots: Knot[] = [];
  private readonly active = new Heap<Entry>();
  private readonly settled: Part = { value: 0, error: 0, size: 0 };
  private readonly settledValue = new RunningSum();
  private scatter = 0;
  /** Running totals of the active entries. They drift, so they only say when to count again. */
  private running: Part = { value: 0, error: 0, size: 0 };
  private readonly rules: PanelRule[];

  constructor(
    private readonly pieces: Piece[],
    budget: Budget,
  ) {
    this.rules = pieces.map(
      ({ f, cost = 1, peak = new Peak(), weight }) => new PanelRule(new Sampler(f, budget, cost, peak), weight),
    );
    // All ends are probed first, since a NaN at a node is judged by the largest value seen.
    const layouts = this.rules.map(({ sampler }, i) =>
      sampler.canAfford(FIRST_LOOK) ? layOut(pieces[i], sampler) : undefined,
    );
    for (let i = 0; i < pieces.length; i++) this.begin(pieces[i], this.rules[i], layouts[i]);
  }

  private begin({ lo, hi }: Piece, rule: PanelRule, layout?: Layout): void {
    if (!layout || !rule.sampler.canAfford(POINTS * layout.edges.length)) {
      const canGuess = Number.isFinite(lo + hi) && rule.sampler.canAfford(POINTS);
      this.settle({ value: canGuess ? rule.measure(lo, hi, []).value : 0, error: Infinity, size: 0 });
      return;
    }
    const { edges, first, last, tail } = layout;
    for (let i = 1; i < edges.length; i++) {
      const [from, to] = [edges[i - 1], edges[i]];
      const open = (i === 1 && first) || (i === edges.length - 1 && last);
      if (open) this.addPanel(rule, rule.measureEnd(from.x, to.x, [from, to], open.probes, open.end.anchor), open.end);
      else this.addPanel(rule, rule.measure(from.x, to.x, [from, to]));
    }
    if (tail) this.addTail(rule, tail);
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
    if (panel.settled && !panel.resolved)
      this.knots.push({ piece: this.pieces[this.rules.indexOf(rule)], lo: panel.lo, hi: panel.hi });
    const beyond = panel.resolved || panel.suspect ? undefined : end?.extrapolated(panel);
    const { value, error, size } = beyond && beyond.error < panel.error ? beyond : panel;
    this.add(
      { value, error, size, priority: panel.suspect ? Infinity : error, rule, panel, end, tail: undefined },
      panel.settled || end?.nearsOverflow === true,
    );
  }

  private addTail(rule: PanelRule, tail: InfiniteEnd): void {
    if (this.givesUp(tail, 0)) return;
    const { bound, needsShell } = tail;
    const beyond = needsShell || !tail.fallsSlowly ? undefined : tail.extrapolated();
    const { value, error, size } = beyond && beyond.error < bound ? beyond : { value: 0, error: bound, size: 0 };
    const priority = needsShell ? Infinity : error;
    this.add({ value, error, size, priority, rule, panel: undefined, end: undefined, tail }, !tail.canAdvance);
  }

  private split({ rule, panel, end, tail }: Entry): void {
    if (panel) {
      const halves = rule.halve(panel);
      const outer = end?.anchor === panel.lo ? 0 : 1;
      end?.advance(halves[1 - outer]);
      this.addPanel(rule, halves[1 - outer]);
      this.addPanel(rule, halves[outer], end);
    } else if (tail) {
      const from = tail.rung(tail.level);
      const to = tail.rung(tail.level + 1);
      const shell = rule.measure(Math.min(from, to), Math.max(from, to), tail.witnessesUpTo(to));
      tail.advance(shell);
      this.addPanel(rule, shell);
      this.addTail(rule, tail);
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
    if (active.items[0]?.priority === Infinity) total.error = Infinity;
    return total;
  }
}
