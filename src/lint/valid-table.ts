import { wordIn } from '../cases/expected';
import type { Plan } from '../cases/plan';
import { problemOf, type Doubt } from '../errors';
import type { Span } from '../table/table';
import { readValues } from '../table/values';
import { printable } from '../text/printable';
import { locOf, ruleOver } from './file';
import { HOLE, usesOf, type Trial, type Use } from './plans';

/** A skipped row's cells are never read. */
function checkCells({ table, columns, marks }: Plan, { form }: Use): Doubt[] {
  return table.rows.flatMap(({ cells }, index) =>
    columns.flatMap((column) => {
      const cell = cells[column.index]!;
      const isWord = form === 'yields' && column === columns.at(-1) && wordIn(cell) !== undefined;
      const unknown = typeof cell === 'string' ? cell.includes(HOLE) : cell.kind === 'value';
      if (marks[index]!.skip || isWord || unknown) return [];
      try {
        readValues(table, [column], index, { checkOnly: true });
        return [];
      } catch (thrown) {
        return problemOf(thrown) ?? [];
      }
    }),
  );
}

function doubtsIn({ plan, doubts }: Trial, use: Use): readonly Doubt[] {
  // A title or `types` may name a parameter that cannot be seen, or a heading that is a `${value}`.
  const isKnown = ({ code, problem, remedy }: Trial['doubts'][number]): boolean =>
    !problem.includes(HOLE) &&
    (code !== 'UNKNOWN_COLUMN' ||
      !(
        (use.form === 'positional' && !use.callback) ||
        remedy.includes(HOLE) ||
        remedy.includes('"…"')
      ));
  return [...doubts.filter(isKnown), ...(plan && use.sure ? checkCells(plan, use) : [])];
}

function rangeOf({ location, excerpt }: Doubt, use: Use): Span | undefined {
  if (location?.line === undefined) return use.call && [use.call.start, use.call.open];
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
        const keyOf = (doubt: Doubt): string => `${String(rangeOf(doubt, use))} ${doubt.problem}`;
        const [first, ...others] = use.trials.map((trial) => doubtsIn(trial, use));
        // The same fault has other words where a row is taken for the header.
        const places = others.map(
          (doubts) => new Set(doubts.map((doubt) => String(rangeOf(doubt, use)))),
        );
        for (const doubt of first!) {
          const range = rangeOf(doubt, use);
          if (said.has(keyOf(doubt)) || !places.every((known) => known.has(String(range))))
            continue;
          said.add(keyOf(doubt));
          const [start, end] = range ?? [target.text.start, target.text.token.end];
          const [problem, remedy] = [
            doubt.problem.replace(/^./, (c) => c.toUpperCase()),
            doubt.remedy,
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
