// The runners that drive Chromium themselves.

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { writeFiles } from '../support/files';
import { shell } from '../support/project';
import { findChromium, installed, tarball, useNode } from './install';

const launchOptions = () =>
  JSON.stringify({ executablePath: findChromium(), args: ['--no-sandbox'] });

const CONFIGS = () => ({
  'vitest.config.mjs': `import { playwright } from '@vitest/browser-playwright';
    const provider = playwright({ launchOptions: ${launchOptions()} });
    export default { test: { browser: { enabled: true, headless: true, provider, instances: [{ browser: 'chromium' }] } } };`,
  'inline.mjs': 'export default { test: { server: { deps: { inline: true } } } };',
  'web-test-runner.config.mjs': `import { chromeLauncher } from '@web/test-runner';
    export default { nodeResolve: true, browsers: [chromeLauncher({ launchOptions: ${launchOptions()} })] };`,
});

specifyEach(
  `
    #| packages                                                   | command                  | entry               | summary               |
     | vitest@4.0.1 @vitest/browser-playwright@4.0.1 playwright   | vitest run               | specify-each/vitest | 1 failed \\| 1 passed |
     | vitest@latest @vitest/browser-playwright@latest playwright | vitest run               | specify-each/vitest | 1 failed \\| 1 passed |
     | vitest@latest                                              | vitest run -c inline.mjs | specify-each/vitest | 1 failed \\| 1 passed |
     | @web/test-runner@0.20                                      | wtr                      | specify-each        | 1 passed, 1 failed    |
     | @web/test-runner@latest                                    | wtr                      | specify-each        | 1 passed, 1 failed    |
  `,
  'with %packages, under %command, a failing row shows its text',
  async (packages, command, entry, summary) => {
    const home = installed(tarball(), ...packages.split(' '));
    useNode(home, 22);
    const spec = `import { specifyEach } from '${entry}';
      specifyEach.yields(\`
        #| tag | name   |
         | a   | A      |
         | div | TYPO   |
      \`, (tag) => globalThis.document?.createElement(tag).tagName ?? (${command.includes('inline')} && tag.toUpperCase()));`;
    writeFiles(home, { ...CONFIGS(), 'a.test.js': spec });
    const { code, output } = await shell(home, `${command} a.test.js`, { E2E_HOME: home });
    expect(output).to.include('| div | TYPO |').and.include(summary);
    expect(code).to.equal(1);
    if (command !== 'vitest run') return;
    const tool = (args) => shell(home, `specify-each ${args}`, { E2E_HOME: home });
    const ran = await tool('run a.test.js:5 -- vitest run');
    expect(ran.output).to.include('in a browser');
    expect(ran.code).to.equal(1);
    // After a failed run, `update` gives no advice, so it gets only the row that passes.
    const updated = await tool(`update -- vitest run -t 'tag: "a" yields'`);
    expect(updated.output).to.include('in a browser');
  },
);

describe('in Playwright, against a real page', () => {
  const spec = (cell, mark = '') => `import { createServer } from 'node:http';
import { expect, test as base } from '@playwright/test';
import { specifyEach } from 'specify-each/playwright';

const test = base.extend<{ site: string }>({
  site: async ({}, use) => {
    const server = createServer(({ url }, response) => response.end('<h1>Hello, ' + url!.slice(1)));
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    await use('http://127.0.0.1:' + (server.address() as { port: number }).port);
    server.close();
  },
});
specifyEach.with(test).named(\`
  #| name | greeting   |
   | Ada  | Hello, Ada | # @smoke
   | Bo   | Hello, Bo  |
\`, async ({ name, greeting }, { page, site }) => {
  await page.goto(site.concat('/', name));
  await expect(page.locator('h1')).toHaveText(greeting);
  // @ts-expect-error
  void page.nothing;
});
specifyEach.yields(\`
  | a | ${cell} |
\`, (text) => text.toUpperCase());
specifyEach('| shot | # ${mark}', (word, { browserName }) => expect(word + '${mark}' + browserName.length).toMatchSnapshot('shot.txt'));
`;
  let home;
  const run = (command) => shell(home, command, { E2E_HOME: home });
  const read = (name) => readFileSync(join(home, name), 'utf8');

  before(() => {
    home = installed(tarball(), '@playwright/test', '@types/node@20', 'typescript@~6.0');
    const config = `{ fullyParallel: true, workers: 2, retries: 1, snapshotPathTemplate: '{projectName}-{arg}{ext}',
      projects: [{ name: 'one' }, { name: 'two' }], use: { launchOptions: ${launchOptions()} } }`;
    writeFiles(home, {
      'playwright.config.mjs': `export default ${config};`,
      'a.spec.ts': spec('?'),
    });
  });

  it('has typed fixtures', async () => {
    const flags = '--strict --noEmit --skipLibCheck --module nodenext --types node';
    expect(await run(`tsc ${flags} a.spec.ts`)).to.deep.equal({ code: 0, output: '' });
  });

  it('fills in a cell with parallel workers, retries and two projects', async () => {
    const { code, output } = await run('specify-each update -- playwright test -u');
    expect(output).to.include('8 passed').and.include('1 cell written.');
    expect([code, read('a.spec.ts')]).to.deep.equal([0, spec('A')]);
  });

  it('takes a tag for its own', async () => {
    const { output } = await run('playwright test --list --reporter=json');
    const tags = JSON.parse(output).suites[0].suites.flatMap(({ specs }) =>
      specs.flatMap(({ tags }) => tags),
    );
    expect([...new Set(tags)]).to.deep.equal(['smoke']);
  });

  it('compares a @fails row with its snapshot, and never rewrites that', async () => {
    writeFiles(home, { 'a.spec.ts': spec('A', '@fails') });
    for (const flags of ['-u', '']) {
      const { code, output } = await run(`playwright test -g shot ${flags}`);
      expect([code, read('one-shot.txt')], output).to.deep.equal([0, 'shot8']);
    }
  });
});
