// loupe cuts its output, but walks a value to any depth. On a graph of shared objects that would
// never end, so it is given a copy of only the top.

const MAX_DEPTH = 5;
const MAX_OBJECTS = 100;
const MAX_ITEMS = 200;
const OWN_INSPECTORS = [Symbol.for('chai/inspect'), Symbol.for('nodejs.util.inspect.custom')];

type Visit = (value: unknown) => unknown;

function shownAs(text: string): object {
  return { [OWN_INSPECTORS[0]!]: () => text };
}

function copyWith(value: object, visit: Visit): object {
  if (Array.isArray(value)) {
    const top = Array.from({ length: Math.min(value.length, MAX_ITEMS) }, (_, at) =>
      visit(value[at]),
    );
    return Object.assign(top, { length: value.length });
  }
  if (value instanceof Set) return new Set(Array.from(value, visit));
  if (value instanceof Map)
    return new Map(Array.from(value, ([key, item]) => [visit(key), visit(item)]));
  if (ArrayBuffer.isView(value) || OWN_INSPECTORS.some((key) => key in value)) return value;

  const entries = Reflect.ownKeys(value).map((key) => [key, Reflect.get(value, key)] as const);
  if (entries.every(([, item]) => typeof item !== 'object')) return value;
  const copy = value instanceof Error ? new Error() : {};
  for (const [key, item] of entries) Object.defineProperty(copy, key, { value: visit(item) });
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null) as object;
}

export function prune(root: unknown): unknown {
  const ancestors = new Set<object>();
  let objects = 0;
  const visit: Visit = (value) => {
    if (typeof value !== 'object' || value === null) return value;
    if (ancestors.has(value)) return shownAs('[Circular]');
    objects++;
    if (objects > MAX_OBJECTS || ancestors.size === MAX_DEPTH) return shownAs('…');
    ancestors.add(value);
    const copy = copyWith(value, visit);
    ancestors.delete(value);
    return copy;
  };
  return visit(root);
}
