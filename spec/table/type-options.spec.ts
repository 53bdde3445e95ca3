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

  specifyEach.yields(
    [
      { case: 'a member of a list', option: LEVELS, rows: '| low |', value: 'low' },
      { case: 'an empty member', option: LEVELS, rows: '| |', value: '' },
      { case: 'a member in a literal', option: LEVELS, rows: "| `'high'` |", value: 'high' },
      { case: 'a padded member from code', option: LEVELS, rows: [' low '], value: 'low' },
      { case: 'a number for a member', option: LEVELS, rows: [1], value: '1' },
      {
        case: 'a member in another case',
        option: LEVELS,
        rows: '| Low |',
        value: '"Low" is not one of its texts',
      },
      { case: 'null for a member', option: LEVELS, rows: [null], value: 'null is not text' },
      { case: 'Zod converts text', option: z.coerce.number().int(), rows: '| 7 |', value: 7 },
      {
        case: 'Zod gives a default',
        option: z.string().default('none'),
        rows: '| `undefined` |',
        value: 'none',
      },
      {
        case: 'Zod names the path of an issue',
        option: z.object({ a: z.array(z.number()) }),
        rows: "| `{ a: ['x'] }` |",
        value: `{ a: [ 'x' ] } does not fit its schema: a.0: Invalid input: expected number, received string`,
      },
      {
        case: 'an asynchronous Zod schema',
        option: z.string().refine(async () => true),
        rows: '| a |',
        value: 'its schema in "types" is asynchronous, or threw on "a"',
      },
      {
        case: 'Valibot converts text',
        option: v.pipe(
          v.string(),
          v.transform((text) => text.split(' ')),
        ),
        rows: '| a b |',
        value: ['a', 'b'],
      },
      {
        case: 'Valibot names each issue',
        option: v.object({ a: v.string('no'), b: v.string('nor') }),
        rows: '| `{ a: 1, b: 1 }` |',
        value: '{ a: 1, b: 1 } does not fit its schema: a: no; b: nor',
      },
      {
        case: 'an asynchronous Valibot schema',
        option: v.pipeAsync(
          v.string(),
          v.transformAsync(() => Promise.reject(Error())),
        ),
        rows: '| a |',
        value: 'its schema in "types" is asynchronous, or threw on "a"',
      },
      {
        case: 'ArkType converts text',
        option: type('string.numeric.parse'),
        rows: '| 1.5 |',
        value: 1.5,
      },
      {
        case: 'ArkType refuses text',
        option: type('number'),
        rows: '| 1 |',
        value: '"1" does not fit its schema: must be a number',
      },
      {
        case: 'a schema that throws',
        option: failing,
        rows: '| a |',
        value: 'its schema in "types" threw on "a": broken',
      },
    ],
    { label: 'case' },
    read,
  );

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
