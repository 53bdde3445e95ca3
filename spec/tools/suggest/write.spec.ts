import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { writeRows } from '../../../src/tools/suggest/write';
import { folderWith } from '../../support/files';
import { HEAD, recorded } from '../../support/update';

/** Appends a row for each text to the table in `name`, and gives that file and the reasons for what is left. */
async function append(name, content, texts) {
  const isSpec = name === 'a.js';
  const call = `${HEAD}specifyEach.yields(${isSpec ? content : `tableFile('${name}', { header: ${name.endsWith('.csv') || undefined} })`}, String);`;
  const folder = folderWith({ [name]: content, 'a.js': call });
  const { records } = await recorded(folder, 'fill');
  const { locator } = records.find(({ type }) => type === 'table') as never;
  const rows = texts.map((text) => ({ cells: [[text], ['?']] }));
  const left = writeRows({ locator, rows } as never);
  const text = readFileSync(join(folder, name), 'utf8');
  return {
    text: isSpec ? text.slice(call.indexOf(content), -', String);'.length) : text,
    left: [...left.values()],
  };
}

describe('suggest --write appends a row', () => {
  specifyEach.named(
    [
      {
        case: 'to a template',
        name: 'a.js',
        before: '`\n  #| in | is |\n   | a  | a  | # last\n`',
        after: '`\n  #| in       | is |\n   | a        | a  | # last\n   | \\${x}\\\\|, | ?  |\n`',
      },
      {
        case: 'to a table with no outer pipes',
        name: 'a.table',
        before: 'in | is\n---|---\na  | a',
        after: 'in      | is\n--------|---\na       | a\n${x}\\|, | ?',
      },
      {
        case: 'to Markdown',
        name: 'a.md',
        text: 'b',
        before: '> | in | is |\n> | -- | -- |\n> | a  | a  |\n\nEnd',
        after: '> | in | is |\n> | -- | -- |\n> | a  | a  |\n> | b  | ?  |\n\nEnd',
      },
      {
        case: 'to CSV',
        name: 'a.csv',
        before: 'in,is\r\n"a\r\nb",a\r\n',
        after: 'in,is\r\n"a\r\nb",a\r\n"${x}|,",?\r\n',
      },
      {
        case: 'to a YAML list',
        name: 'a.yaml',
        text: 'null',
        before: '- in: a\n  is: a\n\n- in: b\n  is: |\n    b\n\n# End\n',
        after: "- in: a\n  is: a\n\n- in: b\n  is: |\n    b\n\n- in: 'null'\n  is: '?'\n\n# End\n",
      },
      {
        case: 'to YAML items in flow style',
        name: 'a.yaml',
        text: 'b',
        before: '  - [a, a] # last',
        after: "  - [a, a] # last\n  - [b, '?']",
      },
      {
        case: 'to YAML items that are block lists',
        name: 'a.yaml',
        text: 'b',
        before: '- - a\n  - a\n',
        after: "- - a\n  - a\n- - b\n  - '?'\n",
      },
      {
        case: 'to a flow list with a comment before its last item',
        name: 'a.yaml',
        text: 'b',
        before: '[\n  [c, c], # why\n  [a, a]\n]\n',
        after: "[\n  [c, c], # why\n  [a, a], [b, '?']\n]\n",
      },
      {
        case: 'to a YAML list in flow style',
        name: 'a.yaml',
        text: 'b',
        before: '[{ in: a, is: a }]',
        after: "[{ in: a, is: a }, { in: b, is: '?' }]",
      },
      {
        case: 'to YAML documents',
        name: 'a.yaml',
        text: 'b',
        before: 'in: a\nis: a\n',
        after: "in: a\nis: a\n---\nin: b\nis: '?'\n",
      },
    ],
    { label: 'case' },
    async ({ name, before, after, text = '${x}|,' }) => {
      const written = await append(name, before, [text]);
      const unpadded = (table) => table.replace(/ +\|/g, ' |');
      expect([unpadded(written.text), written.left]).to.deep.equal([unpadded(after), []]);
    },
  );

  it('but leaves one that a spreadsheet would run, and writes the others', async () => {
    expect(await append('a.csv', 'in,is\na,a\n', ['=1+1', 'b'])).to.deep.equal({
      text: 'in,is\na,a\nb,?\n',
      left: ['a spreadsheet would run it as a formula'],
    });
  });

  it('but not to JSON', async () => {
    const json = '[["a", "a"]]';
    expect(await append('a.json', json, ['b'])).to.deep.equal({
      text: json,
      left: ['JSON files are not written'],
    });
  });
});
