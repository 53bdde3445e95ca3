import { expect } from 'chai';
import { specifyEach, tableFile } from '../../src';
import { warningsOf } from '../support/errors';
import { fileWith } from '../support/files';
import { run } from '../support/mocha';

/** The titles of the rows that run, with a count of the warnings. */
async function runOf(text, options) {
  let results;
  const warnings = await warningsOf(async () => {
    const rows = tableFile(fileWith('a.yaml', text), options);
    results = await run(() =>
      specifyEach.named(rows, '%n', (row) => expect(row.n).not.to.equal(0)),
    );
  });
  return {
    rows: results.map(({ title, state }) => `${title} ${state}`),
    warnings: warnings.length,
  };
}

describe('a mark in YAML', () => {
  const SKIPPED = ['1 pending', '2 passed'];
  const BOTH = ['1 passed', '2 passed'];
  specifyEach.named(
    [
      { case: 'skips its item', text: '- n: 1 # @skip\n- n: 2', rows: SKIPPED },
      {
        case: 'gives its reason',
        text: '- n: 1 # @skip later',
        rows: ['1 (skipped: later) pending'],
      },
      { case: 'runs its item alone', text: '- n: 1\n- n: 2 # @only', rows: ['2 passed'] },
      {
        case: 'expects a failure',
        text: '- n: 0 # @fails',
        rows: ['0 (expected to fail) pending'],
      },
      { case: 'may follow a lone dash', text: '- # @skip\n  n: 1\n- n: 2', rows: SKIPPED },
      { case: 'may follow a flow item', text: '- { n: 1 } # @skip\r\n- { n: 2 }', rows: SKIPPED },
      {
        case: 'may follow a block header',
        text: '- t: | # @skip\n    a\n  n: 1\n- n: 2',
        rows: SKIPPED,
      },
      { case: 'marks a document', text: 'n: 1 # @skip\n---\nn: 2', rows: SKIPPED },
      {
        case: 'reads a tag',
        text: '- n: 1 # @slow @skip\n- n: 2 # @slow',
        rows: ['1 @slow pending', '2 @slow passed'],
      },
      { case: 'is text in a block', text: '- n: 1\n  t: |\n    # @skip\n- n: 2', rows: BOTH },
      { case: 'is text in quotes', text: "- { n: 1, t: 'a # @skip' }\n- n: 2", rows: BOTH },
      { case: 'is nothing after words', text: '- n: 1 # no @skip\n- n: 2', rows: BOTH },
      {
        case: 'warns on a later line',
        text: '- n: 1\n  t: a # @skip\n- n: 2',
        rows: BOTH,
        warnings: 1,
      },
      {
        case: 'warns on a line of its own',
        text: '- n: 1\n# @only\n- n: 2',
        rows: BOTH,
        warnings: 1,
      },
      {
        case: 'is nothing after another comment',
        text: '- n: 1 # see # @skip\n- n: 2',
        rows: BOTH,
      },
      {
        case: 'warns on an item of a list inside a row',
        text: '- n: 1\n- n: 2\n  t:\n    - a # @skip\n    - b',
        rows: BOTH,
        warnings: 1,
      },
      {
        case: 'warns on a line of its own, under a filter',
        text: 'n: 1\n---\nn: 2\n---\n# @skip\nn: 3',
        options: { filter: ({ n }) => n < 3 },
        rows: BOTH,
        warnings: 1,
      },
      {
        case: 'may be on a document that is filtered out',
        text: 'n: 1\n---\nn: 2\n---\nn: 3 # @skip',
        options: { filter: ({ n }) => n < 3 },
        rows: BOTH,
      },
      {
        case: 'may be on an item that is filtered out',
        text: '- n: 1\n- n: 2\n- n: 3 # @skip',
        options: { filter: ({ n }) => n < 3 },
        rows: BOTH,
      },
      {
        case: 'may be on an item of another list',
        text: 'a:\n- n: 1\n- n: 2\nb:\n- n: 3 # @skip',
        options: { key: 'a' },
        rows: BOTH,
      },
    ],
    { label: 'case' },
    async ({ text, options, rows, warnings = 0 }) => {
      expect(await runOf(text, options)).to.deep.equal({ rows, warnings });
    },
  );
});
