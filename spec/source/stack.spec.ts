import { specifyEach } from '../../src';
import { readFrames } from '../../src/source/stack';

describe('a stack frame', () => {
  specifyEach.yields(
    `
      #| text                                      | place |
       | at FILE:12:34                             | 12:34 |
       | at async Context.<anonymous> (FILE:12:34) | 12:34 |
       | at a (b) (FILE:12:34)                     | 12:34 |
       | at <anonymous> (FILE:12)                  | 12:1  |
       | at <anonymous> (native:11:43)             |       |
       | at FILE.gone:12:34                        |       |
    `,
    (text) =>
      readFrames({ stack: `Error\n    ${text.replace('FILE', __filename)}` })
        .map(({ line, column }) => `${line}:${column}`)
        .join(),
  );
});
