import { expect } from 'chai';
import fc from 'fast-check';
import { parseAllDocuments } from 'yaml';
import { specifyEach, tableFile } from '../../../src';
import { holds, textOf } from '../../support/property';
import { HEAD, updated } from '../../support/update';
import { folderWith } from '../../support/files';
import { run } from '../../support/mocha';

/** Updates a YAML file, in which the row with the input `n` has the result `results[n]`. */
async function updateYaml(text, results, { options = '{}', fileOptions = '{}' } = {}) {
  Object.assign(globalThis, { yamlResults: results });
  const spec = `${HEAD}specifyEach.yields(tableFile('a.yaml', ${fileOptions}), ${options}, (n, ...others) => {
    if (yamlResults[n] instanceof Error) throw yamlResults[n];
    return yamlResults[n];
  });`;
  const { read, lines } = await updated({ 'a.yaml': text, 'a.js': spec }, { all: true });
  Reflect.deleteProperty(globalThis, 'yamlResults');
  return { text: read('a.yaml'), lines };
}

describe('update writes YAML', () => {
  specifyEach(
    [
      { what: 'one line as plain text', result: 'a b', written: ' a b' },
      { what: 'text that looks like a number in quotes', result: '1', written: " '1'" },
      { what: 'several lines as a block', result: 'a\n\tb', written: ' |-\n    a\n    \tb' },
      { what: 'a last line end', result: 'a\nb\n', written: ' |\n    a\n    b' },
      { what: 'last blank lines', result: 'a\n\n', written: ' |+\n    a\n' },
      { what: 'an indented first line', result: ' a\nb', written: ' |2-\n     a\n    b' },
      { what: 'what a block cannot hold in quotes', result: 'a\r\nb', written: ' "a\\r\\nb"' },
      { what: 'only blank lines in quotes', result: '\n \n', written: ' "\\n \\n"' },
      {
        what: 'an invisible character as its escape',
        result: 'a\u202eb\nc',
        written: ' "a\\u202eb\\nc"',
      },
      {
        what: 'a long line unfolded',
        result: 'word '.repeat(30).trim(),
        written: ' word'.repeat(30),
      },
      {
        what: 'a part that occurs twice without an alias',
        result: Array(2).fill({ a: 1 }),
        written: '\n    - a: 1\n    - a: 1',
      },
      {
        what: 'data as block YAML',
        result: { a: [1, null], b: 'x\ny' },
        written: '\n    a:\n      - 1\n      - null\n    b: |-\n      x\n      y',
      },
      { what: 'a large integer', result: 2n ** 64n, written: ' 18446744073709551616' },
      {
        what: 'a throw',
        result: new RangeError('too light'),
        written: " 'throws RangeError: too light'",
      },
    ],
    { label: 'what' },
    async (result, written) => {
      const { text } = await updateYaml("- n: 0\n  is: '?'\n", [result]);
      expect(text).to.equal(`- n: 0\n  is:${written}\n`);
    },
  );

  specifyEach.named(
    [
      {
        case: 'before the comment of its line',
        before: "- n: 0\n  is: '?'  # why\n",
        after: '- n: 0\n  is: |-  # why\n    a\n    b\n',
      },
      {
        case: 'with the indentation of the old block',
        before: '- n: 0\n  is: |\n      x\n\n# end\n',
        after: '- n: 0\n  is: |-\n      a\n      b\n\n# end\n',
      },
      {
        case: 'in place of a mapping',
        before: '- n: 0\n  is:\n    a: 1\n  # end\n',
        after: '- n: 0\n  is: |-\n    a\n    b\n  # end\n',
      },
      {
        case: 'in place of no value',
        before: '- n: 0\n  is:\n',
        after: '- n: 0\n  is: |-\n    a\n    b\n',
      },
      { case: 'in flow style', before: "- { n: 0, is: '?' }", after: '- { n: 0, is: "a\\nb" }' },
      {
        case: 'in place of no value, in flow style',
        before: '- { n: 0, is: }',
        after: '- { n: 0, is: "a\\nb" }',
      },
      {
        case: 'with a line end, if the file had none',
        before: "- n: 0\n  is: '?'",
        after: '- n: 0\n  is: |-\n    a\n    b\n',
      },
      {
        case: 'in place of a block that keeps its blank lines',
        before: '- n: 0\n  is: |+\n    x\n\n\n# end\n',
        after: '- n: 0\n  is: |-\n    a\n    b\n# end\n',
      },
      {
        case: 'in a row that is a list',
        before: "- - 0\n  - '?'\n",
        after: '- - 0\n  - |-\n    a\n    b\n',
      },
      {
        case: 'in a short row',
        before: "- [0, '?']\n- [1, 1, 1]",
        after: '- [0, "a\\nb"]\n- [1, 1, 1]',
      },
      {
        case: 'under key and filter',
        fileOptions: "{ key: 'rows', filter: (row) => row.n === 0 }",
        before: "rows: [{ n: 1, is: '?' }, { n: 0, is: '?' }]",
        after: `rows: [{ n: 1, is: '?' }, { n: 0, is: "a\\nb" }]`,
      },
    ],
    { label: 'case' },
    async ({ before, after, fileOptions }) => {
      const { text } = await updateYaml(before, ['a\nb', 1], { fileOptions });
      expect(text).to.equal(after);
    },
  );

  specifyEach.named(
    [
      { text: "x: &q '?'\nrows:\n- n: 0\n  is: *q", why: 'it is an alias' },
      { text: "rows:\n- n: 0\n  is: &q '?'", why: 'it has an anchor or an alias' },
      {
        text: "x: &m { is: '?' }\nrows:\n- n: 0\n  <<: *m",
        why: 'its key is merged in from another mapping',
      },
      { text: "x: &m { n: 0, is: '?' }\nrows:\n- *m", why: 'its row is an alias' },
      { text: 'rows:\n- n: 0\n  is:\n    # why\n    a: 1', why: 'it has a comment inside' },
      { text: 'rows:\n- { n: 0, is: [1, # why\n  2] }', why: 'it has a comment inside' },
      { text: "rows:\n- n: 1\n  is: '?'", why: 'YAML cannot hold it' },
      { text: "rows:\n- n: 2\n  is: '?'", why: 'its text would be read as a keyword' },
      { text: "rows:\n- n: 3\n  is: 'old'", why: 'its text would be read as a keyword' },
    ],
    'but leaves a cell if %why',
    async ({ text, why }) => {
      const results = ['new', new Map(), 'throws Error', '?'];
      const update = await updateYaml(text, results, { fileOptions: "{ key: 'rows' }" });
      expect(update.text).to.equal(text);
      expect(update.lines.join()).to.include(`is left: ${why}`);
    },
  );

  it('and sums up each long value in its report', async () => {
    const rows = [0, 1, 2].map((n) => `- n: ${n}\n  is: '?'\n`);
    const { lines } = await updateYaml(rows.join(''), ['short', 'a\nb\nc\n', { a: [1] }]);
    const shown = lines.map((line) => line.split('→ ')[1]);
    expect(shown).to.deep.equal(['short', '(3 lines)', '{"a": [1]}']);
  });

  it('what a column of the type expr holds, and plain YAML does not', async () => {
    const { text } = await updateYaml("- [n, is]\n- [0, '?']\n- [1, '?']", ['?', new Set([1])], {
      options: "{ header: true, types: { is: 'expr' } }",
    });
    expect(parseAllDocuments(text)[0].toJS().slice(1)).to.deep.equal([
      [0, "'?'"],
      [1, 'new Set([1])'],
    ]);
  });

  it('so that another parser reads the results, and no other byte changes', async function () {
    this.timeout(0);
    const text = textOf([
      'a',
      ' ',
      '\n',
      '\n\n',
      '\t',
      '#',
      ' # ',
      ': ',
      '- ',
      '1',
      'null',
      "'",
      '"',
      '\\',
      '---',
      '|',
      '&',
      '\r',
      '\u0085',
      '\u2028',
      '\u00a0',
      'é',
      ',',
      ']',
    ]);
    const scalar = fc.oneof(text, fc.constantFrom(0, -0, 1.5, 1e21, NaN, -Infinity, true, null));
    const result = fc.oneof(
      text,
      text,
      scalar,
      fc.array(scalar, { maxLength: 2 }),
      fc.dictionary(text, fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })), {
        maxKeys: 2,
        noNullPrototype: true,
      }),
    );
    const row = fc.record({
      result,
      isFlow: fc.boolean(),
      isLast: fc.boolean(),
      anchor: fc.constantFrom('', '&name '),
      old: fc.constantFrom(
        "'?'",
        '"?"',
        '!!str old',
        '|\n@old\n@ lines',
        '>-\n@old',
        '[old,\n@older]',
      ),
      comment: fc.constantFrom('', ' # why: "not"'),
      after: fc.constantFrom('', '\n', '# between\n', '\n\n# between\n'),
    });
    const layout = fc.record({
      indent: fc.integer({ min: 1, max: 5 }),
      hasDocuments: fc.boolean(),
      lineEnd: fc.constantFrom('\n', '\r\n'),
    });
    const HOLE = '\0';

    /** A row's text, with a hole for the old value and for the comment of its line. */
    const frameOf = ({ isFlow, isLast, anchor, comment, after }, n, { indent, hasDocuments }) => {
      const pad = hasDocuments ? '' : ' '.repeat(indent + 1);
      const opener = hasDocuments ? '---\n' : '-'.padEnd(indent + 1);
      const pairs = [`is:${HOLE}`, `note: ${anchor}'# kept'`];
      const all = [`n: ${n}`, ...(isLast ? pairs.toReversed() : pairs)];
      const item = isFlow ? `{ ${all.join(', ')} }${comment}` : all.join(`\n${pad}`);
      return `${opener}${item}\n${after}`;
    };
    const oldOf = ({ isFlow, old, comment }, { indent }) => {
      if (isFlow) return " '?'";
      return ` ${old.replace(/\n|$/, `${comment}$&`).replaceAll('@', ' '.repeat(indent + 3))}`;
    };

    await holds(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), layout, async (rows, how) => {
        const frames = rows.map((one, n) => frameOf(one, n, how));
        const before = frames.map((frame, n) => frame.replace(HOLE, oldOf(rows[n], how))).join('');
        const results = rows.map((one) => one.result);
        const update = await updateYaml(before.replaceAll('\n', how.lineEnd), results, {
          options: "{ result: 'is' }",
          fileOptions: how.hasDocuments ? '{ key: [] }' : '{}',
        });

        const documents = parseAllDocuments(update.text);
        expect(documents.flatMap(({ errors }) => errors)).to.deep.equal([]);
        const items = documents.flatMap((document) => document.toJS());
        expect(
          items.map((item) => item.is),
          update.text,
        ).to.deep.equal(results);

        const kept = frames.join('').replaceAll('\n', how.lineEnd).split(HOLE);
        const escaped = kept.map((part) => part.replace(/[^\w\s]/g, '\\$&'));
        const written = new RegExp(`^${escaped.join('([^]*?)')}$`).exec(update.text);
        expect(written, update.text).not.to.equal(null);
        rows.forEach(({ isFlow, comment }, n) => {
          if (!isFlow)
            expect(written[n + 1].split(how.lineEnd)[0].endsWith(comment)).to.equal(true);
        });
        if (how.lineEnd === '\r\n') expect(update.text).not.to.match(/(?<!\r)\n/);
      }),
      150,
    );
  });
});

describe('an unfilled cell', () => {
  specifyEach.yields(
    [
      { name: 'a.yaml', offersUpdate: true },
      { name: 'a.json', offersUpdate: false },
    ],
    async (name) => {
      const rows = tableFile(`${folderWith({ [name]: '[[1, "?"]]' })}/${name}`);
      const [{ error }] = await run(() => specifyEach.yields(rows, (n) => n));
      return error.stack.includes('specify-each update');
    },
  );
});
