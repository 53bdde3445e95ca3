// Which constants a function reads, and how a change in one is switched on.

import { builtIn } from '../../../base/system';
import { isObject } from '../../../base/values';
import type { Change, Constant, Scope } from './parts';
import type { Switchboard } from './switchboard';

const { inspect } = builtIn('node:util');
const WHOLE = { depth: 8, maxArrayLength: null, maxStringLength: null };

function reads(reader: Scope, { scope }: Constant): boolean {
  if (reader === scope) return false;
  return (
    (scope.file === reader.file || scope.isExported === true) &&
    reader.names.includes(scope.constant!)
  );
}

/** A cache, or a table that was filled after it was declared, would lose its content. */
function canBeComputedAgain({ read, compute }: Constant): boolean {
  try {
    const value = read();
    const again = compute();
    const isEmpty =
      isObject(value) && ['{}', '[]', 'Map(0) {}', 'Set(0) {}'].includes(inspect(value));
    return !isEmpty && inspect(value, WHOLE) === inspect(again, WHOLE);
  } catch {
    return false;
  }
}

export class Constants {
  private readonly readByScope = new Map<Scope, Constant[]>();
  private readonly owners = new Map<Change, Constant>();
  private readonly dependents = new Map<Constant, Constant[]>();
  private readonly verdicts = new Map<Constant, boolean>();

  constructor(private readonly board: Switchboard) {}

  private isUsable(constant: Constant): boolean {
    if (!this.verdicts.has(constant)) this.verdicts.set(constant, canBeComputedAgain(constant));
    return this.verdicts.get(constant)!;
  }

  /** The constants that a scope reads, itself or through other constants. */
  readBy(scope: Scope): Constant[] {
    const known = this.readByScope.get(scope);
    if (known) return known;
    const found = new Set<Constant>();
    const readers = [scope];
    // The loop also visits what it adds.
    for (const reader of readers) {
      for (const constant of this.board.constants) {
        if (found.has(constant) || !reads(reader, constant) || !this.isUsable(constant)) continue;
        found.add(constant);
        readers.push(constant.scope);
        for (const change of constant.scope.changes) this.owners.set(change, constant);
      }
    }
    this.readByScope.set(scope, [...found]);
    return [...found];
  }

  /** A constant, and those that are computed from it, in their order. */
  private withDependents(owner: Constant): Constant[] {
    const isAffected = (one: Constant): boolean =>
      one === owner || (this.isUsable(one) && this.readBy(one.scope).includes(owner));
    if (!this.dependents.has(owner))
      this.dependents.set(owner, this.board.constants.filter(isAffected));
    return this.dependents.get(owner)!;
  }

  /** The constants that must be computed again while a change is on. */
  affectedBy(change: Change): readonly Constant[] {
    const owner = this.owners.get(change);
    return owner ? this.withDependents(owner) : [];
  }
}
