// Instrumented code is held to the original: as it is, and with each change made in its source.

import { expect } from 'chai';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { specifyEach } from '../../../src';
import { SWITCHBOARD } from '../../../src/in-test/suggest/instrument/file-info';
import { instrument } from '../../../src/in-test/suggest/instrument/instrument';
import { Constants } from '../../../src/in-test/suggest/switchboard/constants';
import { Switchboard } from '../../../src/in-test/suggest/switchboard/switchboard';
import { Trace } from '../../../src/in-test/suggest/switchboard/trace';
import { holds } from '../../support/property';

/** Loads a script that defines `f`. */
function load(source, { isInstrumented }) {
  const board = new Switchboard();
  const code = isInstrumented ? instrument(source, '/a.js').code : source;
  const f = runInNewContext(`${code}\n;f`, { exports: {}, [Symbol.for(SWITCHBOARD)]: board });
  expect(board.unread).to.deep.equal([]);
  return { f, board };
}

function outcomeOf(f, args) {
  try {
    return inspect(f(...structuredClone(args)), { depth: 9 });
  } catch (error) {
    return `throws ${error.name}`;
  }
}

const { expression, statement } = fc.letrec<{ expression: string; statement: string }>((tie) => {
  const filled = (forms, ...parts) =>
    fc
      .tuple(fc.constantFrom(...forms), ...parts)
      .map(([form, ...texts]) => form.replace(/@(\d)/g, (_, at) => texts[at]));
  const expressions = [tie('expression'), tie('expression')];
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        'a',
        'b',
        '1',
        '-2',
        '0',
        "''",
        "'x'",
        'true',
        'null',
        '[]',
        'K',
        'exports.E',
        'a++',
        '--b',
        'log(a)',
        'typeof nope',
        '/^x+$/.test(a)',
      ),
      filled(
        [
          '@0 + @1',
          '(@0) /* < */ < (@1)',
          '(@0)\n=== (@1)',
          '(@0 && @1)',
          '((@0) ?? (@1))',
          '(@0 || @1)',
          '!(@0)',
          '-(@0)',
          '(@0 ? @1 : b)',
          '(a += @0)',
          '(b *= (@0, @1))',
          '(@0)?.length',
          '(@0).trim()',
          '(@0)?.slice(@1).x',
          'Math.max(@0, @1)',
          '`${@0}`',
          '[@0, ...[@1]]',
          '({ a, k: @0 })',
          '(() => ({ v: @0 }))()',
          '(@0) instanceof Object',
          'Array.isArray(@0)',
        ],
        ...expressions,
      ),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      filled(
        ['log(@0)\n', 'a++\n', ';[a, b] = [b, @0]\n', 'var v = @0\n', 'if (a) return(@0)\n'],
        ...expressions,
      ),
      filled(
        [
          'if (@0) { @1 } else { @2 }',
          'for (let i = 0; i < 2; i++) { @1 }',
          'out: for (const k of [1]) if (@0) continue out\n',
          'switch (@0) { case 1: @1 case "x": let c = 1; default: @2 }',
          'try { @1 } catch { @2 } finally { log(0) }',
          'do log(1); while (false)\n',
        ],
        tie('expression'),
        tie('statement'),
        tie('statement'),
      ),
    ),
  };
});

it('with no change switched on, instrumented code gives the results of the original', () => {
  const values = fc.constantFrom(0, 1, -0, 2.5, ' x', 'x', '', null, undefined, [1], {}, NaN, 1n);
  const property = fc.property(
    fc.array(statement, { maxLength: 3 }),
    expression,
    values,
    values,
    (statements, last, ...args) => {
      const source = `const K = [1 + 1]\nexports.E = 'e'\nconst seen = [], log = (x) => seen.push(x)
      function f(a, b) { 'use strict'\n${statements.join('')}\nreturn [${last}, a, b, seen] }`;
      const { f, board } = load(source, { isInstrumented: true });
      board.trace = new Trace();
      expect(outcomeOf(f, args)).to.equal(
        outcomeOf(load(source, { isInstrumented: false }).f, args),
      );
      expect(board.trace.scopes.size).to.be.above(0);
    },
  );
  holds(property, 300);
});

describe('a change that is switched on', () => {
  specifyEach(
    [
      ['< → <=', 'a < 2', 'a <= 2'],
      ['=== → !==', 'a === 2', 'a !== 2'],
      ['a > 1 → false', 'a > 1 ? 5 : 6', 'false ? 5 : 6'],
      ['&& → ||', 'a && 7', 'a || 7'],
      ['?? → &&', 'a ?? 7', 'a && 7'],
      ['!a → a', '!a', 'a'],
      ['true → false', '[a, true]', '[a, false]'],
      ['* → /', 'a * 3', 'a / 3'],
      ['+= → -=', 'a += 3', 'a -= 3'],
      ['++ → --', '++a', '--a'],
      ['-a → +a', '-a', '+a'],
      ["'x' → ''", "a + 'x'", "a + ''"],
      ["the regex's ^ removed", "/^2/.test('1' + a)", "/2/.test('1' + a)"],
      ['\\d → \\D in the regex', "new RegExp('\\\\d').test(a)", '/\\D/.test(a)'],
      ['the call of trim() removed', '` ${a}`.trim()', '` ${a}`'],
      ['max() → min()', 'Math.max(a, 1)', 'Math.min(a, 1)'],
      ['the ?. after a removed', 'a?.b', 'a.b'],
      ['{ a } → {}', '({ a })', '({})'],
      ['the block removed', '{ if (a) { a = 9; } return a; }', 'a'],
      ['the statements of the case removed', '{ switch (a) { case 2: return 1; } }', 'undefined'],
      ['- → +', 'a * TWICE', 'a * 8'],
    ],
    'does what it says: %text',
    (text, body, changedBody) => {
      const source = `const BASE = 3 - 1; const TWICE = 2 * BASE; const f = (a) => ${body};`;
      const { f, board } = load(source, { isInstrumented: true });
      const changed = load(`const f = (a) => ${changedBody};`, { isInstrumented: false }).f;
      const outcomesOf = (fn) => [0, 2, null].map((value) => outcomeOf(fn, [value]));
      board.trace = new Trace();
      const original = outcomesOf(f);
      const constants = new Constants(board);
      const inConstants = [...board.trace.scopes].flatMap((scope) => constants.readBy(scope));
      const changes = [
        ...board.trace.touched.keys(),
        ...inConstants.flatMap(({ scope }) => scope.changes),
      ];
      board.trace = undefined;
      board.active = changes.find((change) => change.text === text);
      for (const { write, compute } of constants.affectedBy(board.active)) write(compute());
      expect(outcomesOf(f)).to.deep.equal(outcomesOf(changed)).and.not.deep.equal(original);
    },
  );
});
