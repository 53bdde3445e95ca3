// The tags with which js-yaml makes a table's values. They are YAML 1.2's core schema, but for
// large and zero-padded integers. They also keep how a number was spelled, which titles and types
// use.

import type * as Yaml from 'js-yaml';
import type { Problem } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { isObject } from '../../base/values';
import { setKey } from '../../table/copy';
import { fromInteger, isRounded, TOO_BIG_A_NUMBER } from './documents';

const CORE = 'tag:yaml.org,2002:';
const INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/;
const FLOAT =
  /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.nan|\.NaN|\.NAN)$/;
/** As a number, 007 would be 7 in YAML 1.2, and 010 would be 8 in YAML 1.1. So it stays text. */
const ZERO_PADDED = /^[+-]?0\d+$/;

/** A number or a boolean that JavaScript would print in another way. Its container unwraps it. */
export class Spelled {
  constructor(
    readonly value: unknown,
    readonly text: string,
  ) {}
}

/** What a tag throws for a scalar that it refuses. */
export class BadScalar extends Error {
  constructor(
    readonly text: string,
    readonly problem: Problem,
  ) {
    super(text);
  }
}

export const COMPLEX_KEY = 'a list or a mapping as a key';

type Spellings = Map<string, string | undefined>;

/** The schema for one file, and what it has noted while the values were made. */
export interface TableSchema {
  readonly schema: Yaml.Schema;
  /** Every list, in the order in which they start. */
  readonly lists: readonly unknown[][];
  /** For a list or a mapping whose value has lost them: its keys in order, and their spellings. */
  readonly spellings: ReadonlyMap<unknown, Spellings>;
}

function spelled(value: number | bigint | boolean, text: string): unknown {
  return String(value) === text ? value : new Spelled(value, text);
}

function readInteger(text: string): number | bigint {
  return text.length < 15 && !/^-00/.test(text) ? Number(text) : fromInteger(BigInt(text));
}

function readFloat(text: string): number {
  const value = Number(text.replace(/\.inf/i, 'Infinity'));
  if (isRounded(text, value)) throw new BadScalar(text, TOO_BIG_A_NUMBER);
  return value;
}

function scalarTags(yaml: typeof Yaml): Yaml.TagDefinition[] {
  const { defineScalarTag, NOT_RESOLVED, boolCoreTag, timestampTag } = yaml;
  const numeric = (
    name: string,
    form: RegExp,
    read: (text: string) => number | bigint,
  ): Yaml.TagDefinition =>
    defineScalarTag(CORE + name, {
      implicit: true,
      implicitFirstChars: [...'0123456789+-.'],
      identify: () => false,
      resolve: (text, isTagged) =>
        form.test(text) && (isTagged || !ZERO_PADDED.test(text))
          ? spelled(read(text), text)
          : NOT_RESOLVED,
    });
  const bool = defineScalarTag(boolCoreTag.tagName, {
    ...boolCoreTag,
    resolve(text, ...rest) {
      const value = boolCoreTag.resolve(text, ...rest);
      return typeof value === 'boolean' ? spelled(value, text) : value;
    },
  });
  const timestamp = defineScalarTag(timestampTag.tagName, {
    identify: () => false,
    resolve(text, ...rest) {
      // js-yaml wants two digits in every part.
      const value = timestampTag.resolve(text.replace(/(?<=[-:])\d(?!\d)/g, '0$&'), ...rest);
      if (value !== NOT_RESOLVED || !/^\d{4}-\d\d?-\d\d?(?:$|[Tt\s])/.test(text)) return value;
      const problem = `${quote(text)} is not a day or time that exists`;
      throw new BadScalar(text, {
        code: 'BAD_CELL',
        problem,
        remedy: 'Correct it, or remove the tag to get text.',
      });
    },
  });
  return [
    yaml.strTag,
    yaml.nullCoreTag,
    bool,
    numeric('int', INTEGER, readInteger),
    numeric('float', FLOAT, readFloat),
    yaml.mergeTag,
    defineScalarTag(`${CORE}binary`, {
      identify: () => false,
      resolve: (text) => Buffer.from(text, 'base64'),
    }),
    timestamp,
  ];
}

export function makeSchema(yaml: typeof Yaml): TableSchema {
  const lists: unknown[][] = [];
  const spellings = new Map<unknown, Spellings>();
  const note = (holder: object, key: string, spelling: string | undefined): void => {
    if (!spellings.has(holder))
      spellings.set(
        holder,
        new Map(Array.isArray(holder) ? [] : Object.keys(holder).map((own) => [own, undefined])),
      );
    spellings.get(holder)!.set(key, spelling);
  };
  const keyText = (key: unknown): string => (key instanceof Spelled ? key.text : String(key));
  // With `finalize`, js-yaml refuses an alias inside its own anchor.
  const common = { identify: () => false, finalize: <Value>(value: Value): Value => value };

  const list = yaml.defineSequenceTag<unknown[]>(`${CORE}seq`, {
    ...common,
    create: () => lists[lists.push([]) - 1]!,
    addItem(items, item, index) {
      if (item instanceof Spelled) note(items, String(index), item.text);
      items.push(item instanceof Spelled ? item.value : item);
    },
  });
  const mapping = yaml.defineMappingTag<Record<string, unknown>>(`${CORE}map`, {
    ...common,
    create: () => ({}),
    has: (pairs, key) => Object.hasOwn(pairs, keyText(key)),
    keys: (pairs) => spellings.get(pairs)?.keys() ?? Object.keys(pairs),
    get(pairs, key) {
      const text = spellings.get(pairs)?.get(key as string);
      return text === undefined ? pairs[key as string] : new Spelled(pairs[key as string], text);
    },
    addPair(pairs, key, value) {
      if (isObject(key) && !(key instanceof Spelled)) return COMPLEX_KEY;
      const name = keyText(key);
      const isSpelled = value instanceof Spelled;
      // An object puts keys that are numbers first.
      if (isSpelled || (name[0]! <= '9' && name[0]! >= '0') || spellings.has(pairs))
        note(pairs, name, isSpelled ? value.text : undefined);
      setKey(pairs, name, isSpelled ? value.value : value);
      return '';
    },
  });
  return { schema: new yaml.Schema([...scalarTags(yaml), list, mapping]), lists, spellings };
}
