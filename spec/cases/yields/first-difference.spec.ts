import { expect } from 'chai';
import { specifyEach, table } from '../../../src';
import { findFirstDifference } from '../../../src/cases/yields/first-difference';

describe('the first difference', () => {
  specifyEach.yields(
    table`
      #| case                   | a: expr           | b: expr           | place            | actual                   | expected                 | isSubtle: boolean |
       | a letter               | 'abc'             | 'abd'             | column 3         | "abc"                    | "abd"                    | no                |
       | a last line end        | 'a\nb\n'          | 'a\nb'            | line 2, column 2 | "a\nb\n"                 | "a\nb"                   | yes               |
       | a carriage return      | 'a\r\nb'          | 'a\nb'            | line 1, column 2 | "a\r\nb"                 | "a\nb"                   | yes               |
       | a last space           | 'é '              | 'é'               | column 2         | "é "                     | "é"                      | yes               |
       | a letter in parts      | 'é'               | 'e\u0301'         | column 1         | "\u00e9"                 | "e\u0301"                | yes               |
       | a Cyrillic letter      | '\u0430'          | 'a'               | column 1         | "\u0430"                 | "a"                      | yes               |
       | a sign beside a letter | '€'               | 'a'               | column 1         | "€"                      | "a"                      | no                |
       | a line end on one side | 'ab'              | 'a\nb'            | line 1, column 2 | "ab"                     | "a\nb"                   | no                |
       | a date                 | [new Date(0)]     | [new Date(1)]     | [0]              | 1970-01-01T00:00:00.000Z | 1970-01-01T00:00:00.001Z | no                |
       | after null             | [null, 1]         | [null, 2]         | [1]              | 1                        | 2                        | no                |
       | a text and a number    | ['1']             | [1]               | [0]              | "1"                      | 1                        | no                |
       | a backslash            | '\\n'             | 'x'               | column 1         | "\\n"                    | "x"                      | no                |
       | a nested text          | [{ a: 'x' }]      | [{ a: 'y' }]      | [0].a, column 1  | "x"                      | "y"                      | no                |
       | a missing item         | [1]               | [1, 2]            | [1]              | nothing                  | 2                        | no                |
       | an odd key             | { 'a b': 1 }      | {}                | ["a b"]          | 1                        | nothing                  | no                |
       | another kind           | [[]]              | [{}]              | [0]              | []                       | {}                       | no                |
       | an entry of a map      | new Map([[1, 2]]) | new Map([[1, 3]]) | .get(1)          | 2                        | 3                        | no                |
       | an item of a set       | new Set([1])      | new Set([])       | .has(1)          | 1                        | nothing                  | no                |
       | after equal regexes    | [/a/, /b/]        | [/a/, /c/]        | [1]              | /b/                      | /c/                      | no                |
    `,
    { label: 'case', outputs: ['place', 'actual', 'expected', 'isSubtle'] },
    findFirstDifference,
  );

  it('in a long line is subtle, and is shown with the text around it', () => {
    const around = (char) => `${'a'.repeat(100)}${char}${'z'.repeat(100)}`;
    expect(findFirstDifference(around('1'), around('2'))).to.include({
      actual: `…"${'a'.repeat(20)}1${'z'.repeat(23)}"…`,
      isSubtle: true,
    });
  });

  it('in a short line is not subtle, though another line is long', () => {
    const below = (word) => `${'a'.repeat(200)}\n${word}\n${'z'.repeat(200)}`;
    expect(findFirstDifference(below('cat'), below('cut'))).to.include({
      place: 'line 2, column 2',
      isSubtle: false,
    });
  });

  it('is found behind a cycle', () => {
    const loop = (last) => ((value) => Object.assign(value, { self: value, last }))({});
    expect(findFirstDifference(loop(1), loop(2)).place).to.equal('.last');
  });

  it('is none for equal values, for two numbers, and where a getter throws', () => {
    const odd = Object.defineProperty({}, 'a', { enumerable: true, get: () => null.x });
    expect(findFirstDifference({ a: [1] }, { a: [1] })).to.equal(undefined);
    expect(findFirstDifference(1, 2)).to.equal(undefined);
    expect(findFirstDifference(odd, { a: 1 })).to.equal(undefined);
  });
});
