// Whatever the user passes to a runner may be a secret, so no report and no command prints it.

import { expect } from 'chai';
import { outline, specifyEach } from '../../src';
import { forReporter, projectWith, shell } from '../support/project';
import { RUNNER_TABLE } from '../support/runner-specs';
import { RUNNERS, SETTINGS, specFor } from '../support/runners';

const SECRET = 'hunter2';
const SPEC = `specifyEach.yields(\`
  #| n: number | big   |
   | 1         | wrong |
   | 2         | ?     |
\`, (n) => (n > 9 ? 'yes' : 'no'));`;

async function outputOf(name, command, script = '') {
  const cwd = projectWith({
    ...SETTINGS,
    'a.test.js': specFor(name, SPEC),
    'package.json': JSON.stringify({ scripts: { test: script } }),
  });
  const env = { ...forReporter(cwd), KEY: SECRET, NODE_OPTIONS: `--title=${SECRET}` };
  const { output } = await shell(cwd, `${command}; cat out.* 2>&-`, env);
  return output;
}

outline(RUNNER_TABLE, { desc: 'under :name' }, ({ name }) => {
  it('a secret in a variable is in no report', async () => {
    const { command, report } = RUNNERS[name];
    const script = `TOKEN=${SECRET} ${command} ${report} a.test.js`;
    const output = await outputOf(name, `npm test --silent; ${script}`, script);
    expect(output).to.include('Run this row alone').and.not.include(SECRET);
  });
});

specifyEach(
  `
    #| command                                                                                   | says                        |
     | npm test --silent                                                                         | -- npm test                 |
     | mocha a.test.js --global $KEY                                                             | -- YOUR_TEST_COMMAND        |
     | mocha a.test.js --api-key=$KEY --parallel                                                 | -- YOUR_TEST_COMMAND        |
     | mocha a.test.js --api-key=$KEY -R xunit -O output=out.xml                                 | </testsuite>                |
     | mocha a.test.js --api-key=$KEY -R specify-each/reporter --reporter-option markdown=out.md | \\| ---                     |
     | specify-each run a.test.js:4 -- npm test                                                  | -- npm test                 |
     | specify-each run a.test.js:4 -- make KEY=$KEY                                             | no telling which runner     |
     | specify-each run a.test.js:4 --api-key=$KEY                                               | no flag "--api-key=…"       |
     | specify-each update -- "mocha --api-key=$KEY"                                             | "mocha …" cannot be started |
     | specify-each update -- TOKEN=$KEY npm test -- --token=$KEY                                | 1 cell written              |
     | specify-each audit -- npm test                                                            | none was tried              |
     | specify-each suggest a.test.js:4 -- mocha a.test.js --api-key=$KEY                        | -- YOUR_TEST_COMMAND        |
     | specify-each suggest --write a.test.js:4 -- npm test -- -t 9 -k $KEY                      | -- YOUR_TEST_COMMAND        |
  `,
  'no secret is printed by %command',
  async (command, says) => {
    const script = `TOKEN=${SECRET} mocha a.test.js --api-key=$KEY`;
    expect(await outputOf('mocha', command, script))
      .to.include(says)
      .and.not.include(SECRET);
  },
);
