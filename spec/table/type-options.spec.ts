import { type } from 'arktype';
import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { specifyEach } from '../../src';
import { firstLine, loadError } from '../support/errors';
import { cellsOf } from '../support/mocha';

async function read(option, source) {
  const [cells] = await cellsOf(source, { types: { col1: option } });
  return cells instanceof Error ? firstLine(cells).replace('in column "col1", ', '') : cells[0];
}

describe('the types option', () => {
  const LEVELS = ['low', 'high', '', '1'];
  const failing = { '~standard': { validate: () => expect.fail('broken') } };

  // prettier-ignore
  specifyEach.yields([
    [LEVELS, '| low |', 'low'],
    [LEVELS, '| |', ''],
    [LEVELS, "| `'high'` |", 'high'],
    [LEVELS, [' low '], 'low'],
    [LEVELS, [1], '1'],
    [LEVELS, '| Low |', '"Low" is not one of its texts'],
    [LEVELS, [null], 'null is not text'],
    [z.coerce.number().int(), '| 7 |', 7],
    [z.string().default('none'), '| `undefined` |', 'none'],
    [z.object({ a: z.array(z.number()) }), "| `{ a: ['x'] }` |", `{ a: [ 'x' ] } does not fit its schema: a.0: Invalid input: expected number, received string`],
    [z.string().refine(async () => true), '| a |', 'its schema in "types" is asynchronous, or threw on "a"'],
    [v.pipe(v.string(), v.transform((text) => text.split(' '))), '| a b |', ['a', 'b']],
    [v.object({ a: v.string('no'), b: v.string('nor') }), '| `{ a: 1, b: 1 }` |', '{ a: 1, b: 1 } does not fit its schema: a: no; b: nor'],
    [v.pipeAsync(v.string(), v.transformAsync(() => Promise.reject(Error()))), '| a |', 'its schema in "types" is asynchronous, or threw on "a"'],
    [type('string.numeric.parse'), '| 1.5 |', 1.5],
    [type('number'), '| 1 |', '"1" does not fit its schema: must be a number'],
    [failing, '| a |', 'its schema in "types" threw on "a": broken'],
  ], 'reads %col2 in row %#', read);

  it('suggests the nearest text, and says that a schema gets text', async () => {
    const remedyOf = async (col1) =>
      (await cellsOf('| hihg |', { types: { col1 } }))[0].message.split('\n  ').at(-1);
    expect(await remedyOf(['low', 'high'])).to.equal(
      'Did you mean "high"? They are "low", "high".',
    );
    expect(await remedyOf(z.number())).to.equal(
      'Correct the cell or the schema, which gets this cell as text.',
    );
  });

  specifyEach([[[]], [['a', 1]], [{}], [null]], 'refuses %option', (option) => {
    const error = loadError(() => specifyEach('| a |', { types: { col1: option } }, () => {}));
    expect(error.code).to.equal('BAD_ARGUMENT');
  });
});
