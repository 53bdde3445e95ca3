// The words, numbers, regexes and keys of the code that has run.

import { isObject } from '../../../base/values';
import type { ValueKind } from '../instrument/file-info';
import type { Scope } from '../switchboard/parts';

const MAX_WORD = 40;
/** These are read of arrays and errors, and are seldom the key of an input. */
const NO_KEYS = ['length', 'prototype', 'constructor', '__proto__', 'exports', 'lastIndex'];

/** A list with each item once, from which an item can be picked by its position. */
class Distinct<Item> {
  readonly items: Item[] = [];
  private readonly seen = new Set<Item>();

  has(item: Item): boolean {
    return this.seen.has(item);
  }

  add(...items: readonly Item[]): void {
    for (const item of items) {
      if (!this.seen.has(item)) this.items.push(item);
      this.seen.add(item);
    }
  }
}

export class Vocabulary {
  readonly words = new Distinct<string>();
  readonly numbers = new Distinct<number>();
  readonly regexes = new Distinct<string>();
  readonly keys = new Distinct<string>();
  private readonly kinds = new Map<string, Set<ValueKind>>();
  private readonly files = new Set<object>();

  /** The kinds of value that the code expects under a key. */
  kindsOf(key: string): ValueKind[] {
    return [...(this.kinds.get(key) ?? [])];
  }

  learn({ words, numbers, regexes, keys, file }: Scope): void {
    this.words.add(...words.filter((word) => word !== ''));
    this.numbers.add(...numbers);
    this.regexes.add(...regexes);
    this.keys.add(...keys.filter((key) => !NO_KEYS.includes(key)));
    if (this.files.has(file)) return;
    this.files.add(file);
    for (const [name, kind] of file.kinds)
      this.kinds.set(name, (this.kinds.get(name) ?? new Set<ValueKind>()).add(kind));
  }

  /** A constant may be computed, as `60 * 60` and `new RegExp(…)` are. */
  learnValue(value: unknown): void {
    if (value instanceof RegExp) this.regexes.add(value.source);
    const parts: unknown[] = isObject(value) ? Object.values(value) : [value];
    for (const part of parts) {
      if (typeof part === 'number' && Number.isFinite(part)) this.numbers.add(part);
      if (typeof part === 'string' && part !== '' && part.length <= MAX_WORD) this.words.add(part);
    }
  }
}
