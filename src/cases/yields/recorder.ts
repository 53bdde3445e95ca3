// What the tests tell `specify-each update`: which tables they declare, which rows fail, and the
// results for cells. They write no source. The command does that.

import { absolutePath } from '../../base/paths';
import { newId, writeRecord } from '../../base/records';
import { builtIn } from '../../base/system';
import { messageOf } from '../../base/text/inspect';
import type { FileOptions } from '../../files/options';
import { findCall } from '../../source/locate';
import type { SourceLiteral, Table } from '../../table/table';
import { namedByOptions } from '../call/binding';
import { isBrokenCell } from '../error-flags';
import type { Plan } from '../plan';
import type { Spelling } from './spell';

/**
 * `fill` records the results of `?` cells, and `all` those of wrong cells too. `prove` changes no
 * verdict.
 */
export type Mode = 'fill' | 'all' | 'prove';

export interface UpdateRun {
  readonly folder: string;
  readonly mode: Mode;
}

/** How to find a table again, and to read it as the test did. */
export interface TableLocator {
  /** Absolute. For a table that has no place of its own, it is that of the call, if it is known. */
  readonly file?: string;
  readonly callLine?: number;
  readonly headerLine?: number;
  /** A warning that its header has had. */
  readonly doubt?: string;
  readonly literal?: SourceLiteral;
  readonly options?: FileOptions;
  /** The rows of a data file, as they were. */
  readonly text?: string;
  readonly size: number;
  readonly header?: boolean;
  readonly literals: boolean;
  readonly usedNames: readonly string[];
}

/** One call with a table. Its `id` is in the records of its rows. */
export interface TableRecord {
  readonly type: 'table';
  readonly id: string;
  /** The places of the table and of the call. They stay the same when cells are written. */
  readonly place: string;
  readonly call: string;
  /** A hash of its text, which shows whether the second run has read the new cells. */
  readonly digest: string;
  /** Whether that text was found in a file. */
  readonly isInSource: boolean;
  /** Only a table of `yields` has this, and only before the cells are written. */
  readonly locator?: TableLocator;
}

/** How one attempt of a row has ended. Passes are recorded only for `yields`. */
export interface VerdictRecord {
  readonly type: 'verdict';
  readonly id: string;
  /** The row as written, and which of the table's tests this is. They differ only with sets. */
  readonly index: number;
  readonly test: number;
  readonly failure?: string;
}

/** What one test found for one cell. With neither `cells` nor `why`, the cell is right. */
export interface ResultRecord extends Omit<VerdictRecord, 'type' | 'failure'> {
  readonly type: 'result';
  /** How many tests the row has, if it has sets. */
  readonly tests?: number;
  readonly column: number;
  readonly line?: number;
  /** The cell as it was, if it was not `?`. */
  readonly old?: string;
  /** The ways to write the result, the plainest first. */
  readonly cells?: readonly Spelling[];
  /** The type that the heading could gain, and the ways to write the result then. */
  readonly typed?: { readonly name: string; readonly cells: readonly Spelling[] };
  /** Whether the function threw. A throw fits a column of any type. */
  readonly threw?: boolean;
  /** Why the result cannot be written. */
  readonly why?: string;
  /** Why it cannot be written if no other result has this output either. */
  readonly lacks?: string;
  /** The result in words, where no cell says it. */
  readonly shown?: string;
  /** Whether the row is marked, and so fails no run. */
  readonly marked?: boolean;
}

/** Says that a result has the property for which an output column stands. */
export interface OutputRecord extends Pick<ResultRecord, 'id' | 'column'> {
  readonly type: 'output';
}

export type UpdateRecord = TableRecord | VerdictRecord | ResultRecord | OutputRecord;

export function textOfRows({ header, rows }: Table): string {
  return [header, ...rows].map((row) => row?.text).join('\n');
}

function describeTable(
  { call: { site, options, form }, written, headerDoubt }: Plan,
  mode: Mode,
): Omit<TableRecord, 'id'> {
  const { origin, rows, header } = written;
  const placed = rows.find(({ line }) => origin.locate?.(line));
  const place = placed && origin.locate!(placed.line);
  const call = findCall(site);
  const file = (place ?? call)?.file;
  const inOptions = namedByOptions(options);
  const locator = (): TableLocator => ({
    file: file && absolutePath(file),
    callLine: place ? undefined : call?.line,
    headerLine: header && origin.locate?.(header.line)?.line,
    doubt: headerDoubt,
    literal: place?.literal,
    options: origin.options,
    text: origin.options && textOfRows(written),
    size: rows.length,
    header: options.header ?? (inOptions.length > 0 && header?.form === 'row' ? true : undefined),
    literals: options.literals ?? true,
    usedNames: [...Object.keys(options.types ?? {}), ...inOptions],
  });
  return {
    type: 'table',
    place: `${file && absolutePath(file)}:${(place ?? call)?.line}`,
    call: `${call?.file}:${call?.line}`,
    digest: builtIn('node:crypto').createHash('sha256').update(textOfRows(written)).digest('hex'),
    isInSource: place !== undefined,
    locator: form === 'yields' && mode !== 'prove' ? locator() : undefined,
  };
}

export interface Recorder {
  readonly mode: Mode;
  /** `test` counts the table's tests, so each combination of a row's sets has its own. */
  readonly write: (test: number, record: Partial<UpdateRecord>) => void;
}

const recordings = new WeakMap<Table, Pick<Recorder, 'write'> & Pick<Plan, 'tests'>>();

/** Records that a table is declared, and gives the means to write the records of its rows. */
export function startRecording({ mode, folder }: UpdateRun, plan: Plan): Recorder {
  const [id, { table, tests }] = [newId(), plan];
  const write: Recorder['write'] = (test, record) =>
    writeRecord(folder, { id, index: table.rows[test]!.from?.index ?? test, test, ...record });
  writeRecord(folder, { ...describeTable(plan, mode), id });
  recordings.set(table, { write, tests });
  return { mode, write };
}

/** If `update` is running, tells it that a row has failed. Every failure report calls this. */
export function recordFailure(table: Table, test: number, error: unknown): void {
  const recording = recordings.get(table);
  if (!recording || (recording.tests[test]!.marks.fails && !isBrokenCell(error))) return;
  recording.write(test, { type: 'verdict', failure: messageOf(error).split('\n', 1)[0]! });
}
