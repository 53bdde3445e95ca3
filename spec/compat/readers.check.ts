// A data file that opened in an earlier release opens now with the same rows, or is refused as
// ambiguous. The releases are taken from git. spec/released/ holds the steps that follow a refusal.

import { expect } from 'chai';
import fc from 'fast-check';
import { execSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { specifyEach, TableError, tableFile } from '../../src';
import { readerOf } from '../../src/table/source';
import { folderWith } from '../support/files';
import { CHECKOUT } from '../support/project';
import { holds } from '../support/property';

const RELEASES = ['9a0b161', 'b3a8d3e', '1ef63c2'];

const oneOf = fc.constantFrom;
const joined = (item, separator, minLength = 0) =>
  fc.array(item, { minLength, maxLength: 3 }).map((items) => items.join(separator));

// prettier-ignore
const CELL = fc.oneof(oneOf('a', 'b', 'c', 'x y', ''), oneOf('1', '"a"', '"x,y"', ' a', 'b ', ' "a"', '"b" ', ' " p " ', '5" x', '"a""b"', '"l\nm"', '""', '#c', '"a"b', '"', '1,5', ' ', 'x;y', 'é', '\t'), oneOf('""\t""', '"" "a"', '"" ""', '"a" ""', '\t"a"', ' #c'));
const COMMENT = fc
  .tuple(
    oneOf('', ' ', '  ', '\t'),
    oneOf('#', '# a', '# the "x" case', '# "a', '# a, "b', '# a,b,c,d', '# "x",b,c,d', '# a;"b" c'),
  )
  .map((parts) => parts.join(''));
const CSV = fc
  .tuple(oneOf(',', ', ', ';', '\t', '|'), fc.integer({ min: 1, max: 3 }))
  .chain(([delimiter, width]) => {
    const row = fc
      .array(CELL, { minLength: width, maxLength: width })
      .map((cells) => cells.join(delimiter));
    const other = fc.oneof(oneOf('', '  ', 'Title', ',,'), COMMENT);
    const line = fc.oneof({ arbitrary: row, weight: 4 }, other);
    return fc.array(line, { minLength: 2, maxLength: 4 }).map((lines) => lines.join('\n'));
  });

// prettier-ignore
const JSON_SCALARS = ['1', '1.0', '-0', '1e3', 'true', 'null', '"a"', '"\\u0041"', '9007199254740993', '1234567890123456', '1e21'];
// prettier-ignore
const YAML_SCALARS = ['007', '0x1F', '0o7', '+1', '.5', '-.INF', '.nan', '~', 'True', 'no', "'q'", '!!str 1', '!!int 007', '!!float 1', '!!binary aGk=', '!!timestamp 2025-1-2', '! 1', '*a', '&a 2', '&a {b: 1.0}', '<<'];

function flowValue(scalars, keys, depth) {
  if (depth === 0) return oneOf(...scalars);
  const inner = flowValue(scalars, keys, depth - 1);
  const pair = fc.tuple(oneOf(...keys), inner).map((parts) => parts.join(': '));
  return fc.oneof(
    inner,
    joined(inner, ',\n  ').map((items) => `[${items}]`),
    joined(pair, ', ').map((pairs) => `{${pairs}}`),
  );
}

const JSON_KEYS = ['"a"', '"b"', '"2"', '"1"', '"__proto__"'];
const JSON_VALUE = flowValue(JSON_SCALARS, JSON_KEYS, 2);
const JSON_LIST = joined(JSON_VALUE, ',\n', 1).map((items) => `[${items}]`);
const YAML_VALUE = flowValue(
  [...JSON_SCALARS, ...YAML_SCALARS],
  [...JSON_KEYS, '1.0', '~', '<<', '"<<"'],
  2,
);
const YAML_ITEM = fc.oneof(
  YAML_VALUE,
  oneOf('', '|\n    x\n    ]'),
  YAML_VALUE.map((value) => `a: 1 # ]\n  <<: {c: 0x1}\n  b: ${value.replaceAll('\n', '\n  ')}`),
);
const YAML_LIST = joined(
  YAML_ITEM.map((item) => `- ${item}\n`),
  '',
  1,
);

const CSV_OPTIONS = oneOf(
  {},
  { comment: '#' },
  { comment: '#', delimiter: ',' },
  { delimiter: ',' },
  { header: false },
  { skipLines: 0 },
  { delimiter: ';' },
);
const FILES = {
  csv: fc.tuple(CSV, CSV_OPTIONS),
  tsv: fc.tuple(CSV, CSV_OPTIONS),
  json: fc.oneof(
    fc.tuple(JSON_LIST, oneOf({})),
    fc.tuple(
      fc.tuple(JSON_VALUE, JSON_LIST).map(([other, list]) => `{"m": ${other}, "t": ${list}}`),
      oneOf({}, { key: 't' }),
    ),
  ),
  yaml: fc.oneof(
    fc.tuple(joined(YAML_LIST, '---\n', 1), oneOf({}, { key: [] })),
    fc.tuple(
      YAML_LIST.map((list) => `m: &a {a: 1}\nt:\n${list}`),
      oneOf({}, { key: 't' }),
    ),
  ),
};

function rowsOf(open, path, options) {
  const request = {
    literals: true,
    named: false,
    usedNames: [],
    parameters: [],
    optionColumns: [],
  };
  const { header, rows } = readerOf(open(path, options))({
    ...request,
    find: () => () => undefined,
    warn() {},
  });
  const cellOf = (cell) => (typeof cell === 'string' ? cell : [cell.value, cell.text]);
  return [header, ...rows].map((row) => row && [row.line, row.text, row.cells.map(cellOf)]);
}

function checkOut(commit) {
  const folder = folderWith();
  execSync(`git archive ${commit} src | tar -x -C '${folder}'`, { cwd: CHECKOUT });
  symlinkSync(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'));
  return require(join(folder, 'src')).tableFile;
}

/** The rows that a reader gives, or nothing if it refuses the file. */
function tryReading(open, path, options) {
  try {
    return rowsOf(open, path, options);
  } catch {
    return undefined;
  }
}

/** The releases differ on whether such a line is a comment, and spec/released/ settles that. */
function hasIndentedMark(rows, { comment }) {
  return comment && rows?.some((row) => /^\s+#/.test(row?.[1]));
}

const PADDED_QUOTE = /[ \t]"|"[ \t]/;
const CELL_OF_SPACES = /(?:^|[,;|\t])[ \t]+(?:$|[,;|\t#])/m;

/** Those releases let one padded row trim all the others. */
function withoutSpaces(rows) {
  const textOf = (cells) =>
    cells
      .map((cell) => cell.trim())
      .join('¦')
      .replace(/¦+$/, '');
  return rows?.map((row) => row && [row[0], row[1], textOf(row[2])]);
}

describe("the released readers and today's", () => {
  const folder = folderWith();
  let released;
  before(() => {
    released = RELEASES.map(checkOut);
  });

  specifyEach(Object.keys(FILES), 'agree on generated %format files', (format) => {
    const path = join(folder, `a.${format}`);
    let opened = 0;
    holds(
      fc.property(FILES[format], ([content, options]) => {
        writeFileSync(path, content);
        // A release that refused such a cell went on to guess another delimiter, and so misread it.
        if (/""\s+""/.test(content) && (!options.delimiter || options.comment)) return;
        const readings = released.map((open) => tryReading(open, path, options));
        const isCsv = format.endsWith('sv');
        const confirmed = isCsv ? { header: true, ...options } : options;
        const today = tryReading(tableFile, path, confirmed);
        const isSettled = [today, ...readings].some((rows) => hasIndentedMark(rows, options));
        if (readings.every((rows) => rows === undefined)) return;
        if (isSettled && !isDeepStrictEqual(readings[1], readings[2])) return;
        if (!today)
          return void expect(() => rowsOf(tableFile, path, confirmed)).to.throw(TableError);
        // There, a padded row could also empty a cell of spaces, or take the indent from a comment's mark.
        if (isCsv && PADDED_QUOTE.test(content) && CELL_OF_SPACES.test(content)) return;
        opened++;
        // A TSV file that has tabs is no longer split at anything else.
        if (format === 'tsv' && content.includes('\t'))
          readings.push(tryReading(released[0], path, { delimiter: '\t', ...options }));
        const isPadded = isCsv && /[ \t]"|"[ \t]|[,;|\t] /.test(content);
        const compared = isPadded ? withoutSpaces : (rows) => rows;
        expect(readings.map(compared)).to.deep.include(compared(today));
      }),
      10_000,
    );
    expect(opened).to.be.above(1000);
  });
});
