import type { Problem } from '../../base/errors';
import { didYouMean } from '../../base/text/nearest';
import { quote } from '../../base/text/printable';
import { GLOBALS } from './builtins';
import { refusal } from './problems';
import { CONSTANTS } from './simple';

/** The user's own names. `scope` hides a built-in of the same name; `context` does not. */
export interface Names {
  readonly scope?: object;
  /** For the linter, which knows no names and must run nothing. */
  readonly checkOnly?: boolean;
  /** Lists the names that hooks have set, which is too slow to do for every literal. */
  readonly context?: () => ReadonlyMap<string, () => unknown>;
  /** The functions that make matchers. Any name of the user's hides them. */
  readonly matchers?: Readonly<Record<string, unknown>>;
  /** Whether a value is exempt from its column's type, as a matcher in a result is. */
  readonly fitsAnyType?: (value: unknown) => boolean;
}

interface NamedValue {
  readonly value: unknown;
  readonly builtIn: boolean;
}

export function lookUp(name: string, { scope, context, matchers }: Names): NamedValue | undefined {
  if (CONSTANTS.has(name)) return { value: CONSTANTS.get(name), builtIn: true };
  if (scope && (name in Object.prototype ? Object.hasOwn(scope, name) : name in scope)) {
    return { value: Reflect.get(scope, name), builtIn: false };
  }
  if (GLOBALS.includes(name)) return { value: Reflect.get(globalThis, name), builtIn: true };
  const read = context?.().get(name);
  if (read) return { value: read(), builtIn: false };
  // A literal may call these, as it may call the user's own functions.
  const isMatcher = matchers && Object.hasOwn(matchers, name);
  return isMatcher ? { value: matchers[name], builtIn: false } : undefined;
}

export function unknownName(name: string, { scope = {}, context, matchers = {} }: Names): Problem {
  if (name in globalThis) return refusal(`the global ${quote(name)}`);
  const own = [...Object.keys(scope), ...(context?.().keys() ?? [])];
  const known = [...own, ...CONSTANTS.keys(), ...GLOBALS, ...Object.keys(matchers)];
  return {
    code: 'UNKNOWN_NAME',
    problem: `${quote(name)} is not a known name`,
    remedy: `${didYouMean(name, known)}For text, use quotes: '${name}'. For a value, add it to the "scope" option.`,
  };
}
