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
      #| case                                | word             | isLoaded |
       | loads the comparison                | Comparison       | true     |
       | does not load the code of "audit"   | MochaTrial       | false    |
       | does not load the code of "suggest" | LimitFinder      | false    |
       | does not load the readers of files  | readSeparated    | false    |
       | does not load the reporter          | TableReporter    | false    |
       | does not load the code of "update"  | WHY_NOT_EXPECTED | false    |
    `,
    { label: 'case' },
    async (word, isLoaded) => {
      const cwd = projectWith({ 'test/a.js': SPEC });
      const { output } = await shell(cwd, 'mocha', { WORD: word });
      expect(output).to.include(`LOADED ${isLoaded}`);
    },
  );
});
