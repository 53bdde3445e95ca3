const ERRORS = [
  Error,
  AggregateError,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
];

/** The globals that a literal may name. Read when used, so that a fake `Date` is honoured. */
export const GLOBALS: readonly string[] = [
  ...['Math', 'Number', 'BigInt', 'Symbol', 'Date', 'Map', 'Set', 'RegExp', 'URL', 'Uint8Array'],
  ...ERRORS.map((error) => error.name),
];

/** The further globals that a literal may name as the argument of `any`, and nowhere else. */
export const TYPES_FOR_ANY: readonly string[] = ['String', 'Boolean', 'Array', 'Object'];

// eslint-disable-next-line @typescript-eslint/unbound-method -- compared, never called from here
export const REPEAT: unknown = String.prototype.repeat;

export function isConstructible(callee: unknown): boolean {
  return [Date, Map, Set, RegExp, URL, Uint8Array, ...ERRORS].some((known) => known === callee);
}

/** Whether a literal may call this built-in function. */
export function isCallable(callee: unknown): boolean {
  return (
    [BigInt, Symbol.for, RegExp, REPEAT, ...ERRORS].some((known) => known === callee) ||
    Object.getOwnPropertyNames(Math).some((key) => Reflect.get(Math, key) === callee)
  );
}

/** Whether a literal may read `key` from a built-in function, such as `Number`. */
export function isStatic(owner: unknown, key: PropertyKey): boolean {
  if (owner === Symbol) return key === 'for';
  return owner === Number && /^[A-Z]/.test(String(key)) && Object.hasOwn(Number, key);
}

/** The properties that lead to `Function`, or to what all objects share. */
export const FORBIDDEN_KEYS: ReadonlySet<PropertyKey> = new Set([
  'constructor',
  'prototype',
  '__proto__',
  '__defineGetter__',
  '__defineSetter__',
  '__lookupGetter__',
  '__lookupSetter__',
]);
