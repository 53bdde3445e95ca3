// The function of a `yields` table, as the subject of a search.

import { messageOf } from '../../base/text/inspect';
import type { Plan } from '../../cases/plan';
import { accidentIn } from '../../cases/yields/accidents';
import type { Outcome } from '../../cases/yields/errors';
import { describeEffect } from '../fence/describe';
import { findFence, type Effect } from '../fence/fence';
import { now, type Caller } from './caller';
import type { Coverage } from './coverage';
import type { InputColumns } from './fields';
import {
  keyOf,
  type Constants,
  type Feature,
  type Inputs,
  type Observation,
  type Subject,
} from './subject';

const FULL_STACK = /call stack size/;
const FIRST_FRAME = /\n +at .*/;

/** A comparison in a `return` has no branch, so only the result shows how it came out. */
const IS_TRUE: Feature = { kind: 'result' };
const IS_FALSE: Feature = { kind: 'result', opposite: IS_TRUE };
Object.assign(IS_TRUE, { opposite: IS_FALSE });

export class FunctionSubject implements Subject {
  /** The inputs that are not to be tried again, by their keys. */
  readonly incidents = new Map<string, { kind: string; inputs: Inputs }>();
  /** The time at which the present part of the search must end. */
  deadline = Infinity;
  wasLate = false;
  /** By the frame in which the engine has thrown. */
  private readonly bugs = new Map<string, Feature>();

  /** `onCall` is told of each call before it is made. */
  constructor(
    private readonly plan: Plan,
    private readonly context: object,
    private readonly columns: InputColumns,
    private readonly coverage: Coverage,
    private readonly caller: Caller,
    private readonly onCall: (inputs: Inputs) => void,
  ) {}

  constants(): Constants {
    return this.coverage.constants();
  }

  isLate(): boolean {
    const isLate = now() > this.deadline;
    if (isLate) this.wasLate = true;
    return isLate;
  }

  private bugIn(thrown: unknown): Feature | undefined {
    const accident = accidentIn(thrown, {
      signature: this.plan.call.signature,
      context: this.context,
    });
    const isOverflow = thrown instanceof RangeError && FULL_STACK.test(messageOf(thrown));
    if (accident !== 'misused value' && accident !== 'broken call' && !isOverflow) return undefined;
    const frame = isOverflow
      ? 'overflow'
      : (FIRST_FRAME.exec(String((thrown as Error).stack))?.[0] ?? '');
    if (!this.bugs.has(frame)) this.bugs.set(frame, { kind: 'bug' });
    return this.bugs.get(frame);
  }

  private featureOf({ value, threw }: Outcome): Feature | undefined {
    if (threw) return this.bugIn(value);
    if (typeof value !== 'boolean') return undefined;
    return value ? IS_TRUE : IS_FALSE;
  }

  private call(inputs: Inputs): unknown {
    findFence()!.outside(() => this.onCall(inputs));
    const onEffect = (effect: Effect): void => {
      const key = keyOf(inputs);
      if (!this.incidents.has(key))
        this.incidents.set(key, { kind: describeEffect(effect), inputs });
    };
    return findFence()!.inside(onEffect, () =>
      this.plan.call.callback.apply(this.context, this.columns.argumentsFor(inputs)),
    );
  }

  async observe(batch: readonly Inputs[]): Promise<Observation> {
    const { incidents } = this;
    const safe =
      incidents.size === 0 ? batch : batch.filter((inputs) => !incidents.has(keyOf(inputs)));
    const calls = safe.map((inputs) => () => this.call(inputs));
    const endings = await this.caller.callAll(calls, () => this.isLate());
    const features = this.coverage.take();
    const outcomes = new Map<Inputs, Outcome>();
    for (const [at, ending] of endings.entries()) {
      const inputs = safe[at]!;
      if (incidents.has(keyOf(inputs))) continue;
      if (typeof ending === 'string') {
        incidents.set(keyOf(inputs), { kind: ending, inputs });
        continue;
      }
      outcomes.set(inputs, ending);
      const feature = this.featureOf(ending);
      if (feature) features.add(feature);
    }
    return { features, outcomes: batch.map((inputs) => outcomes.get(inputs)) };
  }
}
