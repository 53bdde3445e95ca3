// What a browser has in place of system.ts.

import type * as Node from './system';

export const readVariable: typeof Node.readVariable = () => undefined;
export const printWarning: typeof Node.printWarning = (text) => console.warn(text);
export const unstubbed: typeof Node.unstubbed = (work) => work();
export const unequal: typeof Node.unequal = (actual, expected, message) =>
  Object.assign(new Error(message ?? 'Expected values to be strictly deep-equal'), {
    name: 'AssertionError',
    actual,
    expected,
  });
