/**
 * Chooses between the two methods. Where explicit steps keep meeting a fast mode, the implicit method gets a trial. It
 * stays for as long as its steps are well beyond what an explicit one could take.
 */
import type { Int } from '@abscissa/linalg/internal';
import type { Course } from '../problem/course.js';
import type { ExplicitStepper } from './explicit.js';
import type { Stepper } from './stepper.js';

/** The pair is stable up to |hλ| = 6, and no mode that it resolves lets its steps reach this. */
const NEAR_INSTABILITY = 2;
/** At tight tolerances a mode holds the steps back long before that, if it is this much faster than the solution. */
const SEPARATION = 8;
/** An implicit step costs about so many explicit ones. */
const COST = 3;
/** Steps are examined at this interval. */
const SAMPLING = 3;
/** The steps on which a change of method rests. Each trial that fails doubles the number for the next. */
const EVIDENCE = 12;

export class Switching {
  private evidence = 0;
  private patience: Int = EVIDENCE;
  private steps = 0;
  /** |hλ| of the last explicit step that was examined. */
  private reach = NaN;
  /** The explicit steps that cost as much as the Jacobians and factors of an implicit run. */
  private readonly price: number;

  constructor({ initial, lower, upper }: Course) {
    const width: number = Math.min(initial.length, lower + upper + 1);
    this.price = 30 + (width * width) / 10;
  }

  /** Whether to leave the explicit method after a step of length h, with `remaining` of the span to go. */
  findsStiffness(stepper: ExplicitStepper, h: number, remaining: number): boolean {
    if (++this.steps % SAMPLING !== 0) return false;
    this.reach = stepper.stiffness(h);
    const isHeldBack = this.reach > NEAR_INSTABILITY || this.reach > SEPARATION * stepper.pace(h);
    this.evidence = Math.max(0, this.evidence + (isHeldBack ? SAMPLING : -SAMPLING));
    const stepsAhead = remaining < Infinity ? remaining / Math.abs(h) : this.steps;
    return this.evidence >= this.patience && stepsAhead >= this.price && this.change();
  }

  /** Whether to leave the implicit method after a step of length h. */
  findsCalm(stepper: Stepper, h: number): boolean {
    if (++this.steps % SAMPLING !== 0) return false;
    this.evidence = stepper.stiffness(h) < COST * Math.min(this.reach, NEAR_INSTABILITY) ? this.evidence + SAMPLING : 0;
    if (this.evidence < EVIDENCE) return false;
    this.patience = this.steps > 2 * EVIDENCE ? EVIDENCE : 2 * this.patience;
    return this.change();
  }

  private change(): boolean {
    this.evidence = 0;
    this.steps = 0;
    return true;
  }
}
