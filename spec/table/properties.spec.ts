import { expect } from 'chai';
import fc from 'fast-check';
import { parseTable, TableError } from '../../src';
import { holds, textOf } from '../support/property';

const SYNTAX = [
  '|',
  '\\',
  '\\|',
  '#',
  '# ',
  '`',
  '-',
  '---',
  ':',
  '+',
  ' ',
  '\t',
  '//',
  '@',
  'a',
  '漢',
  '😀',
];
const texts = (row) => row?.cells.map(({ text }) => text);

describe('properties of the parser', () => {
  it('reads any printed grid back the same', () => {
    const cell = fc
      .oneof(textOf(SYNTAX), fc.string({ unit: 'binary' }))
      .map((text) => text.replace(/[\r\n]/g, '').trim());
    const grid = fc.integer({ min: 1, max: 5 }).chain((width) =>
      fc.array(fc.array(cell, { minLength: width, maxLength: width }), {
        minLength: 1,
        maxLength: 5,
      }),
    );
    const comment = fc.option(
      textOf(SYNTAX).map((text) => text.trim()),
      { nil: undefined },
    );
    holds(
      fc.property(
        grid,
        comment,
        fc.constantFrom('\n', '\r\n', '\r'),
        fc.constantFrom('', '  ', '\t'),
        (cells, note, end, indent) => {
          const print = (row) =>
            `${indent}| ${row.map((text) => text.replaceAll('|', '\\|')).join(' | ')} |`;
          const names = cells[0].map((_, at) => `c${at}`);
          const lines = [
            print(names),
            '|---|',
            ...cells.map((row) => print(row) + (note === undefined ? '' : ` # ${note}`)),
          ];
          const { header, rows } = parseTable(lines.join(end), { literals: false });
          expect([texts(header), rows.map(texts)]).to.deep.equal([names, cells]);
          expect(rows.map((row) => row.comment)).to.deep.equal(cells.map(() => note));
        },
      ),
    );
  });

  it('gives any text a table that accounts for every line, or a TableError', () => {
    holds(
      fc.property(
        fc.oneof(textOf([...SYNTAX, '\n', '\n', '\r', ' | '], 25), fc.string({ unit: 'binary' })),
        fc.constantFrom(undefined, true, false),
        (text, header) => {
          let table;
          try {
            table = parseTable(text, { header });
          } catch (error) {
            return void expect(error).to.be.instanceOf(TableError);
          }
          expect(new Set(table.rows.map(({ cells }) => cells.length)).size).to.equal(1);
          const known = [table.header, ...table.rows, ...table.comments].map((part) => part?.line);
          const others = text.split(/\r\n?|\n/).filter((_, at) => !known.includes(at + 1));
          for (const line of others) expect(line).to.match(/^[-:+|\s]*(?:#[^]*)?$/);
        },
      ),
      2000,
    );
  });
});
