// What the code of a callback does with the variable `row`, or with `done`.

import { specifyEach } from '../../../src';
import { Body } from '../../../src/cases/call/body';

describe('the body of a callback', () => {
  specifyEach.yields(
    [
      ['row.a; row?.b; row["c"]; const { d, e: f, "g": h, ...i } = row', 'a b c d e'],
      ['row[a]; row[0]; row["a" + b]; row.#c; row.', ''],
      ['row[', ''],
      ['f({ a }, row); x = row', ''],
      ['[...row.a]; x ? row.b : y; f(1., row.c)', 'a b c'],
      ['({ row: { a }, b: row.b })', 'b'],
      ['list.map((row) => row.a, row.b)', 'b'],
      ['list.map(row => row.a).concat(row.b)', 'b'],
      ['list.map(({ row }) => row.a + row.b); row.c', 'c'],
      ['list.map((x = row.a) => row.b)', 'a b'],
      ['list.map((x, y, z = row.a) => row.b)', 'a b'],
      ['f = (row) => row.a\nrow.b', 'b'],
      ['f = (row) => row\n  .a\n  .concat(row.b)', ''],
      ['f = (row) => row.a + row.b', ''],
      ['f = (row) => { row.a } row.b', 'b'],
      ['f = (row) =>', ''],
      ['function f(row) { row.a } row.b', 'b'],
      [
        'function shelf(row) { row.a } function iffy(row) { row.b } function elif(row) { row.c }',
        '',
      ],
      ['if (row) { row.a } while (row) { row.b } switch (row) { case row.c: }', 'a b c'],
      ['{ const row = 1; row.a } row.b', 'b'],
      ['{ const [row] = x; row.a } { class row {} row.b } { function row() {} row.c }', ''],
      ['{ f = function (x, y = row) {}; row.a }', 'a'],
      ['for (const row of rows) row.a; row.b', 'b'],
      ['for await (const row of rows) { row.a } row.b', 'b'],
      ['before(function row() {}), row.a; format(class row {}), row.b', 'a b'],
    ],
    '%{col1} reads the keys %{col2}',
    (source) => new Body(source).keysOf('row').join(' '),
  );

  specifyEach.yields(
    [
      ['row.a = 1; row.b ??= 2; row.c ||= 3; row.a + row.b + row.c', ''],
      ['row.a += 1; row.b === 2; row.c <= 3', 'a b c'],
      ['row === x; row.a', 'a'],
      ['row ??= {}; row.a', ''],
      ['const { a, b = 1 } = row', 'a'],
    ],
    '%{col1} needs the keys %{col2}',
    (source) => new Body(source).requiredKeysOf('row').join(' '),
  );

  specifyEach.yields(
    [
      ['f(row)', true],
      ['row[key]', true],
      ['row(1)', true],
      ['x ? row : y', true],
      ['[...row]', true],
      ['row.a; row["b"]', false],
      ['({ row() {} })', false],
      ['({ a, row: 1 }); other.row; other?.row', false],
    ],
    '%{col1} uses the whole row: %col2',
    (source) => new Body(source).usesWhole('row'),
  );

  specifyEach.yields(
    [
      ['done()', true],
      ['promise.then(done)', true],
      ['setTimeout(done, 1)', true],
      ['check(done)', false],
      ['[then, done]', false],
    ],
    '%{col1} calls back: %col2',
    (source) => new Body(source).callsBack('done'),
  );

  specifyEach.yields(
    [
      ['clone(row)', true],
      ['v8.clone(row)', true],
      ['f(row)', false],
      ['cloned(row); unclone(row)', false],
      ['f("clone", row)', false],
      ['f(clone, row)', false],
      ['({ clone(row) {} })', false],
    ],
    '%{col1} calls clone: %col2',
    (source) => new Body(source).calls(['clone']),
  );

  specifyEach.yields(
    [
      ['f(() => arguments)', true],
      ['f(function () { return arguments; })', false],
    ],
    '%{col1} uses its own arguments: %col2',
    (source) => new Body(source).uses('arguments'),
  );
});
