import { expect } from 'chai';
import { specifyEach } from '../../../src';
import { START_DIRECTORY } from '../../../src/base/system';
import { printableCommand, readCommand } from '../../../src/tools/cli/test-command';
import { errorOf, firstLine } from '../../support/errors';
import { folderWith } from '../../support/files';

const scripts = { test: 'vitest --run', unit: 'mocha', 'all-mocha': 'mocha && npm publish' };

describe("a user's command", () => {
  before(() =>
    process.chdir(folderWith({ 'package.json': JSON.stringify({ scripts }), 'a.js': '' })),
  );
  after(() => process.chdir(START_DIRECTORY));

  specifyEach.yields(
    `
      #| typed                        | with the flag -x: string=                                      |
       | npm test                     | npm run --silent test -- -x                                    |
       | npm t                        | npm run --silent test -- -x                                    |
       | npm run -s test              | npm run --silent test -- -x                                    |
       | npm run-script test -- a.js  | npm run --silent test -- a.js -x                               |
       | pnpm unit --exit             | pnpm run --silent unit --exit --watch=false -x                 |
       | npm exec mocha               | npm exec mocha -- --watch=false -x                             |
       | npm exec -- mocha            | npm exec -- mocha --watch=false -x                             |
       | yarn mocha                   | yarn mocha --watch=false -x                                    |
       | TZ=UTC npm test              | TZ=UTC npm run --silent test -- -x                             |
       | bun test a.js                | bun test a.js -x                                               |
       | node --test a.js             | node --test -x a.js                                            |
       | node --test vitest.mjs       | node --test -x vitest.mjs                                      |
       | node --expose-gc --test      | node --expose-gc --test -x                                     |
       | node --expose-gc bin/jest.js | node --expose-gc bin/jest.js --watch=false --watchAll=false -x |
       | mocha -r tsx --recursive     | mocha -r tsx --recursive --watch=false -x                      |
       | npm run all-mocha            |                                                                |
       | npm run absent               |                                                                |
       | make check                   |                                                                |
    `,
    (typed) => readCommand(typed.split(' '))?.withFlags(['-x']).join(' '),
  );

  specifyEach(
    [
      ['node --test --watch', 'with --watch, node:test would not end by itself'],
      ['playwright test --ui', 'with --ui, Playwright would not end by itself'],
    ],
    'is refused if it cannot end: %typed',
    (typed, problem) => {
      expect(firstLine(errorOf(() => readCommand(typed.split(' '))))).to.equal(problem);
    },
  );

  specifyEach.yields(
    `
      #| typed               | printed           |
       | npm test            | npm test          |
       | mocha a.js          | mocha a.js        |
       | npm test -- --key=x | YOUR_TEST_COMMAND |
       | mocha a.js --key=x  | YOUR_TEST_COMMAND |
       | mocha x             | YOUR_TEST_COMMAND |
       | KEY=x mocha         | YOUR_TEST_COMMAND |
    `,
    (typed) => printableCommand(typed.split(' ')).join(' '),
  );
});
