// One row's inputs, with what the function does for them.

import type { Outcome } from '../../../cases/yields/errors';
import type { Inputs } from '../inputs/slots';
import type { Change } from '../switchboard/parts';
import type { Trace } from '../switchboard/trace';

export interface Example {
  readonly inputs: Inputs;
  readonly outcome: Outcome;
  readonly trace: Trace;
  readonly steps: number;
  /** How far it is from a row that a person would write. */
  readonly cost: number;
  /** The changes that it has been seen to catch. */
  readonly catches: Set<Change>;
}

export function byCost(one: { cost: number }, other: { cost: number }): number {
  return one.cost - other.cost;
}
