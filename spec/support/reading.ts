import { readCall } from '../../src/cases/call/arguments';
import { makePlan, valuesFor } from '../../src/cases/plan';
import { attempt, render, TableError } from '../../src/base/errors';
import { NO_SOURCE } from '../../src/table/source';
import { tableFile } from '../../src';
import { inspect } from '../../src/base/text/inspect';

/**
 * All that comes of a data file, as lines: its warnings, and then its error, or each row's line and
 * title. A row's text and values follow where those do not show them. `takes` is the callback's
 * parameter list. Without one, the test confirms the header of CSV and TSV by its option.
 */
export function readingOf(path, content, { takes = '', types = undefined, ...options }) {
  const said = [];
  const say = (text) => said.push(text.replaceAll(path, 'FILE').replaceAll('\n  ', ' ⏎ '));
  const host = { ...NO_SOURCE, warn: (doubt) => say(`warning: ${render(doubt)}`) };
  const error = attempt(() => {
    const header = (takes === '' && /\.[ct]sv$/.test(path)) || undefined;
    const args = [tableFile(path, options), { types, header }, new Function(takes, '')];
    const call = readCall(args, {}, takes.startsWith('{') ? 'named' : 'positional');
    const plan = makePlan(call, host);
    const { table, tests, columns } = plan;
    table.rows.forEach(({ line, text }, index) => {
      const shown =
        text.trim() === content.split('\n')[line - 1]?.trim()
          ? ''
          : ` from ${JSON.stringify(text)}`;
      const values = types && attempt(() => inspect(valuesFor(plan, index, {}, columns)));
      say(`${line}: ${tests[index].title}${shown}${values ? ` as ${values}` : ''}`);
    });
  });
  if (error instanceof TableError) say(`${error.code}: ${error.message}`);
  return said;
}
