import { expect } from 'chai';
import { specifyEach } from 'specify-each';
import { fullName } from './src/names';

describe('fullName', () => {
  specifyEach(
    `
      #| first    | last    | expected    |
       | Foo      | Bar     | Foo Bar     |
       | Foo      | Van Bar | Foo van Bar | # casing!
       | \`null\` | Bar     | Bar         |
    `,
    (first, last, expected) => {
      expect(fullName(first, last)).to.equal(expected);
    },
  );
});
