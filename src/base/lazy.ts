// Some of the library's own code is built into files that a run loads only if it needs them. Such a
// file requires the main one in turn, and must get this very copy of it: a second copy would not
// know this one's errors, or its marker for a missing cell.

import { onFirstUse } from './system';

const lazyModules: (() => unknown)[] = [];

/** A spec may have emptied Node's cache of modules since the library loaded. */
function restoreInCache(): void {
  // A browser has no such cache, and there all of the library loads at once.
  if (require.cache) require.cache[module.id] ??= module;
}

/** `load` requires one of the modules that `LAZY` in tsdown.config.mts lists. */
export function lazyModule<Module>(load: () => Module): () => Module {
  const get = onFirstUse(() => {
    restoreInCache();
    return load();
  });
  lazyModules.push(get);
  return get;
}

/**
 * This is for a runner that has a cache of its own, into which nothing can be put back. What those
 * modules load late in turn is only for Mocha.
 */
export function loadLazyModules(): void {
  for (const get of [...lazyModules]) get();
}
