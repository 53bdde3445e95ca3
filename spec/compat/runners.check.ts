import { expect } from 'chai';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { outline } from '../../src';
import { writeFiles } from '../support/files';
import { CHECKOUT, shell } from '../support/project';
import { RUNNERS } from '../support/runners';
import { binOf, installed, tarball, useNode } from './install';

const TOOLS = ['@types/node@22', 'mock-fs', 'sinon', 'tsx', 'typescript@~6.0'];

/** `own` is what only this runner's context has. */
const typedSpec = (entry, own) => `import { outline, specifyEach } from '${entry}';
  specifyEach('#| n: number |\\n| 1 |', function (n, done) {
    done(n.toFixed() + String(this${own && `.${own}`}));
    // @ts-expect-error
    n.trim();
  });
  outline('| when: date |\\n| 2025-03-04 |', ({ when }) => void when.getTime());`;

outline(
  `
    | runner | packages | node | own    |
    | vitest | vitest@3 vite@6                   || task   |
    | vitest | vitest@4                          || task   |
    | vitest | vitest@latest | 22                  | task   |
    | jest   | jest@29 jest-environment-jsdom@29 || any    |
    | jest   | jest@latest jest-environment-jsdom@latest || any    |
    | node   | @types/node@22 || signal |
    | playwright | @playwright/test || retry |
    | bun | bun || |
    | deno | deno || signal |
  `,
  { desc: 'a project with only :runner, as :packages' },
  ({ runner, packages, node, own }) => {
    let home;
    const run = (cwd, command) => shell(cwd, command, { E2E_HOME: home, RUNNERS: runner });
    before(() => {
      home = installed(tarball(), ...packages.split(' '), ...TOOLS);
      if (node) useNode(home, node);
    });

    it('gets no Mocha, and compiles', async () => {
      const spec = typedSpec(RUNNERS[runner].entry, own);
      const compilerOptions = { module: 'nodenext', types: ['node'], strict: true, noEmit: true };
      writeFiles(home, {
        'types/tsconfig.json': JSON.stringify({
          compilerOptions: { ...compilerOptions, skipLibCheck: /vitest|playwright/.test(runner) },
        }),
        'types/a.cts': spec,
        'types/a.mts': `${spec}\n// @ts-expect-error\nlet leaked: Mocha.Context;`,
      });
      expect(await run(home, 'tsc -p types')).to.deep.equal({ code: 0, output: '' });
      expect(existsSync(join(home, 'node_modules/mocha'))).to.equal(false);
    });

    // runtimes.check.ts does this for each Node.
    if (runner === 'node') return;
    it('passes the specs that every runner must', async () => {
      const command = `'${binOf(CHECKOUT, 'mocha')}' spec/e2e/{runners*,commands*,strict*,update.*,update-options*,update-proof*,locations*,native*,conformance/*.spec.ts} --parallel --jobs 2 --grep 'under '`;
      const { code, output } = await run(CHECKOUT, command);
      expect(output)
        .to.match(/ \d+ passing/)
        .and.include(`under ${runner}`);
      expect(code, output).to.equal(0);
    });
  },
);
