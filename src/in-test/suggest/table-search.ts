// The whole search for one table, from its own rows to the findings.

import { absolutePath, displayPath } from '../../base/paths';
import { openLatestRecord, writeRecord } from '../../base/records';
import { builtIn } from '../../base/system';
import { SECOND } from '../../base/time';
import { groupBy } from '../../base/values';
import type { Plan } from '../../cases/plan';
import { findCall } from '../../source/locate';
import { rowNumber } from '../../table/table';
import { locatorOf } from '../protocol/locator';
import { placeOfTable } from '../protocol/places';
import { contained, now, OutOfTime } from './calls/caller';
import { Subject, TOO_MANY_STEPS, type Request } from './calls/subject';
import { describeChange, Describer, inOrderOfCode } from './describe';
import { InputColumns } from './inputs/columns';
import { keyOf } from './inputs/slots';
import { InputSpace } from './inputs/space';
import type { FindingsRecord, SettingsRecord, SuggestRecord } from './records';
import { chooseRows, type Choice } from './search/choose';
import { confirmedRows } from './search/confirm';
import { byCost } from './search/example';
import { Lab } from './search/lab';
import { OwnRows } from './search/own-rows';
import { Search } from './search/search';
import { Targets } from './search/targets';
import type { Change } from './switchboard/parts';
import type { Switchboard } from './switchboard/switchboard';

const NO_ROW =
  'no row of this table can be run, so there is none to start from. Run the tests to see why.';
const NO_CODE =
  "the function runs none of the project's code, and what is in node_modules does not count.";
const NO_CODE_WITHIN =
  'the function runs no code in the paths of --in. Name a file that it does run.';

/** The share of the time that is kept for checking the rows. */
const SHARE_FOR_CHECKS = 0.15;
/** A made-up call hangs if it takes this much longer than all of the table's rows have. */
const PATIENCE = { least: 2 * SECOND, factor: 20 };
/** The milliseconds between two records of what has been found so far. */
const RECORD_INTERVAL = 500;
/** A row must be worth 1, so one that is only for a shared helper must catch five changes. */
const WEIGHT_OF_HELPERS = 0.2;
/** For so many milliseconds, the table's own rows may still have an effect after they have returned. */
const WAIT_FOR_LATE_EFFECTS = 100;
// A hook may put fake timers in place, so the real one is taken as this file loads.
const { setTimeout } = builtIn('node:timers');

/** Gives a function that records each call, in case the process does not outlive it. */
function callRecorder(folder: string): (request: Request) => void {
  const record = openLatestRecord(folder);
  const texts = new WeakMap<object, string>();
  let calls = 0;
  return ({ inputs, change }) => {
    calls++;
    if (!texts.has(inputs)) texts.set(inputs, keyOf(inputs));
    if (change && !texts.has(change)) texts.set(change, describeChange(change));
    const changed = change && texts.get(change);
    record({
      type: 'call',
      call: texts.get(inputs)!,
      change: changed,
      calls,
    } satisfies SuggestRecord);
  };
}

/** Whether `work` has come to its end before the time was up. */
async function finishesInTime(work: () => Promise<void>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (error instanceof OutOfTime) return false;
    throw error;
  }
}

export class TableSearch {
  private readonly start = now();
  private readonly columns: InputColumns;
  private readonly lab: Lab;
  private readonly ownRows: OwnRows;
  private readonly describer: Describer;
  private search?: Search;
  private lastRecord = { time: -Infinity, size: 0 };

  constructor(
    private readonly plan: Plan,
    context: object,
    board: Switchboard,
    private readonly settings: SettingsRecord,
    private readonly folder: string,
  ) {
    this.columns = new InputColumns(plan, context);
    const subject = new Subject(plan, context, this.columns, board, callRecorder(folder));
    const space = new InputSpace(
      this.columns.rows.map(({ inputs }) => inputs),
      this.columns.rules,
    );
    const specFile = findCall(plan.call.site)?.file;
    const targets = new Targets(
      subject.constants,
      space,
      settings.within,
      specFile && absolutePath(specFile),
    );
    this.lab = new Lab(subject, space, targets, (inputs) => this.describer.canBeWritten(inputs));
    this.ownRows = new OwnRows(this.lab);
    const rowNumbers = this.columns.rows.map(({ index }) =>
      rowNumber(plan.table.rows[index]!, index),
    );
    this.describer = new Describer(plan, context, this.lab.costs, rowNumbers);
  }

  private readonly weightOf = (change: Change): number =>
    this.lab.targets.isNear(change) ? 1 : WEIGHT_OF_HELPERS;

  /** The plainest inputs for each kind of incident. */
  private incidents(): FindingsRecord['incidents'] {
    const { incidents, subject, costs } = this.lab;
    const effects = Array.from(subject.effects, ([inputs, kind]) => ({
      kind,
      inputs,
      ...costs.nearestTo(inputs),
    }));
    const others = Array.from(incidents, ([kind, example]) => ({ kind, ...example }));
    const all = [...effects, ...others].filter(({ kind }) => kind !== TOO_MANY_STEPS).sort(byCost);
    return Array.from(
      groupBy(all, ({ kind }) => kind),
      ([kind, [plainest]]) => ({ kind, call: this.describer.showCall(plainest!.inputs) }),
    );
  }

  private unreadFiles(): FindingsRecord['unread'] {
    const { unread } = this.lab.subject.board;
    return unread.map(({ path, whyUnread }) => ({ file: displayPath(path), why: whyUnread }));
  }

  private record(state: FindingsRecord['state'], choice?: Choice): void {
    const { plan, lab, ownRows, search } = this;
    const { rows, isCut } = choice ?? chooseRows(search?.pool ?? [], this.weightOf);
    const isCaught = (change: Change): boolean =>
      ownRows.caught.has(change) || rows.some(({ catches }) => catches.has(change));
    const notCaught = [...lab.targets.all]
      .filter((change) => !isCaught(change))
      .sort(inOrderOfCode);
    notCaught.sort((one, other) => this.weightOf(other) - this.weightOf(one));
    // The step of a number that no call has reached is still open.
    if (state !== 'running') notCaught.forEach((change) => lab.targets.fixStep(change));
    const forHelpers = notCaught.filter(
      (change) => !lab.targets.isNear(change) && search?.catchers.has(change),
    );
    const bugs = [...lab.bugs].filter(([place]) => !ownRows.knownBugs.has(place));
    writeRecord(this.folder, {
      type: 'findings',
      place: placeOfTable(plan),
      locator: locatorOf(plan),
      state,
      names: plan.inputs.map(({ name }) => name),
      rows: this.describer.describe(
        bugs.map(([, example]) => example),
        rows,
      ),
      isCut,
      helpers: [...new Set(forHelpers.map(({ path }) => displayPath(path)))],
      changes: lab.targets.all.size,
      caughtByTable: ownRows.caught.size,
      caughtWithRows: lab.targets.all.size - notCaught.length,
      notCaught: state === 'running' ? [] : notCaught.map(describeChange),
      incidents: this.incidents(),
      hasUnstableResults: (search?.unstable ?? 0) > 0,
      unread: this.unreadFiles(),
    } satisfies SuggestRecord);
  }

  private recordProgress(): void {
    const size = this.search!.pool.size;
    const { time, size: lastSize } = this.lastRecord;
    const isDue = lastSize === 0 || now() > time + RECORD_INTERVAL;
    if (size === lastSize || !isDue) return;
    this.record('running');
    this.lastRecord = { time: now(), size };
  }

  private whyNoSearch(): string | undefined {
    const { subject, targets } = this.lab;
    const [effect] = subject.effects.values();
    if (effect)
      return `a row of this table ${effect}, which no made-up input may do. Stub that call in a hook.`;
    if (this.ownRows.examples.length === 0) return NO_ROW;
    if (targets.all.size > 0) return undefined;
    const [unread] = this.unreadFiles();
    if (unread) return `${unread.file} cannot be read: ${unread.why}.`;
    return this.settings.within.length > 0 ? NO_CODE_WITHIN : NO_CODE;
  }

  private async findRows(): Promise<void> {
    const { lab, ownRows } = this;
    this.record('running');
    await ownRows.findCaught();
    this.record('running');
    this.search = new Search(lab, ownRows.examples, ownRows.caught, () => this.recordProgress());
    await this.search.run();
  }

  private async searchOrSayWhyNot(): Promise<string | undefined> {
    const { lab, settings, start } = this;
    const { caller } = lab.subject;
    const time = settings.seconds * SECOND;
    caller.deadline = start + time * (1 - SHARE_FOR_CHECKS);
    if (!(await finishesInTime(() => this.ownRows.run(this.columns.rows))))
      return `the search was stopped after ${settings.seconds} s, before the table's own rows had run. Allow more with --time.`;
    caller.patience = PATIENCE.least + PATIENCE.factor * (now() - start);
    await new Promise((resolve) => setTimeout(resolve, WAIT_FOR_LATE_EFFECTS));
    const why = this.whyNoSearch();
    if (why) return why;
    const hasSearched = await finishesInTime(() => this.findRows());
    caller.deadline = start + time;
    let choice: Choice | undefined;
    const hasChecked = await finishesInTime(async () => {
      choice = this.search && (await confirmedRows(this.search, lab, this.weightOf));
    });
    this.record(hasSearched && hasChecked ? 'finished' : 'out of time', choice);
    return undefined;
  }

  /** Gives the reason if there can be no search. */
  run(): Promise<string | undefined> {
    return contained(this.lab.subject.caller.exit, () => this.searchOrSayWhyNot());
  }
}
