// Searches for the missing rows of one table, and records them for `specify-each suggest`.

import type { Session } from 'node:inspector';
import { openLatestRecord, writeRecord } from '../../base/records';
import { builtIn } from '../../base/system';
import { groupBy } from '../../base/values';
import type { Plan } from '../../cases/plan';
import { describeNativeCode } from '../fence/describe';
import { interceptUncaught } from '../fence/uncaught';
import { locatorOf } from '../protocol/locator';
import { placeOfTable } from '../protocol/places';
import { CALL_TIMEOUT, Caller, contained, now } from './caller';
import { cheapestFirst, costBeside } from './cost';
import { Coverage } from './coverage';
import { Describer } from './describe';
import { InputColumns } from './fields';
import { FunctionSubject } from './function-subject';
import type { FindingsRecord, SuggestRecord } from './records';
import { Search, type Phase, type Suggestion } from './search';
import { COVERAGE_SESSION } from './session';
import { exampleOf, featuresOf, keyOf, type Example, type Inputs } from './subject';

/** The milliseconds from the start by which each phase must have ended. A last call may take one second more. */
const DEADLINES: Readonly<Record<Phase, number>> = {
  exploring: 5000,
  tidying: 7000,
  'finding limits': 8500,
  checking: 9000,
};

const NO_COVERAGE = 'coverage was not started. The command must pass NODE_OPTIONS on to Mocha.';
const INSTRUMENTED =
  'a tool such as nyc has instrumented the code, which hides its lines and constants. Name Mocha itself after --.';
const NO_INPUT = 'this table has no input to change.';
const NO_ROW =
  'no row of this table can be run, so there is none to start from. Run the tests to see why.';
const NO_CODE =
  "the function runs none of the project's code, and what is in node_modules does not count.";

/** For so many milliseconds, the table's own rows may still have an effect after they have returned. */
const WAIT_FOR_LATE_EFFECTS = 100;
// A hook may put fake timers in place, so the real one is taken as this file loads.
const { setTimeout } = builtIn('node:timers');

class TableSearch {
  private readonly start = now();
  private readonly caller = new Caller();
  private readonly columns: InputColumns;
  private readonly subject: FunctionSubject;
  private readonly describer: Describer;

  constructor(
    private readonly plan: Plan,
    context: object,
    private readonly folder: string,
    private readonly coverage: Coverage,
  ) {
    this.columns = new InputColumns(plan, context);
    this.describer = new Describer(plan, context, this.columns.rows);
    const recordCall = openLatestRecord(folder);
    let calls = 0;
    const onCall = (inputs: Inputs): void => {
      calls++;
      recordCall({ type: 'call', call: keyOf(inputs), calls } satisfies SuggestRecord);
    };
    this.subject = new FunctionSubject(plan, context, this.columns, coverage, this.caller, onCall);
    this.subject.deadline = this.start + DEADLINES.exploring;
  }

  /** The plainest input for each kind of incident. */
  private incidents(): FindingsRecord['incidents'] {
    const cost = costBeside(this.columns.rows);
    return Array.from(
      groupBy([...this.subject.incidents.values()], ({ kind }) => kind),
      ([kind, all]) => {
        const [plainest] = cheapestFirst(
          all.map(({ inputs }) => inputs),
          cost,
        );
        return { kind, call: this.describer.showCall(plainest!) };
      },
    );
  }

  private record(suggestions: readonly Suggestion[], summary?: FindingsRecord['summary']): void {
    const { plan } = this;
    writeRecord(this.folder, {
      type: 'findings',
      place: placeOfTable(plan),
      locator: locatorOf(plan),
      names: plan.inputs.map(({ name }) => name),
      rows: this.describer.describe(suggestions),
      incidents: this.incidents(),
      summary,
    } satisfies SuggestRecord);
    // Reading a cell back may have run the user's code.
    this.coverage.take();
  }

  /** A row runs twice, since its first call may fill a cache or load a module. */
  private async runOwnRows(): Promise<Example[]> {
    const examples: Example[] = [];
    this.coverage.take();
    for (const inputs of this.columns.rows) {
      const first = await exampleOf(this.subject, inputs);
      const second = first && (await exampleOf(this.subject, inputs));
      if (second) examples.push({ ...second, features: featuresOf([first, second]) });
    }
    return examples;
  }

  /** Gives the reason if there can be no search. */
  private async search(): Promise<string | undefined> {
    const { subject, coverage } = this;
    const rows = await this.runOwnRows();
    await new Promise((resolve) => setTimeout(resolve, WAIT_FOR_LATE_EFFECTS));
    const effect = [...subject.incidents.values()].find(({ kind }) => kind.startsWith('calls '));
    if (effect)
      return `a row of this table ${effect.kind}, which no made-up input may do. Stub that call in a hook.`;
    if (rows.length === 0) return NO_ROW;
    if (!coverage.hasEnteredProject) return NO_CODE;
    this.record([]);
    const search = new Search(subject, this.columns.fields, rows, {
      onPhase: (phase) => {
        subject.deadline = this.start + DEADLINES[phase];
      },
      onProgress: (suggestions) => this.record(suggestions()),
    });
    const { suggestions, unstable } = await search.run();
    const notReached = coverage.linesNotIn(featuresOf([...rows, ...suggestions]));
    this.record(suggestions, { notReached, unstable, isCutShort: subject.wasLate });
    return undefined;
  }

  run(): Promise<string | undefined> {
    return contained(this.caller.exit, () => this.search());
  }
}

async function searchOrSayWhyNot(
  plan: Plan,
  context: object,
  folder: string,
  library: string,
): Promise<string | undefined> {
  const session = Reflect.get(globalThis, COVERAGE_SESSION) as Session | undefined;
  if (!session) return NO_COVERAGE;
  if ('__coverage__' in globalThis) return INSTRUMENTED;
  if (plan.inputs.length === 0) return NO_INPUT;
  const nativeCode = plan.call.options.allowEffects ? undefined : describeNativeCode();
  if (nativeCode) return `${nativeCode}. If that is harmless, pass { allowEffects: true }.`;
  interceptUncaught(() => true);
  return new TableSearch(plan, context, folder, new Coverage(session, library)).run();
}

/** `context` is the test's `this`, and `library` the folder of this library's own code. */
export async function suggestRows(
  plan: Plan,
  context: object,
  folder: string,
  library: string,
): Promise<void> {
  const record = (one: SuggestRecord): void => writeRecord(folder, one);
  record({
    type: 'start',
    step: 'search',
    pid: process.pid,
    limit: DEADLINES.checking + 1.5 * CALL_TIMEOUT,
  });
  const why = await searchOrSayWhyNot(plan, context, folder, library);
  if (why) record({ type: 'refusal', why });
  record({ type: 'end', step: 'search' });
}
