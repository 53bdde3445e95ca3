import { expect } from 'chai';
import { specifyEach } from '../../src';
import { projectWith, shell } from '../support/project';

const SPEC = `
  const { readFileSync } = require('node:fs');
  const { specifyEach } = require('specify-each');
  specifyEach.yields('| a | a |', (text) => text);
  after(() => {
    const loaded = Object.keys(require.cache).filter((path) => /specify-each.dist/.test(path));
    const has = (path) => readFileSync(path, 'utf8').includes(process.env.WORD);
    console.log('LOADED', loaded.some(has));
  });`;

describe('a plain run', () => {
  specifyEach(
    `
      #| case                                | word                   | isLoaded |
       | loads the comparison                | Comparison             | true     |
       | does not load the code of sets      | function expandSets    | false    |
       | does not load the views of failures | function viewOfFailure | false    |
       | does not load the code of "audit"   | MochaTrial             | false    |
       | does not load the code of "suggest" | LimitFinder            | false    |
       | does not load the readers of files  | readSeparated          | false    |
       | does not load the reporter          | TableReporter          | false    |
       | does not load the code of "update"  | WHY_NOT_EXPECTED       | false    |
    `,
    { label: 'case' },
    async (word, isLoaded) => {
      const cwd = projectWith({ 'test/a.js': SPEC });
      const { output } = await shell(cwd, 'mocha', { WORD: word });
      expect(output).to.include(`LOADED ${isLoaded}`);
    },
  );
});

describe('a part of the library that loads late', () => {
  const CHECKS = `
    it('throws the TableError that was imported', () => {
      assert.throws(() => tableFile('none.csv'), TableError);
    });
    specifyEach.named(tableFile('rows.json'), (row) => assert(!Object.values(row).includes(undefined)));`;

  specifyEach.named(
    [
      {
        command: 'mocha a.test.js',
        entry: 'specify-each',
        reset: 'for (const path of Object.keys(require.cache)) delete require.cache[path];',
      },
      { command: 'jest --config {}', entry: 'specify-each/jest', reset: 'jest.resetModules();' },
    ],
    'is of the same copy after a spec has emptied the cache of modules, under %command',
    async ({ command, entry, reset }) => {
      const source = `
        const assert = require('node:assert');
        const { specifyEach, tableFile, TableError } = require('${entry}');
        ${reset}
        ${CHECKS}`;
      const cwd = projectWith({ 'a.test.js': source, 'rows.json': '[{ "a": 1 }, { "b": 2 }]' });
      const { code, output } = await shell(cwd, command);
      expect(output).to.match(/3 pass/);
      expect(code, output).to.equal(0);
    },
  );
});
