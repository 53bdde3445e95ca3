// The experiments of the search: what the function does for some inputs, and whether a change alters that.

import { isObject } from '../../../base/values';
import type { Outcome } from '../../../cases/yields/errors';
import { engineErrorIn, isNonsense, wouldPass } from '../calls/outcomes';
import { TOO_MANY_STEPS, type Answer, type Subject } from '../calls/subject';
import { withWatchedObjects } from '../inputs/asked-keys';
import { Costs } from '../inputs/cost';
import { slotsOf, typeOf, type Inputs } from '../inputs/slots';
import type { InputSpace } from '../inputs/space';
import type { Change } from '../switchboard/parts';
import { Trace } from '../switchboard/trace';
import type { Example } from './example';
import type { Targets } from './targets';

/** A call is ended after so many steps, and so many times the steps of a call that is known to end. */
const STEP_LIMITS = {
  searching: { least: 5000, factor: 20 },
  checking: { least: 200_000, factor: 1000 },
};
const COST_OF_NONSENSE = 20;

export interface Trial {
  readonly example: Example;
  readonly change: Change;
}

export class Lab {
  readonly costs: Costs;
  /** For each throw of the engine's own, the plainest example. */
  readonly bugs = new Map<string, Example>();
  /** For each kind of incident but effects, the plainest inputs. */
  readonly incidents = new Map<string, { inputs: Inputs; cost: number }>();
  stage: keyof typeof STEP_LIMITS = 'searching';
  /** The most steps that a row of the table makes. */
  ownSteps = 0;
  /** Whether the table's own results have `NaN` or the like. */
  allowsNonsense = false;
  private readonly hungByClock = new Map<Change, Example>();

  constructor(
    readonly subject: Subject,
    readonly space: InputSpace,
    readonly targets: Targets,
    /** Whether the table's cells can hold some inputs. */
    readonly canBeWritten: (inputs: Inputs) => boolean,
  ) {
    this.costs = new Costs(space);
  }

  private maxStepsBeside(steps: number): number {
    const { least, factor } = STEP_LIMITS[this.stage];
    return least + factor * steps;
  }

  /** Runs inputs, and judges nothing. */
  async trace(
    batch: readonly Inputs[],
    maxSteps = this.maxStepsBeside(this.ownSteps),
  ): Promise<(Answer & { trace: Trace })[]> {
    const requests = batch.map((inputs) => ({ inputs, maxSteps, trace: new Trace() }));
    const answers = await this.subject.ask(requests);
    return answers.map((answer, at) => ({ ...answer, trace: requests[at]!.trace }));
  }

  /** A value of another type is worth a row only where the code tests its type. */
  private isTypeTested(inputs: Inputs, { typeTested }: Trace): boolean {
    // The function gets a copy of an object, so only its kind can be compared.
    const tested = new Set(
      [...typeTested].map((value) => (isObject(value) ? typeOf(value) : value)),
    );
    return this.space
      .foreignValues(inputs)
      .every((value) => tested.has(isObject(value) ? typeOf(value) : value));
  }

  private noteIncident(incident: string, inputs: Inputs): void {
    const { cost } = this.costs.nearestTo(inputs);
    if (cost < (this.incidents.get(incident)?.cost ?? Infinity))
      this.incidents.set(incident, { inputs, cost });
  }

  /** Gives nothing for a call that should not be a row. */
  private exampleOf(
    inputs: Inputs,
    outcome: Outcome,
    trace: Trace,
    steps: number,
  ): Example | undefined {
    const { plan, context } = this.subject;
    if (!this.isTypeTested(inputs, trace)) return undefined;
    const bug = engineErrorIn(outcome, plan, context);
    const isOdd = !this.allowsNonsense && isNonsense(outcome, plan);
    // That a function fails without a key which it needs is no bug.
    if ((bug || isOdd) && !this.space.isShapedLikeTable(inputs)) return undefined;
    const cost = this.costs.nearestTo(inputs).cost + (isOdd ? COST_OF_NONSENSE : 0);
    const example = { inputs, outcome, trace, steps, cost, catches: new Set<Change>() };
    if (bug && cost < (this.bugs.get(bug)?.cost ?? Infinity)) this.bugs.set(bug, example);
    return bug ? undefined : example;
  }

  async observe(batch: readonly Inputs[]): Promise<Example[]> {
    const answers = await this.trace(batch);
    const examples = answers.flatMap(({ outcome, incident, trace, steps }, at) => {
      if (incident) this.noteIncident(incident, batch[at]!);
      return (outcome && this.exampleOf(batch[at]!, outcome, trace, steps)) ?? [];
    });
    for (const { inputs, trace } of examples) this.targets.learn(inputs, trace);
    return examples;
  }

  async findAskedKeys({ inputs, steps }: Example): Promise<void> {
    if (!slotsOf(inputs).some(({ value }) => typeOf(value) === 'object')) return;
    const wrapArguments = (args: unknown[]): unknown[] => withWatchedObjects(args, this.space);
    await this.subject.ask([{ inputs, wrapArguments, maxSteps: this.maxStepsBeside(steps) }]);
  }

  /** Whether each outcome is the same on another call. */
  async areStable(examples: readonly Example[]): Promise<boolean[]> {
    const answers = await this.subject.ask(
      examples.map(({ inputs, steps }) => ({ inputs, maxSteps: this.maxStepsBeside(steps) })),
    );
    return answers.map(
      ({ outcome }, at) =>
        outcome !== undefined && wouldPass(outcome, examples[at]!.outcome, this.subject.plan),
    );
  }

  /**
   * The trials in which the change makes the row fail, or go on for ever. `passes` judges an outcome. A
   * change that leads to an effect is refused, so what it would give is not known.
   */
  async caught(trials: readonly Trial[], passes?: (outcome: Outcome) => boolean): Promise<Trial[]> {
    const isKnownToHang = ({ example, change }: Trial): boolean =>
      this.hungByClock.get(change) === example;
    // A hang that only the clock can end is slow, so each is waited for once.
    const open = trials.filter(({ change }) => !this.hungByClock.has(change));
    for (const { change } of open) this.targets.fixStep(change);
    const answers = await this.subject.ask(
      open.map(({ example: { inputs, steps }, change }) => ({
        inputs,
        change,
        maxSteps: this.maxStepsBeside(steps),
      })),
    );
    const known = trials.filter(isKnownToHang);
    const failed = open.filter(({ example, change }, at) => {
      const { outcome, incident } = answers[at]!;
      if (incident === 'hangs') this.hungByClock.set(change, example);
      if (!outcome) return incident === 'hangs' || incident === TOO_MANY_STEPS;
      return !(passes?.(outcome) ?? wouldPass(outcome, example.outcome, this.subject.plan));
    });
    return [...known, ...failed];
  }
}
