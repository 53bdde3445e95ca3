import { specifyEach } from '../../../src';
import { startsRunner } from '../../../src/cases/yields/update-run';

describe('the command line of a process', () => {
  specifyEach.yields(
    `
      #| command line                                                     | starts a runner: boolean |
       | node /app/node_modules/.bin/mocha a.js                           | true                     |
       | /usr/bin/node --no-warnings /app/node_modules/mocha/bin/mocha.js | true                     |
       | node /app/node_modules/.bin/jest                                 | true                     |
       | node /app/node_modules/vitest/vitest.mjs run                     | true                     |
       | node (vitest)                                                    | true                     |
       | node --test a.test.js                                            | true                     |
       | node /app/node_modules/.bin/playwright test                      | true                     |
       | bun test                                                         | true                     |
       | /opt/deno test -A                                                | true                     |
       | node (vitest 1)                                                  | false                    |
       | node /app/node_modules/vitest/dist/workers/forks.js              | false                    |
       | node /app/node_modules/jest-worker/build/processChild.js         | false                    |
       | node /app/node_modules/mocha/lib/nodejs/worker.js                | false                    |
       | node --test-name-pattern=a a.test.js                             | false                    |
       | npm exec vitest run                                              | false                    |
       | node /app/node_modules/.bin/ts-mocha a.ts                        | false                    |
       | sh -c mocha                                                      | false                    |
    `,
    startsRunner,
  );
});
