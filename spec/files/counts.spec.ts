import { expect } from 'chai';
import { specifyEach } from '../../src';
import { countJsonLines } from '../../src/files/formats/json';
import { countYaml } from '../../src/files/formats/yaml-count';

describe('the count of rows before parsing', () => {
  specifyEach(
    [
      ['- 1\n- 2\n', undefined, 2],
      ['# a\n---\n  -\n  -\n  -\n', undefined, 3],
      ['a: 1\n---\na: 1\n---\n---\n', undefined, 2],
      ['---\na: 1\n---\na: 1\n', undefined, 2],
      ['a:\n- 1\n- 2\n', undefined, 0],
      ['a:\n- 1\n- 2\n', 'a', 2],
      ['a:\n- b: 1\n  c: 1\n- b: 2\nd:\n- b: 3\n', undefined, 2],
      ['- a:\n  - 1\n  - 2\n', undefined, 1],
      ['[{a: 1}, {a: 2}]', undefined, 2],
      ["['a, b']", undefined, 1],
      ['# a', undefined, 0],
    ],
    'finds %count in the YAML %{text} with the key %key',
    (text, key, count) => expect(countYaml(text, { key })).to.equal(count),
  );

  specifyEach(
    [
      ['[1, "a,\\"", [2, 3], {"b": []}]', undefined, 4],
      ['{"a": 1, "b": [1, 2], "c": [[1, 2, 3]]}', undefined, 2],
      ['{"a": {"b": [1, 2, 3]}}', ['a', 'b'], 3],
      ['1', undefined, 0],
      ['{"a": [1], "b": [1, 2, 3]}', 'b', 3],
    ],
    'finds %count in the JSON %text',
    (text, key, count) => expect(countYaml(text, { key })).to.equal(count),
  );

  it('passes over the blank lines of JSON Lines', () => {
    expect(countJsonLines('1\n \n2')).to.equal(2);
  });
});
