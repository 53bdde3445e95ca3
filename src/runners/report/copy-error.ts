import { inspectInLines } from '../../base/text/inspect';
import { prototypeChain } from '../../base/values';
import { isOfTheLanguage, valuesIn } from '../../cases/yields/instances';

/** Whether runners treat this as an error, which they do with anything that has a message. */
export function isErrorLike(thrown: unknown): thrown is Error {
  return thrown instanceof Error || typeof (thrown as Partial<Error> | null)?.message === 'string';
}

/** Whether a value is a bigint, or has a `toJSON` that throws or gives one. */
function breaksJson(value: unknown): boolean {
  try {
    const json = (value as { toJSON?: () => unknown } | null)?.toJSON?.() ?? value;
    return typeof json === 'bigint';
  } catch {
    return true;
  }
}

/** Such a value would stop a reporter or a worker that writes JSON, and the run might then exit with 0. */
function replaceWhatBreaksJson(error: Error): void {
  const isBroken = (key: string): boolean => valuesIn(Reflect.get(error, key)).some(breaksJson);
  // A diff needs both of its sides in one form.
  const sides = ['actual', 'expected'];
  const needsText = (key: string): boolean =>
    sides.includes(key) ? sides.some(isBroken) : isBroken(key);
  for (const key of Object.getOwnPropertyNames(error).filter(needsText))
    Reflect.set(error, key, inspectInLines(Reflect.get(error, key)));
}

function copyOf(thrown: Error): Error {
  const copy = new Error();
  const prototype = Object.getPrototypeOf(thrown) as object | null;
  const define = (key: PropertyKey, value: unknown, enumerable?: boolean): void => {
    Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true });
  };
  define('stack', undefined, false);
  if (prototype && prototype !== Object.prototype) Object.setPrototypeOf(copy, prototype);

  // Getters and methods of the class may use private state, which only the original has.
  const seen = new Set<PropertyKey>(['constructor']);
  for (const holder of prototypeChain(thrown)) {
    if (holder !== thrown && isOfTheLanguage(holder)) break;
    for (const key of Reflect.ownKeys(holder)) {
      if (seen.has(key) || (holder !== thrown && typeof key === 'symbol')) continue;
      seen.add(key);
      const enumerable =
        holder === thrown && Object.prototype.propertyIsEnumerable.call(thrown, key);
      try {
        const value: unknown = Reflect.get(thrown, key);
        const isMethod = holder !== thrown && typeof value === 'function';
        if (isMethod) define(key, value.bind(thrown), enumerable);
        else define(key, value === thrown ? copy : value, enumerable);
      } catch {
        // A getter that throws must not hide the failure.
        define(key, undefined, false);
      }
    }
  }
  replaceWhatBreaksJson(copy);
  return copy;
}

/**
 * An error of the same class with the same properties. What cannot be copied comes back as it is.
 */
export function copyError(thrown: unknown): unknown {
  try {
    return isErrorLike(thrown) ? copyOf(thrown) : thrown;
  } catch {
    return thrown;
  }
}
