// A compiler may hide the keys that a callback destructures. A key that is no column must still fail.

import { transformSync } from '@babel/core';
import { expect } from 'chai';
import ts from 'typescript';
import { outline, specifyEach } from '../../../src';
import { outcomeOf } from '../../support/outcome';

const withTypeScript = (target) => (code) =>
  ts.transpileModule(code, { compilerOptions: { target } }).outputText.replace('"use strict";', '');
const COMPILERS = {
  Babel: (code) =>
    transformSync(code, { presets: ['@babel/preset-env'], sourceType: 'script', configFile: false })
      .code,
  'TypeScript for ES2016': withTypeScript(ts.ScriptTarget.ES2016),
  'TypeScript for ES5': withTypeScript(ts.ScriptTarget.ES5),
};

outline(
  Object.entries(COMPILERS),
  { header: false, desc: 'under :col1' },
  ({ col1, col2: compile }) => {
    const errorsOf = async (callback) => {
      const { errors } = await outcomeOf(compile(`named('input | result\\na | A', ${callback})`));
      return errors.map(({ code }) => code);
    };

    specifyEach(
      ['', 'async '],
      'a key that is no column fails in a %{kind} callback',
      async (kind) => {
        const callback = `${kind}({ input, expected }) => { assert.equal(f(input), expected); }`;
        expect(await errorsOf(callback)).to.deep.equal(['UNKNOWN_COLUMN']);
      },
    );

    // Babel moves all of an async function out of sight, its defaults included.
    specifyEach(
      col1 === 'Babel' ? [''] : ['', 'async '],
      'a default is kept in a %{kind} callback',
      async (kind) => {
        const callback = `${kind}({ input, times = 1, slow: isSlow = false }) => { f(input, times, isSlow); }`;
        expect(await errorsOf(callback)).to.deep.equal([]);
      },
    );
  },
);
