// What a browser has in place of system.ts.

import type * as Node from './system';

export const readVariable: typeof Node.readVariable = () => undefined;
export const printWarning: typeof Node.printWarning = (text) => console.warn(text);
export const unstubbed: typeof Node.unstubbed = (work) => work();
