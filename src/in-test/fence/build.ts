// Builds the fence. Until something runs behind it, each guarded function works as it did.

import { syncBuiltinESMExports } from 'node:module';
import { FENCE, findFence, type Fence } from './fence';
import { guardFiles } from './files';
import { runWith } from './guard';
import { guardModules } from './modules';
import { guardNetwork } from './network';
import { guardProcesses } from './processes';

/** `earlierFiles` are the modules that have loaded already. A second call does nothing. */
export function buildFence(earlierFiles: readonly string[]): void {
  if (findFence()) return;
  guardFiles();
  guardProcesses();
  guardNetwork();
  const findNativeCode = guardModules(earlierFiles);
  syncBuiltinESMExports();
  const fence: Fence = {
    inside: runWith,
    outside: (work) => runWith(undefined, work),
    findNativeCode,
    earlierFiles,
  };
  Reflect.set(globalThis, FENCE, fence);
}
