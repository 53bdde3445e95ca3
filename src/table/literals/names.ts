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
}

interface NamedValue {
  readonly value: unknown;
  readonly builtIn: boolean;
}

export function lookUp(name: string, { scope, context }: Names): NamedValue | undefined {
  if (CONSTANTS.has(name)) return { value: CONSTANTS.get(name), builtIn: true };
  if (scope && (name in Object.prototype ? Object.hasOwn(scope, name) : name in scope)) {
    return { value: Reflect.get(scope, name), builtIn: false };
  }
  if (GLOBALS.includes(name)) return { value: Reflect.get(globalThis, name), builtIn: true };
  const read = context?.().get(name);
  return read && { value: read(), builtIn: false };
}

export function unknownName(name: string, { scope = {}, context }: Names): Problem {
  if (name in globalThis) return refusal(`the global ${quote(name)}`);
  const own = [...Object.keys(scope), ...(context?.().keys() ?? [])];
  const known = [...own, ...CONSTANTS.keys(), ...GLOBALS];
  return {
    code: 'UNKNOWN_NAME',
    problem: `${quote(name)} is not a known name`,
    remedy: `${didYouMean(name, known)}For text, use quotes: '${name}'. For a value, add it to the "scope" option.`,
  };
}
