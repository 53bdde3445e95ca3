// A test may change a value before it fails. Its report shows the value as it was declared.

/** How many parts are copied, which is more than `inspect` shows. */
const MAX_PARTS = 200;

/** A copy of the top of a value, to be inspected later. It calls no getter. */
export function snapshot(root: unknown): unknown {
  if (typeof root !== 'object' || root === null) return root;
  const copies = new Map<object, unknown>();
  let parts = 0;
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || parts > MAX_PARTS) return value;
    if (copies.has(value)) return copies.get(value);
    if (value instanceof Date) return new Date(value);
    if (value instanceof Set || value instanceof Map) {
      if ((parts += value.size) > MAX_PARTS) return value;
      return value instanceof Set ? new Set(value) : new Map(value);
    }
    const isList = Array.isArray(value);
    if (!isList && Object.prototype.toString.call(value) !== '[object Object]') return value;
    const keys = isList && value.length > MAX_PARTS ? [] : Reflect.ownKeys(value);
    if (keys.length === 0 && Object.getPrototypeOf(value) !== Object.prototype) return value;
    const copy = isList ? [] : (Object.create(Object.getPrototypeOf(value) as object) as object);
    copies.set(value, copy);
    parts += keys.length;
    for (const key of keys) {
      const property = Object.getOwnPropertyDescriptor(value, key)!;
      if ('value' in property) property.value = copyOf(property.value);
      Object.defineProperty(copy, key, property);
    }
    return copy;
  };
  try {
    return copyOf(root);
  } catch {
    // A proxy threw.
    return root;
  }
}
