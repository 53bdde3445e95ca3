import { expect } from 'chai';
import { fields, outline } from 'specify-each';
import { Cat } from './src/cat';
import { postage } from './src/shop';

describe('postage', () => {
  const prices = fields('kilos', 'price').values(1, 4.5).values(2.2, 7.5);

  outline(':kilos kg costs :price', prices, ({ kilos, price }) => {
    expect(postage(kilos, false)).to.equal(price);
  });
});

describe('a cat', () => {
  outline(
    `
      | where        | mood   |
      | on the head  | *purr* |
      | on the belly | *hiss* |
    `,
    { desc: 'petted :where' },
    ({ where, mood }) => {
      let cat: Cat;
      beforeEach(() => {
        cat = new Cat();
      });

      it('answers', () => {
        expect(cat.pet(where)).to.equal('mrow.');
      });

      it(`goes ${mood}`, () => {
        cat.pet(where);
        expect(cat.disposition).to.equal(mood);
      });
    },
  );
});
