// Matchers are expected values that judge a result for themselves. The library has three of its own,
// and honours those of Jest and Sinon.

import { badArgument } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { isObject, kindOf, prototypeChain } from '../../base/values';
import { isOfTheLanguage, valuesIn } from './instances';
import { fieldsOf } from './kinds';
import { pairItems } from './unordered';

/** The comparison that is in progress, which knows the table's tolerance. */
export type IsEqual = (actual: unknown, expected: unknown) => boolean;

type Test = (actual: unknown, isEqual: IsEqual) => boolean;
type Class = abstract new (...args: never[]) => unknown;

/** One of the library's own matchers. */
export class Matcher {
  readonly #describe: () => string;
  readonly #test: Test;

  constructor(describe: () => string, test: Test) {
    this.#describe = describe;
    this.#test = test;
  }

  matches(actual: unknown, isEqual: IsEqual): boolean {
    return this.#test(actual, isEqual);
  }

  toString(): string {
    return this.#describe();
  }

  [Symbol.for('chai/inspect')](): string {
    return this.#describe();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.#describe();
  }
}

/** Whether an array has no hole, and no property besides its items. */
function hasOnlyItems(list: readonly unknown[]): boolean {
  const keys = fieldsOf(list);
  return keys.length === list.length && keys.every((key, at) => key === String(at));
}

export class Unordered extends Matcher {
  constructor(readonly items: readonly unknown[]) {
    super(
      () => `unordered(${inspect(items)})`,
      (actual, isEqual) =>
        Array.isArray(actual) &&
        actual.length === items.length &&
        hasOnlyItems(actual) &&
        pairItems(actual, items, isEqual, 0).size === items.length,
    );
  }
}

interface JestMatcher {
  asymmetricMatch(actual: unknown, testers: readonly unknown[]): unknown;
  getMatcherContext?(): {
    readonly customTesters?: readonly unknown[];
    readonly utils?: { readonly iterableEquality?: unknown };
  };
  readonly sample?: unknown;
}

interface SinonMatcher {
  test(actual: unknown): unknown;
  readonly message: string;
}

export type AnyMatcher = Matcher | JestMatcher | SinonMatcher;

function hasMethod(value: object, name: string): boolean {
  return typeof Reflect.get(value, name) === 'function';
}

function isJestMatcher(value: object): value is JestMatcher {
  return hasMethod(value, 'asymmetricMatch');
}

/** Sinon gives its matchers no mark, so one is known by its members. */
function isSinonMatcher(value: object): value is SinonMatcher {
  const hasMembers = Object.hasOwn(value, 'test') && Object.hasOwn(value, 'message');
  return hasMembers && ['test', 'and', 'or'].every((name) => hasMethod(value, name));
}

export function isMatcher(value: unknown): value is AnyMatcher {
  if (!isObject(value)) return false;
  return value instanceof Matcher || isJestMatcher(value) || isSinonMatcher(value);
}

export function isBareAny(value: unknown): boolean {
  return value instanceof Matcher && value.toString() === 'any()';
}

export function holdsMatcher(value: unknown): boolean {
  return isObject(value) && valuesIn(value, isMatcher).some(isMatcher);
}

/** What the runner's own `toEqual` compares with. Without these, any two sets would be equal. */
function testersOf(matcher: JestMatcher): unknown[] {
  const { customTesters = [], utils } = matcher.getMatcherContext?.() ?? {};
  return [...customTesters, utils?.iterableEquality].filter(Boolean);
}

export function matches(matcher: AnyMatcher, actual: unknown, isEqual: IsEqual): boolean {
  if (matcher instanceof Matcher) return matcher.matches(actual, isEqual);
  if (isJestMatcher(matcher)) return Boolean(matcher.asymmetricMatch(actual, testersOf(matcher)));
  return Boolean(matcher.test(actual));
}

/** What a matcher asks for, in words. One of Jest's has only the sample that it was made with. */
export function describeMatcher(matcher: AnyMatcher): string | undefined {
  if (matcher instanceof Matcher) return matcher.toString();
  return isJestMatcher(matcher) ? undefined : `sinon.match: ${matcher.message}`;
}

/** A built-in class is known by its name, since Jest and fake timers have copies of their own. */
function isOfClass(value: unknown, type: Class): boolean {
  if (value instanceof type) return true;
  const isBuiltIn = type === Reflect.get(globalThis, type.name) || type === Date;
  if (!isBuiltIn || value == null) return false;
  if (type === Date) return kindOf(value) === 'Date';
  if (type.name === 'Object') return typeof value === 'object';
  // A primitive has the prototypes of its wrapper.
  return prototypeChain(Object(value) as object)
    .filter(isOfTheLanguage)
    .some((prototype) => prototype.constructor.name === type.name);
}

function any(...types: unknown[]): Matcher {
  const [type] = types;
  if (types.length === 0) {
    return new Matcher(
      () => 'any()',
      (actual) => actual != null,
    );
  }
  if (types.length > 1 || typeof type !== 'function' || !isObject(type.prototype)) {
    throw badArgument(
      `any() takes one type or class, but got ${types.map(inspect).join(' and ')}`,
      'Write any(), any(Number), or any(Class) with the class in the "scope" option.',
    );
  }
  return new Matcher(
    () => `any(${type.name})`,
    (actual) => isOfClass(actual, type as Class),
  );
}

function matching(...patterns: unknown[]): Matcher {
  const [pattern] = patterns as [RegExp];
  if (patterns.length !== 1 || kindOf(pattern) !== 'RegExp') {
    throw badArgument(
      `matching() takes one regex, but got ${patterns.map(inspect).join(' and ') || 'nothing'}`,
      'Write it as matching(/some text/).',
    );
  }
  // Unlike `test`, `search` keeps no state in a regex that has the flag g.
  return new Matcher(
    () => `matching(${String(pattern)})`,
    (actual) => typeof actual === 'string' && actual.search(pattern) !== -1,
  );
}

function unordered(...lists: unknown[]): Matcher {
  const [items] = lists;
  if (lists.length !== 1 || !Array.isArray(items)) {
    throw badArgument(
      `unordered() takes one array, but got ${lists.map(inspect).join(' and ') || 'nothing'}`,
      'Write it as unordered([1, 2]).',
    );
  }
  return new Unordered(Array.from(items));
}

/** The names by which a literal makes a matcher. */
export const MATCHERS = { any, matching, unordered };

function refusing(name: string): () => never {
  return () => {
    throw badArgument(
      `${name}() describes a result, so it means nothing in an input`,
      'Write the value that the function is to get.',
    );
  };
}

/** The same names in an input of `yields`. */
export const REFUSED_MATCHERS = {
  any: refusing('any'),
  matching: refusing('matching'),
  unordered: refusing('unordered'),
};
