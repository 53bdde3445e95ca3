import { truthTest } from 'specify-each';
import { Cat } from './src/cat';

describe('Cat', () => {
  truthTest(Cat, 'pet');

  truthTest(Cat, 'pet', {
    tester: () => new Cat('miaou'),
    data: `
      input: on the chin
      output: miaou.
    `,
  });

  truthTest(Cat, 'isAwake', {
    map: (truth) => ({ ...truth, input: new Date(truth.input) }),
    data: `
      input: 2025-03-04T03:00Z
      output: true
      ---
      input: 2025-03-04T14:00Z
      output: false
    `,
  });
});
