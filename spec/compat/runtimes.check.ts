import { expect } from 'chai';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { outline, specifyEach } from '../../src';
import { CHECKOUT, shell } from '../support/project';
import { binOf, installed, tarball, useNode } from './install';

const TOOLS = [
  'chai@6',
  '@types/chai',
  '@types/mocha',
  '@types/node@20',
  'mock-fs',
  'sinon',
  'ts-node',
  'tsx',
  'typescript@~6.0',
];

outline(
  `
    | mocha  | node      |
    | 10     | this Node |
    | 11     | this Node |
    | 12     | Node 22   |
    | latest | Node 24   |
  `,
  { desc: 'the packed package on Mocha :mocha and :node' },
  ({ mocha, node }) => {
    const major = /\d+/.exec(node)?.[0];
    let home;
    const run = (cwd, command) => shell(cwd, command, { E2E_HOME: home, RUNNERS: 'mocha node' });

    before(async () => {
      home = installed(tarball(), `mocha@${mocha}`, ...TOOLS);
      if (major) useNode(home, major);
      const { output } = await run(home, 'mocha --version; node --version');
      expect(output).to.match(RegExp(`^${parseInt(mocha) || '\\d+'}\\..*\\nv${major ?? ''}`));
    });

    it('runs the examples', async () => {
      cpSync(join(CHECKOUT, 'examples'), join(home, 'examples'), { recursive: true });
      const { code, output } = await run(join(home, 'examples'), 'mocha -R specify-each/reporter');
      expect(output).to.match(/ \d\d passing/);
      expect(code, output).to.equal(0);
    });

    it('passes the end-to-end specs', async () => {
      const command = `'${binOf(CHECKOUT, 'mocha')}' --parallel --jobs 2 'spec/e2e/**/*.spec.ts' --ignore '**/update-properties.*'`;
      const { code, output } = await run(CHECKOUT, command);
      expect(code, output).to.equal(0);
      expect(output).to.match(/ \d{3} passing/);
    });
  },
);

specifyEach(
  ['7.2', '8', '9'],
  'Mocha %version passes the specs that every runner must',
  async (version) => {
    const home = installed(tarball(), `mocha@${version}`, ...TOOLS);
    const command = `'${binOf(CHECKOUT, 'mocha')}' spec/e2e/{runners.spec.ts,reporter.spec.ts,conformance/rows.spec.ts} --grep 'under mocha'`;
    const { code, output } = await shell(CHECKOUT, command, { E2E_HOME: home, RUNNERS: 'mocha' });
    expect(code, output).to.equal(0);
    expect(output).to.match(/ [1-9]\d* passing/);
  },
);
