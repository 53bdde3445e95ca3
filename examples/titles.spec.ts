import { expect } from 'chai';
import { specifyEach, table } from 'specify-each';
import { slug } from './src/names';

const TITLES = `
  #| title         | expected     |
   | Hello, World! | hello-world  |
   | Crème brûlée  | creme-brulee |
`;

describe('slug', () => {
  describe('with a template', () => {
    specifyEach(TITLES, 'turns %{title} into %<expected>', (title, expected) => {
      expect(slug(title)).to.equal(expected);
    });
  });

  describe('changes nothing the second time', () => {
    specifyEach(TITLES, null, (title) => {
      expect(slug(slug(title))).to.equal(slug(title));
    });
  });

  describe('under the table tag', () => {
    specifyEach(
      table`
        #| title         | pattern     |
         | C:\tmp\2025   | ^c-tmp-\d+$ |
         | this \| that  | ^this-that$ |
         | ${'  a\nb  '} | ^a-b$       |
      `,
      (title: string, pattern: string) => {
        expect(slug(title)).to.match(new RegExp(pattern));
      },
    );
  });
});
