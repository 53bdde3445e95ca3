// Loading modules behind the fence. A compiler such as tsx starts a worker and writes to its cache,
// so it works outside the fence. The code that it gives runs behind the fence again.

import Module from 'node:module';
import type { EffectListener } from './fence';
import { currentListener, guard, intercept, runWith, type AnyFunction } from './guard';

/** Node's own modules that reach files from native code. */
const NATIVE_MODULES = ['sqlite', 'wasi', 'ffi'];
/** Mocha 10 loads this on macOS. It can only watch files. */
const WATCHER = 'fsevents.node';

function isAddon(path: unknown): boolean {
  return String(path).endsWith('.node');
}

function exemptCommonJsCompilers(): void {
  const listenerOfLoad = new WeakMap<object, EffectListener | undefined>();
  intercept(Module.prototype, 'load', (args, module, load) => {
    if (isAddon(args[0])) return load(args);
    listenerOfLoad.set(module as object, currentListener());
    return runWith(undefined, () => load(args));
  });
  // Each compiler hands its output to this, which runs it.
  intercept(Module.prototype, '_compile', (args, module, run) =>
    runWith(listenerOfLoad.get(module as object) ?? currentListener(), () => run(args)),
  );
}

/** From Node 22.15 on, a loader of ES modules may work in the main thread. */
function exemptLoaderHooks(): void {
  const exempt = (hook?: AnyFunction): AnyFunction | undefined =>
    hook && ((...args) => runWith(undefined, () => hook(...args)));
  intercept(Module, 'registerHooks', (args, _, register) => {
    const { resolve, load } = args[0] as Record<string, AnyFunction | undefined>;
    return register([{ resolve: exempt(resolve), load: exempt(load) }]);
  });
}

/** Gives the function that finds native code. `earlierFiles` have loaded already. */
export function guardModules(earlierFiles: readonly string[]): () => string | undefined {
  const addons = earlierFiles.filter(isAddon);
  intercept(process, 'dlopen', (args, _, open) => {
    const result = open(args);
    addons.push(String(args[1]));
    return result;
  });
  guard('process.', process, ['dlopen']);
  exemptCommonJsCompilers();
  exemptLoaderHooks();
  return () => {
    const loaded = Reflect.get(process, 'moduleLoadList') as readonly string[];
    const builtIn = NATIVE_MODULES.find((name) => loaded.includes(`NativeModule ${name}`));
    return builtIn ? `node:${builtIn}` : addons.find((path) => !path.endsWith(WATCHER));
  };
}
