import type { Names } from '../expression/names';
import type { Options } from '../typing/options';

const MOCHAS_OWN = new Set(['test', 'currentTest', '_runnable']);

/**
 * What hooks have put on Mocha's `this`. Each suite's context inherits from its parent's, and the
 * root's from Mocha's `Context` class, whose methods are left out.
 */
function namesOn(context: object): ReadonlyMap<string, () => unknown> {
  const names = new Map<string, () => unknown>();
  let level = context as object | null;
  for (
    ;
    level && !Object.hasOwn(level, 'constructor');
    level = Object.getPrototypeOf(level) as object | null
  ) {
    // Vitest's context is a function.
    for (const name of typeof level === 'function'
      ? Object.keys(level)
      : Object.getOwnPropertyNames(level)) {
      if (!MOCHAS_OWN.has(name)) names.set(name, () => Reflect.get(context, name));
    }
  }
  return names;
}

/** The names that a test's literals may use. */
export function namesFor({ scope }: Options, context: object): Names {
  return { scope, context: () => namesOn(context) };
}
