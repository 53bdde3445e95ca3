// The deep comparison of `yields` and `truthTest`. It is Node's deepStrictEqual, with these
// changes:
//
// - It holds across realms, as Jest needs, and for dates that fake timers have made.
// - A table has no classes, so an instance equals the plain value of what it shows: its fields and
//   getters, its `toJSON()`, its own `toString()`, or its items.
// - Two instances must also agree in what their classes show of their private state.
// - A matcher judges for itself, and numbers may differ by a tolerance.

import { escapeRegex } from '../../base/text/printable';
import { isObject, isPlainObject, isThenable, kindOf } from '../../base/values';
import {
  AS_JSON,
  AS_TEXT,
  callMethod,
  gettersOf,
  hasMethods,
  instancesIn,
  ITEMS,
  readersOf,
  THROWS,
  type StateReader,
} from './instances';
import { CONTENTS, fieldsOf, formsOf, isRecord } from './kinds';
import { isMatcher, matches, type AnyMatcher } from './matchers';
import { pairItems } from './unordered';

/** An absolute distance, or a percentage of the expected number. */
export type Tolerance = number | string;

type Entries = Map<unknown, unknown>;

/** What is in these can only be awaited, and their inner fields are never alike. */
const STREAMS = ['ReadableStream', 'WritableStream', 'TransformStream'];

/** How deep to follow getters such as `negated`, which make a new instance at every reading. */
const MAX_DERIVED = 4;

/** A built-in class of another realm counts as the same. So does every class of dates. */
function isSameClass(actual: object, expected: object, kind: string): boolean {
  const prototype = Object.getPrototypeOf(expected) as object | null;
  const name = prototype?.constructor?.name;
  if (prototype === Object.getPrototypeOf(actual)) return true;
  if (kind === 'Error') return name! in globalThis && name === actual.constructor?.name;
  return name === kind || kind === 'Date';
}

/** How often a comparison has accepted a value that was not the very one expected. */
interface Leniency {
  readonly tolerated: number;
  readonly satisfied: number;
}

/** Whether this is what arithmetic on a matcher gives, or what a getter that has thrown does. */
function isMeaningless(shown: unknown): boolean {
  return Number.isNaN(shown) || (typeof shown === 'string' && shown.startsWith(THROWS));
}

/** Whether a result's text is that of an instance which holds matchers, but for the matchers' words. */
function fitsAroundMatchers(
  actual: unknown,
  text: string,
  matchers: readonly AnyMatcher[],
): boolean {
  if (isMeaningless(text)) return true;
  const words = [...matchers.map(String), 'NaN'];
  const pattern = text
    .split(new RegExp(words.map(escapeRegex).join('|')))
    .map(escapeRegex)
    .join('[^]*');
  return typeof actual === 'string' && new RegExp(`^${pattern}$`).test(actual);
}

export class Comparison {
  /** Gives a sentence about the last difference that a diff would not show. */
  private makeNote?: () => string;
  /** An instance that was taken as equal, though it shows nothing to compare. */
  unseen?: object;
  /**
   * The pairs of objects that are equal, or that are being compared and so are assumed to be. That
   * ends a cycle. If a pair proves unequal, the pairs after it are forgotten, since they may rest on it.
   */
  private readonly pairs: (readonly [actual: object, expected: object])[] = [];
  /** The same pairs, by their first member. */
  private readonly partners = new Map<object, Set<object>>();
  /** How many numbers were equal only within the tolerance. */
  private tolerated = 0;
  /** The matchers that have accepted a value. */
  private readonly satisfied: AnyMatcher[] = [];
  /** How many getters that make a new instance have been followed to get here. */
  private derived = 0;

  constructor(private readonly tolerance?: Tolerance) {}

  get note(): string | undefined {
    return this.makeNote?.();
  }

  isEqual(actual: unknown, expected: unknown): boolean {
    if (Object.is(actual, expected)) return true;
    if (isMatcher(expected)) return this.satisfies(actual, expected);
    if (typeof actual === 'number' && typeof expected === 'number')
      return this.isNear(actual, expected);
    if (typeof actual !== 'object' || actual === null) return false;
    if (typeof expected !== 'object' || expected === null)
      return this.equalsShown(actual, expected);
    if (this.partners.get(actual)?.has(expected)) return true;
    const pairsBefore = this.pairs.length;
    this.assumeEqual(actual, expected);
    if (this.areEqualObjects(actual, expected)) return true;
    for (const [a, b] of this.pairs.splice(pairsBefore)) this.partners.get(a)!.delete(b);
    return false;
  }

  private satisfies(actual: unknown, matcher: AnyMatcher): boolean {
    const { makeNote } = this;
    const isMatch = matches(matcher, actual, (part, wanted) => this.isEqual(part, wanted));
    // A note on a pair that the matcher has only tried would mislead.
    this.makeNote = makeNote;
    if (isMatch) this.satisfied.push(matcher);
    return isMatch;
  }

  private assumeEqual(actual: object, expected: object): void {
    const partners = this.partners.get(actual) ?? new Set();
    partners.add(expected);
    this.partners.set(actual, partners);
    this.pairs.push([actual, expected]);
  }

  private isNear(actual: number, expected: number): boolean {
    const { tolerance } = this;
    const distance = Math.abs(actual - expected);
    if (tolerance === undefined || !Number.isFinite(distance)) return false;
    const allowed =
      typeof tolerance === 'number'
        ? tolerance
        : Math.abs((expected * parseFloat(tolerance)) / 100);
    // In binary, 1.1 - 1 is a little more than 0.1.
    if (distance <= allowed * (1 + 1e-9)) {
      this.tolerated++;
      return true;
    }
    this.makeNote = () =>
      `${actual} is ${Number(distance.toPrecision(6))} away from ${expected}, but the tolerance is ${tolerance}`;
    return false;
  }

  private areEqualObjects(actual: object, expected: object): boolean {
    const kind = kindOf(expected);
    const isPlainRecord =
      kind === 'Object' && isPlainObject(expected) && Object.getPrototypeOf(expected) !== null;
    if (isPlainRecord && isRecord(actual))
      return this.equalsPlain(actual, expected) || this.equalsShown(actual, expected);
    if (kindOf(actual) !== kind)
      return Array.isArray(expected) && this.equalsShown(actual, expected);
    if (!isSameClass(actual, expected, kind)) return false;
    if (STREAMS.includes(kind)) {
      this.unseen ??= expected;
      return true;
    }
    // A DOM node keeps its whole document under a symbol key, so its own verdict comes first.
    if ('isEqualNode' in expected) return this.ownVerdict(actual, expected, 'isEqualNode') ?? false;
    const before = { tolerated: this.tolerated, satisfied: this.satisfied.length };
    if (!this.haveSameContents(actual, expected, kind)) return false;
    if (!this.haveSameFields(actual, expected)) return false;
    const mayHideState = kind !== 'Date' && !isPlainObject(expected);
    return !mayHideState || this.showSameState(actual, expected, before);
  }

  private haveSameValues(actual: object, expected: object, keys: readonly PropertyKey[]): boolean {
    return keys.every((key) => this.isEqual(Reflect.get(actual, key), Reflect.get(expected, key)));
  }

  private haveSameFields(actual: object, expected: object): boolean {
    const keys = fieldsOf(expected);
    const isField = (key: PropertyKey): boolean =>
      Object.prototype.propertyIsEnumerable.call(actual, key);
    return (
      fieldsOf(actual).length === keys.length &&
      keys.every(isField) &&
      this.haveSameValues(actual, expected, keys)
    );
  }

  /** The cell must name every public field of an instance, and may name its getters too. */
  private equalsPlain(actual: object, expected: object): boolean {
    if (isPlainObject(actual))
      return kindOf(actual) === 'Object' && this.haveSameFields(actual, expected);
    const keys = fieldsOf(expected);
    const fields = fieldsOf(actual);
    const getters = gettersOf(actual);
    if (keys.length === 0) return fields.length === 0 && this.showsNothing(actual);
    const namesOnlyGetters =
      Object.keys(actual).length === 0 && keys.every((key) => getters.includes(key));
    return (
      (namesOnlyGetters || fields.every((key) => keys.includes(key))) &&
      keys.every((key) => fields.includes(key) || getters.includes(key)) &&
      this.haveSameValues(actual, expected, keys)
    );
  }

  /** Whether a value object equals a cell that has its JSON, its text or its items. */
  private equalsShown(actual: object, expected: unknown): boolean {
    return formsOf(actual, typeof expected === 'string').some((form) =>
      this.isEqual(form, expected),
    );
  }

  /**
   * Whether an instance with no fields has nothing to compare. A promise or a WeakMap hides its
   * state, and so does not count.
   */
  private showsNothing(instance: object): boolean {
    if (kindOf(instance) !== 'Object' || readersOf(instance).size > 0) return false;
    if (hasMethods(instance) || Reflect.ownKeys(instance).length > 0) this.unseen ??= instance;
    return true;
  }

  private haveSameContents(actual: object, expected: object, kind: string): boolean {
    if (kind === 'Error')
      return this.haveSameValues(actual, expected, ['name', 'message', 'cause', 'errors']);
    if (kind === 'Set' || kind === 'Map')
      return this.haveSameEntries(actual as Entries, expected as Entries);
    const contents = Object.hasOwn(CONTENTS, kind) ? CONTENTS[kind] : undefined;
    return !contents || Object.is(contents(actual as never), contents(expected as never));
  }

  /**
   * Entries with the same key are paired at once, and the others by search. A set's items are its
   * keys.
   */
  private haveSameEntries(actual: Entries, expected: Entries): boolean {
    if (actual.size !== expected.size) return false;
    const isMap = kindOf(expected) === 'Map';
    const isPaired = (key: unknown): boolean =>
      expected.has(key) && (!isMap || this.isEqual(actual.get(key), expected.get(key)));
    const paired = new Set(this.tolerance === undefined ? [...actual.keys()].filter(isPaired) : []);
    const rest = (map: Entries): unknown[] =>
      [...map.entries()]
        .filter(([key]) => !paired.has(key))
        .map((entry) => (isMap ? entry : entry[0]));
    const wanted = rest(expected);
    return pairItems(rest(actual), wanted, (a, b) => this.isEqual(a, b), 0).size === wanted.length;
  }

  /** What the class's own comparison says, if it has one that finds a value equal to itself. */
  private ownVerdict(actual: object, expected: object, method: string): boolean | undefined {
    if (!hasMethods(expected) || callMethod(expected, method, expected) !== true) return undefined;
    const isEqual = callMethod(expected, method, actual) !== false;
    if (!isEqual)
      this.makeNote = () => `${method}() says that the result is not the expected value`;
    return isEqual;
  }

  /**
   * Compares what the class of two instances shows of their private state. `before` is from before the
   * comparison of these two began.
   */
  private showSameState(actual: object, expected: object, before: Leniency): boolean {
    const readers = readersOf(expected);
    const areOnlyNear = (): boolean => this.tolerated > before.tolerated;
    const matchers = (): AnyMatcher[] => this.satisfied.slice(before.satisfied);
    let hasCompared = fieldsOf(expected).length > 0 || !isRecord(expected);
    for (const [key, read] of readers) {
      const text = key === AS_JSON || key === AS_TEXT ? read(expected) : undefined;
      // The texts of numbers that are only near are not the same.
      if (typeof text === 'string' && areOnlyNear()) continue;
      const hasMatcher = matchers().length > 0;
      if (typeof text === 'string' && hasMatcher) {
        if (!fitsAroundMatchers(read(actual), text, matchers())) return false;
        continue;
      }
      // Nothing can be computed from a matcher.
      if (hasMatcher && isMeaningless(read(expected))) continue;
      const isSame = this.showSame(actual, expected, read);
      if (isSame === false) return false;
      if (isSame === true) hasCompared = true;
    }
    // A collection's `equals` may compare its items by identity, and none knows a tolerance or a matcher.
    const mayAsk = !readers.has(ITEMS) && !areOnlyNear() && matchers().length === 0;
    const verdict = mayAsk ? this.ownVerdict(actual, expected, 'equals') : undefined;
    if (verdict !== undefined) return verdict;
    if (hasCompared) return true;
    if (readers.size === 0) return this.showsNothing(expected);
    this.unseen ??= expected;
    return true;
  }

  /**
   * Compares one getter or method of two instances, or returns `undefined` if it shows no state. It
   * is read twice, to tell state from what is made anew each time, such as the time or a derived
   * instance.
   */
  private showSame(actual: object, expected: object, read: StateReader): boolean | undefined {
    const shown = read(actual);
    const wanted = read(expected);
    if (typeof wanted === 'function' || isThenable(wanted))
      return typeof shown === typeof wanted ? undefined : false;
    const again = read(expected);
    if (!isObject(wanted))
      return Object.is(wanted, again) ? this.isEqual(shown, wanted) : undefined;
    const stable = new Set(instancesIn(again));
    const isDerived = instancesIn(wanted).some((instance) => !stable.has(instance));
    const step = isDerived ? 1 : 0;
    if (this.derived + step > MAX_DERIVED) return true;
    this.derived += step;
    const isEqual = this.isEqual(shown, wanted);
    this.derived -= step;
    return isEqual;
  }
}

export function isEqual(actual: unknown, expected: unknown): boolean {
  return Object.is(actual, expected) || new Comparison().isEqual(actual, expected);
}
