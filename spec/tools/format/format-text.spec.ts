import { expect } from 'chai';
import fc from 'fast-check';
import * as prettier from 'prettier';
import { parseTable, specifyEach, TableError } from '../../../src';
import { attempt } from '../../../src/base/errors';
import { formatText } from '../../../src/tools/format/format-text';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';

const MESSY = '`\n  |a|bb|\n  |ccc|d|\n`';
const NEAT = '`\n  | a   | bb |\n  | ccc | d  |\n`';

function format(source, path = 'a.ts') {
  const { text, errors } = formatText(source, path);
  expect(errors).to.deep.equal([]);
  return text;
}

describe('the formatter', () => {
  specifyEach(
    [
      ['a commented header', '  #|a|bb|\n|ccc|d|#note', '  #| a   | bb |\n   | ccc | d  | #note'],
      [
        'rules',
        '+---+---+\n|a|bbbb|\n|---|:--|\n|c|d|\n+---+',
        '+---+------+\n| a | bbbb |\n|---|:-----|\n| c | d    |\n+----------+',
      ],
      [
        'a padded rule',
        '|aaaaa|b|\n| --- | :---: |\n|c|d|',
        '| aaaaa | b     |\n| ----- | :---: |\n| c     | d     |',
      ],
      ['rows with no outer pipes', 'a|bb\nccc|d', 'a   | bb\nccc | d'],
      [
        'wide characters',
        '|漢字|a|\n|👩‍👩‍👧|b|\n|e\u0301|c|',
        '| 漢字 | a |\n| 👩‍👩‍👧   | b |\n| e\u0301    | c |',
      ],
      ['escaped pipes and literals', '|a\\|b|c|\n|`1|2`|d|', '| a\\|b  | c |\n| `1|2` | d |'],
      ['empty cells', '|a||\n||bb|', '| a |    |\n|   | bb |'],
      [
        'CRLF, blank lines and comments',
        '|a|\r\n\r\n  #  as is \r\n|bb|\r\n',
        '| a  |\r\n\r\n  #  as is \r\n| bb |\r\n',
      ],
    ],
    'aligns %what',
    (what, before, after) => expect(format(before, 'a.table')).to.equal(after),
  );

  it('pads by the width in the source', () => {
    expect(format('specifyEach(`\n|\\`1\\`|a|\n|\\\\|\\u00e9|b|\n`, f)')).to.equal(
      'specifyEach(`\n| \\`1\\`     | a |\n| \\\\|\\u00e9 | b |\n`, f)',
    );
    expect(format('table`\n|${a|b}|c|\n|d|${e}|\n`')).to.equal(
      'table`\n| ${a|b} | c    |\n| d      | ${e} |\n`',
    );
  });

  specifyEach(
    [
      'specifyEach(@, f)',
      "specifyEach.named.only<Row<A>>(@, 'title', f)",
      "outline(':a', @, f); outline.skip(@, { retries: 1 }, f)",
      'const rows = table<[string]>@',
      'const ROWS: string = @;\nit(() => specifyEach(ROWS, f))',
      'const A = @ as const\nconst B = A\noutline(B, f)',
      'specifyEach(String.raw@, f)',
      "import { table as t, specifyEach as each } from 'specify-each'; t@; each(@, f)",
      "import * as se from 'specify-each'; se.table@; se.outline(@, f)",
      "const { outline: o } = require('specify-each'); o(@, f)",
      "const r = /[`']/, s = '`'; /* ` */ specifyEach(@, f) // `",
      'x = `${specifyEach(@, f)}`',
      "import { specifyEach, outline } from './support'; outline(@, f)",
      "import all = require('specify-each'); all.table@",
      "const { table: t } = await import('specify-each/vitest'); t@",
      "const each = require('specify-each').specifyEach.with(test); each.yields(@, f)",
      'const rows = @; const run = (other) => other.length && specifyEach(rows, f)',
      'class A { constructor(private a: <T>(b: T) => T) { specifyEach(@, f) } }',
      'enum E { A } namespace N { export const T = @; outline(T satisfies string, f) }',
    ],
    'finds the table in %source',
    (source) =>
      expect(format(source.replaceAll('@', MESSY))).to.equal(source.replaceAll('@', NEAT)),
  );

  specifyEach(
    [
      'const text = @',
      'sql@',
      'it.each@(f)',
      'other.table@',
      "import { table } from 'console-table'; table@",
      'function outline() {}\noutline(@, f)',
      'specifyEach(rows, @, f)',
      'specifyEach(@ + more, f)',
      '/* specifyEach(@, f) */',
      'const rows = @; function run(rows) { specifyEach(rows, f) }',
      'const rows = @; { const rows = load(); specifyEach(rows, f) }',
      'const rows = @; const run = (rows) => other.length && specifyEach(rows, f)',
      'const rows = @; for (const rows of all) specifyEach(rows, f)',
    ],
    'leaves %source alone',
    (source) => expect(format(source.replace('@', MESSY))).to.equal(source.replace('@', MESSY)),
  );

  it('reads JSX, and tells it from generics', () => {
    const jsx = "const a = <p>it's ` {x}</p>; specifyEach(@, f)";
    const generic = 'const a = <T>b; specifyEach(@, f)';
    for (const [source, path] of [
      [jsx, 'a.jsx'],
      [jsx, 'a.tsx'],
      [jsx, 'a.js'],
      [generic, 'a.ts'],
    ]) {
      expect(format(source.replace('@', MESSY), path)).to.equal(source.replace('@', NEAT));
    }
  });

  it('heeds the options of the call', () => {
    const dashes = 'specifyEach(`\n| aaaa |\n| --- |\n| b |\n`, OPTIONS, f)';
    expect(format(dashes.replace('OPTIONS', '{}'))).to.include('| ---- |');
    expect(format(dashes.replace('OPTIONS', '{ header: false }'))).to.include('| ---  |');
    expect(format(dashes.replace('OPTIONS', 'imported'))).to.include('| ---  |');
    expect(format('specifyEach(`\n|\\`a|b\\`|\n|c|d|\n`, { literals: false }, f)')).to.include(
      '| \\`a | b\\` |',
    );
  });

  it('reports a malformed table, leaves it, and does the others', () => {
    const source = 'table@;\ntable`\n|a|b|\n|c|\n`';
    const { text, errors } = formatText(source.replace('@', MESSY), 'a.ts');
    expect(text).to.equal(source.replace('@', NEAT));
    expect(errors.map(({ code, location }) => [code, location.line])).to.deep.equal([
      ['ROW_WIDTH', 7],
    ]);
  });

  it('refuses padding that would change a cell', () => {
    expectError(
      formatText('//|a', 'a.table').errors[0],
      'AMBIGUOUS',
      'padding this table would change how it reads',
      'a.table:1',
      'Put pipes around each of its rows, and a space on both sides of each pipe.',
    );
  });

  it('and Prettier leave each other alone', async () => {
    const source = `describe('a', () => { specifyEach(${MESSY}, (a, b) => {}); outline(':a', table\`\n|a|b|\n|\${1}|\${[1,2]}|\n\`, f) })`;
    const pretty = (text) => prettier.format(text, { parser: 'typescript' });
    const both = format(await pretty(source));
    expect(both).to.include(NEAT);
    expect(await pretty(both)).to.equal(both);
  });

  describe('on any table', () => {
    const cell = textOf(
      ['a', '漢', '😀', ' ', '\t', '#', '-', '---', ':', '+', '`', '\\', '\\|', '$', '{', '@'],
      3,
    );
    const row = (width) =>
      fc
        .tuple(
          fc.constantFrom('|', ' |', '\t| ', '#|', ' # |', ''),
          fc.array(cell, { minLength: width, maxLength: width }),
          fc.constantFrom('|', ' | ', '| # a | b', '|#@skip', ''),
        )
        .map(([open, cells, close]) => open + cells.join('|') + close);
    const other = fc.constantFrom('', ' # note ', '|---|---|', '+---+', '| --- | --- |', '---+---');
    const tables = fc
      .tuple(
        fc
          .integer({ min: 1, max: 3 })
          .chain((width) =>
            fc.array(
              fc.oneof({ arbitrary: row(width), weight: 4 }, { arbitrary: other, weight: 1 }),
              { minLength: 1, maxLength: 4 },
            ),
          ),
        fc.constantFrom('\n', '\r\n'),
      )
      .map(([lines, end]) => end + lines.join(end) + end);

    const meaning = (text) => {
      const parsed = attempt(() => parseTable(text));
      if (parsed instanceof TableError) return parsed.code;
      const rows = [parsed.header, ...parsed.rows].map(
        (r) => r && [r.line, r.comment, r.cells.map((c) => [c.text, c.literal])],
      );
      return [rows, parsed.comments];
    };
    const unpadded = (text) => text.replace(/[ \t-]/g, '');

    it('keeps cells, comments and line ends, and is done after one run', () => {
      holds(
        fc.property(tables, (before) => {
          const { text } = formatText(before, 'a.table');
          expect(meaning(text)).to.deep.equal(meaning(before));
          expect(unpadded(text)).to.equal(unpadded(before));
          expect(formatText(text, 'a.table').text).to.equal(text);
        }),
        1000,
      );
    });

    it('keeps what JavaScript reads from the template, and all text outside it', () => {
      const outside = textOf(
        [
          "'|a|b|';",
          '`|a|\n|bb|`;',
          '/|`/;',
          '// |a|`\n',
          '/* table`\n|a|` */',
          '\t',
          '\r\n',
          'é;',
        ],
        4,
      );
      holds(
        fc.property(outside, tables, outside, (head, table, tail) => {
          const source = `${head}specifyEach(\`${table.replace(/[\\`$]/g, '\\$&')}\`, 0);${tail}`;
          const { text } = formatText(source, 'a.js');
          expect(
            text.startsWith(`${head}specifyEach(\``) && text.endsWith(`\`, 0);${tail}`),
          ).to.equal(true);
          const read = new Function(
            'specifyEach',
            `return ${text.slice(head.length, text.length - tail.length)}`,
          );
          expect(read(meaning)).to.deep.equal(meaning(table));
          expect(unpadded(text)).to.equal(unpadded(source));
          expect(formatText(text, 'a.js').text).to.equal(text);
        }),
        500,
      );
    });
  });
});
