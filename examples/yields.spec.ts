import { specifyEach } from 'specify-each';
import { parseDuration } from './src/time';

describe('parseDuration', () => {
  specifyEach.yields(
    `
      #| text  | millis: number                   |
       | 1s    | 1000                             |
       | 2 min | 120000                           |
       | soon  | throws TypeError: not a duration |
    `,
    parseDuration,
  );
});
