// Finds where each document and each item of a list is written, from js-yaml's events.

import type * as Yaml from 'js-yaml';
import { TableError, type Problem } from '../../base/errors';
import { MAX_NESTING, MAX_VALUE_SIZE, TOO_BIG, TOO_DEEP } from '../../base/limits';
import type { Range } from '../../base/text/positions';
import { isPlainObject } from '../../base/values';
import type { Item } from '../../table/items';
import { pointAt } from '../../table/point';
import type { DataFile } from '../data-file';
import { loadYaml, type LoadedYaml } from './yaml-load';
import { Spelled } from './yaml-schema';

/** js-yaml's numbers for kinds of events, and for styles. */
const [DOCUMENT, SEQUENCE, MAPPING, SCALAR, ALIAS, POP] = [1, 2, 3, 4, 5, 6] as const;
const [PLAIN, FLOW, FIRST_BLOCK_STYLE] = [1, 2, 4];

type NodeEvent = Yaml.SequenceEvent | Yaml.MappingEvent | Yaml.ScalarEvent | Yaml.AliasEvent;

/**
 * Walks js-yaml's events to find where each node is written. The events have no offsets for quotes,
 * dashes and closing brackets, so those are looked up in the text.
 */
class Cursor {
  constructor(
    private readonly loaded: LoadedYaml,
    /** The index of the next event, and the offset at which the last node ended. */
    public next: number,
    private end: number,
  ) {}

  /** The next `sign` that is not in a comment. */
  private find(sign: string): number {
    const pattern = new RegExp(`#.*|${sign}|$(?![^])`, 'g');
    pattern.lastIndex = this.end;
    for (;;) {
      const match = pattern.exec(this.loaded.source)!;
      if (match[0][0] !== '#') return match.index;
    }
  }

  get atEnd(): boolean {
    return this.loaded.events[this.next]!.type === POP;
  }

  /** Steps over the next node. An empty item of a block list has no place but its dash. */
  step(inBlockList = false): Range {
    const event = this.loaded.events[this.next++] as NodeEvent;
    let start: number;
    if (event.type === ALIAS) [start, this.end] = [event.anchorStart - 1, event.anchorEnd];
    else if (event.type === SCALAR) {
      const { style, valueStart, valueEnd, tagEnd, anchorEnd } = event;
      const quotes = Number(style > PLAIN && style < FIRST_BLOCK_STYLE);
      const isDash = valueStart < 0 && inBlockList;
      if (valueStart < 0) start = isDash ? this.find('-') : this.end;
      else start = style < FIRST_BLOCK_STYLE ? valueStart - quotes : this.find('[|>]');
      this.end = Math.max(start + Number(isDash), valueEnd + quotes, tagEnd, anchorEnd);
    } else {
      start = event.start;
      const isBracketed = event.style === FLOW && '[{'.includes(this.loaded.source[start]!);
      this.end = start + Number(isBracketed);
      while (!this.atEnd) this.step(event.type === SEQUENCE && event.style !== FLOW);
      this.next++;
      if (isBracketed) this.end = this.find('[\\]}]') + 1;
    }
    return { start, end: this.end };
  }
}

/** The size and the depth of a value once its aliases are written out. */
type Extent = readonly [size: number, depth: number];

export class YamlItems {
  /** Empty documents do not count. */
  readonly documents: Item[] = [];
  private readonly loaded: LoadedYaml;
  private readonly listEvents: number[] = [];
  private readonly extents = new Map<object, Extent>();
  private ordinals?: Map<readonly unknown[], number>;
  /** Without aliases or deep nesting, the size of the file bounds every row. */
  private mayBeTooLarge = false;

  constructor(private readonly file: DataFile) {
    const { events, values, source } = (this.loaded = loadYaml(file));
    const cursor = new Cursor(this.loaded, 0, 0);
    let [documents, depth] = [0, 0];
    events.forEach((event, at) => {
      if (
        event.type === SEQUENCE ||
        (event.type === SCALAR &&
          event.tagStart >= 0 &&
          /\bseq>?$/.test(source.slice(event.tagStart, event.tagEnd)))
      )
        this.listEvents.push(at);
      if (event.type === SEQUENCE || event.type === MAPPING || event.type === DOCUMENT) depth++;
      else if (event.type === POP) depth--;
      this.mayBeTooLarge ||= event.type === ALIAS || depth > MAX_NESTING;
      if (event.type !== DOCUMENT) return;
      const [root, value] = [events[(cursor.next = at + 1)]!, values[documents++]];
      const range = cursor.step();
      if (root.type !== SCALAR || root.valueStart !== -1)
        this.documents.push(this.toItem(value, range));
    });
  }

  private toItem(given: unknown, { start, end }: Range): Item {
    const { offsetInFile, spellings } = this.loaded;
    const { line, text } = this.file.excerpt(offsetInFile(start), offsetInFile(end));
    if (given instanceof Spelled)
      return { line, text, value: given.value, spellings: new Map([['', given.text]]) };
    return { line, text, value: given, spellings: spellings.get(given) };
  }

  private eventOf(list: readonly unknown[]): [index: number, event: Yaml.SequenceEvent] {
    this.ordinals ??= new Map(this.loaded.lists.map((each, at) => [each, at]));
    const at = this.listEvents[this.ordinals.get(list)!]!;
    return [at, this.loaded.events[at] as Yaml.SequenceEvent];
  }

  /** The items of a list that is anywhere in the file. */
  itemsOf(list: readonly unknown[]): Item[] {
    const { spellings } = this.loaded;
    const [at, { start, style }] = this.eventOf(list);
    const cursor = new Cursor(this.loaded, at + 1, start + Number(style === FLOW));
    return list.map((value, index) => {
      const text = spellings.get(list)?.get(String(index));
      return this.toItem(
        text === undefined ? value : new Spelled(value, text),
        cursor.step(style !== FLOW),
      );
    });
  }

  private measure(value: unknown): Extent {
    if (!Array.isArray(value) && !isPlainObject(value))
      return [typeof value === 'string' ? value.length || 1 : 1, 0];
    if (!this.extents.has(value)) {
      const parts = Object.values(value).map((part) => this.measure(part));
      const [size, depth] = parts.reduce((a, b) => [a[0] + b[0], Math.max(a[1], b[1])], [0, 0]);
      this.extents.set(value, [size || 1, depth + 1]);
    }
    return this.extents.get(value)!;
  }

  /** The innermost part of a row that is over a limit. */
  private findExcess(
    value: unknown,
    mostSize: number,
  ): { part: object; problem: Problem } | undefined {
    const [size, depth] = this.measure(value);
    if (depth === 0 || (size <= mostSize && depth <= MAX_NESTING + 1)) return undefined;
    for (const part of Object.values(value as object)) {
      const inner = this.findExcess(part, mostSize);
      if (inner) return inner;
    }
    return { part: value as object, problem: size > mostSize ? TOO_BIG : TOO_DEEP };
  }

  /** Refuses a row that aliases have made too large or too deep. */
  checked(rows: Item[]): Item[] {
    for (const row of this.mayBeTooLarge ? rows : []) {
      const { part, problem } =
        this.findExcess(row.value, Math.max(MAX_VALUE_SIZE, row.text.length)) ?? {};
      if (!problem) continue;
      if (!Array.isArray(part))
        throw new TableError({ ...problem, ...pointAt(this.file.origin, row) });
      throw this.file.error(problem, this.loaded.offsetInFile(this.eventOf(part)[1].start));
    }
    return rows;
  }
}
