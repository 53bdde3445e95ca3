import { problemOf, type Diagnostic } from '../../base/errors';
import { indentOf } from '../../base/text/positions';
import { printable } from '../../base/text/printable';
import type { Plan } from '../../cases/plan';
import { acceptedSlip } from '../../cases/checks/results';
import { readProperties } from '../../cases/yields/error-properties';
import { keywordIn, readExpected } from '../../cases/yields/expected';
import { pointAtCell } from '../../table/point';
import type { Cell, Span } from '../../table/table';
import { readValue } from '../../table/values';
import { locOf, ruleOver } from './file';
import { HOLE, usesOf, type TableUse, type Interpretation } from './plans';

/** Whether a cell has a `${value}`, and so may be anything. */
function isUnknown(cell: Cell): boolean {
  return typeof cell === 'string' ? cell.includes(HOLE) : cell.kind === 'value';
}

function problemsOf(read: () => unknown): Diagnostic[] {
  try {
    read();
    return [];
  } catch (thrown) {
    const problem = problemOf(thrown);
    return problem ? [problem] : [];
  }
}

/** The problems of cells that do not fit their type or do not parse. Skipped rows are left out. */
function checkCells(
  { table, columns, outputs, tests }: Plan,
  { undeclared }: TableUse,
): Diagnostic[] {
  return table.rows.flatMap(({ cells }, index) =>
    columns.flatMap((column) => {
      const cell = cells[column.index]!;
      const words = outputs.includes(column)
        ? outputs.map((output) => keywordIn(cells[output.index]!))
        : [];
      const word = words[outputs.indexOf(column)];
      if (tests[index]!.marks.skip || isUnknown(cell)) return [];
      const cause = `the function calls ${undeclared}(), which is not declared`;
      const accident = { accident: 'broken call', name: 'ReferenceError', cause } as const;
      const slip = word && undeclared && acceptedSlip(word, accident);
      if (slip) return { ...slip, ...pointAtCell(table, index, column.index) };
      if (word !== undefined || words.some((other) => other?.startsWith('throws'))) return [];
      return problemsOf(() => readValue(table, index, column, { checkOnly: true }));
    }),
  );
}

/** The problems of the properties in cells such as `throws { code: 1 }`. */
function checkProperties(plan: Plan): Diagnostic[] {
  if (plan.outputs.length === 0) return [];
  return readExpected(plan).flatMap(({ throws }, index) => {
    if (!throws || throws.text.includes(HOLE) || plan.tests[index]!.marks.skip) return [];
    return problemsOf(() => readProperties(plan.table, index, throws, { checkOnly: true }));
  });
}

/** Whether a diagnostic holds whatever those parts of the call are that cannot be seen. */
function isCertain(diagnostic: Interpretation['diagnostics'][number], use: TableUse): boolean {
  const { code, isEmptyTable, location, excerpt, about } = diagnostic;
  const { call, options, target } = use;
  if (isEmptyTable) {
    const isAllowed = !options || ('allowEmpty' in options && options.allowEmpty !== false);
    return !isAllowed && !call!.members.includes('skip');
  }
  // A title or `types` may name a parameter that cannot be seen, or a heading that is a `${value}`.
  if (code === 'UNKNOWN_COLUMN' && use.form === 'positional' && !use.callback) return false;
  // A problem with what a cell says is not certain if that cell has a `${value}` in it.
  const isOfCells = code
    ? code === 'BAD_CELL' || code.startsWith('UNKNOWN_') || about === 'header'
    : (about ?? excerpt?.from !== undefined);
  if (!isOfCells || !location?.line) return true;
  const [from, to] = rangeInTable(diagnostic, use);
  return !target.text.parts.slice(0, -1).some(({ end }) => from <= end && end < to);
}

function rangeInTable({ location, excerpt }: Diagnostic, { placed }: TableUse): Span {
  const line = location!.line!;
  const text = excerpt!.lines.at(-1)!;
  const { from = indentOf(text), to = text.trimEnd().length } = excerpt!;
  return [placed.offsetOf(line, from), placed.offsetOf(line, to)];
}

/** What one reading of a table finds, each with its place in the file. */
function findingsOf({ plan, diagnostics }: Interpretation, use: TableUse): [Span, Diagnostic][] {
  const {
    call,
    target: { text, calls },
  } = use;
  const certain = diagnostics.filter((diagnostic) => isCertain(diagnostic, use));
  const ofCells = plan && use.options ? [...checkCells(plan, use), ...checkProperties(plan)] : [];
  return [...certain, ...ofCells].map((diagnostic) => {
    const isOfCall =
      !diagnostic.location?.line || (diagnostic.about === 'call' && calls.length > 1);
    return [
      isOfCall ? (call?.callee.range ?? [text.start, text.end]) : rangeInTable(diagnostic, use),
      diagnostic,
    ];
  });
}

export const validTable = ruleOver(
  {
    type: 'problem',
    docs: {
      description: 'Report what a table would refuse or warn of, and cells that cannot be read',
    },
    messages: { invalid: '{{problem}}. {{remedy}}' },
  },
  (file, context) => {
    const said = new Set<string>();
    for (const use of file.targets.flatMap((target) => usesOf(file, target))) {
      const [first, ...others] = use.interpretations.map((interpretation) =>
        findingsOf(interpretation, use),
      );
      // A fault is reported if every reading has one at that place. Their wording may differ.
      const places = others.map((findings) => new Set(findings.map(([range]) => range.join())));
      for (const [range, { problem, remedy }] of first!) {
        const key = `${range.join()} ${problem}`;
        if (said.has(key) || !places.every((known) => known.has(range.join()))) continue;
        said.add(key);
        const sentence = problem.replace(/^./, (letter) => letter.toUpperCase());
        const data = { problem: printable(sentence), remedy: printable(remedy) };
        context.report({ loc: locOf(file, ...range), messageId: 'invalid', data });
      }
    }
  },
);
