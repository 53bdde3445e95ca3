import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outline } from '../../src';
import { mocha, placeOf, projectWith } from '../support/project';

const SOURCE = readFileSync(join(__dirname, 'fixtures/places.js'), 'utf8');
const SHARED = 'export const SHARED = `\n  | shared |\n`;\n';
const BROKEN =
  "import { specifyEach } from 'specify-each';\ntype Gone = 1;\nconst ROWS = `\n| a | b |\n| c |\n`;\nspecifyEach(ROWS, () => {});\n";
const UNCHECKED = { TS_NODE_TRANSPILE_ONLY: 'true' };
const TSCONFIG = {
  compilerOptions: {
    target: 'es2022',
    rootDir: '.',
    module: 'commonjs',
    moduleResolution: 'bundler',
    strict: false,
    types: ['node', 'mocha'],
    skipLibCheck: true,
  },
};

function asCommonJs(source) {
  return source
    .replace(/import (.*) from (.*);/g, 'const $1 = require($2);')
    .replace('export const ', 'exports.');
}

function markedLines(file) {
  return SOURCE.split('\n').flatMap((text, at) => {
    const times = text.endsWith('# twice') ? 2 : Number(text.endsWith('# here'));
    return Array(times).fill(`${file}:${at + 1}`);
  });
}

describe('the place of a row', () => {
  outline(
    `
      | runtime         | type     | extension | flags                         | crlf: boolean |
      |-----------------|----------|-----------|-------------------------------|---------------|
      | CommonJS        | commonjs | js        |                               | no            |
      | ES modules      | module   | js        |                               | yes           |
      | workers         | commonjs | js        | --parallel --jobs 2           | no            |
      | ts-node         | commonjs | ts        | --require ts-node/register    | yes           |
      | tsx as CommonJS | commonjs | ts        | --require tsx/cjs             | no            |
      | tsx as modules  | module   | ts        | --node-option import=tsx      | no            |
    `,
    { desc: 'under %runtime' },
    ({ runtime, type, extension, flags, crlf }) => {
      let cwd;
      before(() => {
        const adapt = (source) => {
          let text = extension === 'js' ? source.replace('type Gone = 1;', '') : source;
          if (extension === 'js' && type === 'commonjs') text = asCommonJs(text);
          if (runtime === 'ts-node') text = text.replace('./shared.js', './shared');
          return crlf ? text.replaceAll('\n', '\r\n') : text;
        };
        cwd = projectWith({
          'package.json': JSON.stringify({ type }),
          'tsconfig.json': JSON.stringify(TSCONFIG),
          'cases.csv': 'note,word\n"two\nlines",a\nnone,b\n',
          [`my spec/places.${extension}`]: adapt(SOURCE),
          [`my spec/shared.${extension}`]: adapt(SHARED),
          [`broken.${extension}`]: adapt(BROKEN),
        });
      });

      it('is in its failure, and in a TableError', async () => {
        const file = `my spec/places.${extension}`;
        const [places, broken] = await Promise.all([
          mocha(cwd, `${flags} '${file}'`, UNCHECKED),
          mocha(cwd, `${flags} broken.${extension}`, UNCHECKED),
        ]);
        const expected = [
          ...markedLines(file),
          `my spec/shared.${extension}:2`,
          'cases.csv:4',
          undefined,
        ];
        expect(places.errors?.map(placeOf), places.output).to.have.members(expected);
        expect(places.code).to.equal(expected.length);

        expect(broken.output)
          .to.include('this row has 1 cell')
          .and.include(`  broken.${extension}:5`);
        expect(broken.code).to.equal(1);
      });
    },
  );

  it('is the line in the file that ran, for a bundle with no source map', async () => {
    const { code } = transformSync(BROKEN, { loader: 'ts', format: 'cjs' });
    const { output } = await mocha(projectWith({ 'a.js': code }), 'a.js');
    expect(output).to.include(`a.js:${code.split('\n').indexOf('| c |') + 1}\n`);
  });
});
