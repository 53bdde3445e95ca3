import { expect } from 'chai';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { columnWidths, cut, widthUpTo } from '../../../src/base/text/width';
import { holds, textOf } from '../../support/property';

const TEXT = textOf(['a', ' ', 'word', '東', 'ｶﾞ', '👩‍👩‍👧', '🇩🇪', 'e\u0301', '한', 'क्षि'], 12);
const LIMIT = fc.integer({ min: 1, max: 30 });

describe('text that is measured up to a limit', () => {
  it('has the width that string-width gives it', () => {
    holds(
      fc.property(TEXT, LIMIT, (text, limit) => {
        expect(widthUpTo(text, limit)).to.equal(Math.min(stringWidth(text), limit + 1));
      }),
    );
  });

  it('is cut only if it is wider, and then to a start that fits', () => {
    holds(
      fc.property(TEXT, LIMIT, (text, limit) => {
        const shown = cut(text, limit);
        expect(shown.width).to.equal(stringWidth(shown.text)).and.be.at.most(limit);
        expect(shown.text === text).to.equal(stringWidth(text) <= limit);
        expect(text.startsWith(shown.text.replace(/…$/, ''))).to.equal(true);
      }),
    );
  });

  it('makes its column as wide as the widest text', () => {
    holds(
      fc.property(fc.array(TEXT, { minLength: 1 }), LIMIT, (texts, limit) => {
        const widest = Math.max(...texts.map((text) => stringWidth(text)));
        const rows = texts.map((text) => [text]);
        expect(columnWidths(rows, limit)).to.deep.equal([Math.min(widest, limit + 1)]);
      }),
    );
  });
});
