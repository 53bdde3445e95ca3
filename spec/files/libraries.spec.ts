// Each reader against its own library, on generated documents.

import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import * as yaml from 'js-yaml';
import MarkdownIt from 'markdown-it';
import { tableFile, TableError } from '../../src';
import { attempt } from '../../src/base/errors';
import { readCall } from '../../src/cases/call/arguments';
import { nameRows } from '../../src/cases/call/named-row';
import { inputsOf, makePlan } from '../../src/cases/plan';
import { collectingIn } from '../../src/table/source';
import { fileWith } from '../support/files';
import { FACTOR, holds, textOf } from '../support/property';

/** Each row's line and values, or the `TableError`. Any other error fails the test. */
function rowsIn(format, content, options = {}, form: 'positional' | 'named' = 'positional') {
  return attempt(() => {
    const source = tableFile(fileWith(`a.${format}`, content), options);
    const call = readCall(
      [source, { literals: false, header: format === 'csv' || undefined }, () => {}],
      {},
      form,
    );
    const plan = makePlan(call, collectingIn([]));
    const cellsAt = (index) =>
      form === 'named' ? [nameRows(plan)(index, {}).row] : inputsOf(plan, index, {});
    return plan.table.rows.map(({ line }, index) => ({ line, cells: cellsAt(index) }));
  });
}

const indent = (text, first, rest = ' '.repeat(first.length)) =>
  text
    .split('\n')
    .map((line, at) => (at === 0 ? first : rest) + line)
    .join('\n');

describe('Markdown', () => {
  const table = fc
    .tuple(fc.nat(999), fc.constantFrom('|---|:-:|', '--- | ---', ':-|-'))
    .map(([n, rule]) => `| a | b |\n${rule}\n| ${n} | x \\| y |\nz | ${n}`);
  const { blocks } = fc.letrec<{ block: string; blocks: string }>((tie) => ({
    blocks: fc.array(tie('block'), { minLength: 1, maxLength: 3 }).map((all) => all.join('\n\n')),
    block: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        table,
        table,
        fc.constantFrom(
          'Prose, a | b',
          '# Title',
          'Title\n---',
          '***',
          '- item\n---',
          '> ```',
          '```',
          '<div>',
          '</div>',
        ),
      ),
      fc
        .tuple(fc.constantFrom('- ', '1. ', '10) '), tie('blocks'))
        .map(([mark, inner]) => indent(inner, mark)),
      tie('blocks').map((inner) => indent(inner, '> ', '> ')),
      tie('blocks').map((inner) => indent(inner, '    ')),
      fc
        .tuple(fc.constantFrom('```', '~~~', '````'), tie('blocks'))
        .map(([fence, inner]) => `${fence}\n${inner}\n${fence}`),
      tie('blocks').map((inner) => `<!--\n${inner}\n-->`),
      tie('blocks').map((inner) => `<pre>\n${inner}\n</pre>`),
    ),
  }));
  const parser = new MarkdownIt({ html: true });

  /** The body of the first table, as markdown-it renders it. */
  function rendered(text) {
    const tokens = parser.parse(text, {});
    const start = tokens.findIndex(({ type }) => type === 'tbody_open');
    const body = tokens.slice(
      start,
      tokens.findIndex(({ type }) => type === 'tbody_close'),
    );
    const rows = [];
    for (const { type, map, content } of body) {
      if (type === 'tr_open') rows.push({ line: map[0] + 1, cells: [] });
      if (type === 'inline') rows.at(-1).cells.push(content);
    }
    return rows;
  }

  it('gives the rows and lines of the table that markdown-it renders first', () => {
    let found = 0;
    holds(
      fc.property(blocks, (text) => {
        // To us, HTML hides only what a comment or <pre> does.
        fc.pre(!/<(?:\/?div|\/pre)>\n[> ]*[^\s>]/.test(text));
        const [ours, theirs] = [rowsIn('md', text), rendered(text)];
        // We refuse a second table with the same header, and a row after the table's end.
        fc.pre(!(ours instanceof TableError && ours.code === 'AMBIGUOUS'));
        // markdown-it pads a line with no pipe, such as the end of a comment, into a row. We refuse
        // it.
        if (ours instanceof TableError && ours.code === 'ROW_WIDTH')
          return expect(theirs.some(({ cells }) => cells[1] === '')).to.equal(true) && undefined;
        found += Number(theirs.length > 0);
        expect(ours instanceof TableError && ours.code === 'NO_ROWS' ? [] : ours).to.deep.equal(
          theirs,
        );
      }),
      600,
    );
    expect(found).to.be.above(100 * FACTOR);
  });
});

describe('YAML', () => {
  const scalar = fc.constantFrom(
    '1',
    '-1.50',
    '0x1F',
    'true',
    'null',
    'text',
    '"a\\n]"',
    "'it''s'",
    '.inf',
    '!!str 1',
    '*shared',
    '[1, {b: 2}]',
    '{}',
  );
  const block = fc
    .tuple(
      fc.constantFrom('|', '>', '|-', '>+'),
      fc.array(fc.constantFrom('}', ']', '# no comment', '- x', 'a: b', '"'), {
        minLength: 1,
        maxLength: 3,
      }),
    )
    .map(([head, lines]) => `${head}\n${indent(lines.join('\n'), '  ')}`);
  const value = fc.oneof(
    scalar,
    scalar,
    block,
    scalar.map((item) => `[\n  ${item}, # note\nCLOSE]`),
    scalar.map((item) => `\n  - ${item}\n  -`),
  );
  const row = fc
    .tuple(
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), value, { minKeys: 1 }),
      fc.constantFrom('', '<<: *shared\n', '<<: [*shared, {c: 3}]\n', '# note\n'),
    )
    .map(
      ([pairs, first]) =>
        first +
        Object.entries(pairs)
          .map(([key, item]) => `${key}: ${item}`)
          .join('\n'),
    );

  it("gives js-yaml's values, and the line of each item", () => {
    holds(
      fc.property(
        fc.array(row, { minLength: 1, maxLength: 4 }),
        fc.constantFrom('', ' '),
        (rows, close) => {
          const items = rows.map((item) => indent(item, '- '));
          const text = `shared: &shared {a: 0, z: [1]}\ntests:\n${items.join('\n')}\n`;
          const schema = yaml.CORE_SCHEMA.withTags(yaml.mergeTag);
          const { tests } = yaml.load(text.replaceAll('CLOSE', ' '), { schema }) as { tests };
          const lines = items.map(
            (item, at) =>
              3 +
              items.slice(0, at).join('\n').split('\n').length -
              Number(at === 0) +
              Number(item.startsWith('- #')),
          );
          expect(
            rowsIn('yaml', text.replaceAll('CLOSE', close), { key: 'tests' }, 'named'),
          ).to.deep.equal(tests.map((test, at) => ({ line: lines[at], cells: [test] })));
        },
      ),
    );
  });
});

describe('CSV', () => {
  const cell = fc.oneof(
    textOf(['a', '1', '#', 'é'], 3).map((text) => `x${text}`),
    textOf(['a', ',', '""', '\n', '\n# ', ' '], 4).map((text) => `"${text}"`),
  );
  const line = fc.oneof(
    { arbitrary: fc.tuple(cell, cell), weight: 4 },
    fc.constantFrom([''], ['# note'], ['# "quoted", note'], ['INDENT# note']),
  );

  it("gives csv-parse's records, each at its first line", () => {
    holds(
      fc.property(fc.array(line, { maxLength: 6 }), fc.boolean(), (lines, isPadded) => {
        const written = [['a', 'b'], ['x', '"y"'], ...lines].map((cells) =>
          cells.join(isPadded ? ', ' : ',').replace('INDENT', isPadded ? '  ' : ''),
        );
        const text = written.join('\n');
        const records = parse(text, {
          comment: '#',
          comment_no_infix: true,
          skip_empty_lines: true,
          trim: isPadded,
        });
        const starts = written.flatMap((row, at) =>
          /^ *(?:#|$)/.test(row) ? [] : [written.slice(0, at).join('\n').split('\n').length + 1],
        );
        expect(rowsIn('csv', text, { comment: '#' })).to.deep.equal(
          records.map((cells, at) => ({ line: starts[at], cells })).slice(1),
        );
      }),
    );
  });
});

describe('any text', () => {
  // prettier-ignore
  const PIECES = ['\n', '\n', ' ', '  ', '- ', 'a', 'a: ', '<<: ', '&x ', '*x', '[', ']', '{', '}', ',', '"', "'", '|', '|-|', '#', '---', '> ', '<!--', '-->', '!!seq ', '!!map ', '? ', '1.0', '\t', ';'];

  it('gives rows or a TableError in every format', () => {
    holds(
      fc.property(
        textOf(PIECES, 14),
        fc.constantFrom('yaml', 'yaml', 'yaml', 'md', 'csv', 'tsv', 'json', 'jsonl'),
        fc.boolean(),
        (text, format, hasKey) => {
          const rows = rowsIn(
            format,
            text,
            hasKey && /yaml|json$/.test(format) ? { key: 'a' } : {},
          );
          expect(rows instanceof TableError || rows.length > 0).to.equal(true);
        },
      ),
      3000,
    );
  });
});
