// Writes the records of one table.

import type { Location } from '../../base/errors';
import { absolutePath } from '../../base/paths';
import { newId, writeRecord } from '../../base/records';
import { builtIn } from '../../base/system';
import { firstLineOf } from '../../base/text/inspect';
import { findCall } from '../../source/locate';
import { isBrokenCell } from '../../cases/error-flags';
import type { Plan } from '../../cases/plan';
import type { Check, Judge } from '../../cases/yields/judge';
import type { DeclarePlan } from '../protocol/declare';
import { locatorOf, placeOfFirstRow, textOfRows } from '../protocol/locator';
import type { UpdateMode } from '../protocol/variables';
import { ResultRecorder } from './record-results';
import { type RecordWriter, type TableRecord, type UpdateRecord, type UpdateRun } from './records';

/** For each line on which tables start, their columns in the order of their calls. */
const columnsByLine = new Map<string, (number | undefined)[]>();

/**
 * A name for a table's place that stays the same when cells are written. Writing moves a second table
 * on the same line to another column, so that one is known by its number.
 */
function keyOf({ file, line, column }: Location = {}, run: UpdateRun): string {
  const start = `${file && absolutePath(file)}:${line}`;
  const columns = columnsByLine.get(run.folder + start) ?? [];
  columnsByLine.set(run.folder + start, columns);
  if (!columns.includes(column)) columns.push(column);
  const tablesBefore = columns.indexOf(column);
  return tablesBefore === 0 ? start : `${start} (${tablesBefore + 1})`;
}

function describeTable(plan: Plan, run: UpdateRun): Omit<TableRecord, 'id'> {
  const place = placeOfFirstRow(plan.written);
  const call = findCall(plan.call.site);
  const mayBeWritten = plan.call.form === 'yields' && run.mode !== 'prove';
  const hash = builtIn('node:crypto').createHash('sha256');
  return {
    type: 'table',
    place: keyOf(place ?? call, run),
    call: `${call?.file}:${call?.line}`,
    digest: hash.update(textOfRows(plan.written)).digest('hex'),
    isInSource: place !== undefined,
    locator: mayBeWritten ? locatorOf(plan) : undefined,
  };
}

class Recorder implements RecordWriter {
  private readonly id = newId();

  constructor(
    private readonly run: UpdateRun,
    private readonly plan: Plan,
  ) {}

  get mode(): UpdateMode {
    return this.run.mode;
  }

  recordTable(): void {
    writeRecord(this.run.folder, { ...describeTable(this.plan, this.run), id: this.id });
  }

  write(test: number, record: Partial<UpdateRecord>): void {
    const index = this.plan.table.rows[test]!.from?.index ?? test;
    writeRecord(this.run.folder, { id: this.id, index, test, ...record });
  }

  /** Records that a test has failed, unless `@fails` expects that. */
  recordFailure(test: number, error: unknown): void {
    if (this.plan.tests[test]!.marks.fails && !isBrokenCell(error)) return;
    this.write(test, { type: 'verdict', failure: firstLineOf(error) });
  }

  /** Gives the function that takes the place of `judge.check`. */
  checkFor(judge: Judge): Check {
    if (this.mode === 'prove') {
      return (ran) => {
        judge.check(ran);
        this.write(ran.index, { type: 'verdict' });
      };
    }
    const results = new ResultRecorder(this, this.plan, judge);
    results.recordMarkedRows();
    return (ran) => results.check(ran);
  }
}

export function declareForUpdate(plan: Plan, declare: DeclarePlan, run: UpdateRun): void {
  const recorder = new Recorder(run, plan);
  recorder.recordTable();
  declare(plan, {
    onFailure: (index, error) => recorder.recordFailure(index, error),
    checkFor: (judge) => recorder.checkFor(judge),
  });
}
