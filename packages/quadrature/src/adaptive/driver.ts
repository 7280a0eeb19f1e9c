/**
 * Globally adaptive bisection: the panel with the largest error is halved until the errors add up to less than the
 * tolerance. The range comes in pieces, each with its own integrand and its own two ends.
 */
import { allowedError, hypot, RunningSum } from '@abscissa/linalg/internal';
import type { Budget, Goal, Part } from '../support/goal.js';
import { Heap } from '../support/heap.js';
import { advance, type End, extrapolate, isExhausted, openEnd, surpriseIn } from './end.js';
import { POINTS } from './interpolant.js';
import { type Layout, layOut, type Piece } from './layout.js';
import type { Panel } from './panel.js';
import { PanelRule, SPLIT_COST } from './panel-rule.js';
import { midpoint, Peak, Sampler } from './sampler.js';
import type { Scouts } from './scouts.js';
import type { Knot } from './singularities.js';

/** A panel, with the open end that it touches if any, or what lies beyond the last shell towards infinity. */
interface Entry extends Part {
  priority: number;
  rule: PanelRule;
  panel: Panel | undefined;
  end: End | undefined;
  tail: Scouts | undefined;
}

/** The fewest calls in which a piece and its ends can be looked at. */
const FIRST_LOOK = 8 * POINTS;
/** Once the error that cannot shrink is past the tolerance, work stops when the rest is this share of it. */
const HOPELESS = 0.25;
/** An end whose masses do not fall gives this many shells, for a value to report. */
const DIVERGENT_SHELLS = 8;
/** The running error has lost its digits to cancellation once it is this share of what it was. */
const DRIFTED = 1e-10;
const NOTHING: Part = { value: 0, error: 0, size: 0 };

export class Driver {
  /** Whether the integral was seen to diverge at an end. */
  diverges = false;
  readonly knots: Knot[] = [];
  /** The first look at each piece, if the budget allowed one. */
  readonly layouts: (Layout | undefined)[];
  /** About ∫|f| over the first panels, which leave out an infinite tail. */
  firstSize = 0;
  private readonly active = new Heap<Entry>();
  private readonly settled: Part = { value: 0, error: 0, size: 0 };
  private readonly settledValue = new RunningSum();
  private scatter = 0;
  /** Running totals of the active entries. They drift, so they only say when to count again. */
  private running: Part = { value: 0, error: 0, size: 0 };
  private readonly rules: PanelRule[];

  constructor(
    private readonly pieces: Piece[],
    private readonly budget: Budget,
  ) {
    this.rules = pieces.map(
      ({ f, cost = 1, peak = new Peak(), weight }) => new PanelRule(new Sampler(f, budget, cost, peak), weight),
    );
    // All ends are probed first, since a NaN at a node is judged by the largest value seen.
    this.layouts = this.rules.map(({ sampler }, i) =>
      sampler.canAfford(FIRST_LOOK) ? layOut(pieces[i], sampler) : undefined,
    );
    for (let i = 0; i < pieces.length; i++) this.begin(pieces[i], this.rules[i], this.layouts[i]);
  }

  private begin({ lo, hi, seen = [] }: Piece, rule: PanelRule, layout?: Layout): void {
    if (!layout || !rule.sampler.canAfford(POINTS * layout.edges.length)) {
      const canGuess = Number.isFinite(lo + hi) && rule.sampler.canAfford(POINTS);
      this.settle({ value: canGuess ? rule.measure(lo, hi, []).value : 0, error: Infinity, size: 0 });
      return;
    }
    const { edges, first, last, tail } = layout;
    for (let i = 1; i < edges.length; i++) {
      const [from, to] = [edges[i - 1], edges[i]];
      const witnesses = [from, to];
      for (const witness of seen) if (witness.x > from.x && witness.x < to.x) witnesses.push(witness);
      const open = (i === 1 && first) || (i === edges.length - 1 && last);
      const panel = open
        ? rule.measureEnd(from.x, to.x, witnesses, open.probes, open.anchor)
        : rule.measure(from.x, to.x, witnesses);
      this.firstSize += panel.size;
      this.addPanel(rule, panel, open ? openEnd(open) : undefined);
    }
    if (tail) this.addTail(rule, tail, openEnd(tail.ladder));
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

  private givesUp({ ladder, level }: End, value: number): boolean {
    if (!ladder.diverges || level < DIVERGENT_SHELLS) return false;
    this.diverges = true;
    this.settle({ value, error: Infinity, size: 0 });
    return true;
  }

  private addPanel(rule: PanelRule, panel: Panel, given?: End): void {
    let { value, error, size } = panel;
    let end = given;
    if (end && !panel.resolved) {
      if (this.givesUp(end, value)) return;
      if (!end.ladder.diverges) error += panel.gain * end.ladder.outOfReach;
      if (!panel.suspect) end = extrapolate(end, panel.gain);
      const best = !panel.suspect && end.best && end.best.error < error ? end.best : undefined;
      const beyond = best ? best.error + panel.gain * surpriseIn(end, panel) : Infinity;
      if (best && beyond < error) [value, error, size] = [best.value, beyond, best.size];
    }
    if (panel.settled && !panel.resolved)
      this.knots.push({ piece: this.pieces[this.rules.indexOf(rule)], lo: panel.lo, hi: panel.hi });
    const isCutElsewhere = this.budget.shared?.mesh.has(midpoint(panel.lo, panel.hi)) === true;
    const priority = panel.suspect || isCutElsewhere ? Infinity : error;
    const isSettled = (panel.settled && !isCutElsewhere) || (end !== undefined && isExhausted(end));
    this.add({ value, error, size, priority, rule, panel, end, tail: undefined }, isSettled);
  }

  private addTail(rule: PanelRule, tail: Scouts, given: End): void {
    if (this.givesUp(given, 0)) return;
    const { ladder, level } = given;
    const needsShell = tail.needsShell(level);
    const mayExtrapolate = !needsShell && tail.fallsSlowly(level);
    const end = mayExtrapolate ? extrapolate(given, 1) : given;
    let [value, error, size] = [0, tail.bound(level), 0];
    const best = mayExtrapolate ? end.best : undefined;
    const beyond = best ? best.error + tail.unforeseen(level) : Infinity;
    if (best && beyond < error) [value, error, size] = [best.value, beyond, best.size];
    const priority = needsShell || this.budget.shared?.mesh.has(ladder.rung(level + 1)) ? Infinity : error;
    this.add({ value, error, size, priority, rule, panel: undefined, end, tail }, level >= ladder.depth);
  }

  private split({ rule, panel, end, tail }: Entry): void {
    if (panel) {
      this.budget.shared?.mesh.add(midpoint(panel.lo, panel.hi));
      const halves = rule.halve(panel, panel.mayBeNoise || end?.idle !== undefined);
      const outer = end?.ladder.anchor === panel.lo ? 0 : 1;
      this.addPanel(rule, halves[1 - outer]);
      this.addPanel(rule, halves[outer], end && advance(end, halves[1 - outer]));
    } else if (tail && end) {
      const [from, to] = [end.ladder.rung(end.level), end.ladder.rung(end.level + 1)];
      this.budget.shared?.mesh.add(to);
      const shell = rule.measure(Math.min(from, to), Math.max(from, to), tail.inShell(end.level));
      this.addPanel(rule, shell);
      this.addTail(rule, tail, advance(end, shell));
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

  /**
   * Refines until this integral and the `rest`, which is known already, meet the goal together. It pauses once the
   * budget has `pauseAt` evaluations used, and a later call goes on.
   */
  refine(goal: Goal, rest: Part = NOTHING, pauseAt = Infinity): Part {
    const { active, budget } = this;
    let countedError = this.running.error;
    while (active.items.length > 0 && active.items[0].rule.sampler.canAfford(SPLIT_COST) && budget.used < pauseAt) {
      if (active.items[0].priority < Infinity) {
        countedError = Math.max(countedError, this.running.error);
        if (!(this.running.error > DRIFTED * countedError) || this.looksDone(goal, rest)) {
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
