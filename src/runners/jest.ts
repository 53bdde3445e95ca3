import { describe, expect, test } from '@jest/globals';
import { watchGroup } from './jest-groups';
import { portable } from './portable';
import { aboveFrames, type Style } from './report/row';

function style(): Style {
  const valueFlags = /^(?:-c|--config)$/;
  const launch = { command: ['jest'], valueFlags, specFile: expect.getState().testPath };
  return { launch, layout: aboveFrames, absolute: true };
}

export const jestRunner = portable<object>({
  name: 'Jest',
  retries: false,
  focuses: true,
  style,
  test(title, { mode, timeout }, body) {
    const run = function (this: object): undefined {
      return body(this) as undefined;
    };
    (mode === 'run' ? test : test[mode])(title, run, timeout);
  },
  group(title, { mode, timeout }, fill, watch) {
    (mode === 'run' ? describe : describe[mode])(title, () => {
      fill();
      watchGroup(watch, timeout, style);
    });
  },
});
