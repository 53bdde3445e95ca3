// Questions about any JavaScript value. The answers hold for values from other realms too.

/** The type of what the compiler cannot know. It lets callers annotate without a cast. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any;

/** Whether a value is an object or a function, and so no primitive. */
export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}

/** `Object`, `Array`, `Date`…, or the tag that a class has given itself. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** An object and its prototypes, the nearest first. */
export function prototypeChain(value: object | null): object[] {
  return value ? [value, ...prototypeChain(Object.getPrototypeOf(value) as object | null)] : [];
}

/** As `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Every node of a syntax tree, each before those inside it. `follows` chooses the properties. */
export function nodesIn<Node extends { type: string }>(
  root: Node,
  follows: (node: Node, key: string) => boolean = () => true,
): Node[] {
  const nodes = [root];
  // The loop also visits what it adds.
  for (const node of nodes) {
    for (const [key, value] of Object.entries(node)) {
      if (!follows(node, key)) continue;
      const children = [value].flat() as unknown as (Node | null)[];
      for (const child of children) if (child?.type) nodes.push(child);
    }
  }
  return nodes;
}

export function isCollection(value: unknown): boolean {
  return ['Array', 'Set', 'Map'].includes(kindOf(value));
}

/**
 * A copy of an array, a set, a map or else a plain object, with each of its parts converted. `key` is
 * the part's key or position. The key of a map is converted too, and has no key itself.
 */
export function mapParts(
  value: object,
  convert: (part: unknown, key?: unknown) => unknown,
): object {
  const kind = kindOf(value);
  if (kind === 'Array') return (value as unknown[]).map((item, at) => convert(item, at));
  if (kind === 'Set') return new Set(Array.from(value as Set<unknown>, convert));
  if (kind === 'Map') {
    const entries = [...(value as Map<unknown, unknown>)];
    return new Map(entries.map(([key, item]) => [convert(key), convert(item, key)]));
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item, key)]));
}

/** The value at the end of a path of keys, or `undefined` where the path breaks off. */
export function valueAt(root: unknown, keys: readonly string[]): unknown {
  return keys.reduce((value, key) => (value as Record<string, unknown> | null)?.[key], root);
}
