// The function of a `yields` table, called behind the fence, with or without a change.

import type { Plan } from '../../../cases/plan';
import type { Outcome } from '../../../cases/yields/errors';
import { describeEffect } from '../../fence/describe';
import { findFence, type Effect } from '../../fence/fence';
import type { InputColumns } from '../inputs/columns';
import type { Inputs } from '../inputs/slots';
import { Constants } from '../switchboard/constants';
import type { Change } from '../switchboard/parts';
import type { Switchboard } from '../switchboard/switchboard';
import type { Trace } from '../switchboard/trace';
import { Caller, type Call } from './caller';

/** So many steps count as much work as one call. */
const STEPS_PER_CALL = 20;
/** A call that is ended by the count must not use up the search. */
const MAX_WORK_OF_CALL = 200;

export interface Request {
  readonly inputs: Inputs;
  readonly maxSteps: number;
  readonly change?: Change;
  /** It is filled in during the call. */
  readonly trace?: Trace;
  /** Gives the arguments that are passed in place of the plain ones. */
  readonly wrapArguments?: (args: unknown[]) => unknown[];
}

/** A call either has an outcome, or an incident such as `hangs` or `calls fs.rmSync at a.js:3`. */
export interface Answer {
  readonly outcome?: Outcome;
  readonly incident?: string;
  readonly steps: number;
}

export const TOO_MANY_STEPS = 'makes too many steps';

export class Subject {
  readonly caller = new Caller();
  readonly constants: Constants;
  /** The first effect of each of the inputs. It may come after the call has returned. */
  readonly effects = new Map<Inputs, string>();
  /** The calls so far, with a long one counted as several. */
  work = 0;

  /** `onCall` is told of each call before it is made. */
  constructor(
    readonly plan: Plan,
    readonly context: object,
    private readonly columns: InputColumns,
    readonly board: Switchboard,
    private readonly onCall: (request: Request) => void,
  ) {
    this.constants = new Constants(board);
  }

  private prepare(request: Request): Call & { steps: number; effect?: string } {
    const { board, context } = this;
    const { inputs, change, trace, maxSteps, wrapArguments = (args) => args } = request;
    const constants = change ? this.constants.affectedBy(change) : [];
    const originals = constants.map(({ read }) => read());
    const fence = findFence()!;
    const onEffect = (effect: Effect): void => {
      call.effect ??= describeEffect(effect);
      if (!change && !this.effects.has(inputs)) this.effects.set(inputs, call.effect);
    };
    const call = {
      steps: 0,
      effect: undefined as string | undefined,
      start: (): unknown => {
        fence.outside(() => this.onCall(request));
        const args = wrapArguments(this.columns.argumentsFor(inputs));
        Object.assign(board, { active: change, trace, steps: 0, maxSteps });
        return fence.inside(onEffect, () => {
          for (const { write, compute } of constants) write(compute());
          return this.plan.call.callback.apply(context, args);
        });
      },
      finish: (): void => {
        call.steps = board.steps;
        Object.assign(board, { active: undefined, trace: undefined, maxSteps: Infinity });
        constants.forEach(({ write }, at) => write(originals[at]));
        this.work += Math.min(1 + call.steps / STEPS_PER_CALL, MAX_WORK_OF_CALL);
      },
    };
    return call;
  }

  async ask(requests: readonly Request[]): Promise<Answer[]> {
    const calls = requests.map((request) => this.prepare(request));
    const endings = await this.caller.makeAll(calls);
    return endings.map((ending, at): Answer => {
      const { steps, effect } = calls[at]!;
      if (effect) return { incident: effect, steps };
      if (steps > requests[at]!.maxSteps) return { incident: TOO_MANY_STEPS, steps };
      return typeof ending === 'string' ? { incident: ending, steps } : { outcome: ending, steps };
    });
  }
}
