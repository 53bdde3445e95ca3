// Runs the table's own rows, and finds the changes that they catch.

import type { Outcome } from '../../../cases/yields/errors';
import { Judge } from '../../../cases/yields/judge';
import { engineErrorIn, isNonsense, wouldPass } from '../calls/outcomes';
import type { OwnRow } from '../inputs/columns';
import type { Change } from '../switchboard/parts';
import type { Example } from './example';
import type { Lab } from './lab';

export interface OwnExample extends Example {
  readonly index: number;
}

export class OwnRows {
  readonly examples: OwnExample[] = [];
  readonly caught = new Set<Change>();
  /** The places at which the table's own rows make the engine throw. Those need no new row. */
  readonly knownBugs = new Set<string | undefined>();
  private readonly judge: Judge;

  constructor(private readonly lab: Lab) {
    this.judge = new Judge(lab.subject.plan);
  }

  /** Each row runs twice, since its first call may fill a cache or load a module. */
  async run(rows: readonly OwnRow[]): Promise<void> {
    const { lab } = this;
    const { plan, context } = lab.subject;
    for (const { inputs, index } of rows) {
      const [first] = await lab.trace([inputs], Infinity);
      if (!first!.outcome) continue;
      const [{ outcome, trace, steps }] = (await lab.trace([inputs], Infinity)) as [
        typeof first & object,
      ];
      if (!outcome) continue;
      this.examples.push({ inputs, index, outcome, trace, steps, cost: 0, catches: new Set() });
      this.knownBugs.add(engineErrorIn(outcome, plan, context));
      lab.ownSteps = Math.max(lab.ownSteps, first!.steps, steps);
      lab.allowsNonsense ||= isNonsense(outcome, plan);
    }
    lab.targets.findNearFiles(this.examples.map(({ trace }) => trace));
    for (const { inputs, trace } of this.examples) lab.targets.learn(inputs, trace);
  }

  private passesCell(outcome: Outcome, index: number): boolean {
    try {
      this.judge.check({ ...outcome, index, context: this.lab.subject.context });
      return true;
    } catch {
      return false;
    }
  }

  /** A row with `?`, or one that fails today, counts as if today's result were recorded in it. */
  private async judgeFor(
    example: OwnExample,
  ): Promise<((outcome: Outcome) => boolean) | undefined> {
    const { lab } = this;
    const { plan } = lab.subject;
    if (plan.tests[example.index]!.marks.fails) return undefined;
    if (this.passesCell(example.outcome, example.index))
      return (outcome) => this.passesCell(outcome, example.index);
    const [isStable] = await lab.areStable([example]);
    return isStable ? (outcome) => wouldPass(outcome, example.outcome, plan) : undefined;
  }

  async findCaught(): Promise<void> {
    const { lab, caught } = this;
    lab.stage = 'checking';
    for (const example of this.examples) {
      const passes = await this.judgeFor(example);
      const open = passes
        ? lab.targets.touchedIn(example.trace).filter((change) => !caught.has(change))
        : [];
      // One trial at a time, so that a search which is stopped keeps its count.
      for (const change of open) {
        const failed = await lab.caught([{ example, change }], passes);
        if (failed.length > 0) caught.add(change);
      }
    }
    lab.stage = 'searching';
  }
}
