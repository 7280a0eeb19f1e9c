/** The objective and the constraints as one vector: f first, then the inequalities, then the equalities. */
import { checkArray, checkLength, checkLimit, finiteVector } from '@abscissa/linalg/internal';
import type { Sample } from '../local/objective.js';
import type { Target } from '../local/target.js';
import { MAX_VARIABLES } from '../support/dense.js';

type Constraint = (x: Float64Array) => ArrayLike<number>;

export interface Constraints {
  inequalities?: Constraint;
  equalities?: Constraint;
}

export class Functions {
  /** Rows from 1 up to this one are inequalities. */
  readonly firstEquality: number;
  /** At the start. */
  readonly initial: Float64Array;

  constructor(
    readonly target: Target,
    private readonly constraints: Constraints,
    start: Sample,
  ) {
    const [loose, tight] = (['inequalities', 'equalities'] as const).map((name) => {
      const given = constraints[name];
      return given ? finiteVector(`${name}(x0)`, checkArray(`${name}(x0)`, given(start.x.slice()))) : [];
    });
    checkLimit('the number of constraints', loose.length + tight.length, MAX_VARIABLES);
    this.firstEquality = 1 + loose.length;
    this.initial = Float64Array.from([start.value, ...loose, ...tight]);
  }

  /** Without `withObjective`, entry 0 is left 0. */
  at(x: Float64Array, withObjective = true): Float64Array {
    const { constraints, firstEquality, initial } = this;
    const values = new Float64Array(initial.length);
    if (withObjective) values[0] = this.target.f(x.slice());
    if (constraints.inequalities) {
      const loose = constraints.inequalities(x.slice());
      checkLength('inequalities(x)', loose, firstEquality - 1);
      values.set(loose, 1);
    }
    if (constraints.equalities) {
      const tight = constraints.equalities(x.slice());
      checkLength('equalities(x)', tight, initial.length - firstEquality);
      values.set(tight, firstEquality);
    }
    return values;
  }

  /** By how much constraint i fails. */
  violation(values: Float64Array, i: number): number {
    return i < this.firstEquality ? Math.max(0, values[i]) : Math.abs(values[i]);
  }
}
