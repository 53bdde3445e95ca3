// Knows whether the running code is behind the fence, and makes a function refuse such code.

import { AsyncLocalStorage } from 'node:async_hooks';
import type { EffectListener } from './fence';

export type AnyFunction = (...args: unknown[]) => unknown;

/** Whether a call leaves all as it is. `self` is the call's `this`. */
export type IsHarmless = (args: readonly unknown[], self: unknown) => boolean;

/** A call is often many frames away from the user's code. */
const STACK_DEPTH = 100;

const listeners = new AsyncLocalStorage<EffectListener | undefined>();

/** The listener of the fence that the running code is behind, if it is behind one. */
export function currentListener(): EffectListener | undefined {
  return listeners.getStore();
}

/** With no listener, `work` is outside the fence. */
export function runWith<Result>(listener: EffectListener | undefined, work: () => Result): Result {
  return listener === currentListener() ? work() : listeners.run(listener, work);
}

function refuse(call: string, listener: EffectListener): never {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = STACK_DEPTH;
  const error = new Error(`specify-each refuses ${call}, since its values may be made up`);
  Error.stackTraceLimit = stackTraceLimit;
  // The listener comes first, since the code may catch the error.
  runWith(undefined, () => listener({ call, stack: error.stack }));
  throw Object.assign(error, { code: 'ERR_ACCESS_DENIED' });
}

/** Gives a call's result. `proceed` calls the original function with the given arguments. */
type Around = (args: unknown[], self: unknown, proceed: (args: unknown[]) => unknown) => unknown;

/**
 * Sends each call of a function or a class through `around`, if this version of Node has it. A proxy
 * keeps the original's name and properties, such as the one that `util.promisify` reads.
 */
export function intercept(holder: object, key: string, around: Around): void {
  const original: unknown = Reflect.get(holder, key);
  if (typeof original !== 'function') return;
  const proxy = new Proxy(original, {
    apply: (target, self, args) =>
      around(args, self, (given) => Reflect.apply(target, self, given)),
    construct: (target, args, subclass) =>
      around(args, undefined, (given) => Reflect.construct(target, given, subclass)) as object,
  });
  const enumerable = Object.prototype.propertyIsEnumerable.call(holder, key);
  Object.defineProperty(holder, key, {
    value: proxy,
    enumerable,
    writable: true,
    configurable: true,
  });
}

/** Makes these functions of `holder` throw behind the fence. A report puts `prefix` before a key. */
export function guard(
  prefix: string,
  holder: object,
  keys: readonly string[],
  isHarmless?: IsHarmless,
): void {
  for (const key of keys) {
    intercept(holder, key, (args, self, proceed) => {
      const listener = currentListener();
      if (listener && !isHarmless?.(args, self)) refuse(prefix + key, listener);
      return proceed(args);
    });
  }
}

export function isStandardOutput(descriptor: unknown): boolean {
  return descriptor === 1 || descriptor === 2;
}

/** For the methods of a stream. */
export const printsOnly: IsHarmless = (_, stream) =>
  isStandardOutput((stream as { fd?: unknown }).fd);
