// Takes a passing table, adds what people add, and plants a wrong row. It must not go unnoticed.

import { expect } from 'chai';
import fc from 'fast-check';
import { specifyEach, TableError, tableFile } from '../../src';
import { warningsOf } from '../support/errors';
import { fileWith } from '../support/files';
import { statesOf } from '../support/mocha';
import { holds } from '../support/property';

const separated = (mark) => ({
  tops: ['', 'Cases\n', `Cases${mark}by hand\n\n`, `Cases${mark}${mark}\n`].flatMap((title) =>
    ['text,upper', 'text,upper,', 'Word,', 'Word,Capitals,'].map(
      (header) => title + header.replaceAll(',', mark),
    ),
  ),
  rows: ['A,B', 'A,B,', 'A,B,a note', '"A,B', 'A",B', '"A", "B"'].map((row) =>
    row.replaceAll(',', mark),
  ),
  extras: ['', mark + mark, '  ', '# a note', 'Total'],
  ends: ['', 'Total'],
});

const piped = {
  tops: [
    '#| text | upper |',
    '| text | upper |\n|---|---|',
    '# A title\n#| text | upper | why |',
    ' text | upper\n------+------',
    '#| text | upper |\n|---|---|',
  ],
  rows: ['| A | B |', 'A | B', '| A | B | # a note', '|A|B|'],
  extras: ['', '# a note', '|---|---|', '| --- | --- |', '#| x | X |', '+---+---+'],
  ends: ['', '(3 rows)'],
};

/** In a row, A is a word and B its capitals. */
const FORMATS = {
  text: piped,
  table: piped,
  csv: separated(','),
  tsv: separated('\t'),
  md: {
    tops: ['| text | upper |\n|---|---|', '# Cases\n\ntext | upper\n-|-'],
    // After the table's end, a line with no outer pipes is prose.
    rows: ['| A | B |', '|A|B|', '| #A | #B |', '| > A | > B'],
    extras: ['', '<!-- | x | X | -->', '<!--\nold\n-->', '# a note', '> Note', '***'],
    ends: ['', '\nProse.'],
  },
  json: {
    tops: ['[', '{"tests": ['],
    rows: ['{"text": "A", "upper": "B"},', '{"text": "A", "upper": "B", "note": 1.0},'],
    extras: ['', '"a note",', 'null,', '{},'],
    ends: ['{"text": "", "upper": ""}]', '{"text": "", "upper": ""}]}'],
  },
  jsonl: {
    tops: [''],
    rows: ['{"text": "A", "upper": "B"}', '{"upper": "B", "text": "A", "note": 1}'],
    extras: ['', '"a note"', '{}'],
    ends: [''],
  },
  yaml: {
    tops: ['', '---', 'tests:', 'name: cases\ntests:'],
    rows: ['- {text: A, upper: B}', '- text: A\n  upper: B'],
    extras: ['', '# a note', '-', '- a note', '---'],
    ends: ['', '...'],
  },
};

/** A test that reads nothing, as from a row of the wrong shape, passes. */
const check = (text, upper) => expect(text?.toUpperCase?.()).to.equal(upper);
const read = (row) => check(row.text, row.upper);
const DECLARE = [
  (rows) => specifyEach(rows, (text, upper) => check(text, upper)),
  (rows) => specifyEach(rows, (a, b) => check(a, b)),
  (rows) => specifyEach.named(rows, ({ text, upper }) => check(text, upper)),
  (rows) => specifyEach.named(rows, (row) => (row.text ? read(row) : check(...Object.values(row)))),
  (rows) =>
    specifyEach.named(rows, (row) =>
      Object.keys(row).length < 2 ? read(row) : check(...Object.values(row)),
    ),
];

let words = 0;

function tables({ tops, rows, extras, ends }) {
  const one = (choices) => fc.constantFrom(...choices);
  // The plainest form is the likeliest, so that most tables would pass but for the planted row.
  const often = (choices) => fc.oneof(fc.constant(choices[0]), one(choices));
  const line = fc.record({ form: often(rows), extra: fc.option(one(extras), { freq: 2 }) });
  return fc
    .tuple(one(tops), fc.array(line, { minLength: 2, maxLength: 5 }), fc.nat(), one(ends))
    .map(([top, lines, at, end]) => {
      const body = lines.flatMap(({ form, extra }, n) => {
        // A warning is printed once, so no two tables are alike.
        const word = `w${(words++).toString(36)}`;
        const upper = n === at % lines.length ? 'WRONG' : word.toUpperCase();
        const row = form.replace(/[AB]/g, (cell) => (cell === 'A' ? word : upper));
        return extra === null ? [row] : [row, extra];
      });
      return [top, ...body, end].join('\n');
    });
}

describe('a planted row', () => {
  specifyEach(Object.keys(FORMATS), 'is noticed in %format', (format) =>
    holds(
      fc.asyncProperty(tables(FORMATS[format]), fc.nat(DECLARE.length - 1), async (text, style) => {
        const source = () => (format === 'text' ? text : tableFile(fileWith(`a.${format}`, text)));
        let states;
        const warnings = await warningsOf(async () => {
          states = await statesOf(() => DECLARE[style](source())).catch((error) => {
            if (!(error instanceof TableError)) throw error;
            return ['failed'];
          });
        });
        const warned = warnings.some((warning) => /\n {2}\S+:\d+\n/.test(warning));
        expect(warned || states.includes('failed'), `a green run of\n${text}`).to.equal(true);
      }),
    ),
  );
});
