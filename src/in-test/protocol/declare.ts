// How a command declares a table's tests.

import type { Batch } from '../../cases/case';
import type { Plan } from '../../cases/plan';
import type { Check, Judge } from '../../cases/yields/judge';

/** What a command wants to be told of a table's tests. */
export interface Listeners extends Pick<Batch, 'onFailure' | 'onDeclared'> {
  /** Gives the function that decides how each row of `yields` ends. */
  readonly checkFor?: (judge: Judge) => Check;
}

/** Declares the tests or the groups of a plan, in the suite that is being filled. */
export type DeclarePlan = (plan: Plan, listeners?: Listeners) => void;
