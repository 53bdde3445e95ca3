// Finds the keys that the code asks of an object, by giving it proxies for one call.

import { isPlainObject, mapParts } from '../../../base/values';
import { slotUnder, type Slot } from './slots';
import type { InputSpace } from './space';

/** The engine asks for these of any object that it awaits or turns into JSON. */
const ASKED_BY_ENGINE = ['then', 'toJSON'];

function watched(slot: Slot, space: InputSpace): unknown {
  const { shape, value } = slot;
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = mapParts(value, (part, key) => {
    const position = Array.isArray(value) ? Number(key) : String(key);
    return watched(slotUnder(slot, position, part), space);
  });
  if (Array.isArray(value)) return copy;
  const ask = (key: string | symbol): void => {
    if (typeof key === 'string' && !(key in copy) && !ASKED_BY_ENGINE.includes(key))
      space.ask(shape, key);
  };
  const askAnd =
    <Result>(answer: (target: object, key: string | symbol) => Result) =>
    (target: object, key: string | symbol): Result => {
      ask(key);
      return answer(target, key);
    };
  return new Proxy(copy, {
    get: askAnd((target, key): unknown => Reflect.get(target, key)),
    has: askAnd(Reflect.has),
    getOwnPropertyDescriptor: askAnd(Reflect.getOwnPropertyDescriptor),
    // Code that copies an object, as `{ ...defaults, ...options }` does, asks the copy for its keys.
    ownKeys(target) {
      space.vocabulary.keys.items.forEach(ask);
      return Reflect.ownKeys(target);
    },
  });
}

export function withWatchedObjects(args: readonly unknown[], space: InputSpace): unknown[] {
  return args.map((value, at) => watched({ path: [at], shape: String(at), value }, space));
}
