// What must change in a cell's value so that it equals a result. Each part that is right is kept.

import { MAX_NESTING } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { isPlainObject, kindOf } from '../../base/values';
import { gettersOf } from '../../cases/yields/instances';
import { fieldsOf, formsOf, isValueObject, jsonOf } from '../../cases/yields/kinds';
import { isMatcher, type IsEqual } from '../../cases/yields/matchers';
import { pairItems } from '../../cases/yields/unordered';
import { MAX_RESULT, Unwritable } from '../cells/plain';
import { alignItems } from './align-items';

/** One key or item of the new value. One that is added has no `position` among the old value's. */
export interface Part {
  readonly key?: string;
  readonly position?: number;
  readonly revision: Revision;
}

/** `value` is the result's part, in the form in which the cell has it. */
export type Revision =
  | { readonly kind: 'keep' }
  | { readonly kind: 'replace'; readonly value: unknown }
  | { readonly kind: 'parts'; readonly value: unknown; readonly parts: readonly Part[] };

const KEEP: Revision = { kind: 'keep' };

/** How many leaves of the old value the new one still checks. */
function countChecked(revision: Revision, old: unknown): number {
  if (revision.kind === 'replace') return 1;
  const oldParts: unknown[] = isPlainObject(old) || Array.isArray(old) ? Object.values(old) : [];
  if (revision.kind === 'keep')
    return oldParts.reduce<number>((sum, part) => sum + countChecked(KEEP, part), 1);
  const counts = revision.parts.map(({ position, revision: inner }) =>
    position === undefined ? 0 : countChecked(inner, oldParts[position]),
  );
  return counts.reduce((sum, count) => sum + count, 1);
}

function hasOnlyTextKeys(value: object): boolean {
  return fieldsOf(value).every((key) => typeof key === 'string');
}

function isList(value: unknown): value is unknown[] {
  return (
    Array.isArray(value) && value.length <= MAX_RESULT && fieldsOf(value).length === value.length
  );
}

function isRecordOfData(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && !isMatcher(value) && hasOnlyTextKeys(value);
}

/** The forms in which an instance may stand in the place of an old value, the usual one first. */
function formsLike(old: unknown, instance: object): unknown[] {
  if (!isRecordOfData(old))
    return formsOf(instance, typeof old === 'string').filter(
      (form) => kindOf(form) === kindOf(old),
    );
  const getters = gettersOf(instance);
  const namesOnlyGetters =
    Object.keys(instance).length === 0 && !getters.some((key) => Object.hasOwn(old, key));
  const keys = [
    ...fieldsOf(instance),
    ...getters.filter((key) => namesOnlyGetters || Object.hasOwn(old, key)),
  ];
  const byProperties = Object.fromEntries(keys.map((key) => [key, Reflect.get(instance, key)]));
  return [jsonOf(instance), ...(keys.length > 0 ? [byProperties] : [])].filter(isRecordOfData);
}

/** @throws {Unwritable} if the cell checks a key that only another form of the instance has. */
function checkNoKeyIsLost(old: unknown, chosen: unknown, forms: readonly unknown[]): void {
  if (!isRecordOfData(old)) return;
  const has = (form: unknown, key: string): boolean => Object.hasOwn(form as object, key);
  const lost = Object.keys(old).find(
    (key) => !has(chosen, key) && forms.some((form) => has(form, key)),
  );
  if (lost !== undefined) throw new Unwritable(`a new cell would no longer check ${quote(lost)}`);
}

export class Reviser {
  private depth = 0;

  constructor(private readonly isEqual: IsEqual) {}

  private ofObject(old: Record<string, unknown>, result: Record<string, unknown>): Part[] {
    const kept = Object.keys(old).flatMap((key, position) =>
      Object.hasOwn(result, key)
        ? { key, position, revision: this.revise(old[key], result[key]) }
        : [],
    );
    const added = Object.keys(result).filter((key) => !Object.hasOwn(old, key));
    return [
      ...kept,
      ...added.map((key): Part => ({ key, revision: { kind: 'replace', value: result[key] } })),
    ];
  }

  private ofItems(
    old: readonly unknown[],
    result: readonly unknown[],
    positions: readonly (number | undefined)[],
  ): Part[] {
    return result.map((value, at): Part => {
      const position = positions[at];
      if (position === undefined) return { revision: { kind: 'replace', value } };
      return { position, revision: this.revise(old[position], value) };
    });
  }

  /** The entries of a set or a map keep their old order, and the new ones come last. */
  private ofEntries(old: readonly unknown[], result: readonly unknown[], isMap: boolean): Part[] {
    const keysOf = (entries: readonly unknown[]): readonly unknown[] =>
      isMap ? entries.map((pair) => (pair as unknown[])[0]) : entries;
    const owners = pairItems(keysOf(result), keysOf(old), this.isEqual, Infinity);
    const taken = new Set(owners.values());
    // An item of a set that has changed is taken for the next one that has no partner.
    const free = isMap ? [] : [...old.keys()].filter((position) => !taken.has(position));
    const positions = result.map((_, at) => owners.get(at) ?? free.shift());
    const parts = this.ofItems(old, result, positions);
    return parts.sort(
      (one, other) => (one.position ?? old.length) - (other.position ?? old.length),
    );
  }

  private partsFor(old: unknown, result: unknown): Part[] | undefined {
    if (isRecordOfData(old) && isRecordOfData(result)) return this.ofObject(old, result);
    if (isList(old) && isList(result))
      return this.ofItems(old, result, alignItems(old, result, this.isEqual));
    const kind = kindOf(old);
    if (kind !== kindOf(result) || (kind !== 'Set' && kind !== 'Map')) return undefined;
    return this.ofEntries(
      [...(old as Set<unknown>)],
      [...(result as Set<unknown>)],
      kind === 'Map',
    );
  }

  private ofData(old: unknown, value: unknown): Revision {
    this.depth++;
    const parts = this.depth < MAX_NESTING ? this.partsFor(old, value) : undefined;
    this.depth--;
    return parts ? { kind: 'parts', value, parts } : { kind: 'replace', value };
  }

  revise(old: unknown, result: unknown): Revision {
    if (this.isEqual(result, old)) return KEEP;
    const forms = isValueObject(result) ? formsLike(old, result) : [];
    if (forms.length === 0) return this.ofData(old, result);
    // Of an instance's forms, the one that goes on checking most is taken.
    const revisions = forms.map((form) => this.ofData(old, form));
    const counts = revisions.map((revision) => countChecked(revision, old));
    const best = counts.indexOf(Math.max(...counts));
    checkNoKeyIsLost(old, forms[best], forms);
    return revisions[best]!;
  }
}
