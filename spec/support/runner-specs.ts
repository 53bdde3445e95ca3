// The specs that every runner is given. `npm run compat` names others in the variable RUNNERS.

import { fixtures } from './project';

export const NAMES = (process.env.RUNNERS ?? 'mocha vitest jest node').split(' ');

/** Vitest and Jest are slow to start, so `npm test` leaves a row with this comment to `npm run compat`. */
const commentFor = (name) => (/vitest|jest/.test(name) ? '# @slow' : '');
const runnerRows = NAMES.map((name) => `| ${name} | ${commentFor(name)}`);
export const RUNNER_TABLE = ['#| name |', ...runnerRows].join('\n');

export const { 'conformance.js': CONFORMANCE, ...STUBS } = fixtures('conformance.js', 'stubs.js');
export const DATA = {
  'a.csv': 'Ends,N\n"passes",1\nfails here,2\n',
  'a.yaml': '- {ends: passes, value: {a: [1]}}\n- {ends: fails here, value: {a: [2]}}\n',
  'a.json': '[{"ends": "passes", "value": {"a": [1.0]}},\n{"ends": "fails here", "value": 2}]',
};
export const ROWS = `describe('rows', () => {
  specifyEach(\`
    | 1 (a) |
    | 2 [b] |
    | {3, 5} |\`, { desc: 'row %n', sets: 'all' }, (n) => { console.log('RAN', n[0]); assert.notEqual(n[0], '2'); });
  outline(\`| n |
    | 4 |\`, { desc: 'group :n' }, ({ n }) => void it('runs', () => console.log('RAN', n)));
  it('is plain', () => console.log('RAN plain'));
});`;
export const ranIn = (output) => output.match(/(?<=^[\s#]*RAN )\w+$/gm) ?? [];

/** What a failure says to run, with the command that was used in the place of the placeholder. */
export function printedIn(output, used) {
  return /Run this row alone: (.*)/.exec(output)?.[1].replace('YOUR_TEST_COMMAND', () => used);
}
