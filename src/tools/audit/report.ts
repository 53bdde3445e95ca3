// What `audit` says.

import { count, printable, quote } from '../../base/text/printable';
import type { AuditResult, Finding } from './findings';

const UNREPEATABLE = 'a row fails when it runs again unchanged, which can hide a finding';
const CLEAN_UP = 'Undo what each test does, such as a stub or a new record, in an afterEach hook.';

function describeFinding({
  kind,
  example,
}: Finding): [problem: string, trial: string, remedy: string] {
  const name = quote(example.column.name);
  const trial = `${example.cells}  also passes with ${example.text}`;
  if (kind === 'column')
    return [
      `column ${name} is not checked`,
      trial,
      'Use it in the test, or name it in the option "unchecked".',
    ];
  const problem =
    kind === 'row'
      ? 'this row cannot fail: it passes with any of its cells changed'
      : 'this table cannot fail: its rows pass with any of their cells changed';
  const remedy =
    kind === 'row'
      ? 'See that the test reaches an assertion for this row, and that its cell is strict enough.'
      : 'Assert on the cells and await the assertion, or use specifyEach.yields to compare a result.';
  return [problem, `${trial} as ${name}`, remedy];
}

function summarizeFindings(findings: readonly Finding[]): string {
  const countOf = (kind: Finding['kind']): number =>
    findings.filter((one) => one.kind === kind).length;
  const columns = countOf('column');
  const parts = [
    ...(columns > 0
      ? [`${count(columns, 'column')} ${columns === 1 ? 'is' : 'are'} not checked`]
      : []),
    ...(['row', 'table'] as const)
      .filter((kind) => countOf(kind) > 0)
      .map((kind) => `${count(countOf(kind), kind)} cannot fail`),
  ];
  const last = parts.pop() ?? 'no finding';
  return parts.length > 0 ? `${parts.join(', ')}, and ${last}` : last;
}

function summarize({ findings, tables, rows, rowsTried }: AuditResult): string {
  const size = `${count(tables, 'table')}, ${count(rows, 'row')}`;
  if (rowsTried === 0)
    return `${size}: none was tried. A row is tried if it passes, has no mark, and has a cell to change besides its one input.`;
  const untried = rows - rowsTried;
  const rest =
    untried > 0 ? ` ${count(untried, 'row')} ${untried === 1 ? 'was' : 'were'} not tried.` : '';
  return `${size}: ${summarizeFindings(findings)}.${rest}`;
}

export function describeAudit(result: AuditResult): string[] {
  const entries = [
    ...result.findings.map((finding) => ({
      place: finding.place,
      lines: describeFinding(finding),
    })),
    ...result.unrepeatable.map((place) => ({ place, lines: [UNREPEATABLE, CLEAN_UP] })),
  ];
  const width = entries.reduce((most, { place }) => Math.max(most, place.length), 0);
  const lines = entries.flatMap(({ place, lines: [problem, ...details] }) => [
    `${place.padEnd(width)}  ${problem}`,
    ...details.map((detail) => `   ${detail}`),
  ]);
  return [...lines.map(printable), ...(lines.length > 0 ? [''] : []), summarize(result)];
}
