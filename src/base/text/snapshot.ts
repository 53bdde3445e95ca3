// A test may change a value before it fails. Its report shows the value as it was declared.

/** How many parts are copied, which is more than `inspect` shows. */
const MAX_PARTS = 200;

/** Whether an object's own properties are all that `inspect` shows of it. */
function isCopyable(value: object): boolean {
  if (Array.isArray(value)) return value.length <= MAX_PARTS;
  if (Object.prototype.toString.call(value) !== '[object Object]') return false;
  // An instance with no properties is shown by its `toString`, which needs the original.
  return Reflect.ownKeys(value).length > 0 || Object.getPrototypeOf(value) === Object.prototype;
}

class Copier {
  private readonly copies = new Map<object, unknown>();
  private parts = 0;

  copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null || this.parts > MAX_PARTS) return value;
    if (this.copies.has(value)) return this.copies.get(value);
    if (value instanceof Date) return new Date(value);
    if (value instanceof Set || value instanceof Map) {
      this.parts += value.size;
      if (this.parts > MAX_PARTS) return value;
      return value instanceof Set ? new Set(value) : new Map(value);
    }
    return isCopyable(value) ? this.copyProperties(value) : value;
  }

  private copyProperties(value: object): object {
    const prototype = Object.getPrototypeOf(value) as object | null;
    const copy = Array.isArray(value) ? [] : (Object.create(prototype) as object);
    const keys = Reflect.ownKeys(value);
    this.copies.set(value, copy);
    this.parts += keys.length;
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      if ('value' in property) property.value = this.copy(property.value);
      Object.defineProperty(copy, key, property);
    }
    return copy;
  }
}

/** A copy of the top of a value, to be inspected later. It calls no getter. */
export function snapshot(root: unknown): unknown {
  if (typeof root !== 'object' || root === null) return root;
  try {
    return new Copier().copy(root);
  } catch {
    // A proxy threw.
    return root;
  }
}
