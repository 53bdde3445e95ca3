import { prototypeChain } from '../../base/values';
import type { Names } from '../../table/literals/names';
import type { Options } from '../../typing/options';

const MOCHA_PROPERTIES = new Set(['test', 'currentTest', '_runnable']);

/**
 * What hooks have put on Mocha's `this`. Each suite's context inherits from its parent's, and the
 * root's from Mocha's `Context` class, whose methods are left out.
 */
function namesOn(context: object): ReadonlyMap<string, () => unknown> {
  const names = new Map<string, () => unknown>();
  for (const level of prototypeChain(context)) {
    if (Object.hasOwn(level, 'constructor')) break;
    // Vitest's context is a function, whose own `name` and `length` are not the user's.
    const own =
      typeof level === 'function' ? Object.keys(level) : Object.getOwnPropertyNames(level);
    for (const name of own) {
      if (!MOCHA_PROPERTIES.has(name)) names.set(name, () => Reflect.get(context, name));
    }
  }
  return names;
}

/** The names that a test's literals may use. */
export function namesFor({ scope }: Options, context: object): Names {
  return { scope, context: () => namesOn(context) };
}
