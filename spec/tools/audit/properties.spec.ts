// Tables with planted faults. The findings must be exactly those faults, in any order of the rows.

import { expect } from 'chai';
import fc from 'fast-check';
import { specifyEach } from '../../../src';
import { holds } from '../../support/property';
import { audit } from '../../support/trials';

const CELLS = {
  string: ['a', 'a b', '0', 'false', '#1', 'é', 'DE', 'CH', 'NO', 'FR'],
  number: ['0', '-1', '1.5', '1e21', '7', '8', '9'],
  boolean: ['yes', 'no', 'true'],
  date: ['2024-02-29', '1999-12-31'],
  json: ['[]', '{"a": [1]}', 'null', '"x"'],
  expr: ['new Date(0)', '[1, [2]]', "''", '1n'],
};

const rowCounts = fc.oneof(
  { arbitrary: fc.integer({ min: 1, max: 6 }), weight: 12 },
  { arbitrary: fc.integer({ min: 7, max: 40 }), weight: 3 },
  { arbitrary: fc.integer({ min: 150, max: 200 }), weight: 1 },
);
const listOf = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
const numbersBelow = (count) => [...Array(count).keys()];
const ordersOf = (count) => fc.shuffledSubarray(numbersBelow(count), { minLength: count });

function textOf(header, lines) {
  return `#${[header, ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`;
}

/** The findings, with each row named by its place in `order`. */
async function findingsOf(order, bails, declare) {
  const { findings, rows, rowsTried, untried } = await audit(() =>
    describe('table', function () {
      this.bail(bails);
      declare();
    }),
  );
  expect([rows, rowsTried + untried.length]).to.deep.equal([order.length, order.length]);
  return findings.map((one) => one.replace(/^row (\d+)/, (_, n) => `row ${order[n - 1]}`)).sort();
}

describe('audit names exactly', () => {
  it('the columns and the rows that a callback does not check', async () => {
    const columnOf = (count) =>
      fc.constantFrom(...Object.keys(CELLS)).chain((type) =>
        fc.record({
          type: fc.constant(type),
          cells: listOf(fc.constantFrom(...CELLS[type]), count),
          countsIn: fc.oneof(fc.constantFrom('all', 'all', 'none'), fc.nat(count - 1)),
        }),
      );
    const tables = rowCounts.chain((count) =>
      fc.record({
        columns: fc.array(columnOf(count), { minLength: 2, maxLength: 4 }),
        idleRows: fc.subarray(numbersBelow(count), { maxLength: Math.min(count, 3) }),
        order: ordersOf(count),
        bails: fc.boolean(),
      }),
    );
    await holds(
      fc.asyncProperty(tables, async ({ columns, idleRows, order, bails }) => {
        const counts = ({ countsIn }, row) =>
          !idleRows.includes(row) && (countsIn === 'all' || countsIn === row);
        const header = ['row', ...columns.map(({ type }, at) => `c${at}: ${type}`)];
        const text = textOf(
          header,
          order.map((row) => [row, ...columns.map(({ cells }) => cells[row])]),
        );
        const firstSeen = new Map();
        const findings = await findingsOf(order, bails, () =>
          specifyEach(text, { label: 'row' }, function (...cells) {
            const row = Number(this.test.title);
            const checked = cells.filter((_, at) => counts(columns[at], row));
            if (!firstSeen.has(row)) firstSeen.set(row, checked);
            expect(checked).to.deep.equal(firstSeen.get(row));
          }),
        );

        const isChecked = (column) => order.some((row) => counts(column, row));
        const varying = columns.filter(({ cells }) => new Set(cells).size > 1);
        const last = columns.at(-1);
        const lastValues = new Set(last.cells.map((cell) => cell.replace('true', 'yes')));
        const hasOneOutcome = order.length > 1 && lastValues.size === 1 && isChecked(last);
        const isList = (column) => hasOneOutcome || (varying.length === 1 && varying[0] === column);
        const faults = [
          ...columns.flatMap((one, at) => (isChecked(one) || isList(one) ? [] : `column c${at}`)),
          ...order.flatMap((row) => (columns.some((one) => counts(one, row)) ? [] : `row ${row}`)),
        ];
        expect(findings, text).to.deep.equal(columns.some(isChecked) ? faults.sort() : ['table']);
      }),
      30,
    );
  });

  it('the inputs that a function does not use, with tolerances, matchers and throws', async () => {
    const RESULTS = {
      exact: (sum) => `{ id: 1, sum: ${sum} }`,
      near: (sum) => `{ id: 1, sum: ${sum + 0.04} }`,
      matcher: (sum) => `{ id: any(Number), sum: ${sum} }`,
      throws: (sum) => `throws RangeError: ${sum}`,
    };
    const tables = rowCounts.chain((count) =>
      fc.record({
        uses: fc.array(fc.boolean(), { minLength: 1, maxLength: 3 }),
        rows: listOf(
          fc.record({
            inputs: listOf(fc.nat(11), 3),
            kind: fc.constantFrom(...Object.keys(RESULTS)),
          }),
          count + 1,
        ),
        order: ordersOf(count + 1),
        bails: fc.boolean(),
        tolerance: fc.constantFrom(0.05, 0.4, '0.01%'),
      }),
    );
    await holds(
      fc.asyncProperty(tables, async ({ uses, rows, order, bails, tolerance }) => {
        const sumOf = (row, inputs) =>
          uses.reduce((sum, isUsed, at) => sum + (isUsed ? inputs[at] : 0), 1000 + 20 * row);
        const header = ['row: number', ...uses.map((_, at) => `c${at}: number`), 'result: expr'];
        const lines = order.map((row) => {
          const { inputs, kind } = rows[row];
          return [row, ...inputs.slice(0, uses.length), RESULTS[kind](sumOf(row, inputs))];
        });
        const text = textOf(header, lines);
        const findings = await findingsOf(order, bails, () =>
          specifyEach.yields(text, { tolerance }, (row, ...inputs) => {
            if (rows[row]?.kind === 'throws') throw new RangeError(String(sumOf(row, inputs)));
            return { id: 1, sum: sumOf(row, inputs) };
          }),
        );
        expect(findings, text).to.deep.equal(
          uses.flatMap((isUsed, at) => (isUsed ? [] : `column c${at}`)),
        );
      }),
      20,
    );
  });
});
