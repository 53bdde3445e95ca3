import { expect } from 'chai';
import { join } from 'node:path';
import { CHECKOUT, projectWith, shell } from '../support/project';

it("the benchmark's stand-in for Mocha can run a table", async () => {
  const standIn = JSON.stringify(join(CHECKOUT, 'bench/stand-in.cjs'));
  const source = `require(${standIn})(() => require('specify-each').specifyEach('| a |', (a) => {}));`;
  const { output } = await shell(projectWith({ 'a.js': source }), 'node a.js');
  expect(output).to.include(' ms, 1 passed');
});
