// A failing table, as it is listed at the end of a run.

import Mocha from 'mocha';
import { stripVTControlCharacters } from 'node:util';
import { displayPath } from '../../base/paths';
import { nodePath, START_DIRECTORY } from '../../base/system';
import { messageOf } from '../../base/text/inspect';
import { count, printable } from '../../base/text/printable';
import { screenWidth, widthsOf } from '../../base/text/width';
import { groupBy } from '../../base/values';
import { styleFor } from '../../runners/mocha/style';
import type { RowView } from '../../runners/mocha/view';
import { fillCommand, rerunCommand } from '../../runners/report/rerun';
import { drawRow, fitWidths } from './grid';

const { Base } = Mocha.reporters;

type Fields = Record<string, unknown>;

export interface FailedRow {
  readonly view: RowView;
  readonly error: Error;
}

export interface FailedTable {
  /** Its first failing test, for the suite and the spec file. */
  readonly test: Mocha.Test;
  readonly rows: FailedRow[];
  /** How many of its tests have ended. */
  readonly tally: { count: number };
}

/** What stands beside a failing row. */
export function summaryOf({ view, error }: FailedRow): string {
  if (view.failure?.got !== undefined) return `got ${view.failure.got}`;
  const isTelling = typeof error?.name === 'string' && !/^Error$|Assertion/.test(error.name);
  return printable((isTelling ? `${error.name}: ` : '') + messageOf(error).split('\n', 1)[0]!);
}

/** What a summary leaves out: the rest of a value or of a message, a diff, and a cause. */
export function detailOf({ view, error }: FailedRow): string[] {
  const { got, whole } = view.failure ?? {};
  if (got !== undefined && whole === undefined) return [];
  const { actual, expected, cause, showDiff, generatedMessage } = Object(error) as Fields;
  const message = messageOf(error);
  // Node's own message has a diff in it, and others often have both values.
  const isSaid =
    got === undefined &&
    (generatedMessage === true ||
      [actual, expected].every((side) => typeof side === 'string' && message.includes(side)));
  const hasDiff =
    typeof actual === 'string' && typeof expected === 'string' && showDiff !== false && !isSaid;
  const text = got === undefined ? message.split('\n').slice(1) : hasDiff ? [] : whole!.split('\n');
  const told = (cause as Error | null)?.stack ?? messageOf(cause);
  const causes = cause === undefined ? [] : `Caused by: ${told}`.split('\n');
  const escaped = (side: string): string => side.split('\n').map(printable).join('\n');
  const diff = hasDiff
    ? Base.generateDiff(escaped(actual), escaped(expected)).replace(/^ {6}/gm, '').split('\n')
    : [];
  const lines = [...text, ...withoutInternals(causes)].map((line) =>
    printable(stripVTControlCharacters(line)),
  );
  return [...lines, ...diff].filter((line) => line.trim() !== '');
}

function withoutInternals(frames: readonly string[]): string[] {
  const isInternal =
    /^\s+at .*(?:\bnode:|[\\/]node_modules[\\/]mocha[\\/]|[\\/]specify-each[\\/]dist[\\/])/;
  return frames
    .filter((frame) => !isInternal.test(frame))
    .map((frame) => frame.replace(START_DIRECTORY + nodePath.sep, ''));
}

function labelOf({ view: { failure } }: FailedRow): string {
  return String(failure?.place?.line ?? `#${failure?.number ?? '?'}`);
}

/** Rows that fail at the same place in the code share a stack. */
function stackLines(rows: readonly FailedRow[], isFull: boolean): string[] {
  const framesOf = ({ view }: FailedRow): readonly string[] =>
    isFull ? (view.failure?.frames ?? []) : withoutInternals(view.failure?.frames ?? []);
  const groups = groupBy(rows, (row) => framesOf(row).join('\n'));
  return [...groups.values()].flatMap((group) => {
    const { file, line, column } = group[0]!.view.failure?.place ?? {};
    const labels = [...new Set(group.map(labelOf))];
    return [
      ...(groups.size > 1 ? [`For ${labels.join(', ')}:`] : []),
      ...(file ? [`at ${file}:${line}:${column}`] : []),
      ...framesOf(group[0]!).map((frame) => frame.trim()),
    ];
  });
}

function commandLines({ test, rows }: FailedTable): string[] {
  const failures = rows.flatMap(({ view: { failure } }) => (failure?.place ? [failure] : []));
  const [first] = failures;
  if (!first) return [];
  const launch = styleFor(test.file);
  const lines = [...new Set(failures.map(({ place }) => place!.line))];
  const rerun = `Run ${lines.length > 1 ? 'these rows' : 'this row'}: ${rerunCommand(first.place!.file, lines, launch)}`;
  const isUnfilled = failures.some((failure) => failure.isUnfilled);
  return isUnfilled ? [rerun, fillCommand(launch, first.isCompiled)] : [rerun];
}

export function describeTable(
  table: FailedTable,
  number: number,
  room: number,
  isFull: boolean,
): string[] {
  const { test, rows, tally } = table;
  const { header, hasSets } = rows[0]!.view.table;
  const margin = rows.reduce((most, row) => Math.max(most, labelOf(row).length + 1), 8);
  const cells = rows.map(({ view }) => view.cells);
  const wanted = widthsOf(header, cells);
  // A long cell is never cut here, but it does not push other rows off the screen.
  const widths = rows.length > 1 ? fitWidths(wanted, room - margin) : wanted;
  const lines = rows.flatMap((row) => {
    const start = `${labelOf(row).padStart(margin)} ${drawRow(row.view.cells, widths)} `;
    const summary = Base.color('fail', summaryOf(row));
    const isWhole = screenWidth(start + summaryOf(row)) <= room;
    const below = [isWhole ? '' : summary, ...detailOf(row), row.view.remark].filter(Boolean);
    const indent = (line: string): string => `${' '.repeat(margin + 3)}${line}`;
    return [isWhole ? start + summary : start.trimEnd(), ...below.map(indent)];
  });
  const suite =
    printable(test.titlePath().slice(0, -1).join(' ')) || displayPath(test.file ?? 'a table');
  const sum = `${rows.length} of ${count(tally.count, hasSets ? 'test' : 'row')} ${rows.length > 1 ? 'fail' : 'fails'}`;
  return [
    Base.color('error title', `  ${number}) ${suite}: ${sum}`),
    '',
    Base.color('light', `${' '.repeat(margin)} ${drawRow(header, widths)}`),
    ...lines,
    '',
    ...[...stackLines(rows, isFull), ...commandLines(table)].map((line) =>
      Base.color('error stack', `      ${printable(line)}`),
    ),
  ];
}
