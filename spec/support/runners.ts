// The four runners, each with its results in one form.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from './files';
import { shell } from './project';

const NODE_REPORTER = `module.exports = async function* (events) {
  const [tests, path] = [[], []];
  for await (const { type, data } of events) {
    if (type === 'test:start') path.splice(data.nesting, Infinity, data.name);
    if (!/pass|fail/.test(type) || data.details.type === 'suite') continue;
    const state = data.skip || data.todo ? 'skipped' : type === 'test:pass' ? 'passed' : 'failed';
    const { error } = data.details;
    tests.push({ title: path.join(' '), state, line: data.line, text: error?.cause?.stack ?? error?.stack });
  }
  yield JSON.stringify(tests);
};`;

const fromJest = ({ testResults }) =>
  testResults
    .flatMap(({ assertionResults }) => assertionResults)
    .map(({ fullName, status, failureMessages, location }) => ({
      title: fullName,
      line: location?.line,
      state: /passed|failed/.test(status) ? status : 'skipped',
      text: failureMessages.join('\n'),
    }));

const fromMocha = ({ passes, pending, failures }) =>
  Object.entries({ passed: passes, skipped: pending, failed: failures }).flatMap(([state, tests]) =>
    tests.map(({ fullTitle, err }) => ({ title: fullTitle, state, text: err.stack })),
  );

/** Jest gets its TypeScript compiled by the compiler itself. */
const JEST_TRANSFORM = `const ts = require('typescript');
  exports.process = (source, fileName) => ({ code: ts.transpileModule(source, { fileName,
    compilerOptions: { module: 'commonjs', target: 'es2022', inlineSourceMap: true, esModuleInterop: true } }).outputText });`;

export const RUNNERS = {
  mocha: {
    entry: 'specify-each',
    command: 'mocha',
    typescript: 'mocha --require tsx/cjs',
    report: '--reporter json --reporter-option output=out.json',
    read: fromMocha,
    filter: '-g',
    hasNoHookFor: ({ brokenHook }) => brokenHook !== '',
  },
  vitest: {
    entry: 'specify-each/vitest',
    globals: 'vitest',
    expect: true,
    command: 'vitest run',
    filter: '-t',
    report: '--reporter=default --reporter=json --outputFile=out.json',
    read: fromJest,
  },
  jest: {
    entry: 'specify-each/jest',
    globals: '@jest/globals',
    expect: true,
    command: 'jest',
    filter: '-t',
    report: '--json --outputFile=out.json',
    read: fromJest,
  },
  node: {
    entry: 'specify-each/node',
    globals: 'node:test',
    command: 'node --test',
    filter: '--test-name-pattern',
    hasNoHookFor: ({ brokenHook }) => brokenHook === 'beforeEach',
    typescript: 'node --import=tsx --test',
    report:
      '--test-reporter=./reporter.js --test-reporter-destination=out.json --test-reporter=spec --test-reporter-destination=stdout',
    read: (tests) => tests,
  },
};

export const SETTINGS = {
  'package.json': JSON.stringify({ jest: { transform: { '\\.ts$': './transform.js' } } }),
  'reporter.js': NODE_REPORTER,
  'transform.js': JEST_TRANSFORM,
};

/** A spec for a runner. All of its imports are on its first line. */
export function specFor(name, source, typescript = false, more = {}) {
  const { entry, globals } = RUNNERS[name];
  const modules = {
    '{ specifyEach, outline, table, tableFile, truthTest }': entry,
    ...(globals && { '{ describe, it, beforeEach, afterEach }': globals }),
    assert: 'node:assert/strict',
    ...more,
  };
  const imports = Object.entries(modules).map(([names, module]) =>
    typescript || name === 'vitest'
      ? `import ${names} from '${module}';`
      : `const ${names} = require('${module}');`,
  );
  return `${imports.join(' ')}\n${source}`;
}

/** Runs a spec file. Each test has its `title`, its `state` and the `text` of its failure. */
export async function runIn(name, cwd, file, flags = '', env = {}) {
  const { command, typescript = command, report, read } = RUNNERS[name];
  writeFiles(cwd, SETTINGS);
  const start = file.endsWith('.ts') ? typescript : command;
  const { code, output } = await shell(cwd, `${start} ${report} ${flags} ${file}`, env);
  try {
    return { code, output, tests: read(JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'))) };
  } catch {
    return { code, output, tests: [] };
  }
}
