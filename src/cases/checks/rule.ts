import type { Diagnostic } from '../../base/errors';
import type { Call } from '../call/arguments';
import type { Binding } from '../call/binding';

/**
 * Looks at a table as it loads, and gives its warnings. It needs no test to run, so the linter
 * applies it too. `usedNames` are the names by which the callback and the options ask for columns.
 *
 * A warning fails a strict run, so a rule must be nearly certain.
 */
export type WarningRule = (
  call: Call,
  bound: Binding,
  usedNames: readonly string[],
) => Diagnostic | Diagnostic[] | undefined;
