import { expect } from 'chai';
import { truncateSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { specifyEach, tableFile } from '../../src';
import { errorOf, expectError, firstLine, loadError, warningsOf } from '../support/errors';
import { fileWith, folderWith } from '../support/files';
import { cellsOf, rowsOf, run, statesOf, titlesOf } from '../support/mocha';

const from = (name, content, options?) => tableFile(fileWith(name, content), options);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin = (text) => Buffer.from(text, 'latin1');

const CLEAN = {
  table: '| name | n |\n|---|\n| Zoë | 1.5 |\n| 007 | 2 |\n',
  md: '# Doc\n\n| name | n |\n|---|---|\n| Zoë | 1.5 |\n| 007 | 2 |\n',
  csv: 'name,n\nZoë,1.5\n007,2\n',
  tsv: 'name\tn\nZoë\t1.5\n007\t2\n',
  json: '[\n{"name": "Zoë", "n": 1.5},\n{"name": "007", "n": 2}\n]\n',
  jsonl: '{"name": "Zoë", "n": 1.5}\n{"name": "007", "n": 2}\n',
  yaml: '- name: Zoë\n  n: 1.5\n- name: 007\n  n: 2\n',
  yml: '---\nname: Zoë\nn: 1.5\n---\nname: 007\nn: 2\n---\n',
};
const ROWS = [
  { name: 'Zoë', n: 1.5 },
  { name: '007', n: 2 },
];
const types = { n: 'number' };

describe('tableFile', () => {
  const SAVED = {
    'as it is': (text) => text,
    'with a byte-order mark': (text) => `\ufeff${text}`,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'with CR': (text) => text.replaceAll('\n', '\r'),
    'with empty lines at its ends': (text) => `\n${text}\n\n`,
    'with no last line end': (text) => text.trimEnd(),
  };
  for (const [format, text] of Object.entries(CLEAN)) {
    specifyEach(Object.entries(SAVED), `reads .${format} %saved`, async (saved, save) => {
      expect(await rowsOf(from(`a.${format}`, save(text)), { types })).to.deep.equal(ROWS);
    });
  }

  specifyEach(
    [
      ['table', 4],
      ['md', 6],
      ['csv', 3],
      ['tsv', 3],
      ['json', 3],
      ['jsonl', 2],
      ['yaml', 3],
      ['yml', 5],
    ],
    'points a failure at line %line of a .%format file',
    async (format, line) => {
      const file = fileWith(`a.${format}`, CLEAN[format]);
      const [, { error }] = await run(() =>
        specifyEach.named(tableFile(file), () => expect.fail()),
      );
      expect(error.stack).to.include(`at row 2 (${file}:${line}:`).and.include('007');
    },
  );

  it('takes a URL, a format, and an extension in capitals', async () => {
    expect(
      await rowsOf(tableFile(pathToFileURL(fileWith('a.dat', CLEAN.csv)), { format: 'csv' }), {
        types,
      }),
    ).to.deep.equal(ROWS);
    expect(await rowsOf(from('A.CSV', CLEAN.csv), { types })).to.deep.equal(ROWS);
  });

  it('finds a column in any letter case', async () => {
    const test = ({ name, n }) => expect([name, n]).to.deep.equal(['a', 1]);
    expect(
      await statesOf(() => specifyEach.named(from('a.csv', 'Name,N\na,1'), { types }, test)),
    ).to.deep.equal(['passed']);
  });

  describe('encodings', () => {
    specifyEach(
      [
        ['utf-16le', utf16('\ufeffname,n\nZoë,1.5\n007,2')],
        ['utf-16le', utf16(CLEAN.csv)],
        ['utf-16be', utf16(`\ufeff${CLEAN.csv}`).swap16()],
        ['windows-1252', latin(CLEAN.csv)],
      ],
      'reads file %#, in %encoding, only when told to',
      async (encoding, bytes) => {
        expect(errorOf(() => from('a.csv', bytes)).code).to.equal('ENCODING');
        expect(await rowsOf(from('a.csv', bytes, { encoding }), { types })).to.deep.equal(ROWS);
      },
    );

    it('refuses UTF-16 that is valid in the encoding asked for', () => {
      expect(errorOf(() => from('a.csv', utf16('a\nb'))).code).to.equal('ENCODING');
      const swapped = utf16('\ufeffa\nb').swap16();
      expect(errorOf(() => from('a.csv', swapped, { encoding: 'utf-16' })).code).to.equal(
        'ENCODING',
      );
    });

    specifyEach(
      [
        ['windows-1252', '\x80', '€'],
        ['latin1', '\x93', '“'],
        ['windows-1251', '\xcc\xe8\xf0', 'Мир'],
        ['shift_jis', '\x93\xfa\x96\x7b', '日本'],
      ],
      'reads %encoding when told to',
      async (encoding, bytes, text) => {
        const read = async () =>
          expect(
            await cellsOf(from('a.csv', latin(`a\n${bytes}`), { encoding, header: true })),
          ).to.deep.equal([[text]]);
        expect(await warningsOf(read)).to.deep.equal([]);
      },
    );

    specifyEach(
      [
        ['Cyrillic', '\xcc\xe8\xf0'],
        ['Shift-JIS', '\x83e\x83X\x83g'],
        ['Mac Roman', 'caf\x8e'],
        ['DOS', 'caf\x82'],
        ['Czech', '\xe8esk\xfd'],
        ['Polish', 'Wroc\xb3aw'],
        ['partly UTF-8', 'caf\xc3\xa9 caf\xe9'],
      ],
      'does not guess at %kind text',
      (kind, bytes) => {
        const error = errorOf(() => from('a.csv', latin(`a\nb\n${bytes}`)));
        expect(error.message).to.include('is not text in UTF-8').and.include('"encoding" option');
      },
    );
  });

  describe('JSON and YAML', () => {
    it('keep their types', async () => {
      const yaml =
        'a: no\nb: true\nc: ~\nd: 0x10\ne: 2025-01-01\nf: 12345678901234567890\ng: [010, -0, .inf]\nh: "`x`"';
      expect(await cellsOf(from('a.yaml', yaml))).to.deep.equal([
        ['no', true, null, 16, '2025-01-01', 12345678901234567890n, ['010', -0, Infinity], '`x`'],
      ]);
      expect(
        await cellsOf(
          from('a.json', '[[9007199254740993, {"a": [-9007199254740993, 1e2]}, null]]'),
        ),
      ).to.deep.equal([[9007199254740993n, { a: [-9007199254740993n, 100] }, null]]);
    });

    specifyEach(
      [
        ['json', '[{"b": 1.10, "2": 5, "__proto__": 6}]'],
        ['yaml', '{b: 1.10, 2: 5, __proto__: 6}'],
      ],
      'keep the order of keys and the spelling of numbers in %format',
      async (format, text) => {
        expect(titlesOf(() => specifyEach(from(`a.${format}`, text), () => {}))).to.deep.equal([
          'b: 1.10, 2: 5 yields 6',
        ]);
        expect(await cellsOf(from(`a.${format}`, text), { types: { b: 'string' } })).to.deep.equal([
          ['1.10', 5, 6],
        ]);
        expect(
          titlesOf(() =>
            specifyEach(
              from(`a.${format}`, text),
              { desc: '%{b} %{2}', types: { b: 'string', 2: 'number' } },
              () => {},
            ),
          ),
        ).to.deep.equal(['"1.10" 5']);
      },
    );

    specifyEach(
      ['json', 'yaml'],
      'give each run of a test a fresh row in %format',
      async (format) => {
        const seen = [];
        await run(() =>
          specifyEach(from(`a.${format}`, '[{"list": [1]}]'), { retries: 1 }, (list) =>
            expect(seen.push(list.pop())).to.equal(2),
          ),
        );
        expect(seen).to.deep.equal([1, 1]);
      },
    );

    it('follow aliases and merges', async () => {
      expect(
        await rowsOf(
          from('a.yaml', '- &base {a: 1, b: &x [2]}\n- {b: 3, <<: *base}\n- {a: *x, b: 4}'),
        ),
      ).to.deep.equal([
        { a: 1, b: [2] },
        { a: 1, b: 3 },
        { a: [2], b: 4 },
      ]);
    });

    it('may be lists of single values', async () => {
      for (const name of ['a.json', 'a.yaml'])
        expect(await cellsOf(from(name, '[1, "a"]'))).to.deep.equal([[1], ['a']]);
    });
  });

  describe('errors', () => {
    const bomb = Array.from(
      { length: 9 },
      (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(10)}]`,
    ).join('\n');

    specifyEach(
      [
        ['a.csv', ' \n', undefined, 'this file is empty'],
        ['a.csv', ',,\n', undefined, 'this table has no data rows'],
        ['a.csv', 'a,b\n', 1, 'this row may be the header or data'],
        ['a.csv', 'PK\x03\x04\0', undefined, 'this file is not text'],
        ['a.xlsx', 'a', undefined, 'the extension ".xlsx" is not that of a known format'],
        ['cases', 'a', undefined, 'this file has no extension'],
        ['a.table', 'a | b\n\nc', 3, 'this row has 1 cell'],
        ['a.json', '[]', undefined, 'this table has no data rows'],
        ['a.json', '{"a": []}', 1, 'this JSON is not a list of rows'],
        ['a.json', '[\n1,\n]', 2, 'this comma has nothing after it'],
        ['a.json', '{"a": [{}], "b": [{}]}', 1, 'holds 2 lists of objects'],
        ['a.json', '{"a": [{}],\n"a": [{}]}', 2, 'the key "a" is here twice'],
        ['a.json', '[{"a": {"b": 1,\n"b": 2}}]', 2, 'the key "b" is here twice'],
        ['a.yaml', '- a: 1\n\tb: 2', 2, 'this line is indented with a tab'],
        ['a.yaml', '!!omap\n- a: 1', 1, 'cannot use the tag !!omap'],
        ['a.yaml', '- !!int x', 1, 'cannot use the tag !!int'],
        ['a.json', '[1]\n[2]', 2, 'this is not valid JSON: end of file expected'],
        ['a.json', '[{"a": 1,\n"a": 2}]', 2, 'the key "a" is here twice'],
        ['a.json', '[1e999]', 1, 'would lose digits'],
        ['a.json', '[9007199254740993.0]', 1, 'would lose digits'],
        ['a.json', '['.repeat(50_000), 1, 'over the limit of 100 levels'],
        ['a.jsonl', '{"a": 1}\n\n{"a":\n2}', 3, 'this is not valid JSON'],
        ['a.jsonl', '1 2', 1, 'this is not valid JSON'],
        ['a.yaml', '# nothing', undefined, 'this table has no data rows'],
        ['a.yaml', 'a: 1\nb: [1', 2, 'this is not valid YAML'],
        ['a.yaml', '- a: 1\n  a: 2', 2, 'the key "a" is here twice'],
        ['a.yaml', '- a: *hiss', 1, 'no anchor "hiss"'],
        ['a.yaml', '- &a [*a]', 1, 'an alias inside its own anchor'],
        ['a.yaml', '- a: !ruby/object x', 1, 'cannot use the tag !ruby/object'],
        ['a.yaml', '- [1]: 2', 1, 'a list or a mapping as a key'],
        ['a.yaml', `a0: &a0 x\n${bomb}`, 9, 'over the limit of 10,000,000'],
        ['a.yaml', `${'['.repeat(200)}${']'.repeat(200)}`, 1, 'over the limit of 100 levels'],
      ],
      '%name: %problem',
      (name, content, line, problem) => {
        const file = fileWith(name, content);
        const error = loadError(() => specifyEach(tableFile(file), () => {}));
        expect(firstLine(error)).to.include(problem);
        expect([error.location.file, error.location.line]).to.deep.equal([file, line]);
      },
    );

    it('JSON Lines that are one list', () => {
      expect(errorOf(() => from('a.jsonl', '[\n1\n]')).message).to.include("{ format: 'json' }");
    });

    it('a missing file', () => {
      const error = errorOf(() => tableFile('no/such.csv'));
      expectError(
        error,
        'BAD_FILE',
        'this file cannot be read: it does not exist',
        'no/such.csv',
        `Check the path. A relative one starts at the working directory, ${process.cwd()}.`,
      );
      expect(error.cause.code).to.equal('ENOENT');
    });

    it('a folder, a huge file, and options that cannot apply', () => {
      const huge = fileWith('a.csv', '');
      truncateSync(huge, 2 ** 26 + 1);
      expect(firstLine(errorOf(() => tableFile(huge)))).to.include('limit of 64 MiB');
      expect(firstLine(errorOf(() => tableFile(folderWith(), { format: 'csv' })))).to.include(
        'this is a folder',
      );
      expect(firstLine(errorOf(() => from('a.csv', 'a', { section: 'x' })))).to.equal(
        'the option "section" means nothing for the format csv',
      );
      expect(firstLine(errorOf(() => from('a.csv', 'a', { encoding: 'x' })))).to.equal(
        'there is no encoding "x"',
      );
    });
  });
});
