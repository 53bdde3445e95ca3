// What `audit` says.

import { count, printable, quote } from '../../base/text/printable';
import type { AuditResult, Finding, UntriedReason } from './findings';

const BROKEN_RUN =
  'The audit could not finish: the tests broke in its second run, which has the changed cells. Mocha said:';
const UNREPEATABLE = 'The audit could not finish: a row fails when it runs again unchanged.';
const CLEAN_UP = 'Undo what each test does, such as a stub or a new record, in an afterEach hook.';
const ALLOW_EFFECTS = 'Stub that, or pass { allowEffects: true } if it is harmless with any cell.';

/** The words after "1 row" and after "2 rows". */
const REASONS: Readonly<Record<UntriedReason, readonly [one: string, several: string]>> = {
  marked: ['is marked @skip or @fails', 'are marked @skip or @fails'],
  failed: ['fails', 'fail'],
  'not run': ['did not run', 'did not run'],
  unchangeable: ['has no cell whose change would tell', 'have no cell whose change would tell'],
  effect: ['is in a table with a side effect', 'are in a table with a side effect'],
  unrepeatable: [
    'is in a table that fails the second time',
    'are in a table that fails the second time',
  ],
  'cut short': ['was cut short', 'were cut short'],
};

/** A place, what is wrong there, and the lines below that. */
interface Entry {
  readonly place: string;
  readonly problem: string;
  readonly details: readonly string[];
}

function describeFinding({ kind, place, column, example }: Finding): Entry {
  const name = quote(column.name);
  if (!example) {
    const remedy =
      'Expect a value or a type such as any(Number), or name it in the option "unchecked".';
    const problem = `column ${name} is not checked: it has any() in every row`;
    return { place, problem, details: [remedy] };
  }
  const trial = `${example.cells}  also passes with ${example.text}`;
  if (kind === 'column') {
    const remedy = 'Use it in the test, or name it in the option "unchecked".';
    return { place, problem: `column ${name} is not checked`, details: [trial, remedy] };
  }
  if (kind === 'row') {
    const remedy =
      'See that the test reaches an assertion for this row, and that its cell is strict enough.';
    const problem = 'this row cannot fail: it passes with any of its cells changed';
    return { place, problem, details: [`${trial} as ${name}`, remedy] };
  }
  return {
    place,
    problem: 'this table cannot fail: its rows pass with any of their cells changed',
    details: [
      `${trial} as ${name}`,
      'Assert on the cells and await the assertion, or use specifyEach.yields to compare a result.',
      'If it tests a rule that holds for all values, list its columns in the option "unchecked".',
    ],
  };
}

function drawEntries({ unrepeatable, findings, stopped }: AuditResult): string[] {
  const entries: Entry[] = [
    ...unrepeatable.map(({ place, why }) => ({
      place,
      problem: `after the trials, an unchanged row fails: ${why}`,
      details: [CLEAN_UP],
    })),
    ...findings.map(describeFinding),
    ...stopped.map(({ place, why }) => ({
      place,
      problem: `not tried: ${why}`,
      details: [ALLOW_EFFECTS],
    })),
  ];
  const width = entries.reduce((most, { place }) => Math.max(most, place.length), 0);
  const lines = entries.flatMap(({ place, problem, details }) => [
    `${place.padEnd(width)}  ${problem}`,
    ...details.map((detail) => `   ${detail}`),
  ]);
  return lines.length > 0 ? [...lines.map(printable), ''] : [];
}

function listOf(parts: readonly string[]): string {
  return parts.length > 1
    ? `${parts.slice(0, -1).join(', ')}, and ${parts.at(-1)}`
    : parts.join('');
}

function summarizeFindings(findings: readonly Finding[]): string {
  const countOf = (kind: Finding['kind']): number =>
    findings.filter((one) => one.kind === kind).length;
  const parts: string[] = [];
  const columns = countOf('column');
  if (columns > 0)
    parts.push(`${count(columns, 'column')} ${columns === 1 ? 'is' : 'are'} not checked`);
  for (const kind of ['row', 'table'] as const)
    if (countOf(kind) > 0) parts.push(`${count(countOf(kind), kind)} cannot fail`);
  return listOf(parts);
}

function summarizeUntried(untried: readonly UntriedReason[]): string {
  const parts = Object.entries(REASONS).flatMap(([reason, [one, several]]) => {
    const rows = untried.filter((its) => its === reason).length;
    return rows > 0 ? `${rows} ${rows === 1 ? one : several}` : [];
  });
  const rows = `${count(untried.length, 'row')} ${untried.length === 1 ? 'was' : 'were'}`;
  return `${rows} not tried: ${listOf(parts)}.`;
}

function summarize(result: AuditResult, isFinished: boolean): string {
  const { findings, tables, rows, rowsTried, untried } = result;
  let verdict = 'no finding';
  if (rowsTried === 0) verdict = 'none was tried';
  if (!isFinished) verdict = 'the audit is incomplete';
  if (findings.length > 0) verdict = summarizeFindings(findings);
  const summary = `${count(tables, 'table')}, ${count(rows, 'row')}: ${verdict}.`;
  return untried.length > 0 ? `${summary} ${summarizeUntried(untried)}` : summary;
}

export function describeAudit(result: AuditResult): string[] {
  const isFinished = result.unrepeatable.length === 0;
  const heading = isFinished ? [] : [UNREPEATABLE, ''];
  return [...heading, ...drawEntries(result), summarize(result, isFinished)];
}

/** Mocha's dots, and its count of passing tests, which has the trials in it. */
const PROGRESS = /^[^]*^ {2}\d+ passing .*\n/m;

/** `output` is that of the run with the trials. */
export function describeBrokenRun(result: AuditResult, output: string): string[] {
  const said = output.replace(PROGRESS, '').trimEnd();
  const cause = /\w/.test(said) ? said : '  Nothing. Its process ended before the last test.';
  return [BROKEN_RUN, cause, '', ...drawEntries(result), summarize(result, false)];
}
