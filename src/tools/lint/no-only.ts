import { attempt, TableError } from '../../base/errors';
import { readMarks } from '../../cases/marks';
import type { Span } from '../../table/table';
import { parseText } from '../../table/text/parse';
import { locOf, ruleOver } from './file';
import { HOLE, placeOf } from './plans';

export const noOnly = ruleOver(
  {
    type: 'problem',
    docs: { description: 'Report @only and .only, which keep other tests from running' },
    messages: { only: '{{only}} keeps the other tests from running. Remove it.' },
  },
  (file, context) => {
    const report = (only: string, range: Span): void =>
      context.report({ loc: locOf(file, ...range), messageId: 'only', data: { only } });

    for (const { callee, members } of file.calls) {
      const node = callee.type === 'MemberExpression' ? callee.property : callee;
      if (members.includes('only')) report('.only', node.range!);
    }
    for (const target of file.targets) {
      const { text, offsetOf } = placeOf(file, target.text);
      if (!text.includes('@only')) continue;
      const header = target.header === 'unknown' ? undefined : target.header;
      const literals = target.literals !== false;
      const hole = target.text.tag === 'table' ? HOLE : undefined;
      // Each `${value}` keeps its width, so that places stay as they are.
      const holed = hole ? text.replaceAll('${…}', `${hole}00${hole}`) : text;
      const table = attempt(() => parseText(holed, { header, literals, hole }));
      for (const row of table instanceof TableError ? [] : table.rows) {
        if (!readMarks(row.comment).only) continue;
        const at = row.text.indexOf('@only', row.text.lastIndexOf(row.comment!));
        report('@only', [offsetOf(row.line, at), offsetOf(row.line, at + '@only'.length)]);
      }
    }
  },
);
