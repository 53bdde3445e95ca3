// The rows that `suggest` gives, once filled in, must fail for each fault that is planted in a condition.

import { parse } from 'acorn';
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { specifyEach } from '../../src';
import { nodesIn } from '../../src/base/values';
import { statesOf } from '../support/mocha';
import { projectWith, shell } from '../support/project';

const RULES = [
  {
    name: 'postage',
    table: '#| kilos: number | express: boolean | price: number |\n| 1 | no | ? |\n| 2 | yes | ? |',
    source: `(kilos, express) => {
      if (kilos <= 0) throw new RangeError('too light');
      return (3 + 1.5 * Math.ceil(kilos)) * (express ? 2 : 1);
    }`,
  },
  {
    name: 'fares',
    table:
      '#| age: number | zones: number | card | fare: number |\n| 30 | 1 | none | ? |\n| 40 | 2 | none | ? |',
    source: `(age, zones, card) => {
      if (zones < 1 || zones > 6) throw new RangeError('no such zone');
      if (age < 5) return 0;
      const full = zones >= 4 ? 500 : 100 * zones + 50;
      if (age <= 15 || age >= 65) return full / 2;
      return card === 'student' && age < 26 ? full * 0.75 : full;
    }`,
  },
  {
    name: 'tax bands',
    table:
      '#| income: number | children: number | rate: number |\n| 20000 | 0 | ? |\n| 30000 | 1 | ? |',
    source: `(income, children) => {
      const taxed = income - 2000 * children;
      if (taxed <= 12570) return 0;
      if (taxed <= 50270) return 20;
      return taxed > 125140 ? 45 : 40;
    }`,
  },
  {
    name: 'permissions',
    table:
      '#| user: json | action | may: boolean |\n| {"role": "guest", "level": 1} | read | ? |\n| {"role": "guest", "level": 1} | write | ? |',
    source: `({ role, level }, action) => {
      if (role === 'admin' || action === 'read') return true;
      if (role !== 'editor') return false;
      if (action === 'delete') return level >= 7;
      return level > 2;
    }`,
  },
  {
    name: 'a validator',
    table: '#| password | problem |\n| secret123 | ? |\n| password | ? |',
    source: `(password) => {
      if (password.length < 8) return 'too short';
      if (password.length > 64) return 'too long';
      return /[0-9]/.test(password) ? 'none' : 'no digit';
    }`,
  },
  {
    name: 'a date rule',
    table:
      '#| ordered: date | returned: date | refund |\n| 2025-03-03 | 2025-03-05 | ? |\n| 2025-03-03 | 2025-03-06 | ? |',
    source: `(ordered, returned) => {
      const days = (returned - ordered) / 86400000;
      if (days < 0) throw new RangeError('not yet ordered');
      if (days <= 14) return 'money';
      return days > 30 ? 'nothing' : 'voucher';
    }`,
  },
];

const OTHER_OPERATORS = {
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '===': ['!=='],
  '!==': ['==='],
};

/** The source with one comparison changed, or with one of a comparison's constants off by one. */
function faultsIn(source) {
  const replacing = (start, end) => (text) => source.slice(0, start) + text + source.slice(end);
  return nodesIn<never>(parse(source, { ecmaVersion: 'latest' }) as never)
    .filter(({ type, operator }) => type === 'BinaryExpression' && operator in OTHER_OPERATORS)
    .flatMap(({ left, right, operator }) => {
      const { start, end, value } = right;
      const constants = typeof value === 'number' ? [value - 1, value + 1] : [];
      return [
        ...OTHER_OPERATORS[operator].map(replacing(left['end'], start)),
        ...constants.map(replacing(start, end)),
      ];
    });
}

describe('the rows of suggest @slow', () => {
  specifyEach.named(RULES, 'fail for each planted fault in %name', async ({ table, source }) => {
    const cwd = projectWith({
      'a.table': `${table}\n`,
      'test/a.js': `const { specifyEach, tableFile } = require('specify-each');
        specifyEach.yields(tableFile('a.table'), ${source});`,
    });
    const { output } = await shell(cwd, 'specify-each suggest --write a.table:1');
    expect((await shell(cwd, 'specify-each update')).code, output).to.equal(0);

    const filled = readFileSync(join(cwd, 'a.table'), 'utf8');
    const passes = async (code) => {
      const states = await statesOf(() => specifyEach.yields(filled, runInThisContext(code)));
      return !states.includes('failed');
    };
    expect(await passes(source)).to.equal(true);
    const faults = faultsIn(source);
    expect(faults.length).to.be.above(3);
    for (const fault of faults) expect(await passes(fault), `${fault}\n${filled}`).to.equal(false);
  });
});
