// What `update` says last and exits with, for each way in which its two runs can end.

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { folderWith } from '../../support/files';
import { commandIn, PRELUDE, updated } from '../../support/update';

/** `fill` and `prove` each take the run of that mode, and give what differs in it. */
async function endingOf(source, { fill = () => {}, prove = () => {}, onLog = () => {}, ...flags }) {
  const folder = folderWith({ 'a.js': PRELUDE + source });
  const modes = [];
  const afterRun = (mode, run) => {
    modes.push(mode);
    return mode === 'prove' ? prove(run) : fill(run);
  };
  const { code, lines } = await commandIn(folder, flags, afterRun, onLog);
  const isChanged = readFileSync(join(folder, 'a.js'), 'utf8') !== PRELUDE + source;
  return {
    summary: `${modes.join(' and ')}, ${isChanged ? 'changed' : 'unchanged'}, exit ${code}`,
    lines,
  };
}

const GOOD = "yields(`| g | ? |`, (..._) => 'x');";
const IN_CODE = "\nyields([['a', '?']], (..._) => 1);";
const MARKED = "yields(`| g | ? | # @skip`, (..._) => 'x');";
const WRITTEN = '1 cell written. Read the diff before you commit it.';
const ONE_LEFT = WRITTEN.replace('.', ', 1 left.');
const crash = () => ({ code: null });
const stop = () => ({ interrupted: true });
const signal = () => process.emit('SIGHUP', 'SIGHUP');

describe('update ends', () => {
  specifyEach(
    [
      ['with every cell proved', GOOD, {}, 'fill and prove, changed, exit 0', WRITTEN],
      [
        'with nothing to write',
        "yields(`| g | x |`, (..._) => 'x');",
        {},
        'fill, unchanged, exit 0',
        '0 cells written.',
      ],
      ['with a cell left', GOOD + IN_CODE, {}, 'fill and prove, changed, exit 1', ONE_LEFT],
      [
        'with a cell proved beside a table in code on its line',
        `${GOOD} specifyEach([1], () => {});`,
        {},
        'fill and prove, changed, exit 0',
        WRITTEN,
      ],
      ['with only a cell left', IN_CODE, {}, 'fill, unchanged, exit 1', '0 cells written, 1 left.'],
      [
        'with the cell of a skipped row left',
        GOOD + MARKED,
        {},
        'fill and prove, changed, exit 0',
        ONE_LEFT,
      ],
      [
        'with both kinds left',
        MARKED + IN_CODE,
        {},
        'fill, unchanged, exit 1',
        '0 cells written, 2 left.',
      ],
      [
        'with a cell put back by a run that passes',
        GOOD,
        { prove: () => ({ records: [] }) },
        'fill and prove, unchanged, exit 1',
        '0 cells written, 1 put back.',
      ],
      [
        'with a test that fails in both runs',
        `${GOOD} it('a', fail);`,
        {},
        'fill and prove, changed, exit 1',
        'The runner exited with 1, so other tests still fail.',
      ],
      [
        'with a test that fails only in the first',
        GOOD,
        { fill: () => ({ code: 1 }) },
        'fill and prove, changed, exit 0',
        WRITTEN,
      ],
      [
        'with a test that fails only in the second',
        GOOD,
        { prove: () => ({ code: 1 }) },
        'fill and prove, unchanged, exit 1',
        '0 cells written, 1 put back.',
      ],
      [
        'with no table',
        "it('a', () => {});",
        {},
        'fill, unchanged, exit 0',
        /^No table has reported to this command/,
      ],
      [
        'after a crash',
        GOOD,
        { fill: crash },
        'fill, unchanged, exit 1',
        'specify-each: the runner crashed, so nothing was written.',
      ],
      [
        'after Ctrl-C',
        GOOD,
        { fill: stop },
        'fill, unchanged, exit 130',
        'specify-each: the runner was stopped, so nothing was written.',
      ],
      [
        'after a crash in the second run',
        `${GOOD} it('a', fail);`,
        { prove: crash },
        'fill and prove, unchanged, exit 1',
        'The second run crashed, so every file is as it was before.',
      ],
      [
        'after a second run that cannot start',
        GOOD,
        { prove: () => expect.fail() },
        'fill and prove, unchanged, exit 1',
        'The second run crashed, so every file is as it was before.',
      ],
      [
        'after Ctrl-C in the second run',
        GOOD,
        { prove: stop },
        'fill and prove, unchanged, exit 130',
        'The second run was stopped, so every file is as it was before.',
      ],
      [
        'after a signal between the runs',
        GOOD,
        { onLog: signal },
        'fill, unchanged, exit 130',
        'The second run was stopped, so every file is as it was before.',
      ],
      [
        'a dry run',
        `${GOOD} it('a', fail);`,
        { isDry: true, fill: () => ({ code: 0 }) },
        'fill, unchanged, exit 0',
        '1 cell would be written. No file has changed.',
      ],
      [
        'a dry run that would leave a cell',
        GOOD + MARKED,
        { isDry: true },
        'fill, unchanged, exit 1',
        '1 cell would be written, 1 left. No file has changed.',
      ],
    ],
    '%how',
    async (how, source, events, summary, last) => {
      const ending = await endingOf(source, events);
      expect(ending.summary).to.equal(summary);
      if (last instanceof RegExp) expect(ending.lines.at(-1)).to.match(last);
      else expect(ending.lines.at(-1)).to.equal(last);
    },
  );

  it('a dry run with the number of wrong rows', async () => {
    const source = "yields(`| a | old |\n| b | old |\n| c | ? |\n| d | x |`, (..._) => 'x');";
    const { lines } = await endingOf(source, { isDry: true, all: true });
    expect(lines.at(-1)).to.equal('2 rows are wrong, and would fail a plain run.');
  });

  it('with advice on ? and --all, if a result is empty', async () => {
    const { lines } = await endingOf("yields(`| a | |`, (..._) => 'x');", {});
    expect(lines.at(-1)).to.include('Write ? in its cell, or pass --all.');
  });

  it('with one line and no advice, if the spec fails to load', async () => {
    const { lines, summary } = await endingOf('', { fill: () => ({ code: 1 }) });
    expect(summary).to.equal('fill, unchanged, exit 1');
    expect(lines).to.deep.equal([
      'specify-each: the run failed before any table reported, so nothing was written.',
    ]);
  });

  it('with the cell of one table kept, though another on its line fails', async () => {
    const failing = "yields(`| v | ? |`, (..._) => (again ? fail() : 'y'));";
    for (const source of [GOOD + failing, failing + GOOD]) {
      const { lines } = await endingOf(source, {});
      expect(lines).to.include('a.js:2  ? → x');
      expect(lines.at(-1)).to.include('1 cell written, 1 put back.');
    }
  });

  it('with the reason beside each cell', async () => {
    const stopped = await endingOf(GOOD, { prove: stop });
    expect(stopped.lines[1]).to.equal(
      'a.js:2  ? is put back: the second run was stopped. Result: x',
    );
    const dry = await endingOf(MARKED, { isDry: true });
    expect(dry.lines[0]).to.equal('a.js:2  ? would be left: its row is marked @skip.');
  });

  it('with the cells kept but not proved, if the second run had the old text', async () => {
    let first;
    const { summary, lines } = await endingOf(GOOD, {
      fill: (run) => void (first = run),
      prove: () => ({
        code: 1,
        records: first.records.map((one) => ({ ...one, isInSource: false })),
      }),
    });
    expect(summary).to.equal('fill and prove, changed, exit 1');
    expect(lines.at(-1)).to.match(
      /^The second run had the old tables, so the cells are not proved/,
    );
  });
});

it('update reports each heading that gains a type, and each cell from left to right', async () => {
  const { lines } = await updated({
    'a.js': `${PRELUDE}yields(\`#| a | b | c |\n| ? | ? | ? |\`, { outputs: ['c', 'b', 'a'] }, (..._) => ({ a: 1, b: 'x', c: true }));`,
  });
  expect(lines).to.deep.equal([
    'a.js:2  a → a: number',
    'a.js:2  c → c: boolean',
    'a.js:3  a: ? → 1',
    'a.js:3  b: ? → x',
    'a.js:3  c: ? → true',
  ]);
});
