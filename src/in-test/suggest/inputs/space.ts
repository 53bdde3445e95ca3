// What may stand in each place of the inputs, as the table's rows and the code show it.

import { isPlainObject } from '../../../base/values';
import type { ColumnRule } from './columns';
import { decimalsOf } from './decimals';
import { keyOf, slotsOf, typeOf, type Inputs, type Slot } from './slots';
import { Vocabulary } from './vocabulary';

/** The kinds to try for a key of which the code shows nothing. */
const UNKNOWN_KINDS = ['boolean', 'string', 'number'];

export class InputSpace {
  readonly vocabulary = new Vocabulary();
  private readonly known = new Map<string, Map<string, unknown>>();
  private readonly kinds = new Map<string, Set<string>>();
  private readonly decimals = new Map<string, number>();
  private readonly askedKeys = new Map<string, Set<string>>();

  /** `rows` are the table's own. */
  constructor(
    readonly rows: readonly Inputs[],
    private readonly rules: readonly ColumnRule[],
  ) {
    for (const { shape, value } of rows.flatMap(slotsOf)) this.know(shape, value);
    rules.forEach(({ values }, at) => values.forEach((value) => this.know(String(at), value)));
  }

  private know(shape: string, value: unknown): void {
    this.known.set(
      shape,
      (this.known.get(shape) ?? new Map<string, unknown>()).set(keyOf(value), value),
    );
    this.kinds.set(shape, (this.kinds.get(shape) ?? new Set<string>()).add(typeOf(value)));
    if (typeOf(value) === 'number')
      this.decimals.set(shape, Math.max(this.decimalsAt(shape), decimalsOf(value as number)));
  }

  /** The values that the table has in such a place. */
  knownAt(shape: string): unknown[] {
    return [...(this.known.get(shape)?.values() ?? [])];
  }

  isKnown(shape: string, value: unknown): boolean {
    return this.known.get(shape)?.has(keyOf(value)) ?? false;
  }

  decimalsAt(shape: string): number {
    return this.decimals.get(shape) ?? 0;
  }

  isClosed({ path }: Slot): boolean {
    return this.rules[path[0] as number]!.isClosed;
  }

  mayChangeType({ path }: Slot): boolean {
    return path.length > 1 || this.rules[path[0] as number]!.holdsData;
  }

  /** The kinds of value that belong in a place: those of the table, or else those that the code expects. */
  kindsAt({ path, shape }: Slot): string[] {
    const inTable = [...(this.kinds.get(shape) ?? [])];
    if (inTable.some((kind) => kind !== 'null' && kind !== 'undefined')) return inTable;
    const key = path.at(-1);
    const inCode = this.vocabulary.kindsOf(String(key)).filter((kind) => kind !== 'flag');
    return [...inTable, ...(inCode.length > 0 ? inCode : UNKNOWN_KINDS)];
  }

  /** Whether a boolean is likely to be right in a place. */
  isFlag({ path, shape }: Slot): boolean {
    const inCode = this.vocabulary.kindsOf(String(path.at(-1)));
    return this.kinds.has(shape) || inCode.includes('flag') || inCode.includes('boolean');
  }

  /** Notes that the code has asked an object for a key. */
  ask(shape: string, key: string): void {
    this.askedKeys.set(shape, (this.askedKeys.get(shape) ?? new Set<string>()).add(key));
  }

  /** The keys that an object could gain. */
  missingKeys({ shape, value }: Slot): string[] {
    const inTable = this.knownAt(shape).filter(isPlainObject).flatMap(Object.keys);
    const keys = new Set([...inTable, ...(this.askedKeys.get(shape) ?? [])]);
    return [...keys].filter((key) => !Object.hasOwn(value as object, key));
  }

  /** The values that are not of a kind which belongs in their place. */
  foreignValues(inputs: Inputs): unknown[] {
    const isForeign = (slot: Slot): boolean => !this.kindsAt(slot).includes(typeOf(slot.value));
    return slotsOf(inputs)
      .filter(isForeign)
      .map(({ value }) => value);
  }

  /** Whether each object has the keys of one in the table, and each value a kind that the table has there. */
  isShapedLikeTable(inputs: Inputs): boolean {
    return slotsOf(inputs).every(({ shape, value }) => {
      if (!this.kinds.get(shape)?.has(typeOf(value))) return false;
      if (!isPlainObject(value)) return true;
      const models = this.knownAt(shape).filter(isPlainObject);
      return models.some((model) => Object.keys(model).every((key) => Object.hasOwn(value, key)));
    });
  }
}
