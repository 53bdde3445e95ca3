import { problemOf, type Diagnostic } from '../../base/errors';
import { printable } from '../../base/text/printable';
import type { Plan } from '../../cases/plan';
import { typoMeetsThrows } from '../../cases/slips';
import { keywordIn } from '../../cases/yields/expected';
import { pointAtCell } from '../../table/point';
import type { Cell, Span } from '../../table/table';
import { readValues } from '../../table/values';
import { locOf, ruleOver } from './file';
import { HOLE, usesOf, type TableUse, type Trial } from './plans';

/** Whether a cell has a `${value}`, and so may be anything. */
function isUnknown(cell: Cell): boolean {
  return typeof cell === 'string' ? cell.includes(HOLE) : cell.kind === 'value';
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
      const slip = word && undeclared && typoMeetsThrows(word, 'any', cause);
      if (slip) return { ...slip, ...pointAtCell(table, index, column.index) };
      if (word !== undefined || words.some((other) => other?.startsWith('throws'))) return [];
      try {
        readValues(table, [column], index, { checkOnly: true });
        return [];
      } catch (thrown) {
        return problemOf(thrown) ?? [];
      }
    }),
  );
}

function diagnosticsIn({ plan, diagnostics }: Trial, use: TableUse): readonly Diagnostic[] {
  const isKnown = (diagnostic: Trial['diagnostics'][number]): boolean => {
    const { code, isEmptyTable, location, excerpt, about } = diagnostic;
    if (isEmptyTable) return !use.mayBeEmpty;
    // A title or `types` may name a parameter that cannot be seen, or a heading that is a `${value}`.
    if (code === 'UNKNOWN_COLUMN' && use.form === 'positional' && !use.callback) return false;
    const isOfCells = code
      ? /^(?:BAD_CELL|UNKNOWN_)/.test(code)
      : (about ?? excerpt?.from !== undefined);
    return !(
      isOfCells &&
      location?.line &&
      use.hasValueIn(rangeOf(diagnostic, { ...use, isShared: false })!)
    );
  };
  return [
    ...diagnostics.filter(isKnown),
    ...(plan && use.optionsKnown ? checkCells(plan, use) : []),
  ];
}

function rangeOf({ location, excerpt, about }: Diagnostic, use: TableUse): Span | undefined {
  if (location?.line === undefined || (about === 'call' && use.isShared))
    return use.call?.callee.range;
  const { from, to } = excerpt ?? {};
  return use.rangeOf(location.line, from === undefined ? undefined : [from, to!]);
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
    for (const target of file.targets) {
      const said = new Set<string>();
      for (const use of usesOf(file, target)) {
        const keyOf = (diagnostic: Diagnostic): string =>
          `${String(rangeOf(diagnostic, use))} ${diagnostic.problem}`;
        const [first, ...others] = use.trials.map((trial) => diagnosticsIn(trial, use));
        // A fault is reported if every reading has one at that place. Their wording may differ.
        const places = others.map(
          (diagnostics) =>
            new Set(diagnostics.map((diagnostic) => String(rangeOf(diagnostic, use)))),
        );
        for (const diagnostic of first!) {
          const range = rangeOf(diagnostic, use);
          if (said.has(keyOf(diagnostic)) || !places.every((known) => known.has(String(range))))
            continue;
          said.add(keyOf(diagnostic));
          const [start, end] = range ?? [target.text.start, target.text.end];
          const [problem, remedy] = [
            diagnostic.problem.replace(/^./, (c) => c.toUpperCase()),
            diagnostic.remedy,
          ].map(printable);
          context.report({
            loc: locOf(file, start, end),
            messageId: 'invalid',
            data: { problem, remedy },
          });
        }
      }
    }
  },
);
