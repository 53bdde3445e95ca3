import { expect } from 'chai';
import { parseTable, specifyEach, TableError } from '../../src';
import { errorOf, expectError, firstLine, loadError } from '../support/errors';

const refused = (text, options?) => errorOf(() => parseTable(text, options));
const WIDE =
  'To keep a pipe in a cell, write \\\\| in a plain template literal, or \\| under the table tag and in a file.';
const NARROW =
  'Give each column a cell, with a pipe on both sides of one that is empty or starts with "# ".';

describe('errors in table text', () => {
  it('a wide row', () => {
    const error = refused(
      '  #| first | last | expected |\n   | a | b | c    | d        |\n | a | b | c |',
    );
    expectError(
      error,
      'ROW_WIDTH',
      'this row has 4 cells, but the header has 3',
      'line 2 of the table',
      ' #| first | last | expected |',
      '  | a | b | c    | d        |',
      '                 ^^^^^^^^^^^^',
      WIDE,
    );
    expect(error.location).to.deep.equal({ line: 2, column: 19 });
    expect(error).to.be.instanceOf(Error).with.property('name', 'TableError');
    expect(TableError.name).to.equal('TableError');
  });

  it('a row that differs from the first, under a comment that fits neither', () => {
    expect(refused('#| a |\n| 1 | 2 |\n| 1 | 2 | 3 |').location.line).to.equal(3);
  });

  it('a row that differs from a first row which the callback makes the header', () => {
    const problem = (options) =>
      firstLine(loadError(() => specifyEach('a | b\n1 | 2 | 3', options, (a, b) => {})));
    expect(problem({})).to.equal('this row has 3 cells, but the header has 2');
    expect(problem({ header: false })).to.equal('this row has 3 cells, but the first row has 2');
  });

  it('an indented line is underlined from end to end', () => {
    expect(refused('| a |\n    bc  ').message).to.include('\n   bc\n   ^^\n');
  });

  it('a narrow row', () => {
    expectError(
      refused('| a | b |\n| c |'),
      'ROW_WIDTH',
      'this row has 1 cell, but the first row has 2',
      'line 2 of the table',
      ' | a | b |',
      ' | c |',
      '     ^',
      NARROW,
    );
  });

  it('a wide row with no closing pipe, and one with a comment', () => {
    expect(refused('a | b\nc | d | e  ').message).to.include('\n   c | d | e\n         ^^^\n');
    expect(refused('| a |\n| b | c | # d | e').message)
      .to.include('has 2 cells')
      .and.include('| b | c | # d | e\n       ^^^^^\n');
  });

  it('a narrow row whose comment is no cell', () => {
    expect(firstLine(refused('| a | b |\n| c | # note'))).to.equal(
      'this row has 1 cell, but the first row has 2',
    );
  });

  it('a line that starts with //', () => {
    expectError(
      refused('| a |\n  // note'),
      'AMBIGUOUS',
      'this line starts with //, so it may be a comment or a row',
      'line 2 of the table',
      ' // note',
      ' ^^',
      'Start a comment with #, or start a row with a pipe.',
    );
    expect(refused('a\n//').code).to.equal('AMBIGUOUS');
  });

  it('a line that starts with # among rows without opening pipes', () => {
    expectError(
      refused('red | warm\n  #0af | blue  \n#fff | white\n| a | b |'),
      'AMBIGUOUS',
      'this line may be a comment, or a row whose first cell starts with #',
      'line 2 of the table',
      ' #0af | blue',
      ' ^^^^^^^^^^^',
      'Start a row with a pipe, or start a comment with "# " and a word.',
    );
    for (const text of ['#0af | blue\nred | warm', 'a | b\n# | hash', 'a | b\n#a# b | c'])
      expect(refused(text).code).to.equal('AMBIGUOUS');
  });

  it('a # in a last cell that no pipe closes', () => {
    expectError(
      refused('a | b # note'),
      'AMBIGUOUS',
      'this # may start a comment, or be part of the last cell',
      'line 1 of the table',
      ' a | b # note',
      '       ^^^^^^',
      'Close the row with a pipe: before the # for a comment, or at the end for text.',
    );
  });

  it('short dashes that may be data', () => {
    expectError(
      refused('#| a | b |\n| - | -- |\n| 1 | 2 |'),
      'AMBIGUOUS',
      'these dashes may be a rule line or a row of data',
      'line 2 of the table',
      ' | - | -- |',
      ' ^^^^^^^^^^',
      'Write a rule as |---|. Write data with spaces, as | - |, and not as the first row.',
    );
    for (const text of ['|a|b|\n|c|d|\n  |-|-|', '  |+|\n  |-|', '#|a|b|\n|1|2|\n|-|-|']) {
      expect(firstLine(refused(text))).to.include('may be a rule line');
    }
  });

  it('dashes that would make a second header', () => {
    expectError(
      refused('#| a | b |\n| 1 | 2 |\n| --- | - |'),
      'AMBIGUOUS',
      'these dashes may be data, or a rule that makes the row above them the header',
      'line 3 of the table',
      ' | --- | - |',
      ' ^^^^^^^^^^^',
      'For a rule, pass { header: true }. For data, move this row down.',
    );
  });

  it('a line without pipes in one column that has them', () => {
    expectError(
      refused('| a |\nstray'),
      'BAD_SYNTAX',
      'this line lacks the outer pipes that the rows of this one-column table have',
      'line 2 of the table',
      ' stray',
      ' ^^^^^',
      'Put pipes around a row, or start a comment with #.',
    );
    for (const text of ['| a |\n| b', '| a |\nb |'])
      expect(refused(text).code).to.equal('BAD_SYNTAX');
  });

  it('no data rows', () => {
    const remedy = 'Add a row. If the header was meant as one, pass { header: false }.';
    for (const text of ['', ' \n# note', '|---|'])
      expectError(refused(text), 'NO_ROWS', 'this table has no data rows', remedy);
    expectError(
      refused('| a |\n|---|'),
      'NO_ROWS',
      'this table has no data rows',
      'line 1 of the table',
      ' | a |',
      remedy,
    );
  });

  it('bad arguments', () => {
    expectError(
      refused(5),
      'BAD_ARGUMENT',
      'parseTable needs text, but got 5',
      'Pass it a string.',
    );
    expectError(
      refused('a', { heder: true }),
      'BAD_ARGUMENT',
      'there is no option "heder"',
      'Did you mean "header"? The options are header, literals.',
    );
    expectError(
      refused('a', { header: 1 }),
      'BAD_ARGUMENT',
      'the option "header" cannot be 1',
      'Make it true or false.',
    );
  });

  it('underlines by the width on screen, and escapes control characters', () => {
    expect(refused('| a |\n| 漢字\x1b | b |').message).to.include(
      `| 漢字\\u001b | b |\n   ${' '.repeat(13)}^^^^^\n`,
    );
  });

  it('cuts a long line around the underline', () => {
    const lines = refused(`| a |\n| ${'x'.repeat(5000)} | b |`).message.split('\n');
    expect(lines[3]).to.equal(`   …${'x'.repeat(59)} | b |`);
    expect(lines[4].indexOf('^')).to.equal(lines[3].indexOf('|'));
  });
});
