import { expect } from 'chai';
import { outline, tableFile } from 'specify-each';
import { slug } from './src/names';
import { postage } from './src/shop';

describe('the price list', () => {
  outline(
    ':kilos kg, express: :express',
    tableFile('data/postage.csv'),
    { types: { kilos: 'number', express: 'boolean', price: 'number' } },
    ({ kilos, express, price }) => expect(postage(kilos, express)).to.equal(price),
  );
});

describe('the page on slugs', () => {
  for (const section of ['Punctuation', 'Accents']) {
    outline(':title is :slug', tableFile('data/slugs.md', { section }), (row) => {
      expect(slug(row.title)).to.equal(row.slug);
    });
  }
});
