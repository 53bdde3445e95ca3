// The runners, each with its results in one form.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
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

const fromPlaywright = ({ suites: files }) => {
  const testsIn = ({ specs, suites = [] }, path) => [
    ...specs.flatMap(({ title, line, tests }) =>
      tests.map(({ status, results }) => ({
        title: [...path, title].filter(Boolean).join(' '),
        line,
        state: { unexpected: 'failed', skipped: 'skipped' }[status] ?? 'passed',
        text: results.flatMap(({ errors }) => errors.map(({ message }) => message)).join('\n'),
      })),
    ),
    ...suites.flatMap((suite) => testsIn(suite, [...path, suite.title])),
  ];
  return files.flatMap((file) => testsIn(file, []));
};

/** `titleOf` is given the names of the suites around a test, and the test's own name. */
function fromJunit(xml, titleOf) {
  const [tests, suites, parser] = [[], [], new SaxesParser()];
  const append = (text) => tests.at(-1)?.state === 'failed' && (tests.at(-1).text += text);
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'testsuite') suites.push(attributes.name);
    if (name === 'testcase') {
      const title = titleOf(suites, attributes.name);
      tests.push({ title, line: Number(attributes.line), state: 'passed', text: '' });
    }
    if (name === 'skipped') tests.at(-1).state = 'skipped';
    if (name === 'failure') tests.at(-1).state = 'failed';
    append(attributes.message ?? '');
  });
  parser.on('closetag', ({ name }) => name === 'testsuite' && suites.pop());
  parser.on('text', append);
  parser.write(xml).close();
  return tests;
}

const fromBun = (xml) => fromJunit(xml, (suites, name) => [...suites.slice(1), name].join(' '));

/** Deno reports each describe as a test too. */
const fromDeno = (xml) =>
  fromJunit(xml, (_, name) => name)
    .filter(({ title }, _, all) => !all.some((other) => other.title.startsWith(`${title} > `)))
    .map((test) => ({ ...test, title: test.title.replaceAll(' > ', ' ') }));

/** Jest gets its TypeScript compiled by the compiler itself. */
const JEST_TRANSFORM = `const ts = require('typescript');
  exports.process = (source, fileName) => ({ code: ts.transpileModule(source, { fileName,
    compilerOptions: { module: 'commonjs', target: 'es2022', inlineSourceMap: true, esModuleInterop: true } }).outputText });`;

/** Whether a generated test fails in some other way than by an error of a row's own callback. */
function isRaisedByRunner({ brokenHook, group, body }) {
  return Boolean(brokenHook || group || body.timeout || /count|assertions|plan/.test(body.name));
}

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
  playwright: {
    entry: 'specify-each/playwright',
    globals: '@playwright/test',
    expect: true,
    command: 'playwright test',
    filter: '-g',
    report: '--reporter=list,json',
    read: fromPlaywright,
    hasNoHookFor: ({ brokenHook }) => brokenHook === 'afterEach',
  },
  bun: {
    entry: 'specify-each/bun',
    globals: 'bun:test',
    expect: true,
    command: 'bun test',
    filter: '-t',
    report: '--reporter=junit --reporter-outfile=out.json',
    read: fromBun,
    hasNoHookFor: (one) => isRaisedByRunner(one) || one.mark === 'fails',
  },
  deno: {
    entry: 'specify-each/node',
    globals: 'node:test',
    command: 'deno test -A',
    report: '--junit-path=out.json',
    read: fromDeno,
    hasNoHookFor: isRaisedByRunner,
  },
};

export const SETTINGS = {
  'jest.config.json': JSON.stringify({ transform: { '\\.ts$': './transform.js' } }),
  'reporter.js': NODE_REPORTER,
  'transform.js': JEST_TRANSFORM,
};

/** A spec for a runner. All of its imports are on its first line. */
export function specFor(name, source, typescript = false, more = {}) {
  const { entry, globals } = RUNNERS[name];
  const isPlaywright = name === 'playwright';
  const modules = {
    '{ specifyEach, outline, table, tableFile, truthTest }': entry,
    ...(globals && {
      [isPlaywright ? '{ test }' : '{ describe, it, beforeEach, afterEach }']: globals,
    }),
    assert: 'node:assert/strict',
    ...more,
  };
  const imports = Object.entries(modules).map(([names, module]) =>
    typescript || /vitest|deno/.test(name)
      ? `import ${names} from '${module}';`
      : `const ${names} = require('${module}');`,
  );
  if (isPlaywright) imports.push('const it = test, { describe, beforeEach, afterEach } = test;');
  return `${imports.join(' ')}\n${source}`;
}

/** Runs a spec file. Each test has its `title`, its `state` and the `text` of its failure. */
export async function runIn(name, cwd, file, flags = '', env = {}) {
  const { command, typescript = command, report, read } = RUNNERS[name];
  writeFiles(cwd, SETTINGS);
  const start = file.endsWith('.ts') ? typescript : command;
  const { code, output } = await shell(cwd, `${start} ${report} ${flags} ${file}`, {
    PLAYWRIGHT_JSON_OUTPUT_NAME: 'out.json',
    ...env,
  });
  try {
    // Before version 9, Mocha can only print its report.
    const text =
      /^\{\n {2}"stats"[^]*^\}/m.exec(output)?.[0] ?? readFileSync(join(cwd, 'out.json'), 'utf8');
    return { code, output, tests: read(text.startsWith('<') ? text : JSON.parse(text)) };
  } catch {
    return { code, output, tests: [] };
  }
}
